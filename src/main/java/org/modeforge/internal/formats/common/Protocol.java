package org.modeforge.internal.formats.common;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;
import org.modeforge.internal.base.Units;
import org.modeforge.internal.mm.MmSystem;
import org.modeforge.internal.molecule.harmonic.Geometry;

/**
 * The stages from a built system to a simulation, for any engine. All bonds to hydrogen are constrained.
 *
 * @param step in ps
 */
public record Protocol(double step) {
    public static final int KELVIN = 300;
    public static final int FIRST_KELVIN = 50;

    private static final int MINIMISATION = 2000;
    private static final double PICOSECONDS_PER_FRAME = 10;

    /** A step is stable up to a third of a period, and grompp warns from a fifth on. */
    private static final int STEPS_PER_PERIOD = 5;

    /** In their order. */
    public enum Stage {
        MINIMISE(0, 10, "A minimisation, with the solute's heavy atoms restrained."),
        HEAT(100, 10, "Heating at constant volume, with the same restraints."),
        DENSITY(200, 1, "The density settles at 1 bar, with weak restraints."),
        FREE(500, 0, "Equilibration without restraints."),
        PRODUCTION(1000, 0, "One nanosecond of production.");

        private final int picoseconds;
        private final int restraint;
        private final String purpose;

        Stage(int picoseconds, int restraint, String purpose) {
            this.picoseconds = picoseconds;
            this.restraint = restraint;
            this.purpose = purpose;
        }

        public int picoseconds() {
            return picoseconds;
        }

        /** In kcal/mol/Å², as AMBER writes it. */
        public int restraint() {
            return restraint;
        }

        public String purpose() {
            return purpose;
        }
    }

    /** The step is 2 fs, or 4 fs with heavy hydrogens. It is halved until it follows every bond, and every angle at a metal's donors. */
    public static Protocol of(MmSystem system, boolean repartitioned) {
        Set<Integer> near =
                new HashSet<>(system.connectivity().within(system.site().metals(), 1));
        return new Protocol(step(
                system,
                repartitioned ? 0.004 : 0.002,
                STEPS_PER_PERIOD,
                atoms -> atoms.length == 2
                        ? !hasHydrogen(system, atoms)
                        : Arrays.stream(atoms).anyMatch(near::contains)));
    }

    /** In ps: the longest step, halved until each of the bonds and angles that move takes so many steps to swing. */
    public static double step(MmSystem system, double longest, int stepsPerPeriod, Predicate<int[]> moves) {
        double[] x = system.coordinates();
        double fastest = system.terms().stream()
                .filter(term -> term.kind().isSpring())
                .flatMapToDouble(term -> term.members().stream()
                        .filter(moves)
                        .filter(atoms -> Arrays.stream(atoms)
                                .noneMatch(atom -> system.atoms().get(atom).isExtraPoint()))
                        .mapToDouble(atoms -> term.spring().k() * inverseMass(system, x, atoms)))
                .max()
                .orElse(0);
        double step = longest;
        while (stepsPerPeriod * step * Units.wavenumber(fastest) * Units.LIGHT_CM_PER_PS > 1) {
            step /= 2;
        }
        return step;
    }

    public static boolean hasHydrogen(MmSystem system, int[] atoms) {
        return Arrays.stream(atoms).anyMatch(atom -> system.atoms().get(atom).atomicNumber() == 1);
    }

    public int steps(Stage stage) {
        return stage == Stage.MINIMISE ? MINIMISATION : (int) Math.round(stage.picoseconds / step);
    }

    /** The steps from one frame to the next. */
    public int interval() {
        return (int) Math.round(PICOSECONDS_PER_FRAME / step);
    }

    /** The diagonal element of Wilson's G matrix. */
    private static double inverseMass(MmSystem system, double[] x, int[] atoms) {
        double[] inverse = Arrays.stream(atoms)
                .mapToDouble(atom -> 1 / system.atoms().get(atom).mass())
                .toArray();
        if (atoms.length == 2) {
            return inverse[0] + inverse[1];
        }
        double first = Geometry.value(x, atoms[0], atoms[1]);
        double second = Geometry.value(x, atoms[2], atoms[1]);
        return inverse[0] / (first * first)
                + inverse[2] / (second * second)
                + inverse[1] * Math.pow(Geometry.value(x, atoms[0], atoms[2]) / (first * second), 2);
    }
}
