package org.modeforge.internal.job;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.modeforge.InputException;
import org.modeforge.internal.Text;
import org.modeforge.internal.amber.LeapScript;
import org.modeforge.internal.charges.ChargeChoice;
import org.modeforge.internal.charges.SharedCharges;
import org.modeforge.internal.forcefield.ForceField;
import org.modeforge.internal.matching.Matching;
import org.modeforge.internal.matching.Method;
import org.modeforge.internal.topology.Equivalence;
import org.modeforge.internal.topology.Site;
import org.modeforge.internal.validation.Fidelity;
import org.modeforge.internal.validation.ModelWarnings;

/**
 * A finished job.
 *
 * @param candidates the result of every method that applies, of which the job's is written
 * @param sources for each term, where it or its target came from
 * @param files every file that was read
 */
public record Parameterization(
        Job job,
        Input input,
        ChargeChoice charges,
        Map<Method, Candidate> candidates,
        List<String> sources,
        List<Path> files,
        List<String> warnings) {

    /** Runs a job, and names each step as it starts. */
    public static Parameterization run(Job job, Consumer<String> progress) {
        progress.accept("reading " + job.input());
        List<String> warnings = new ArrayList<>();
        Input input = Input.read(job, warnings);
        Edits edits = job.edits();
        edits.requireAtoms(input.molecule(), job.input());
        Site site = edits.applyTo(Site.perceive(input.molecule()));
        if (site.connectivity().bonds().isEmpty()) {
            throw InputException.in(
                    job.input(),
                    "no two atoms are close enough for a bond. List the bonds under 'bonds: add:' in a job file.");
        }
        warnings.addAll(site.warnings());

        progress.accept("assigning charges, types and targets");
        Equivalence classes = Equivalence.of(site, edits.distinct().keySet());
        ChargeChoice choice = input.charges(job.settings());
        Model model = Model.of(job, input, site, classes, choice.total(), warnings);
        warnings.addAll(choice.notes());

        Matching matching = new Matching(
                site,
                model.typing(),
                SharedCharges.of(choice, classes, edits.charges()),
                model.pins(),
                model.targets());
        Map<Method, Candidate> candidates = Candidate.ofEachMethod(
                matching, model.targets(), job.settings().forceBalance().orElseThrow(), progress);
        Candidate chosen = Objects.requireNonNull(candidates.get(job.method()));
        Fidelity check = chosen.check()
                .orElseThrow(() -> InputException.in(
                        job.input(),
                        "the " + Text.keyword(job.method())
                                + " force field has no minimum near this geometry: its atoms collapse or fly apart, so nothing was written."
                                + " Check the bonds with 'modeforge inspect', and try smaller charges (--charges)."));
        warnings.addAll(ModelWarnings.of(chosen.fit(), check));
        LeapScript.obstacle(chosen.fit().field()).ifPresent(warnings::add);
        List<Path> files = Stream.of(
                        input.files().stream(),
                        Stream.of(choice.charges().source()),
                        job.lennardJones().stream(),
                        job.atomClasses().stream(),
                        model.files().stream())
                .flatMap(each -> each)
                .toList();
        return new Parameterization(job, input, choice, candidates, model.sources(), files, warnings);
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
}
