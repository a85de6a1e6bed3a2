package org.modeforge.internal.forcefield;

import org.modeforge.internal.linalg.Matrix;
import org.modeforge.internal.harmonic.Modes;
import java.util.Optional;
import org.modeforge.internal.harmonic.VibrationalSpace;
/** A local minimum of a force field, with its normal modes for the commonest isotopes. */
public record Minimum(double[] coordinates, Modes modes) {
    private static final int MOST_STEPS = 5000;
    private static final int MOST_ESCAPES = 8;
    /** In mdyn. */
    private static final double CONVERGED = 1e-7;
    /** Good enough where rounding in the energy stops the search. */
    private static final double STALLED = 1e-4;
    /** In Å. */
    private static final double LONGEST_STEP = 0.1;
    /** In cm⁻¹. */
    private static final double SADDLE = -5;

    /**
     * Goes downhill from the molecule's geometry, and off any saddle point that symmetry holds it on. Empty where the
     * model has no minimum there, as when two opposite charges fall into each other.
     *
     * @param compliance a guess at the inverse Hessian
     */
    public static Optional<Minimum> of(ForceField field, Matrix compliance) {
        double[] x = field.molecule().coordinates();
        for (int escape = 0; ; escape++) {
            Optional<double[]> stationary = descend(field, x, compliance.copy());
            if (stationary.isEmpty()) {
                return Optional.empty();
            }
            x = stationary.get();
            Modes modes = new VibrationalSpace(field.molecule().withCommonestIsotopes().withCoordinates(x)).modes(field.hessian(x));
            if (modes.wavenumbers()[0] > SADDLE || escape == MOST_ESCAPES) {
                return Optional.of(new Minimum(x, modes));
            }
            double[] downhill = modes.displacement(0);
            x = Matrix.moved(x, LONGEST_STEP / Matrix.largestMagnitude(downhill), downhill);
        }
    }

    /** BFGS with a backtracking line search (Nocedal and Wright, Numerical Optimization, algorithm 6.1). */
    private static Optional<double[]> descend(ForceField field, double[] start, Matrix inverse) {
        double[] x = start;
        double[] gradient = new double[x.length];
        double energy = field.energy(x, gradient);
        for (int iteration = 0; iteration < MOST_STEPS && Matrix.largestMagnitude(gradient) > CONVERGED; iteration++) {
            double[] uphill = inverse.times(gradient);
            double slope = Matrix.dot(uphill, gradient);
            double length = Math.min(1, LONGEST_STEP / Matrix.largestMagnitude(uphill));
            double[] nextGradient = new double[x.length];
            double nextEnergy = field.energy(Matrix.moved(x, -length, uphill), nextGradient);
            while (!(nextEnergy < energy - 1e-4 * length * slope) && length > 1e-10) {
                length /= 3;
                nextEnergy = field.energy(Matrix.moved(x, -length, uphill), nextGradient);
            }
            if (!(nextEnergy < energy)) {
                break;
            }
            double[] step = Matrix.moved(new double[x.length], -length, uphill);
            update(inverse, step, Matrix.moved(nextGradient, -1, gradient));
            x = Matrix.moved(x, 1, step);
            gradient = nextGradient;
            energy = nextEnergy;
        }
        return Matrix.largestMagnitude(gradient) <= STALLED ? Optional.of(x) : Optional.empty();
    }

    private static void update(Matrix inverse, double[] step, double[] change) {
        double curvature = Matrix.dot(step, change);
        if (curvature > 0) {
            double[] predicted = inverse.times(change);
            Matrix.addScaled(predicted, -(1 + Matrix.dot(change, predicted) / curvature) / 2, step);
            inverse.addOuter(-1 / curvature, step, predicted);
            inverse.addOuter(-1 / curvature, predicted, step);
        }
    }
}
