package org.modeforge.internal.forcefield;

import java.util.List;
import org.modeforge.internal.harmonic.Geometry;
import org.modeforge.internal.harmonic.WilsonRow;
import org.modeforge.internal.linalg.Matrix;

/** Coordinates that share one set of parameters. */
public record Term(TermKind kind, List<int[]> members, Potential potential) {
    /** For the second derivatives, in Å. The error of a central difference is then about 1e-10. */
    private static final double STEP = 1e-5;

    public Term with(Potential other) {
        return new Term(kind, members, other);
    }

    public Potential.Spring spring() {
        return (Potential.Spring) potential;
    }

    public Potential.Fourier fourier() {
        return (Potential.Fourier) potential;
    }

    /** The mean value of the members. */
    public double meanValue(double[] x) {
        return members.stream()
                .mapToDouble(atoms -> Geometry.value(x, atoms))
                .average()
                .orElseThrow();
    }

    /** Returns the energy, and adds the gradient. */
    double energy(double[] x, double[] gradient) {
        double energy = 0;
        for (int[] atoms : active()) {
            double value = Geometry.value(x, atoms);
            energy += potential.energy(value);
            Geometry.row(x, atoms).addTo(gradient, potential.slope(value));
        }
        return energy;
    }

    /** Differences of the exact gradient stay right at 180°, where the closed form is 0/0. */
    void addHessian(double[] x, Matrix hessian) {
        double[] moved = x.clone();
        for (int[] atoms : active()) {
            for (int i = 0; i < 3 * atoms.length; i++) {
                int row = 3 * atoms[i / 3] + i % 3;
                for (int sign = -1; sign <= 1; sign += 2) {
                    moved[row] = x[row] + sign * STEP;
                    WilsonRow derivatives = Geometry.row(moved, atoms);
                    double factor = sign * potential.slope(Geometry.value(moved, atoms)) / (4 * STEP);
                    for (int j = 0; j < 3 * atoms.length; j++) {
                        int column = 3 * atoms[j / 3] + j % 3;
                        hessian.add(row, column, factor * derivatives.derivative(j));
                        hessian.add(column, row, factor * derivatives.derivative(j));
                    }
                }
                moved[row] = x[row];
            }
        }
    }

    /** A flat torsion may run through a straight angle, where it has no value. */
    private List<int[]> active() {
        return potential instanceof Potential.Fourier fourier
                        && fourier.cosines().stream().allMatch(cosine -> cosine.barrier() == 0)
                ? List.of()
                : members;
    }
}
