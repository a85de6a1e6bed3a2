package org.modeforge.internal.mm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.modeforge.chem.Molecule;
import org.modeforge.chem.Vector3;
import org.modeforge.internal.molecule.Grid;

/**
 * The energy of a large system as far as it depends on its free atoms: exactly, and as a cheap likeness for short moves. The
 * gradient of a fixed atom is left at zero.
 */
public final class MovingPart {
    /** In Å. */
    private static final double NEAR = 7.5;

    private final MmSystem system;
    private final Nonbonded nonbonded;
    private final BitSet free;
    private final List<Term> terms;
    private final List<List<SpecialPair>> special;

    public static MovingPart without(MmSystem system, BitSet fixed) {
        BitSet free = (BitSet) fixed.clone();
        free.flip(0, system.size());
        return new MovingPart(system, free);
    }

    public MovingPart(MmSystem system, BitSet free) {
        this.system = system;
        this.nonbonded = system.nonbonded();
        this.free = (BitSet) free.clone();
        terms = system.terms().stream()
                .map(term -> new Term(
                        term.kind(),
                        term.members().stream()
                                .filter(atoms -> Arrays.stream(atoms).anyMatch(free::get))
                                .toList(),
                        term.potential()))
                .filter(term -> !term.members().isEmpty())
                .toList();
        special = Stream.<List<SpecialPair>>generate(ArrayList::new)
                .limit(system.size())
                .toList();
        system.pairs()
                .forEach(pair -> Arrays.stream(pair.atoms())
                        .forEach(atom -> special.get(atom).add(pair)));
    }

    /** Sets the gradient of the fixed atoms to zero. */
    public void hold(double[] gradient) {
        for (int atom = free.nextClearBit(0); atom < system.size(); atom = free.nextClearBit(atom + 1)) {
            Arrays.fill(gradient, 3 * atom, 3 * atom + 3, 0);
        }
    }

    /** With every pair, less the energy of the fixed atoms among themselves. Overwrites the gradient. */
    public double energy(double[] x, double[] gradient) {
        double energy = bonded(x, gradient);
        Pairs pairs = new Pairs(system.size());
        int[] all = IntStream.range(0, system.size()).toArray();
        for (int atom = free.nextSetBit(0); atom >= 0; atom = free.nextSetBit(atom + 1)) {
            energy += pairs.of(atom, all).energy(x, gradient, Double.POSITIVE_INFINITY);
        }
        hold(gradient);
        return energy;
    }

    /**
     * With the pairs that are near at these coordinates. Their Coulomb force is brought to zero at the border, as in a reaction
     * field, so what is left out is smooth and its gradient barely changes over a step.
     */
    public Descent.Surface near(double[] start) {
        Molecule molecule = system.molecule().withCoordinates(start);
        Grid grid = new Grid(molecule, NEAR + 0.5);
        List<Pairs> rows = free.stream()
                .mapToObj(atom -> {
                    int[] others = grid.near(molecule.position(atom)).stream()
                            .mapToInt(other -> other)
                            .filter(other -> counts(atom, other))
                            .sorted()
                            .toArray();
                    return new Pairs(others.length).of(atom, others);
                })
                .toList();
        return surface(rows, NEAR);
    }

    /** The same as {@link #energy}, for a system so small that the coefficients of its pairs can be kept. */
    public Descent.Surface whole() {
        int[] all = IntStream.range(0, system.size()).toArray();
        return surface(
                free.stream()
                        .mapToObj(atom -> new Pairs(all.length).of(atom, all))
                        .toList(),
                Double.POSITIVE_INFINITY);
    }

    private Descent.Surface surface(List<Pairs> rows, double reach) {
        return (x, gradient) -> {
            double energy = bonded(x, gradient);
            for (Pairs row : rows) {
                energy += row.energy(x, gradient, reach);
            }
            hold(gradient);
            return energy;
        };
    }

    private double bonded(double[] x, double[] gradient) {
        Arrays.fill(gradient, 0);
        WilsonRowBuffer wilson = new WilsonRowBuffer();
        double energy = 0;
        for (Term term : terms) {
            energy += term.energy(x, gradient, wilson);
        }
        return energy;
    }

    /** A pair of free atoms belongs to the later one. */
    private boolean counts(int atom, int other) {
        return other < atom || !free.get(other);
    }

    /** One free atom's partners, with their coefficients. */
    private final class Pairs {
        private final int[] others;
        private final double[] repulsion;
        private final double[] attraction;
        private final double[] coulomb;
        private final double[] unscaled;
        private int atom;
        private int count;

        Pairs(int most) {
            others = new int[most];
            repulsion = new double[most];
            attraction = new double[most];
            coulomb = new double[most];
            unscaled = new double[most];
        }

        /** The candidates are in ascending order. */
        Pairs of(int own, int[] candidates) {
            atom = own;
            count = 0;
            for (int other : candidates) {
                if (counts(own, other)) {
                    others[count] = other;
                    repulsion[count] = nonbonded.repulsion(own, other);
                    attraction[count] = nonbonded.attraction(own, other);
                    coulomb[count] = nonbonded.coulomb(own, other);
                    unscaled[count] = coulomb[count];
                    count++;
                }
            }
            for (SpecialPair pair : special.get(own)) {
                int index = Arrays.binarySearch(others, 0, count, pair.first() + pair.second() - own);
                if (index >= 0) {
                    repulsion[index] /= pair.scales().lennardJones();
                    attraction[index] /= pair.scales().lennardJones();
                    coulomb[index] /= pair.scales().coulomb();
                }
            }
            return this;
        }

        double energy(double[] x, double[] gradient, double reach) {
            double field = 0.5 / (reach * reach * reach);
            double shift = 1.5 / reach;
            double ownX = x[3 * atom];
            double ownY = x[3 * atom + 1];
            double ownZ = x[3 * atom + 2];
            double energy = 0;
            double sumX = 0;
            double sumY = 0;
            double sumZ = 0;
            for (int index = 0; index < count; index++) {
                int at = 3 * others[index];
                double dx = ownX - x[at];
                double dy = ownY - x[at + 1];
                double dz = ownZ - x[at + 2];
                double square = dx * dx + dy * dy + dz * dz;
                double inverseSquare = 1 / square;
                double inverseSixth = inverseSquare * inverseSquare * inverseSquare;
                double repulsive = repulsion[index] * inverseSixth * inverseSixth;
                double attractive = attraction[index] * inverseSixth;
                double pull = (6 * attractive - 12 * repulsive) * inverseSquare;
                energy += repulsive - attractive;
                if (square < reach * reach) {
                    double electric = coulomb[index] * Math.sqrt(inverseSquare);
                    energy += electric + unscaled[index] * (field * square - shift);
                    pull += 2 * field * unscaled[index] - electric * inverseSquare;
                } else if (coulomb[index] != unscaled[index]) {
                    // A special pair may be far apart too, and its energy must not jump at the border.
                    double electric = (coulomb[index] - unscaled[index]) * Math.sqrt(inverseSquare);
                    energy += electric;
                    pull -= electric * inverseSquare;
                }
                sumX += pull * dx;
                sumY += pull * dy;
                sumZ += pull * dz;
                gradient[at] -= pull * dx;
                gradient[at + 1] -= pull * dy;
                gradient[at + 2] -= pull * dz;
            }
            new Vector3(sumX, sumY, sumZ).addTo(gradient, atom);
            return energy;
        }
    }
}
