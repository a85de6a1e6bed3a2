package org.modeforge.internal.assembly.solution;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.modeforge.InputException;
import org.modeforge.chem.Molecule;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.base.text.Place;
import org.modeforge.internal.job.BuildOption;
import org.modeforge.internal.job.Decisions;
import org.modeforge.internal.mm.Box;
import org.modeforge.internal.mm.MmSystem;
import org.modeforge.internal.molecule.Parts;

/**
 * Complexes in a solvent, with the ions that make the box neutral.
 *
 * @param complexes each with its number of copies
 * @param ions of which the first of each sign is taken
 * @param salt in mol/L, besides the counterions
 */
public record Solution(
        List<Map.Entry<Species, Integer>> complexes, Species solvent, List<Species> ions, double salt, double padding) {
    private static final int MOST_ATOMS = 300_000;

    /** Molecules in 1 Å³ at 1 mol/L. */
    private static final double MOLAR = 6.02214076e-4;

    /** The first water of a system that tleap has solvated. */
    public static Species water(MmSystem wet) {
        int residue = wet.residues().indexOf("WAT");
        Mixture one = new Mixture();
        one.add(wet, residue, 1);
        List<Integer> atoms = IntStream.range(0, wet.size())
                .filter(atom -> wet.atoms().get(atom).residue() == residue)
                .boxed()
                .toList();
        return Species.liquid("water", one.at(Parts.of(wet.molecule(), atoms).coordinates(), Optional.empty()), 0.99);
    }

    public int charge() {
        return complexes.stream()
                .mapToInt(part -> part.getKey().charge() * part.getValue())
                .sum();
    }

    /** A cube in which each complex has the room of its own box. */
    public MmSystem packed(Decisions decisions) {
        double volume = complexes.stream()
                .mapToDouble(part ->
                        part.getValue() * Math.pow(width(part.getKey().field().molecule()) + 2 * padding, 3))
                .sum();
        List<Map.Entry<Species, Integer>> contents = new ArrayList<>(complexes);
        Species cation = ion(1);
        Species anion = ion(-1);
        int units = (int) Math.round(salt * MOLAR * volume);
        Species counter = charge() < 0 ? cation : anion;
        if (charge() % counter.charge() != 0) {
            throw new Place(BuildOption.COUNTERIONS.flag())
                    .error("no number of " + counter.name() + " cancels the charge " + charge()
                            + ". Take another ion, or more copies with " + BuildOption.COPIES.flag() + ".");
        }
        contents.add(Map.entry(cation, -units * anion.charge() + Math.max(0, -charge()) / cation.charge()));
        contents.add(Map.entry(anion, units * cation.charge() - Math.max(0, charge()) / anion.charge()));
        double free = volume
                - contents.stream()
                        .mapToDouble(part -> part.getValue() * part.getKey().volume())
                        .sum();
        contents.add(Map.entry(solvent, (int) Math.round(free / solvent.volume())));
        if (free < volume / 3
                || contents.stream()
                                .mapToDouble(part -> (double) part.getValue()
                                        * part.getKey().field().size())
                                .sum()
                        > MOST_ATOMS) {
            throw new InputException(
                    free < volume / 3
                            ? "so much salt leaves no room for the solvent. Take less."
                            : "this box would have more than " + MOST_ATOMS
                                    + " atoms. Take fewer copies, or less padding.");
        }
        contents.removeIf(part -> part.getValue() == 0);
        decisions.add(
                "the box",
                contents.stream()
                        .map(part -> part.getValue() + " " + part.getKey().name())
                        .collect(Collectors.joining(", ")),
                "it is neutral, and starts at about the density of the liquid",
                BuildOption.COUNTERIONS);
        Mixture mixture = new Mixture();
        contents.forEach(part -> mixture.add(part.getKey().field(), 0, part.getValue()));
        double edge = Text.round(Math.cbrt(volume), 3);
        return mixture.at(Packmol.pack(contents, edge), Optional.of(Box.cube(edge)));
    }

    private Species ion(int sign) {
        return ions.stream().filter(ion -> ion.charge() * sign > 0).findFirst().orElseThrow();
    }

    private static double width(Molecule molecule) {
        return IntStream.range(0, molecule.size())
                .boxed()
                .flatMapToDouble(
                        first -> IntStream.range(0, first).mapToDouble(second -> molecule.distance(first, second)))
                .max()
                .orElse(0);
    }
}
