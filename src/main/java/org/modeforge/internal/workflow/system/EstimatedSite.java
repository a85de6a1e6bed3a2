package org.modeforge.internal.workflow.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.modeforge.chem.Element;
import org.modeforge.internal.assembly.FittedSite;
import org.modeforge.internal.assembly.TypedProtein;
import org.modeforge.internal.base.Topic;
import org.modeforge.internal.base.Units;
import org.modeforge.internal.biomolecule.Biomolecule;
import org.modeforge.internal.biomolecule.MetalSite;
import org.modeforge.internal.biomolecule.ModelMap;
import org.modeforge.internal.biomolecule.Protein;
import org.modeforge.internal.fit.SpringNetwork;
import org.modeforge.internal.formats.amber.BaseParameters;
import org.modeforge.internal.formats.amber.ResidueTemplate;
import org.modeforge.internal.job.BuildOption;
import org.modeforge.internal.job.Decisions;
import org.modeforge.internal.library.Surroundings;
import org.modeforge.internal.library.transfer.LibraryConstants;
import org.modeforge.internal.library.transfer.StoredTerms;
import org.modeforge.internal.mm.AtomType;
import org.modeforge.internal.mm.LennardJones;
import org.modeforge.internal.mm.MmSystem;
import org.modeforge.internal.mm.Potential;
import org.modeforge.internal.mm.Term;
import org.modeforge.internal.mm.TermKind;
import org.modeforge.internal.mm.WrittenPrecision;
import org.modeforge.internal.mm.typing.Fingerprint;
import org.modeforge.internal.mm.typing.LennardJonesSet;
import org.modeforge.internal.mm.typing.TypeNames;
import org.modeforge.internal.molecule.Clusters;
import org.modeforge.internal.molecule.Connectivity;
import org.modeforge.internal.molecule.Site;
import org.modeforge.internal.molecule.harmonic.Geometry;
import org.modeforge.internal.workflow.parameterize.SiteLennardJones;

/**
 * A site's parameters without QM. Its bonds and angles rest at the mended structure's values, and their springs are matched to the local constants of a
 * stored site, or else to the library's estimates. Torsions with a metal have no barrier: in a protein, the fold sets them.
 */
final class EstimatedSite {
    /** The atoms this many bonds from a metal close the rings that stiffen its springs. */
    private static final int REACH = 4;

    /** In Å. Bonds of one metal to one kind of donor are alike, unless their lengths differ by more. */
    private static final double ALIKE = 0.15;

    /** TIP3P's bond, and an angle as stiff as in AMBER's flexible water; in kcal/mol, Å and radians. */
    private static final Map<TermKind, Double> WATER = Map.of(TermKind.BOND, 553.0, TermKind.ANGLE, 100.0);

    private final MetalSite site;
    private final TypedProtein typed;
    private final Protein protein;
    private final Decisions decisions;
    private final List<Integer> origins;
    private final Site model;
    private final Connectivity graph;
    private final Optional<ShippedSite> shipped;
    private final SiteTargets targets;
    private final Map<List<Integer>, SiteTargets.Target> sources = new HashMap<>();
    private final List<AtomType> types = new ArrayList<>();
    private final Set<String> entries = new TreeSet<>();
    private boolean rough;

    EstimatedSite(
            MetalSite site,
            TypedProtein typed,
            LibraryConstants library,
            Optional<ShippedSite> shipped,
            Optional<StoredTerms> stored,
            Decisions decisions) {
        this.shipped = shipped;
        this.site = site;
        this.typed = typed;
        this.protein = typed.protein();
        this.decisions = decisions;
        this.graph = Connectivity.of(
                protein.molecule().size(),
                Stream.concat(protein.covalent().bonds().stream(), site.bonds().stream())
                        .toList());
        this.origins = graph.within(site.metals(), REACH);
        this.model = Site.cut(protein.molecule(), graph, origins);
        this.targets = new SiteTargets(library, model, stored, origins);
    }

    /** The names of its new types are added to those that are taken. */
    BuiltSite fit(Biomolecule molecule, Set<String> taken) {
        assignTypes(molecule, taken);
        List<Term> terms = new ArrayList<>(springs());
        model.connectivity().trigonalCentres().stream()
                .filter(atoms -> site.donors().contains(origins.get(atoms[2]))
                        && model.molecule().element(atoms[2]).number() == 7
                        && model.covalent().degree(atoms[2]) == 2)
                .forEach(atoms ->
                        terms.add(new Term(TermKind.IMPROPER, List.of(atoms), Potential.Fourier.GENERAL_IMPROPER)));
        MmSystem field = WrittenPrecision.round(MmSystem.of(model, types, new double[origins.size()], terms));
        ShiftedCharges free = new ShiftedCharges(site, molecule, typed, graph);
        return new BuiltSite(
                new FittedSite(
                        new ModelMap(model, site, origins),
                        field,
                        Set.of(),
                        shipped.map(found -> found.charges(free)).orElseGet(free::learnt),
                        false),
                sources,
                rough,
                Optional.empty(),
                shipped.map(found -> new SiteSource(
                                SiteSource.Kind.STORED,
                                List.of(found.stored().calculation().id())))
                        .orElseGet(() -> new SiteSource(SiteSource.Kind.ESTIMATED, List.copyOf(entries))));
    }

    /** Each metal and each donor has its own type, so that every angle can rest where the structure has it. */
    private void assignTypes(Biomolecule molecule, Set<String> taken) {
        BaseParameters base = typed.base().parameters();
        SiteLennardJones nonbonded = new SiteLennardJones(
                LennardJonesSet.shipped(),
                model,
                element -> Optional.of((int) Math.round(site.metals().stream()
                        .filter(metal -> protein.molecule().element(metal).equals(element))
                        .mapToDouble(molecule.charges()::get)
                        .average()
                        .orElseThrow())),
                base);
        nonbonded.warnings().forEach(decisions.about(Topic.PARAMETERS)::warn);
        TypeNames names = new TypeNames(taken, Fingerprint.of(model, ""));
        Map<Element, AtomType> shared = new HashMap<>();
        for (int atom = 0; atom < origins.size(); atom++) {
            int own = atom;
            int origin = origins.get(atom);
            Element element = model.molecule().element(atom);
            Optional<String> old = typed.atom(origin).map(ResidueTemplate.Atom::type);
            LennardJones terms = old.map(base.lennardJones()::get).orElseGet(() -> nonbonded.of(own, ""));
            Supplier<AtomType> fresh = () -> {
                String name = names.next();
                taken.add(name);
                return new AtomType(name, element, terms);
            };
            types.add(
                    protein.isMetal(origin) || site.donors().contains(origin)
                            ? fresh.get()
                            : old.map(name -> new AtomType(name, element, terms))
                                    .orElseGet(() -> shared.computeIfAbsent(element, unused -> fresh.get())));
        }
    }

    /** Terms of the same types share a line, and so the mean of their values. */
    private List<Term> springs() {
        List<SpringNetwork.Member> members = new ArrayList<>();
        Map<Integer, Double> rests = new LinkedHashMap<>();
        for (int[] atoms : Stream.concat(model.connectivity().bonds().stream(), model.connectivity().angles().stream())
                .toList()) {
            TermKind kind = TermKind.ofChain(atoms.length);
            if (model.hasMetal(atoms)) {
                SiteTargets.Target target = target(atoms);
                rests.put(members.size(), target.rest());
                sources.put(kind.key(atoms, origins::get), target);
                members.add(new SpringNetwork.Member(atoms, target.k(), true));
            } else if (protein.residue(origins.get(atoms[0])).isWater()) {
                rests.put(members.size(), Geometry.value(model.molecule().coordinates(), atoms));
                members.add(new SpringNetwork.Member(
                        atoms, 2 * WATER.getOrDefault(kind, 0.0) / Units.KCAL_PER_MOL_PER_AJ, false));
            } else {
                List<String> old = Arrays.stream(atoms)
                        .mapToObj(atom ->
                                typed.atom(origins.get(atom)).orElseThrow().type())
                        .toList();
                typed.base()
                        .parameters()
                        .match(kind, old)
                        .ifPresent(line -> members.add(
                                new SpringNetwork.Member(atoms, ((Potential.Spring) line.potential()).k(), false)));
            }
        }
        double[] k = SpringNetwork.springs(model.molecule(), members);
        shareAmongLikeBonds(members, k);
        return Clusters.byKey(
                        List.copyOf(rests.keySet()),
                        index -> line(members.get(index).atoms()))
                .stream()
                .map(same -> new Term(
                        TermKind.ofChain(members.get(same.get(0)).atoms().length),
                        same.stream().map(index -> members.get(index).atoms()).toList(),
                        new Potential.Spring(
                                same.stream()
                                        .mapToDouble(index -> k[index])
                                        .average()
                                        .orElseThrow(),
                                same.stream()
                                        .mapToDouble(index -> rests.getOrDefault(index, 0.0))
                                        .average()
                                        .orElseThrow())))
                .toList();
    }

    /** What is left of the differences between like bonds is mostly the error of the structure and of the estimate. */
    private void shareAmongLikeBonds(List<SpringNetwork.Member> members, double[] k) {
        Surroundings surroundings = new Surroundings(model);
        List<Integer> bonds = IntStream.range(0, k.length)
                .filter(index ->
                        members.get(index).local() && members.get(index).atoms().length == 2)
                .boxed()
                .toList();
        for (List<Integer> kind : Clusters.byKey(bonds, index -> {
            int[] bond = members.get(index).atoms();
            int metal = surroundings.metalOf(bond).orElseThrow();
            return List.of(metal, surroundings.donorClasses(metal, bond));
        })) {
            for (List<Integer> alike : Clusters.split(
                    kind,
                    index -> model.molecule()
                            .distance(
                                    members.get(index).atoms()[0],
                                    members.get(index).atoms()[1]),
                    ALIKE)) {
                double mean =
                        alike.stream().mapToDouble(index -> k[index]).average().orElseThrow();
                alike.forEach(index -> k[index] = mean);
            }
        }
    }

    private List<String> line(int[] atoms) {
        return TermKind.ofChain(atoms.length)
                .line(Arrays.stream(atoms)
                        .mapToObj(atom -> types.get(atom).name())
                        .toList());
    }

    private SiteTargets.Target target(int[] atoms) {
        SiteTargets.Target target =
                targets.at(atoms, Geometry.value(model.molecule().coordinates(), atoms));
        if (atoms.length == 2) {
            entries.addAll(target.entries());
        }
        if (target.rough()) {
            rough = true;
            decisions.about(Topic.PARAMETERS).alarm(whyRough(site.label()));
        }
        return target;
    }

    static String whyRough(String site) {
        return "The library lacks terms of " + site + ", so they are rough estimates from other metals or donors. "
                + BuildOption.PROGRAM.flag() + " computes them.";
    }
}
