package org.modeforge.internal.assembly;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.biomolecule.Diatomic;
import org.modeforge.internal.biomolecule.ModelMap;
import org.modeforge.internal.biomolecule.Protein;
import org.modeforge.internal.formats.amber.BaseParameters;
import org.modeforge.internal.formats.amber.Frcmod;
import org.modeforge.internal.mm.AtomType;
import org.modeforge.internal.mm.Potential;
import org.modeforge.internal.mm.Term;
import org.modeforge.internal.mm.TermKind;
import org.modeforge.internal.molecule.Clusters;
import org.modeforge.internal.molecule.Connectivity;
import org.modeforge.internal.molecule.Site;

/**
 * The new atom types of a protein, and a line for every term that has one. Metals, donors and the ligands that the base
 * lacks get the types of their model. A term with a metal or such a ligand is the model's; any other is the base's own.
 */
public final class ProteinTerms {

    private final TypedProtein typed;
    private final Protein protein;
    private final Connectivity graph;
    private final Map<Integer, AtomType> modelTypes = new HashMap<>();
    private final Map<List<Object>, Potential> fitted = new HashMap<>();
    private final Set<List<Object>> edited = new HashSet<>();
    private final NavigableMap<Integer, AtomType> newTypes = new TreeMap<>();
    private final Map<List<Object>, Frcmod.Line> lines = new LinkedHashMap<>();

    public ProteinTerms(TypedProtein typed, List<FittedSite> sites) {
        this.typed = typed;
        this.protein = typed.protein();
        this.graph = Connectivity.of(
                protein.molecule().size(),
                Stream.concat(
                                protein.covalent().bonds().stream(),
                                sites.stream().flatMap(site -> site.map().metalBonds().stream()))
                        .toList());
        sites.forEach(this::add);
        while (!collect()) {
            lines.clear();
        }
    }

    public Optional<AtomType> newType(int atom) {
        return Optional.ofNullable(newTypes.get(atom));
    }

    public String type(int atom) {
        return newType(atom)
                .map(AtomType::name)
                .orElseGet(() -> typed.atom(atom).orElseThrow().type());
    }

    public List<AtomType> newTypes() {
        return newTypes.values().stream().distinct().toList();
    }

    public List<Frcmod.Line> lines() {
        return List.copyOf(lines.values());
    }

    /** With the bonds to metals. */
    public Connectivity graph() {
        return graph;
    }

    private void add(FittedSite site) {
        ModelMap map = site.map();
        map.realAtoms().stream()
                .filter(atom -> site.charges().containsKey(map.origin(atom)))
                .forEach(atom -> modelTypes.put(map.origin(atom), site.field().type(atom)));
        Stream.concat(
                        map.site().metals().stream(),
                        map.metalBonds().stream().flatMapToInt(Arrays::stream).boxed())
                .forEach(this::promote);
        site.charges().keySet().stream()
                .filter(atom -> typed.atom(atom).isEmpty())
                .forEach(this::promote);
        for (int index = 0; index < site.field().terms().size(); index++) {
            Term term = site.field().terms().get(index);
            for (int[] member : term.members()) {
                List<Object> key = List.of(term.kind(), term.kind().key(member, map::origin));
                boolean free = term.kind() == TermKind.TORSION
                        && !site.edited().contains(index)
                        && turnsFreely(map.model(), member);
                fitted.put(key, free ? Potential.Fourier.FLAT : term.potential());
                if (site.edited().contains(index)) {
                    edited.add(key);
                    Arrays.stream(member).map(map::origin).forEach(this::promote);
                }
            }
        }
    }

    private boolean promote(int atom) {
        AtomType type = modelTypes.get(atom);
        return type != null && newTypes.putIfAbsent(atom, type) == null;
    }

    /** Returns false where one line would need two values; the atoms of those terms then get their model's types. */
    private boolean collect() {
        List<Integer> near = graph.within(newTypes.keySet(), 3);
        Connectivity local = graph.among(near);
        for (TermKind kind : TermKind.values()) {
            List<int[]> terms = kind.in(local).stream()
                    .map(atoms -> Arrays.stream(atoms).map(near::get).toArray())
                    .filter(atoms -> Arrays.stream(atoms).anyMatch(newTypes::containsKey)
                            && (kind != TermKind.IMPROPER || graph.degree(atoms[2]) == 3))
                    .toList();
            for (List<int[]> sharing : Clusters.byKey(terms, atoms -> types(kind, atoms))) {
                List<Frcmod.Line> values = sharing.stream()
                        .map(atoms -> new Frcmod.Line(
                                kind,
                                types(kind, atoms),
                                potential(kind, atoms),
                                baseLine(kind, atoms).flatMap(typed.base().parameters()::scales)))
                        .distinct()
                        .toList();
                if (values.size() > 1) {
                    if (sharing.stream()
                            .flatMapToInt(Arrays::stream)
                            .filter(this::promote)
                            .boxed()
                            .toList()
                            .isEmpty()) {
                        throw protein.error(
                                "the " + Text.keyword(kind) + "s like " + label(sharing.get(0))
                                        + " need different parameters, and have the same types. List one of their atoms under 'distinct' in a job file.");
                    }
                    return false;
                }
                if (kind != TermKind.IMPROPER || !values.get(0).potential().equals(Potential.Fourier.FLAT)) {
                    lines.put(List.of(kind, types(kind, sharing.get(0))), values.get(0));
                }
            }
        }
        return true;
    }

    private List<String> types(TermKind kind, int[] atoms) {
        return kind.line(Arrays.stream(atoms).mapToObj(this::type).toList());
    }

    /** Empty for a term with a metal, or with an atom that the base lacks. */
    private Optional<BaseParameters.Line> baseLine(TermKind kind, int[] atoms) {
        return Arrays.stream(atoms)
                        .allMatch(atom ->
                                !protein.isMetal(atom) && typed.atom(atom).isPresent())
                ? typed.base()
                        .parameters()
                        .match(
                                kind,
                                Arrays.stream(atoms)
                                        .mapToObj(atom ->
                                                typed.atom(atom).orElseThrow().type())
                                        .toList())
                : Optional.empty();
    }

    private Potential potential(TermKind kind, int[] atoms) {
        List<Object> key = List.of(kind, kind.key(atoms, atom -> atom));
        Optional<BaseParameters.Line> base = edited.contains(key) ? Optional.empty() : baseLine(kind, atoms);
        return base.map(line -> diatomic(atoms).orElse(line.potential()))
                .or(() -> Optional.ofNullable(fitted.get(key)))
                .or(() -> kind.isSpring() ? Optional.empty() : Optional.of(Potential.Fourier.FLAT))
                .orElseThrow(() ->
                        protein.error("neither the model nor the base force field has the " + Text.keyword(kind) + " "
                                + label(atoms) + ". Cut a larger model, or give the missing parameters with --base."));
    }

    /** The bond of a ligand such as CO, for which a general force field has no type. */
    private Optional<Potential> diatomic(int[] atoms) {
        if (atoms.length > 2
                || Arrays.stream(atoms).anyMatch(atom -> protein.covalent().degree(atom) > 1)) {
            return Optional.empty();
        }
        long charge = Math.round(Arrays.stream(atoms)
                .mapToDouble(atom -> typed.atom(atom).orElseThrow().charge())
                .sum());
        return Diatomic.of(
                        protein.molecule().element(atoms[0]), protein.molecule().element(atoms[1]))
                .filter(ligand -> charge >= ligand.lowestCharge())
                .flatMap(Diatomic::spring);
    }

    private String label(int[] atoms) {
        return Arrays.stream(atoms).mapToObj(protein::label).collect(Collectors.joining(" - "));
    }

    /**
     * In the protein, the fold decides how a side chain turns, and not the model's conformation in vacuum. So a torsion with a
     * metal keeps its barrier only where it holds a conjugated group flat, or lies within a ring.
     */
    private static boolean turnsFreely(Site model, int[] atoms) {
        boolean inRing = model.connectivity().isInRing(atoms[1], atoms[2]);
        boolean conjugated = !model.hasMetal(atoms[1], atoms[2])
                && model.covalent().degree(atoms[1]) < 4
                && model.covalent().degree(atoms[2]) < 4;
        return model.hasMetal(atoms) && !inRing && !conjugated;
    }
}
