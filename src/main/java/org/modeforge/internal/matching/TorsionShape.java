package org.modeforge.internal.matching;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.modeforge.internal.forcefield.Potential;
import org.modeforge.internal.forcefield.TermKind;
import org.modeforge.internal.harmonic.Geometry;
import org.modeforge.internal.topology.Site;
import org.modeforge.internal.typing.Group;

/**
 * The cosines that a group of torsions may use. Phases are 0° or 180°, so that mirror images get the same parameters,
 * and periodicities are at most four, as Gaussian requires.
 *
 * @param well the cosine of unit barrier that has its minima near the QM angles; none for a rotor that turns freely
 * @param levers the periodicities that may add a torque, to move those minima onto the QM angles
 */
record TorsionShape(Optional<Potential.Cosine> well, List<Integer> levers) {
    /** The mean of −cos(nφ − phase): 1 where every member is at a minimum. */
    private static final double GOOD_WELL = 0.5;

    private static final double POOR_WELL = 0.15;
    private static final double USEFUL_LEVER = 0.1;

    static TorsionShape of(Group group, Site site) {
        if (group.kind() == TermKind.IMPROPER) {
            return new TorsionShape(Optional.of(new Potential.Cosine(2, 1, Math.PI)), List.of());
        }
        double[] x = site.molecule().coordinates();
        double[] angles = group.members().stream()
                .mapToDouble(atoms -> Geometry.value(x, atoms))
                .toArray();
        int[] first = group.members().get(0);
        boolean threefold = isThreefoldRotor(site, first[1], first[2]) || isThreefoldRotor(site, first[2], first[1]);
        boolean tetrahedral = IntStream.of(first[1], first[2])
                .anyMatch(atom -> site.connectivity().neighbours(atom).stream()
                                .filter(other -> !site.isRingBond(atom, other))
                                .count()
                        == 4);
        List<Integer> allowed = threefold ? List.of(3) : tetrahedral ? List.of(3, 2, 4) : List.of(2, 3, 4);
        Optional<Integer> periodicity = allowed.stream()
                .filter(n -> Math.abs(meanCosine(angles, n)) >= GOOD_WELL)
                .findFirst()
                .or(() -> allowed.stream()
                        .filter(n -> Math.abs(meanCosine(angles, n)) >= POOR_WELL)
                        .findFirst());
        List<Integer> levers = (threefold ? List.of(3) : List.of(1, 2, 3))
                .stream()
                        .filter(n -> !periodicity.equals(Optional.of(n))
                                && Arrays.stream(angles)
                                                .map(angle -> Math.abs(Math.sin(n * angle)))
                                                .average()
                                                .orElseThrow()
                                        > USEFUL_LEVER)
                        .toList();
        return new TorsionShape(
                periodicity.map(n -> new Potential.Cosine(n, 1, meanCosine(angles, n) > 0 ? Math.PI : 0)), levers);
    }

    /** A methyl or ammine group, or the like: three equal end atoms. */
    private static boolean isThreefoldRotor(Site site, int centre, int pivot) {
        List<Integer> ends = site.connectivity().neighbours(centre).stream()
                .filter(atom -> atom != pivot)
                .toList();
        return ends.size() == 3
                && ends.stream()
                        .allMatch(atom -> site.connectivity().degree(atom) == 1
                                && site.molecule()
                                        .element(atom)
                                        .equals(site.molecule().element(ends.get(0))));
    }

    private static double meanCosine(double[] angles, int periodicity) {
        return Arrays.stream(angles)
                .map(angle -> Math.cos(periodicity * angle))
                .average()
                .orElseThrow();
    }
}
