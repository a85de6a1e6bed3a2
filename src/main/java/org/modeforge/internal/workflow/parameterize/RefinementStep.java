package org.modeforge.internal.workflow.parameterize;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.modeforge.internal.base.Findings;
import org.modeforge.internal.fit.Fit;
import org.modeforge.internal.fit.Source;
import org.modeforge.internal.fit.Targets;
import org.modeforge.internal.fit.check.CheckedFit;
import org.modeforge.internal.fit.check.Fidelity;
import org.modeforge.internal.fit.refine.Oracle;
import org.modeforge.internal.fit.refine.Refinement;
import org.modeforge.internal.fit.refine.Refiner;
import org.modeforge.internal.fit.refine.Series;
import org.modeforge.internal.job.Choices;
import org.modeforge.internal.mm.MmSystem;
import org.modeforge.internal.mm.Term;
import org.modeforge.internal.mm.dynamics.Fragment;
import org.modeforge.internal.mm.dynamics.Rotor;
import org.modeforge.internal.mm.typing.Group;
import org.modeforge.internal.qm.run.JobResources;
import org.modeforge.internal.qm.run.QmLevel;
import org.modeforge.internal.qm.run.QmTask;

/** The step of a job that refines its fit, and writes the inputs of scans. */
final class RefinementStep {
    private static final int SCAN_CORES = 4;

    private final Job job;
    private final Input input;
    private final Fragment complex;
    private final Findings.About findings;

    RefinementStep(Job job, Input input, MmSystem field, Findings.About findings) {
        this.job = job;
        this.input = input;
        this.complex = Fragment.sitesOf(field).get(0);
        this.findings = findings;
    }

    /** Empty unless the job asks for it and the complex has something to turn. */
    Optional<Refinement> refine(CheckedFit fit, TypedSite typed, Consumer<String> progress) {
        Choices choices = job.choices();
        if (!choices.get(FitOption.REFINE) && !choices.has(FitOption.FRAMES)) {
            return Optional.empty();
        }
        ElectronicState state = ElectronicState.of(job, input, complex);
        List<Series> own = choices.get(FitOption.FRAMES).stream()
                .map(file -> findings.warnedBy(warnings -> OwnFrames.read(file, complex, state, warnings)))
                .toList();
        if (Rotor.in(complex.field().site()).isEmpty()) {
            findings.warn(
                    "The complex has no bond to turn about and no ring to pucker, so there was nothing to refine.");
            return Optional.empty();
        }
        boolean xtbMinimum = SiteResult.isXtb(input)
                && complex.atoms().size() == input.molecule().size();
        // The correction to DFT has moved the complex from xtb's minimum, where the oracle tells the spin.
        ElectronicState start = xtbMinimum
                ? new ElectronicState(job.input(), input.qm().orElseThrow().molecule(), state.charge(), state.stated())
                : state;
        Optional<Oracle> oracle = choices.get(FitOption.REFINE)
                ? Optional.of(XtbOracle.of(start, xtbMinimum, choices.find(FitOption.WORK), findings))
                : Optional.empty();
        Refinement result = new Refiner(
                        fit.fit().field(),
                        fit.check().orElseThrow(),
                        typed.targets(),
                        index -> isFree(typed, index),
                        progress)
                .run(own, oracle, choices.get(FitOption.SEED));
        result.rejection()
                .ifPresent(why -> findings.warn("The refined force field was not written, because " + why
                        + ". These are the unrefined parameters."));
        if (result.failed() > result.fitted() / 10) {
            findings.warn("xtb failed or found other bonds at " + result.failed()
                    + " of the sampled geometries, which were neither fitted nor tested.");
        }
        return Optional.of(result);
    }

    /** The fit with its refined terms, checked anew. */
    static CheckedFit applied(Refinement refinement, CheckedFit before, Targets targets) {
        List<Term> old = before.fit().field().terms();
        List<Double> shifts = IntStream.range(0, old.size())
                .mapToObj(index -> before.fit().shifts().get(index)
                        + (old.get(index).kind().isSpring()
                                ? refinement.field().terms().get(index).spring().rest()
                                        - old.get(index).spring().rest()
                                : 0))
                .toList();
        return new CheckedFit(
                new Fit(refinement.field(), shifts, before.fit().stiffened()),
                Fidelity.of(refinement.field(), targets));
    }

    /** The inputs of a relaxed scan for each kind of rotor, by name. */
    Map<String, String> scans() {
        Map<String, String> files = new LinkedHashMap<>();
        job.choices().find(FitOption.SCANS).ifPresent(program -> {
            List<Rotor> rotors = Refiner.distinctRotors(complex.field().site());
            if (rotors.isEmpty()) {
                findings.warn("The complex has no bond to turn about outside its rings, so no scans were written.");
                return;
            }
            ElectronicState state = ElectronicState.of(job, input, complex);
            Optional<QmLevel> level = program.level(job.choices().find(FitOption.SCAN_LEVEL), state.molecule());
            level.map(QmLevel::warnings).ifPresent(findings::warn);
            QmTask task = new QmTask(
                    Path.of("scans"),
                    state.molecule(),
                    state.charge(),
                    state.multiplicity(),
                    level,
                    JobResources.of(SCAN_CORES));
            rotors.forEach(rotor -> program.files(task, rotor.dihedral(), complex.label(rotor.dihedral()))
                    .forEach((name, text) -> files.put("scans/" + name, text)));
        });
        return files;
    }

    /** What the user or a base force field has set stays, and so do the terms that have a special role. */
    private static boolean isFree(TypedSite typed, int index) {
        Source source = typed.sources().get(index);
        return typed.typing().groups().get(index).role() == Group.Role.ORDINARY
                && source != Source.Plain.JOB_FILE
                && !(source instanceof Source.Borrowed);
    }
}
