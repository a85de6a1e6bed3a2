package org.modeforge.internal.report.parameterize;

import java.util.Optional;
import java.util.stream.Collectors;
import org.modeforge.chem.ChargeKind;
import org.modeforge.internal.base.Resources;
import org.modeforge.internal.fit.Source;
import org.modeforge.internal.fit.check.Figure;
import org.modeforge.internal.fit.refine.Refinement;
import org.modeforge.internal.report.MethodsText;
import org.modeforge.internal.workflow.parameterize.FitOption;
import org.modeforge.internal.workflow.parameterize.SiteResult;
import org.modeforge.internal.workflow.parameterize.TargetSource;

/** How a force field was made, in words for a paper. */
final class FitMethods {
    private FitMethods() {}

    static MethodsText of(SiteResult run) {
        MethodsText text = new MethodsText();
        text.add("Bonded parameters in the AMBER form were derived for "
                + run.input().molecule().formula() + " (charge " + run.charges().total() + ") with modeforge "
                + Resources.version() + " from " + origin(run, text) + ".");
        text.add(
                switch (run.job().method()) {
                    case MATCHED ->
                        "The springs were chosen so that the force field, with its nonbonded terms, reproduces the "
                                + text.cited("local force constants", "local modes")
                                + (run.job().balancesForces()
                                        ? ", and their rest values so that it keeps the geometry."
                                        : ".");
                    case LOCAL ->
                        "Each spring was given its " + text.cited("local force constant", "local modes") + ".";
                    case SEMINARIO -> "Bonds and angles follow " + text.cited("Seminario's method", "seminario") + ".";
                    case MODIFIED_SEMINARIO ->
                        "Bonds and angles follow " + text.cited("the modified Seminario method", "modified-seminario")
                                + ".";
                });
        if (run.check().bonds().stream().anyMatch(bond -> run.check().allowance(bond.atoms()) > 0)) {
            text.add("Bonds to the metal were lengthened to offset their compression in water.");
        }
        if (run.sources().stream().anyMatch(Source.Borrowed.class::isInstance)
                || run.job().choices().has(FitOption.PDB)) {
            text.add("Terms that the base force field has kept their values.");
        }
        if (run.trials().refinement().filter(Refinement::isAccepted).isPresent()) {
            text.add("Torsions were refitted to the energies of "
                    + (run.job().choices().get(FitOption.REFINE)
                            ? "conformers at the " + text.cited("GFN2-xTB") + " level."
                            : "scans."));
        }
        text.add("Atoms carry " + charges(run, text)
                + ", averaged over equivalent atoms, and Lennard-Jones terms from the literature "
                + run.system().types().stream()
                        .map(type -> text.mark(type.lennardJones().source()))
                        .distinct()
                        .collect(Collectors.joining(", "))
                + ".");
        text.add("At the force field's minimum in vacuum, the "
                + Figure.in(run.check())
                        .map(figure -> figure.label() + " is " + figure.text(run.check()) + " " + figure.unit())
                        .collect(Collectors.joining(", the "))
                + (run.input().isEstimated() ? ", against these estimates." : ", against the calculation."));
        return text;
    }

    private static String charges(SiteResult run, MethodsText text) {
        ChargeKind kind = run.charges().charges().kind();
        boolean standard = run.job().choices().find(FitOption.CHARGE_KIND).equals(Optional.of(ChargeKind.RESP));
        if (standard || (kind != ChargeKind.RESP && kind != ChargeKind.ESTIMATED)) {
            return text.cited(kind.label()) + " charges";
        }
        return "charges fitted to "
                + (kind == ChargeKind.RESP
                        ? "the electrostatic potential"
                        : "a potential estimated from the calculation's population analysis and moments")
                + " as in " + text.cited("RESP") + ", but restrained toward " + text.cited("EEQ") + " charges";
    }

    private static String origin(SiteResult run, MethodsText text) {
        if (run.input().isEstimated()) {
            String library = "estimates by its library of computed metal-ligand constants";
            return switch (run.job().choices().find(FitOption.TARGETS).orElse(TargetSource.LIBRARY)) {
                case LIBRARY -> library;
                case DMM -> "the calibrated " + text.cited("deductive model", "DMM");
                case MIXED -> library + " and the " + text.cited("deductive model", "DMM");
            };
        }
        return run.input()
                .qm()
                .map(qm -> "a Hessian computed with " + qm.program()
                        + (SiteResult.isXtb(run.input()) ? Optional.of("GFN2-xTB") : qm.levelOfTheory())
                                .map(level -> " at the " + text.cited(level) + " level")
                                .orElse("")
                        + (run.isCorrected()
                                ? ", whose terms at the metal were corrected toward DFT with modeforge's library"
                                : ""))
                .orElse("the Hessian of the whole system");
    }
}
