package org.modeforge.internal.workflow.system;

import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.modeforge.InputException;
import org.modeforge.chem.Element;
import org.modeforge.internal.assembly.Droplet;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.base.Topic;
import org.modeforge.internal.biomolecule.Biomolecule;
import org.modeforge.internal.biomolecule.MetalSite;
import org.modeforge.internal.biomolecule.SiteModels;
import org.modeforge.internal.formats.amber.AtomMask;
import org.modeforge.internal.formats.oniom.QmmmFiles;
import org.modeforge.internal.job.BuildOption;
import org.modeforge.internal.job.Choice;
import org.modeforge.internal.job.Choices;
import org.modeforge.internal.job.Decisions;
import org.modeforge.internal.job.Option;
import org.modeforge.internal.mm.MmSystem;
import org.modeforge.internal.molecule.Ions;
import org.modeforge.internal.oniom.BuiltJob;
import org.modeforge.internal.oniom.HighLayer;
import org.modeforge.internal.oniom.Layers;
import org.modeforge.internal.qm.run.Dialect;
import org.modeforge.internal.qm.run.JobResources;
import org.modeforge.internal.qm.run.QmLevel;

/** A build as a Gaussian ONIOM job, and as the same system for the QM/MM of ORCA and sander. */
final class OniomExport {
    static final String WORD = "oniom";

    private static final List<Option<?>> OWN =
            List.of(BuildOption.HIGH_SITES, BuildOption.FREE_WITHIN, BuildOption.SHELL, BuildOption.EMBED);

    /** In Å, the frozen water that covers the free atoms. */
    private static final double COVER = 3.5;

    private final Decisions decisions;
    private final Choices choices;
    private final Calculations calculations;

    OniomExport(Decisions decisions, Calculations calculations) {
        this.decisions = decisions;
        this.choices = decisions.choices();
        this.calculations = calculations;
    }

    static boolean isAskedBy(Choices choices) {
        return choices.names(BuildOption.EXPORT, List.of(WORD));
    }

    /** Refuses what is wrong with its choices, before anything takes time. */
    static void check(Choices choices, Ingredients ingredients) {
        if (!isAskedBy(choices)) {
            OWN.stream().flatMap(key -> choices.first(key).stream()).findFirst().ifPresent(choice -> {
                throw choice.place()
                        .error("this is for an ONIOM job. Add " + BuildOption.EXPORT.flag() + " " + WORD
                                + ", or leave it out.");
            });
        } else if (!ingredients.protein().equals("ff14SB")
                || !ingredients.water().leaprc().equals("tip3p")
                || ingredients.withC4()) {
            throw InputException.in(
                    choices.get(BuildOption.STRUCTURE),
                    "Gaussian has no CMAP terms (ff19SB), extra points (OPC) or 12-6-4 ions. For an ONIOM job, build with ff14SB, TIP3P and 12-6 ions.");
        }
        freeWithin(choices);
        shell(choices);
    }

    /** The sites of the high layer with its multiplicity. */
    record Plan(List<MetalSite> sites, int multiplicity) {}

    /** What the structure leaves open becomes a fault. */
    Plan plan(Biomolecule molecule) {
        List<MetalSite> all = molecule.sites();
        List<Choice> named = choices.under(BuildOption.HIGH_SITES);
        molecule.requireSites(named, decisions);
        if (all.isEmpty()) {
            decisions.fault("no metal has bonds, so there is no site for the high layer. Bond an ion with "
                    + BuildOption.BONDED_IONS.flag()
                    + ", or choose the layer with 'modeforge oniom build' after a build without " + WORD + ".");
        }
        List<MetalSite> sites = named.isEmpty()
                ? all.stream()
                        .sorted(Comparator.comparing(site -> !hasTransitionMetal(site)))
                        .limit(1)
                        .toList()
                : all.stream()
                        .filter(site -> named.stream().anyMatch(choice -> site.isCalled(choice.subject())))
                        .toList();
        if (named.isEmpty() && all.size() > 1) {
            decisions
                    .about(Topic.FILES)
                    .remark("Of the sites " + molecule.siteList() + ", only site "
                            + sites.get(0).number() + " is in the ONIOM job's high layer. Choose with "
                            + BuildOption.HIGH_SITES.flag() + ".");
        }
        sites.forEach(site -> decisions.record(BuildOption.HIGH_SITES, Integer.toString(site.number())));
        // The spins of several sites stand parallel.
        return new Plan(
                sites,
                1
                        + sites.stream()
                                .mapToInt(site -> SiteJobs.multiplicity(site, molecule, decisions)
                                                .orElse(1)
                                        - 1)
                                .sum());
    }

    private static boolean hasTransitionMetal(MetalSite site) {
        return site.metals().stream()
                .anyMatch(metal -> Ions.dElectrons(site.protein().molecule().element(metal), 0)
                        .isPresent());
    }

    /**
     * Of a biomolecule.
     *
     * @param place the number in the box of each of its atoms
     */
    Map<String, String> files(Plan plan, Biomolecule molecule, MmSystem box, IntUnaryOperator place) {
        BitSet high = HighLayer.around(
                box,
                plan.sites().stream()
                        .flatMap(site -> site.metals().stream())
                        .map(place::applyAsInt)
                        .toList());
        double charge = molecule.charge(IntStream.range(0, molecule.charges().size())
                .filter(atom -> molecule.charges().get(atom) != 0 && high.get(place.applyAsInt(atom)))
                .boxed());
        return files(box, high, (int) Math.round(charge), Optional.of(plan.multiplicity()));
    }

    /** Of a bare complex, which is the high layer as a whole. */
    Map<String, String> files(MmSystem box, int atoms, int charge, Optional<Integer> calculatedMultiplicity) {
        BitSet high = new BitSet();
        high.set(0, atoms);
        return files(
                box,
                high,
                charge,
                choices.first(BuildOption.MULTIPLICITIES)
                        .map(choice -> choice.integer(1, 50))
                        .or(() -> calculatedMultiplicity));
    }

    private Map<String, String> files(MmSystem box, BitSet site, int charge, Optional<Integer> multiplicity) {
        Droplet droplet = Droplet.of(box, shell(choices), site, freeWithin(choices) + COVER);
        MmSystem system = droplet.relaxed();
        Layers layers = new Layers(system, droplet.own(site), false);
        String functional = choices.find(BuildOption.FUNCTIONAL).orElse("B3LYP");
        Optional<String> basis = choices.find(BuildOption.BASIS);
        List<Element> elements = layers.model().molecule(system.molecule()).elements();
        JobResources resources = calculations.resources().apply(Calculations.USUAL_CORES);
        BuiltJob job = BuiltJob.of(
                system,
                layers,
                new BuiltJob.Request(
                        Build.STEM,
                        Optional.empty(),
                        resources,
                        "Opt",
                        choices.get(BuildOption.EMBED),
                        Optional.of(AtomMask.near(system, layers.high(), freeWithin(choices), true)),
                        Optional.of(charge),
                        multiplicity),
                Optional.of(QmLevel.of(Dialect.GAUSSIAN, functional, basis, BuiltJob.USUAL_BASIS, elements)));
        job.warnings().forEach(decisions.about(Topic.FILES)::warn);
        describe(job);
        Map<String, String> files = new LinkedHashMap<>(Map.of(Build.STEM + ".gjf", job.text()));
        try {
            new QmmmFiles(
                            system,
                            layers.high(),
                            job.frozenAtoms(),
                            charge,
                            job.model().multiplicity(),
                            choices.get(BuildOption.EMBED),
                            QmLevel.of(Dialect.ORCA, functional, basis, BuiltJob.USUAL_BASIS, elements),
                            resources)
                    .files()
                    .forEach((name, text) -> files.put("qmmm/" + name, text));
        } catch (InputException notInOrca) {
            decisions
                    .about(Topic.FILES)
                    .remark("The inputs for ORCA and sander were left out. " + notInOrca.getMessage());
        }
        return files;
    }

    private void describe(BuiltJob job) {
        MmSystem system = job.system();
        String subject = "the ONIOM job";
        decisions.add(
                subject,
                Text.format(
                        "a high layer of %d atoms and %d link atoms, with charge %s and multiplicity %d",
                        job.layers().high().cardinality(),
                        job.layers().hosts().size(),
                        SiteModels.signed(job.model().charge()),
                        job.model().multiplicity()),
                "the site with its ligands, cut only at single bonds between carbons",
                BuildOption.HIGH_SITES);
        decisions.add(
                subject,
                Text.format(
                        "%d atoms with %d waters and no counterions; charge %s",
                        system.size(),
                        Collections.frequency(system.residues(), "WAT"),
                        SiteModels.signed(job.real().charge())),
                Text.format("a shell of %.1f A, relaxed with the hydrogens and the clashes", shell(choices)),
                BuildOption.SHELL);
        decisions.add(
                subject,
                job.frozen() + " atoms frozen",
                Text.format("their residues are more than %.1f A from the high layer", freeWithin(choices)),
                BuildOption.FREE_WITHIN);
        decisions.add(
                subject,
                (choices.get(BuildOption.EMBED) ? "electronic" : "mechanical") + " embedding",
                choices.get(BuildOption.EMBED)
                        ? Decisions.CHOSEN
                        : "Gaussian's default, and the cheaper for a first optimisation",
                BuildOption.EMBED);
    }

    private static double freeWithin(Choices choices) {
        return choices.get(BuildOption.FREE_WITHIN);
    }

    private static double shell(Choices choices) {
        return choices.get(BuildOption.SHELL);
    }
}
