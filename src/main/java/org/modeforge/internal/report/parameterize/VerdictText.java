package org.modeforge.internal.report.parameterize;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.modeforge.internal.base.Finding;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.fit.refine.Comparison;
import org.modeforge.internal.fit.trial.Dynamics;
import org.modeforge.internal.fit.trial.Trials;
import org.modeforge.internal.mm.dynamics.Fragment;
import org.modeforge.internal.workflow.parameterize.FitOption;
import org.modeforge.internal.workflow.parameterize.SiteResult;

/** The verdict in words: what earned it, and what it does not cover. */
record VerdictText(SiteResult run) {
    /** All of it, a line for each part. */
    String whole() {
        return Stream.concat(
                        Stream.of(grade(), "Not checked: " + String.join("; ", notChecked()) + "."), caveat().stream())
                .collect(Collectors.joining("\n"));
    }

    List<String> notChecked() {
        Trials trials = run.trials();
        List<String> open = new ArrayList<>();
        boolean inProtein =
                run.job().choices().has(FitOption.PDB) || run.job().choices().has(FitOption.CUT);
        if (inProtein) {
            open.add(
                    run.balance().isPresent()
                            ? "the whole protein in a long run"
                            : "the site in its protein, as only the model ran");
        } else if (trials.rotors() > 0 && !trials.tested(Comparison.Kind.CONFORMERS)) {
            open.add((trials.tested(Comparison.Kind.SCAN)
                            ? "conformer energies and the bonds that were not scanned"
                            : "conformer energies and torsion barriers")
                    + (run.job().choices().get(FitOption.REFINE) ? "" : " (--refine does that)"));
        }
        if (trials.looseAtoms() > 0) {
            open.add("the " + trials.looseAtoms() + " atoms that are not bound to the complex, in motion");
        }
        if (trials.refinement().isPresent() && Fragment.sitesOf(run.system()).size() > 1) {
            open.add("the conformers of any complex but the largest");
        }
        if (run.input().isEstimated()) {
            open.add("the constants against a Hessian");
        }
        if (run.balance().isEmpty()) {
            open.add("behaviour in a solvent");
        }
        return open;
    }

    /** What limits the reference itself. */
    Optional<String> caveat() {
        if (run.hasUncorrectedXtb()) {
            return Optional.of(
                    "The Hessian is xTB's and is not corrected to DFT. It is up to four times too soft at metals, and so are these parameters.");
        }
        List<String> parts = new ArrayList<>();
        run.leftUncorrected().ifPresent(left -> {
            List<String> unknown = Stream.concat(left.withoutBasis().stream(), left.inRings().stream())
                    .distinct()
                    .toList();
            if (!unknown.isEmpty()) {
                parts.add("The library has no basis to correct " + Text.list(unknown)
                        + " to DFT, so xTB's values stay, and may be several times too soft.");
            }
            if (!left.stiffEnough().isEmpty()) {
                parts.add("The correction to DFT is left out for the constant of " + Text.list(left.stiffEnough())
                        + ", since it would bring xTB's no nearer to what the library expects of DFT.");
            }
        });
        return parts.isEmpty() ? Optional.empty() : Optional.of(String.join(" ", parts));
    }

    private String grade() {
        return "Verdict: "
                + switch (run.verdict()) {
                    case GOOD ->
                        (run.input().isEstimated()
                                        ? "good. The force field keeps the structure and meets its targets, which are estimates."
                                        : "good. The force field's minimum, frequencies and local constants are close to the QM's.")
                                + Text.format(
                                        " It keeps its shape for %.0f ps at %d K",
                                        run.trials().dynamics().picoseconds(), Dynamics.KELVIN)
                                + (run.trials().heldOut().isEmpty()
                                        ? "."
                                        : ", and meets the energies of frames kept out of the fit.");
                    case FAIR ->
                        "fair (" + Finding.worst(run.grounds()) + "). Judge whether that matters for your work.";
                    case POOR ->
                        "poor (" + Finding.worst(run.grounds()) + "). Do not use these parameters before you know why.";
                };
    }
}
