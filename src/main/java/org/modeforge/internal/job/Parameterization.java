package org.modeforge.internal.job;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.modeforge.InputException;
import org.modeforge.internal.Text;
import org.modeforge.internal.amber.LeapScript;
import org.modeforge.internal.charges.ChargeChoice;
import org.modeforge.internal.charges.SharedCharges;
import org.modeforge.internal.forcefield.ForceField;
import org.modeforge.internal.matching.Matching;
import org.modeforge.internal.matching.Method;
import org.modeforge.internal.matching.Reference;
import org.modeforge.internal.text.YamlValue;
import org.modeforge.internal.topology.Equivalence;
import org.modeforge.internal.topology.Site;
import org.modeforge.internal.typing.AtomClasses;
import org.modeforge.internal.typing.LennardJonesSet;
import org.modeforge.internal.typing.TermGroups;
import org.modeforge.internal.typing.Typing;
import org.modeforge.internal.validation.Fidelity;
import org.modeforge.internal.validation.ModelWarnings;
import org.modeforge.internal.validation.Stationarity;
import org.modeforge.qm.QmReaders;
import org.modeforge.qm.QmResult;

/**
 * A finished job.
 *
 * @param candidates the result of every method, of which the job's is written
 */
public record Parameterization(
        Job job,
        QmResult qm,
        Reference reference,
        ChargeChoice charges,
        Map<Method, Candidate> candidates,
        List<String> warnings) {

    /** Runs a job, and names each step as it starts. */
    public static Parameterization run(Job job, Consumer<String> progress) {
        progress.accept("reading " + job.input());
        QmResult qm = QmReaders.read(job.input());
        List<String> warnings = new ArrayList<>(qm.warnings());
        Edits edits = job.edits();
        edits.requireAtoms(qm.molecule(), job.input());
        Stationarity stationarity = new Stationarity(qm);
        stationarity.mismatch().ifPresent(why -> {
            throw InputException.in(job.input(), why);
        });
        stationarity.forces().ifPresent(warnings::add);
        progress.accept("finding the normal modes");
        Reference reference = job.settings().imaginaryModes().orElseThrow().reference(qm, warnings);
        Site site = edits.applyTo(Site.perceive(qm.molecule()));
        requireBonds(site, job.input());
        warnings.addAll(site.warnings());

        progress.accept("assigning types and charges");
        Equivalence classes = Equivalence.of(site, edits.distinct().keySet());
        ChargeChoice choice = ChargeChoice.of(
                qm,
                job.settings().chargeFile(),
                job.settings().chargeKind(),
                job.settings().charge());
        warnings.addAll(choice.notes());
        double[] charges = SharedCharges.of(choice, classes, edits.charges());
        Typing typing = Typing.of(
                site, classes, TermGroups.of(site, classes, reference.compliance()), lennardJones(job), edits.types());

        Matching matching = new Matching(
                site, typing, charges, TermEdit.pins(edits.terms(), typing.groups(), qm.molecule()), reference);
        Map<Method, Candidate> candidates = Candidate.ofEachMethod(
                matching, reference, job.settings().forceBalance().orElseThrow(), progress);
        Candidate chosen = Objects.requireNonNull(candidates.get(job.method()));
        Fidelity check = chosen.check()
                .orElseThrow(() -> InputException.in(
                        job.input(),
                        "the " + Text.keyword(job.method())
                                + " force field has no minimum near the QM geometry: its atoms collapse or fly apart, so nothing was written."
                                + " Check the bonds with 'modeforge inspect', and try smaller charges (--charges)."));
        warnings.addAll(ModelWarnings.of(chosen.fit(), check));
        LeapScript.obstacle(chosen.fit().field()).ifPresent(warnings::add);
        return new Parameterization(job, qm, reference, choice, candidates, warnings);
    }

    /** The force field that is written. */
    public ForceField field() {
        return chosen().fit().field();
    }

    public List<Double> shifts() {
        return chosen().fit().shifts();
    }

    public Fidelity check() {
        return chosen().check().orElseThrow();
    }

    private Candidate chosen() {
        return Objects.requireNonNull(candidates.get(job.method()));
    }

    private static void requireBonds(Site site, Path input) {
        if (site.connectivity().bonds().isEmpty()) {
            throw InputException.in(
                    input,
                    "no two atoms are close enough for a bond. List the bonds under 'bonds: add:' in a job file.");
        }
    }

    private static LennardJonesSet lennardJones(Job job) {
        return new LennardJonesSet(
                job.lennardJones().map(YamlValue::read).orElseGet(() -> YamlValue.template("lennard-jones.yaml")),
                new AtomClasses(job.atomClasses()
                        .map(YamlValue::read)
                        .orElseGet(() -> YamlValue.template("atom-classes.yaml"))));
    }
}
