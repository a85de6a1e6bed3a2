package org.modeforge.internal.workflow.parameterize;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.modeforge.InputException;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.fit.DonorSprings;
import org.modeforge.internal.fit.Method;
import org.modeforge.internal.fit.Reference;
import org.modeforge.internal.fit.Source;
import org.modeforge.internal.fit.check.Fidelity;
import org.modeforge.internal.fit.coupling.CoupledField;
import org.modeforge.internal.fit.coupling.CouplingFit;
import org.modeforge.internal.formats.Engine;
import org.modeforge.internal.formats.openmm.OpenMmFiles;
import org.modeforge.internal.mm.MmSystem;
import org.modeforge.internal.mm.StraightAngles;

/**
 * The files of a result with {@code --couplings}, and a text that says what they hold. OpenMM's get cross terms, and those of GROMACS and CHARMM
 * springs between the donors. A frcmod file has room for neither.
 */
public record CoupledExport(Map<String, String> files, String remark) {
    static final String SUMMARY = "couplings.txt";

    /** In Å and degrees. */
    private static final double MOST_LENGTH_LOSS = 0.005;

    private static final double MOST_ANGLE_LOSS = 1;

    /** Refuses a job that cannot have cross terms, before any work is done on it. */
    static void requirePossible(Job job, Input input) {
        String why = job.choices().has(FitOption.PDB)
                ? "cannot be put into a protein, which tleap builds with AMBER's terms alone"
                : input.isEstimated()
                        ? "are fitted to a QM Hessian, and this is a structure"
                        : job.method() != Method.MATCHED
                                ? "are fitted by matching, not by the " + Text.keyword(job.method()) + " method"
                                : "";
        if (!why.isEmpty()) {
            throw InputException.in(job.input(), "coupling terms " + why + ". Leave out --couplings.");
        }
    }

    public static CoupledExport of(SiteResult result, String stem) {
        CoupledExport openMm = withCrossTerms(result, stem);
        Map<String, String> files = new LinkedHashMap<>(openMm.files);
        List<Engine> engines = Stream.of(Engine.GROMACS, Engine.CHARMM)
                .filter(result.job().choices().get(FitOption.EXPORT)::contains)
                .toList();
        String remark = openMm.remark;
        if (!engines.isEmpty()) {
            MmSystem braced = withDonorSprings(result);
            engines.forEach(engine -> files.putAll(engine.files(braced, stem)));
            remark += Text.format(
                    " The files for %s have %d springs between donors%s.",
                    engines.stream().map(Engine::name).collect(Collectors.joining(" and ")),
                    braced.extras().ureyBradley().size(),
                    braced.extras().ureyBradley().isEmpty()
                            ? ""
                            : ", as Urey-Bradley terms, which raise the breathing modes");
        }
        remark += " The files for AMBER and Gaussian, the report and the verdict are for the uncoupled force field.";
        files.put(SUMMARY, remark + "\n");
        return new CoupledExport(files, remark);
    }

    private static CoupledExport withCrossTerms(SiteResult result, String stem) {
        Reference reference = result.input().hessianTargets().orElseThrow();
        Fidelity before = result.check();
        MmSystem plain = StraightAngles.bent(result.system());
        Optional<CoupledField> fitted = new CouplingFit(result.system(), before.minimum(), reference)
                .fit(term -> freedom(result.sources().get(term)));
        Optional<CoupledField.Errors> after = fitted.flatMap(field -> field.errors(reference, before.minimum()))
                .filter(errors -> errors.frequency() < before.frequencyError());
        if (after.isEmpty()) {
            return new CoupledExport(
                    OpenMmFiles.of(plain, stem),
                    "No coupling terms were written, since "
                            + (fitted.isEmpty()
                                    ? "no two bonds or angles are free to be coupled"
                                    : "they did not improve the frequencies")
                            + ". OpenMM's files hold the uncoupled force field.");
        }
        CoupledField field = fitted.orElseThrow();
        return new CoupledExport(
                OpenMmFiles.of(StraightAngles.bent(field.springs()), field.couplings(), stem),
                Text.format(
                        "OpenMM's files (%1$s.xml, %1$s-system.xml) have %2$d coupling terms. With them the frequency error is %3$.1f cm-1 instead of %4$.1f;"
                                + " the bonds to metals are off by %5$.4f A, and their local constants by %6$.1f%%.",
                        stem,
                        field.couplings().pairs().size(),
                        after.get().frequency(),
                        before.frequencyError(),
                        after.get().length(),
                        after.get().constant()));
    }

    /** The force field with springs between its donors, or without them if its minimum would not stay where it is. */
    public static MmSystem withDonorSprings(SiteResult result) {
        Reference reference = result.input().hessianTargets().orElseThrow();
        MmSystem braced = new DonorSprings(result.system(), result.check().minimum())
                .fit(
                        reference,
                        term -> freedom(result.sources().get(term)) == CouplingFit.Freedom.COUPLED_AND_REFITTED);
        return Fidelity.of(braced, reference)
                        .filter(check -> check.lengthError() < result.check().lengthError() + MOST_LENGTH_LOSS
                                && check.angleError() < result.check().angleError() + MOST_ANGLE_LOSS)
                        .isPresent()
                ? braced
                : result.system();
    }

    private static CouplingFit.Freedom freedom(Source source) {
        if (source == Source.Plain.JOB_FILE) {
            return CouplingFit.Freedom.NONE;
        }
        return source instanceof Source.Borrowed || source instanceof Source.Ruled
                ? CouplingFit.Freedom.COUPLED
                : CouplingFit.Freedom.COUPLED_AND_REFITTED;
    }
}
