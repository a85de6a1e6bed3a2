package org.modeforge.internal.workflow.system;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.modeforge.chem.Element;
import org.modeforge.internal.base.Topic;
import org.modeforge.internal.biomolecule.Biomolecule;
import org.modeforge.internal.biomolecule.MetalSite;
import org.modeforge.internal.biomolecule.SiteModel;
import org.modeforge.internal.biomolecule.SiteModels;
import org.modeforge.internal.job.BuildOption;
import org.modeforge.internal.job.Choices;
import org.modeforge.internal.job.Decisions;
import org.modeforge.internal.molecule.BrokenSymmetry;
import org.modeforge.internal.molecule.Site;
import org.modeforge.internal.workflow.parameterize.FitOption;
import org.modeforge.internal.workflow.parameterize.Job;
import org.modeforge.internal.workflow.prepare.Preparation;
import org.modeforge.internal.workflow.prepare.QmProgram;

/** The QM jobs of a structure's sites, which are those of {@code prepare}. */
final class SiteJobs {
    private SiteJobs() {}

    /** Runs those that are not done, and returns the fit of each site. */
    static List<Job> run(
            Biomolecule molecule,
            List<MetalSite> sites,
            Preparation.Request request,
            Calculations calculations,
            Decisions decisions,
            Consumer<String> progress) {
        if (sites.isEmpty()) {
            return List.of();
        }
        Choices choices = decisions.choices();
        List<SiteModels> models = sites.stream()
                .flatMap(site -> models(site, molecule, decisions).stream())
                .toList();
        decisions.refuseFaults();
        Preparation preparation = new Preparation(calculations.folder(), models, request);
        preparation.warnings().forEach(decisions.about(Topic.CALCULATION)::warn);
        calculations.finish(preparation.jobSet(), request, progress);
        return preparation.jobs(Choices.NONE.with(
                FitOption.LIBRARY, BuildOption.library(choices).orElse(null)));
    }

    /** Their charges come from the same bookkeeping as the system's. */
    private static Optional<SiteModels> models(MetalSite site, Biomolecule molecule, Decisions decisions) {
        SiteModel small = SiteModel.small(site);
        SiteModel large = SiteModel.large(site);
        return multiplicity(site, molecule, decisions)
                .map(multiplicity -> new SiteModels(
                        site, small, large, molecule.charge(small), molecule.charge(large), multiplicity, Map.of()));
    }

    /** The only one that the metals allow, or the user's. Where there is neither, that is a fault. */
    static Optional<Integer> multiplicity(MetalSite site, Biomolecule molecule, Decisions decisions) {
        SiteModel small = SiteModel.small(site);
        int charge = molecule.charge(small);
        Optional<Integer> only = only(site, molecule);
        Optional<Integer> multiplicity = wanted(site, molecule, decisions.choices());
        int electrons =
                small.molecule().elements().stream().mapToInt(Element::number).sum() - charge;
        if (multiplicity.isEmpty() || (electrons + multiplicity.get()) % 2 == 0) {
            decisions.fault(multiplicity
                            .map(value -> "the model of " + site.label() + " cannot have multiplicity " + value)
                            .orElse("a structure does not tell the spin state of " + site.label())
                    + ". It has " + electrons + " electrons; add " + BuildOption.MULTIPLICITIES.flag() + " "
                    + site.number()
                    + "=M, with an " + (electrons % 2 == 0 ? "odd" : "even") + " M.");
            return Optional.empty();
        }
        decisions.add(
                site.label(),
                "its model has charge " + SiteModels.signed(charge) + " and multiplicity " + multiplicity.get(),
                (only.equals(multiplicity) ? "the only spin state" : Decisions.CHOSEN)
                        + coupling(small.site(), charge, multiplicity.get(), decisions.choices()),
                BuildOption.MULTIPLICITIES);
        return multiplicity;
    }

    /** The same, unchecked. */
    static Optional<Integer> wanted(MetalSite site, Biomolecule molecule, Choices choices) {
        Optional<Integer> only = only(site, molecule);
        // A multiplicity for all sites is meant for those that need one.
        return site.multiplicity(choices)
                .filter(choice -> only.isEmpty() || !choice.subject().isEmpty())
                .map(choice -> choice.integer(1, 50))
                .or(() -> only);
    }

    private static Optional<Integer> only(MetalSite site, Biomolecule molecule) {
        return SiteModels.onlyMultiplicity(
                site,
                site.metals().stream()
                        .map(metal ->
                                Optional.of((int) Math.round(molecule.charges().get(metal))))
                        .toList());
    }

    private static String coupling(Site model, int charge, int multiplicity, Choices choices) {
        if (BrokenSymmetry.of(model, charge, multiplicity).isEmpty()) {
            return "";
        }
        return Calculations.program(choices).equals(Optional.of(QmProgram.PYSCF))
                ? "; with broken symmetry between the metals' spins"
                : "; one determinant, with no broken symmetry between the metals' spins";
    }
}
