package org.modeforge.internal.biomolecule;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.modeforge.chem.Element;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.job.BuildOption;
import org.modeforge.internal.job.Choice;
import org.modeforge.internal.job.Choices;
import org.modeforge.internal.molecule.Clusters;
import org.modeforge.internal.molecule.Connectivity;
import org.modeforge.internal.molecule.Contact;
import org.modeforge.internal.molecule.Grid;
import org.modeforge.internal.molecule.Parts;
import org.modeforge.internal.molecule.Site;

/**
 * Metals that share ligands, with their contacts. Atoms are the protein's.
 *
 * @param number counted from 1, in the order of the file
 */
public record MetalSite(Protein protein, int number, List<Integer> metals, List<Contact> contacts) {
    /** Whole residues that come this near to a metal are searched for its ligands, in Å. */
    private static final double NEAR = 4;

    private static final Set<String> ALKALI = Set.of("Li", "Na", "K", "Rb", "Cs");

    /** The metals that are content with two donors. */
    private static final Set<String> LINEAR = Set.of("Cu", "Ag", "Au", "Hg");

    /**
     * Whether a metal has too few donors for a whole site: fewer than three, or three of which only one is not water.
     *
     * @param besidesWater how many of the donors are not water
     */
    public static boolean isIncomplete(Element metal, int donors, long besidesWater) {
        return LINEAR.contains(metal.symbol()) ? donors < 2 : donors < 3 || (donors == 3 && besidesWater < 2);
    }

    /** Every metal of a protein, also the free ions. There must be one. */
    public static List<MetalSite> in(Protein protein, LigandChoices choices) {
        Map<Integer, Boolean> decided = choices.in(protein);
        List<Integer> metals = IntStream.range(0, protein.molecule().size())
                .filter(protein::isMetal)
                .boxed()
                .toList();
        if (metals.isEmpty()) {
            throw protein.error(
                    "there is no metal in this file. Check that it has its HETATM lines, with the element in columns 77 and 78.");
        }
        Grid grid = new Grid(protein.molecule(), NEAR);
        List<Contact> contacts = metals.stream()
                .flatMap(metal -> contacts(protein, grid, metal).stream())
                .filter(contact -> !decided.containsKey(contact.atom()))
                .collect(Collectors.toCollection(ArrayList::new));
        decided.forEach((atom, bonded) -> metals.stream()
                .min(Comparator.comparingDouble(metal -> protein.molecule().distance(metal, atom)))
                .ifPresent(metal -> contacts.add(new Contact(metal, atom, bonded, false, "chosen"))));
        return grouped(protein, metals, contacts);
    }

    /** These metals, joined into sites by the contacts that are bonds. */
    public static List<MetalSite> grouped(Protein protein, List<Integer> metals, List<Contact> contacts) {
        List<int[]> ties = new ArrayList<>();
        for (Contact contact : contacts) {
            if (contact.bonded()) {
                ties.add(new int[] {protein.residueIndex(contact.metal()), protein.residueIndex(contact.atom())});
            }
        }
        Connectivity residues = Connectivity.of(protein.residues().size(), ties);
        List<MetalSite> sites = new ArrayList<>();
        for (List<Integer> joined : Clusters.byKey(
                metals,
                metal -> residues.within(List.of(protein.residueIndex(metal)), residues.size())
                        .get(0))) {
            sites.add(new MetalSite(
                    protein,
                    sites.size() + 1,
                    joined,
                    contacts.stream()
                            .filter(contact -> joined.contains(contact.metal()))
                            .toList()));
        }
        return sites;
    }

    /** False for an alkali ion, and for one that only water holds: a force field treats those without bonds. */
    public boolean isBound() {
        return metals.stream()
                        .anyMatch(metal -> !ALKALI.contains(
                                protein.molecule().element(metal).symbol()))
                && donors().stream().anyMatch(donor -> !protein.residue(donor).isWater());
    }

    public List<int[]> bonds() {
        return contacts.stream().filter(Contact::bonded).map(Contact::atoms).toList();
    }

    public List<Integer> donors() {
        return bonds().stream()
                .map(bond -> bond[1])
                .filter(atom -> !protein.isMetal(atom))
                .distinct()
                .toList();
    }

    /** Those of the metals and donors, and the side chains that are tied to a cofactor among them, as in heme c. */
    public List<Residue> residues() {
        return residuesAround(
                protein, Stream.concat(metals.stream(), donors().stream()).toList());
    }

    static List<Residue> residuesAround(Protein protein, List<Integer> atoms) {
        List<Residue> own = atoms.stream().map(protein::residue).distinct().toList();
        Stream<Residue> tied = own.stream()
                .filter(residue -> !protein.isAminoAcid(residue))
                .flatMap(residue -> residue.atoms().stream())
                .flatMap(atom -> protein.partners(atom).stream())
                .map(protein::residue)
                .filter(protein::isAminoAcid);
        return Stream.concat(own.stream(), tied)
                .distinct()
                .sorted(Comparator.comparingInt(residue -> residue.atoms().get(0)))
                .toList();
    }

    /** Such as {@code Zn A:262}. */
    public String label() {
        return metals.stream()
                .map(metal -> protein.molecule().element(metal) + " "
                        + protein.residue(metal).id())
                .collect(Collectors.joining(" and "));
    }

    /** With its ligands. */
    public String describe() {
        return label()
                + (donors().isEmpty()
                        ? " (no ligand)"
                        : " (" + Text.list(donors().stream().map(protein::label).toList()) + ")");
    }

    /** Whether a user means this site by its number, or by the residue of one of its metals. */
    public boolean isCalled(String name) {
        return name.equals(Integer.toString(number))
                || metals.stream()
                        .map(protein::residue)
                        .anyMatch(residue -> name.equals(residue.chain() + ":" + residue.number()));
    }

    /** The multiplicity that the user gave this site, or else all sites. */
    public Optional<Choice> multiplicity(Choices choices) {
        return choices.under(BuildOption.MULTIPLICITIES).stream()
                .filter(choice -> choice.subject().isEmpty() || isCalled(choice.subject()))
                .min(Comparator.comparing(choice -> choice.subject().isEmpty()));
    }

    private static List<Contact> contacts(Protein protein, Grid grid, int metal) {
        // Hydrogens stay out: one that was put on a donor by mistake must not hide it.
        List<Integer> near = grid.near(protein.molecule().position(metal)).stream()
                .map(protein::residue)
                .distinct()
                .flatMap(residue -> residue.atoms().stream())
                .filter(atom -> !protein.isHydrogen(atom))
                .sorted()
                .toList();
        return Site.perceive(Parts.of(protein.molecule(), near)).contacts().stream()
                .filter(contact -> near.get(contact.metal()) == metal)
                .map(contact -> new Contact(
                        metal, near.get(contact.atom()), contact.bonded(), contact.borderline(), contact.remark()))
                .filter(contact -> contact.bonded()
                        || protein.molecule().element(contact.atom()).number() != 6)
                .toList();
    }
}
