package org.modeforge.internal.biomolecule;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.base.Topic;
import org.modeforge.internal.job.BuildOption;
import org.modeforge.internal.job.Decisions;
import org.modeforge.internal.molecule.Grid;

/** Finds two acceptors near a metal that are too close to have no proton between them. It looks at the finished molecule alone. */
public final class BarePairs {
    /** In Å. Only a hydrogen bond brings an anion as near as this to another oxygen or nitrogen. */
    public static final double NEAREST = 2.7;

    private static final double NEAR_METAL = 8;

    private BarePairs() {}

    /** Raises an alarm for each. */
    public static void check(Biomolecule molecule, Decisions decisions) {
        Protein protein = molecule.protein();
        Map<Integer, List<Integer>> metals = molecule.sites().stream()
                .flatMap(site -> site.bonds().stream())
                .collect(Collectors.groupingBy(
                        bond -> bond[1], Collectors.mapping(bond -> bond[0], Collectors.toList())));
        Grid grid = new Grid(protein.molecule(), NEAR_METAL);
        List<Integer> bare = molecule.sites().stream()
                .flatMap(site -> site.metals().stream())
                .flatMap(metal -> grid.near(protein.molecule().position(metal)).stream())
                .distinct()
                .filter(atom -> isBare(protein, atom, metals.containsKey(atom)))
                .sorted()
                .toList();
        Function<Integer, List<Integer>> partners = atom -> Stream.concat(
                        protein.covalent().neighbours(atom).stream(), metals.getOrDefault(atom, List.of()).stream())
                .toList();
        for (int one : bare) {
            for (int other : bare) {
                if (one < other
                        && protein.molecule().distance(one, other) < NEAREST
                        && protein.residueIndex(one) != protein.residueIndex(other)
                        && (isOfAnion(protein, one) || isOfAnion(protein, other))
                        && Collections.disjoint(partners.apply(one), partners.apply(other))) {
                    decisions
                            .about(Topic.PROTONATION)
                            .alarm(Text.format(
                                    "%s and %s are %.2f A apart near a metal, and neither has a proton. Either the structure is imprecise there, or one needs it: set that with %s or %s.",
                                    molecule.label(one),
                                    molecule.label(other),
                                    protein.molecule().distance(one, other),
                                    BuildOption.STATES.flag(),
                                    BuildOption.HYDROGENS.flag()));
                }
            }
        }
    }

    private static boolean isBare(Protein protein, int atom, boolean donor) {
        int number = protein.molecule().element(atom).number();
        return protein.hydrogens(atom).isEmpty()
                && (number == 8 || (number == 7 && protein.covalent().degree(atom) + (donor ? 1 : 0) <= 2));
    }

    /** One of several oxygens that end a group, as in a carboxylate or a phosphate. */
    private static boolean isOfAnion(Protein protein, int atom) {
        Predicate<Integer> isEnd = any -> protein.molecule().element(any).number() == 8
                && protein.covalent().degree(any) == 1;
        return isEnd.test(atom)
                && protein
                                .covalent()
                                .neighbours(protein.covalent().neighbours(atom).get(0))
                                .stream()
                                .filter(isEnd)
                                .count()
                        > 1;
    }
}
