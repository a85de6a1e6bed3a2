package org.modeforge.internal.topology;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.modeforge.chem.Molecule;

/** Bonds between nonmetals, from covalent radii. */
final class CovalentBonds {
    private static final double SLACK = 0.4;
    /** A hydrogen bridges two atoms only where the bonds differ by less than this, in Å. */
    private static final double BRIDGE = 0.15;

    private CovalentBonds() {}

    /** By how much a distance exceeds the sum of the covalent radii, in Å. */
    static double excess(Molecule molecule, int first, int second) {
        return molecule.distance(first, second)
                - molecule.element(first).covalentRadius()
                - molecule.element(second).covalentRadius();
    }

    static Connectivity of(Molecule molecule) {
        List<int[]> bonds = new ArrayList<>();
        double[] closest = new double[molecule.size()];
        Arrays.fill(closest, SLACK);
        int[] nonmetals = IntStream.range(0, molecule.size())
                .filter(atom -> !molecule.element(atom).isMetal())
                .toArray();
        for (int i = 0; i < nonmetals.length; i++) {
            for (int j = 0; j < i; j++) {
                double excess = excess(molecule, nonmetals[i], nonmetals[j]);
                if (excess <= SLACK) {
                    bonds.add(new int[] {nonmetals[i], nonmetals[j]});
                    closest[nonmetals[i]] = Math.min(closest[nonmetals[i]], excess);
                    closest[nonmetals[j]] = Math.min(closest[nonmetals[j]], excess);
                }
            }
        }
        bonds.removeIf(bond -> Arrays.stream(bond)
                .anyMatch(atom -> molecule.element(atom).isHydrogen()
                        && excess(molecule, bond[0], bond[1]) > closest[atom] + BRIDGE));
        return Connectivity.of(molecule.size(), bonds);
    }
}
