package org.modeforge.internal.workflow.system;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.modeforge.InputException;
import org.modeforge.internal.assembly.FittedSite;
import org.modeforge.internal.assembly.TypedProtein;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.base.Topic;
import org.modeforge.internal.base.output.Scratch;
import org.modeforge.internal.biomolecule.Biomolecule;
import org.modeforge.internal.biomolecule.MetalSite;
import org.modeforge.internal.job.BuildOption;
import org.modeforge.internal.job.Choice;
import org.modeforge.internal.job.Choices;
import org.modeforge.internal.job.Decisions;
import org.modeforge.internal.library.Described;
import org.modeforge.internal.library.Library;
import org.modeforge.internal.library.WholeSite;
import org.modeforge.internal.library.transfer.LibraryConstants;
import org.modeforge.internal.workflow.parameterize.FitOption;
import org.modeforge.internal.workflow.parameterize.FittedProtein;
import org.modeforge.internal.workflow.parameterize.Job;
import org.modeforge.internal.workflow.parameterize.Placement;
import org.modeforge.internal.workflow.parameterize.SiteResult;
import org.modeforge.internal.workflow.prepare.Preparation;

/** Gives each site of a structure its parameters from the best source: the user's finished calculations, stored sites, new calculations, or estimates. */
final class Sites {
    private final Biomolecule molecule;
    private final TypedProtein typed;
    private final Decisions decisions;
    private final Choices choices;
    private final Consumer<String> progress;
    private final Set<String> takenTypes;
    private final List<BuiltSite> done = new ArrayList<>();

    /** By the numbers of their sites. */
    private final Map<Integer, ShippedSite> shipped = new HashMap<>();

    private Sites(Biomolecule molecule, TypedProtein typed, Decisions decisions, Consumer<String> progress) {
        this.molecule = molecule;
        this.typed = typed;
        this.decisions = decisions;
        this.choices = decisions.choices();
        this.progress = progress;
        this.takenTypes = new HashSet<>(molecule.base().parameters().types());
    }

    /** In the order of their numbers. */
    static List<BuiltSite> of(
            Biomolecule molecule,
            TypedProtein typed,
            Calculations calculations,
            Decisions decisions,
            Consumer<String> progress) {
        Sites sites = new Sites(molecule, typed, decisions, progress);
        molecule.requireSites(
                decisions.choices().under(BuildOption.MULTIPLICITIES).stream()
                        .filter(choice -> !choice.subject().isEmpty())
                        .toList(),
                decisions);
        sites.fit(sites.finishedJobs(), site -> new SiteSource(SiteSource.Kind.COMPUTED, List.of()));
        Optional<Preparation.Request> request =
                Calculations.program(sites.choices).map(program -> calculations.request(program, sites.choices));
        if (sites.choices.get(BuildOption.STORED_SITES) && !sites.open().isEmpty()) {
            sites.takeStored(request);
        }
        request.ifPresent(asked -> sites.fit(
                SiteJobs.run(molecule, sites.open(), asked, calculations, decisions, progress),
                site -> new SiteSource(
                        SiteSource.Kind.COMPUTED, List.of(), SiteJobs.wanted(site, molecule, sites.choices))));
        sites.estimate();
        return sites.done.stream()
                .sorted(Comparator.comparing(site -> site.site().number()))
                .toList();
    }

    private List<MetalSite> open() {
        return molecule.sites().stream()
                .filter(site -> done.stream().noneMatch(built -> built.site().number() == site.number()))
                .toList();
    }

    private List<Job> finishedJobs() {
        List<Choice> calculations = choices.under(BuildOption.FROM);
        if (!calculations.isEmpty() && molecule.sites().isEmpty()) {
            throw calculations
                    .get(0)
                    .place()
                    .error(
                            "no metal of this structure has bonds, so there is no site for a calculation. Bond an ion with "
                                    + BuildOption.BONDED_IONS.flag() + ".");
        }
        List<Job> jobs = new ArrayList<>();
        for (Choice calculation : calculations) {
            Choices forFit = Calculations.forFit(choices, jobs.size() + 1)
                    .with(FitOption.PDB, choices.get(BuildOption.STRUCTURE));
            jobs.add(Job.ofCalculation(calculation.existingFile(), forFit));
        }
        return jobs;
    }

    /** A user who asks for a level of theory gets no other. */
    private static boolean hasLevel(WholeSite stored, Preparation.Request asked) {
        return asked.level(stored.model().molecule().elements())
                .map(level -> stored.calculation()
                        .level()
                        .is(asked.functional().orElse(level.functional().keyword()), level.basis()))
                .orElseGet(stored::isXtb);
    }

    /** A user who names a program wants the site itself computed, and gets none of the free models that ship. */
    private void takeStored(Optional<Preparation.Request> request) {
        try (Library library = Library.beforeShipped(BuildOption.library(choices));
                Scratch scratch = new Scratch("modeforge-sites")) {
            StoredSites stored = new StoredSites(
                    library,
                    molecule,
                    decisions,
                    whole -> request.map(asked -> hasLevel(whole, asked)).orElse(true));
            for (MetalSite site : open()) {
                Optional<WholeSite> own = stored.find(site);
                if (own.isPresent()) {
                    fit(
                            List.of(stored.job(own.get(), site, scratch.folder())),
                            same -> new SiteSource(
                                    SiteSource.Kind.STORED,
                                    List.of(own.get().calculation().id())));
                    record(own.get(), site);
                } else if (request.isEmpty()) {
                    ShippedSite.find(library, site, molecule, SiteJobs.wanted(site, molecule, choices))
                            .ifPresent(found -> {
                                shipped.put(site.number(), found);
                                record(found.stored(), site);
                            });
                }
            }
        } catch (IOException e) {
            throw new InputException(
                    "a stored site cannot be unpacked (" + e.getMessage() + "). Check the space for temporary files.",
                    e);
        }
    }

    private void record(WholeSite stored, MetalSite site) {
        Described calculation = stored.calculation();
        int multiplicity = stored.multiplicity();

        decisions.add(
                site.label(),
                "it is the stored site " + calculation.id() + " (" + calculation.name() + "; " + calculation.level()
                        + ", multiplicity " + multiplicity + ")",
                "that has its metals, donors, charge and shape",
                BuildOption.STORED_SITES);
        if (SiteJobs.wanted(site, molecule, choices).isEmpty()) {
            decisions
                    .about(Topic.METAL)
                    .warn(site.label() + " takes the spin state of its stored site, whose multiplicity is "
                            + multiplicity + ". With " + BuildOption.MULTIPLICITIES.flag()
                            + ", only a stored site of that state is taken.");
        }
    }

    private void fit(List<Job> jobs, Function<MetalSite, SiteSource> source) {
        if (jobs.isEmpty()) {
            return;
        }
        progress.accept("laying the models on the structure");
        List<Placement> placements = FitMessages.of(() -> Placement.of(jobs, molecule.protein(), open()));
        placements.forEach(this::requireSameBonds);
        decisions.refuseFaults();
        FittedProtein fitted = FitMessages.of(() -> FittedProtein.of(placements, typed, takenTypes, progress));
        for (int index = 0; index < placements.size(); index++) {
            BuiltSite site = new BuiltSite(
                    fitted.sites().get(index),
                    Map.of(),
                    false,
                    Optional.of(fitted.runs().get(index)),
                    source.apply(fitted.sites().get(index).site()));
            requireSameCharge(site.fitted(), fitted.runs().get(index));
            report(site.site(), fitted.runs().get(index));
            done.add(site);
        }
        decisions.refuseFaults();
    }

    /** A model that binds its metal in another way is of another site, whose constants would not hold this one. */
    private void requireSameBonds(Placement placement) {
        String site = placement.hessianMap().site().label();
        if (!placement.formedBonds().isEmpty()) {
            decisions.fault("the calculation for " + site + " has the bond " + Text.list(placement.formedBonds())
                    + ", which the structure lacks. Add it with " + BuildOption.LIGANDS.flag()
                    + ", or compute the site as it is with " + BuildOption.PROGRAM.flag() + ".");
        }
        if (!placement.openedBonds().isEmpty()) {
            decisions.fault("the bond " + Text.list(placement.openedBonds()) + " has opened in the calculation for "
                    + site + ". Leave it out with " + BuildOption.NO_LIGANDS.flag()
                    + ", or compute the site as it is with "
                    + BuildOption.PROGRAM.flag() + ".");
        }
    }

    private void requireSameCharge(FittedSite site, SiteResult fit) {
        int expected = molecule.charge(site.map());
        if (fit.charges().total() != expected) {
            decisions.fault(Text.format(
                    "the calculation %s has the charge %+d, and by its oxidation states and ligands, the same model of %s has %+d. Correct %s, or give a calculation of that state.",
                    fit.input().source(),
                    fit.charges().total(),
                    site.map().site().label(),
                    expected,
                    BuildOption.OXIDATION_STATES.flag()));
        }
    }

    private void report(MetalSite site, SiteResult fit) {
        Path source = fit.input().source();
        if (Calculations.isUsers(fit, choices)) {
            decisions.add(
                    site.label(),
                    "its constants are from "
                            + source.toAbsolutePath().normalize().getFileName(),
                    "that model fits it",
                    BuildOption.FROM);
        }
        if (!fit.bondsWithoutBasis().isEmpty()) {
            decisions
                    .about(Topic.PARAMETERS)
                    .alarm("The library has no basis to correct " + Text.list(fit.bondsWithoutBasis()) + " at "
                            + site.label()
                            + " to DFT, so those bonds are as xtb has them, and may be much too soft. A DFT "
                            + BuildOption.PROGRAM.flag() + " computes them.");
        }
        fit.warnings()
                .forEach(warning -> decisions
                        .findings()
                        .add(warning.reworded("At " + site.label() + ": " + FitMessages.explained(warning.text()))));
    }

    private void estimate() {
        open().stream()
                .filter(site -> site.multiplicity(choices).isPresent())
                .forEach(site -> SiteJobs.multiplicity(site, molecule, decisions));
        decisions.refuseFaults();
        if (open().isEmpty()) {
            return;
        }
        if (!done.isEmpty()) {
            decisions
                    .about(Topic.PARAMETERS)
                    .warn("No calculation fits "
                            + Text.list(open().stream().map(MetalSite::label).toList())
                            + ", which has the library's constants.");
        }
        progress.accept("taking the sites' constants from the library");
        try (Library library = Library.beforeShipped(BuildOption.library(choices))) {
            LibraryConstants constants = new LibraryConstants(library);
            List<BuiltSite> estimated = new ArrayList<>();
            for (MetalSite site : open()) {
                Optional<ShippedSite> found = Optional.ofNullable(shipped.get(site.number()));
                estimated.add(new EstimatedSite(
                                site, typed, constants, found, found.map(one -> one.terms(library)), decisions)
                        .fit(molecule, takenTypes));
            }
            done.addAll(LikeCharges.shared(estimated, molecule));
        }
    }
}
