package org.modeforge.internal.biomolecule.completion;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.modeforge.internal.job.BuildOption;
import org.modeforge.internal.job.Choices;

/** The parts of amino acids that can take a proton or be turned round. */
final class SideChains {
    private static final Map<String, List<String>> CARBOXYLS =
            Map.of("ASP", List.of("OD1", "OD2"), "GLU", List.of("OE1", "OE2"));

    /** In pairs, the atoms that X-rays hardly tell apart. */
    private static final Map<String, List<String>> TURNING = Map.of(
            "HIS", List.of("ND1", "CD2", "CE1", "NE2"), "ASN", List.of("OD1", "ND2"), "GLN", List.of("OE1", "NE2"));

    private SideChains() {}

    /** The two oxygens of a side chain's carboxyl group that binds no metal; else none. AMBER has the proton on the second. */
    static List<Atom> carboxyl(Monomer monomer) {
        List<Atom> oxygens = whole(monomer, CARBOXYLS);
        return oxygens.stream().anyMatch(atom -> atom.isDonor() || !atom.links().isEmpty()) ? List.of() : oxygens;
    }

    /** The one of those that the user has given a hydrogen. */
    static Optional<Atom> chosenAcid(Monomer monomer, Choices choices) {
        List<Atom> chosen = carboxyl(monomer).stream()
                .filter(atom -> choices.on(BuildOption.HYDROGENS, List.of(atom.place()))
                        .filter(choice -> choice.integer(0, 4) == 1)
                        .isPresent())
                .toList();
        return chosen.size() == 1 ? Optional.of(chosen.get(0)) : Optional.empty();
    }

    /** In pairs, the atoms that exchange their places when a ring or an amide is turned round. */
    static List<Atom> turning(Monomer monomer) {
        return whole(monomer, TURNING);
    }

    private static List<Atom> whole(Monomer monomer, Map<String, List<String>> table) {
        List<String> names = table.getOrDefault(monomer.name(), List.of());
        List<Atom> atoms =
                names.stream().flatMap(name -> monomer.atom(name).stream()).toList();
        return atoms.size() == names.size() ? atoms : List.of();
    }
}
