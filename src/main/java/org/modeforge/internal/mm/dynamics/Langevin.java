package org.modeforge.internal.mm.dynamics;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import org.modeforge.internal.base.Units;
import org.modeforge.internal.base.linalg.Matrix;
import org.modeforge.internal.mm.Descent;
import org.modeforge.internal.mm.MmSystem;
import org.modeforge.internal.mm.MovingPart;
import org.modeforge.internal.mm.Potential;

/**
 * Thermal motion by the BAOAB scheme (Leimkuhler and Matthews, J. Chem. Phys. 138, 174102 (2013)). Averages over positions do not
 * depend on the masses, so every atom weighs 12 amu, which allows steps of 2.5 fs without constraints.
 */
public final class Langevin {
    /** In mdyn/Å, about that of a triple bond. A stiffer spring shortens the step. */
    private static final double STIFFEST = 20;

    private static final double STEP_PS = 0.0025;
    /** Δt/√m in Å/√aJ. */
    private static final double STEP = STEP_PS * 1e-12 * Math.sqrt(1e-18 / (12 * 1.66053906660e-27)) / 1e-10;
    /** The share of a velocity that outlasts a step, for a friction of 2/ps. */
    private static final double KEPT = Math.exp(-2 * STEP_PS);
    /** In units of the thermal speed. No atom of an intact molecule gets there. */
    private static final double RUNAWAY = 25;

    private final Descent.Surface surface;
    private final SplittableRandom random;
    private final double thermalSpeed;
    private final double step;
    private final double[] x;
    private final double[] velocity;
    private final double[] gradient;
    private final BitSet fixed;

    public Langevin(MmSystem field, double[] start, double kelvin, long seed) {
        this(field, start, kelvin, seed, new BitSet());
    }

    /** With some atoms that do not move. */
    public Langevin(MmSystem field, double[] start, double kelvin, long seed, BitSet fixed) {
        this.fixed = (BitSet) fixed.clone();
        this.surface =
                fixed.isEmpty() ? field : MovingPart.without(field, fixed).whole();
        this.random = new SplittableRandom(seed);
        this.thermalSpeed = Math.sqrt(Units.ROOM_TEMPERATURE_AJ * kelvin / 300);
        double stiffest = field.terms().stream()
                .filter(term -> term.potential() instanceof Potential.Spring)
                .mapToDouble(term -> term.spring().k())
                .reduce(STIFFEST, Math::max);
        this.step = STEP * Math.sqrt(STIFFEST / stiffest);
        this.x = start.clone();
        this.velocity = new double[x.length];
        this.gradient = new double[x.length];
        surface.energy(x, gradient);
        // From a minimum, half of the kinetic energy goes into the springs.
        Arrays.setAll(velocity, unused -> Math.sqrt(2) * thermalSpeed * random.nextGaussian());
    }

    /** Returns false, and stays at the last positions, once an atom runs away, as it does when two fall into each other. */
    public boolean advance(int steps) {
        double noise = thermalSpeed * Math.sqrt(1 - KEPT * KEPT);
        for (int done = 0; done < steps; done++) {
            Matrix.addScaled(velocity, -step, gradient);
            fixed.stream().forEach(atom -> Arrays.fill(velocity, 3 * atom, 3 * atom + 3, 0));
            for (double speed : velocity) {
                if (!(Math.abs(speed) < RUNAWAY * thermalSpeed)) {
                    return false;
                }
            }
            for (int i = 0; i < x.length; i++) {
                double next = fixed.get(i / 3) ? 0 : KEPT * velocity[i] + noise * random.nextGaussian();
                x[i] += step * (velocity[i] + next) / 2;
                velocity[i] = next;
            }
            surface.energy(x, gradient);
        }
        return true;
    }

    public double[] positions() {
        return x.clone();
    }

    public double picosecondsPerStep() {
        return STEP_PS * step / STEP;
    }
}
