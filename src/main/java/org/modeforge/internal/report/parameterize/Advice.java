package org.modeforge.internal.report.parameterize;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.modeforge.internal.base.Grade;
import org.modeforge.internal.fit.check.Figure;
import org.modeforge.internal.fit.trial.Trials;
import org.modeforge.internal.workflow.parameterize.FitOption;
import org.modeforge.internal.workflow.parameterize.SiteResult;

/** What to do about a verdict, with the most pressing step first. */
final class Advice {
    private Advice() {}

    static List<String> of(SiteResult run) {
        Set<String> steps = new LinkedHashSet<>();
        Trials trials = run.trials();
        boolean inProtein =
                run.job().choices().has(FitOption.PDB) || run.job().choices().has(FitOption.CUT);
        if (run.verdict() != Grade.GOOD && !run.job().balancesForces()) {
            steps.add("Run again with the default method and its force balance.");
        }
        if (trials.dynamics().collapsed()
                || trials.dynamics().figures().stream().anyMatch(figure -> figure.grade() != Grade.GOOD)) {
            steps.add(
                    "The site gives way in motion. Check that no bond to a metal is missing ('modeforge inspect'), and try smaller charges (--esp or --charges).");
        }
        if (run.balance().filter(site -> site.run().grade() != Grade.GOOD).isPresent()) {
            steps.add(
                    "The site moves in its protein. Check its donors and their protonation. If like donors have unlike angles in the structure, list them under 'distinct' in job.yaml, and run that file.");
        }
        run.decisiveFigures()
                .filter(figure -> figure.grade(run.check()) != Grade.GOOD)
                .sorted(Comparator.comparing((Figure figure) -> figure.grade(run.check()))
                        .reversed())
                .forEach(figure -> steps.add(
                        remedy(figure, inProtein || run.job().choices().get(FitOption.REFINE))));
        trials.folds()
                .forEach(fold -> steps.add(
                        fold.atMetal()
                                ? "If the folded donor is meant to stay on the metal, add that bond under 'bonds' in job.yaml, and run that file."
                                : "Add --refine, which checks the energies of the conformers."));
        if (trials.heldOut().stream().anyMatch(figure -> figure.grade() != Grade.GOOD)) {
            steps.add(
                    "Do not rely on the populations of conformers. Scans at your own level may help (--write-scans, then --frames).");
        }
        if (run.roughTerms() > 0) {
            steps.add(
                    "Run a QM frequency job on this structure and parameterize that, since some constants are only rough estimates.");
        }
        if (run.hasUncorrectedXtb() || !run.bondsWithoutBasis().isEmpty()) {
            steps.add("Where the stiffness at the metal matters, repeat this with a DFT Hessian.");
        }
        if (run.verdict() != Grade.POOR) {
            steps.add(
                    (run.verdict() == Grade.GOOD ? "Use" : "If that does not matter for your work, use")
                            + " the files with these charges alone, and watch the bonds to the metal in a short run of your own system.");
        }
        return List.copyOf(steps);
    }

    private static String remedy(Figure figure, boolean cannotRefine) {
        return switch (figure) {
            case FREQUENCY ->
                "For spectra, use --couplings with OpenMM; AMBER's form has no terms that couple bonds and angles.";
            case LENGTH, CONSTANT, ANGLE ->
                "Look at the bonds with the largest errors in the report. Correct a wrong bond under 'bonds' in job.yaml, list ligands that are not alike under 'distinct', and run that file.";
            case RMSD ->
                cannotRefine
                        ? "The ligands prefer another conformation than the input's. Check whether the input is the lowest conformer."
                        : "The ligands settle in another conformation. If that matters, add --refine.";
        };
    }
}
