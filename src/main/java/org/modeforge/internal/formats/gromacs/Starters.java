package org.modeforge.internal.formats.gromacs;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.formats.common.Protocol;
import org.modeforge.internal.formats.common.RigidWater;
import org.modeforge.internal.mm.MmSystem;

/** Inputs for a minimisation and a short run at 300 K, which grompp takes without a warning. */
final class Starters {
    /** In ps. */
    private static final double LONGEST_STEP = 0.002;

    /** grompp remarks on a bond that swings in fewer steps. */
    private static final int STEPS_PER_PERIOD = 10;

    /** grompp warns of Ewald sums for a larger net charge. */
    static final double NEUTRAL = 1e-4;

    /** A net charge below this comes from rounded partial charges, and no ion could cancel it. */
    private static final double ROUNDING = 0.05;

    private static final String PME = "coulombtype = PME\n";
    private static final String REACTION_FIELD = "coulombtype = reaction-field\nepsilon-rf = 0\n";

    private final MmSystem system;

    /** Not if there is water of a flexible model, which that would turn into another. */
    private final boolean mayConstrain;

    Starters(MmSystem system, List<RigidWater> waters) {
        this.system = system;
        this.mayConstrain = IntStream.range(0, system.size())
                        .filter(atom -> RigidWater.isWater(system, atom))
                        .count()
                == waters.size();
    }

    Map<String, String> inVacuum(String stem, Cell cell) {
        String forces = "; A vacuum: every pair is within the cutoff, and no periodic image is.\n"
                + "coulombtype = cut-off\ncoulomb-modifier = none\nverlet-buffer-tolerance = -1\nrlist = "
                + Fields.numbers(cell.cutoff() + Cell.MARGIN / 2) + "\n" + cutoffs(cell.cutoff());
        return files(stem, commands(stem, ""), forces, forces + dynamics("sd", false));
    }

    Map<String, String> inBox(String stem, Cell cell, double charge) {
        boolean charged = Math.abs(charge) >= ROUNDING;
        String forces = (charged
                        ? Text.format(
                                        "; The net charge is %+.2f, which PME would spread over the box. Add ions in tleap before a real run.\n",
                                        charge)
                                + REACTION_FIELD
                        : system.atoms().stream().allMatch(atom -> atom.charge() == 0)
                                ? "coulombtype = cut-off\n"
                                : PME)
                + condensed(cell.cutoff());
        return files(
                stem,
                charged ? commands(stem, "") : commands(stem, charge),
                forces,
                forces + dynamics("md", mayConstrain));
    }

    /** For {@code name.top}, which adds GROMACS's own water and ions to the system of {@code stem.gro}. */
    Map<String, String> toSolvate(String name, String stem, double charge) {
        String steps = Text.format("""
                ;   gmx editconf -f %2$s.gro -bt dodecahedron -d 1.3 -o %1$s-box.gro
                ;   gmx solvate -cp %1$s-box.gro -cs spc216.gro -p %1$s.top -o %1$s-wet.gro
                ;   gmx grompp -f %1$s-min.mdp -c %1$s-wet.gro -p %1$s.top -o %1$s-wet.tpr
                ;   echo SOL | gmx genion -s %1$s-wet.tpr -p %1$s.top -neutral -conc 0.15 -o %1$s.gro
                """, name, stem);
        String cutoffs = condensed(Cell.USUAL_CUTOFF);
        return files(
                name,
                steps + commands(name, charge - Math.rint(charge)),
                "; Not PME, since this also serves before the ions are added.\n" + REACTION_FIELD + cutoffs,
                PME + cutoffs + dynamics("md", mayConstrain));
    }

    /** GROMACS's restraints are in kJ/mol/nm², and have a factor of one half. A thermostat that only rescales leaves the vibrations of a stiff molecule cold for hundreds of ps, so these are Langevin dynamics. */
    static String stage(Cell cell, Protocol protocol, Protocol.Stage stage) {
        String forces = "; " + stage.purpose() + "\n" + PME + condensed(cell.cutoff())
                + (stage.restraint() > 0
                        ? Text.format(
                                "define = -D%s=%.0f\nrefcoord-scaling = com\n",
                                MoleculeType.RESTRAINT, 2 * 418.4 * stage.restraint())
                        : "")
                + "nsteps = " + protocol.steps(stage) + "\n";
        if (stage == Protocol.Stage.MINIMISE) {
            return forces + "integrator = steep\nemtol = 100\n";
        }
        return forces
                + Text.format("""
                integrator = sd
                dt = %s
                constraints = h-bonds
                lincs-order = 6
                tc-grps = System
                tau-t = 0.5
                ref-t = %d
                nstxout-compressed = %d
                """, Fields.numbers(protocol.step()), Protocol.KELVIN, protocol.interval())
                + (stage == Protocol.Stage.HEAT
                        ? Text.format("""
                                gen-vel = yes
                                gen-temp = %1$d
                                annealing = single
                                annealing-npoints = 2
                                annealing-time = 0 %3$d
                                annealing-temp = %1$d %2$d
                                """, Protocol.FIRST_KELVIN, Protocol.KELVIN, stage.picoseconds())
                        : "continuation = yes\npcoupl = C-rescale\ntau-p = 2\nref-p = 1\ncompressibility = 4.5e-5\n");
    }

    private static Map<String, String> files(String stem, String commands, String minimisation, String dynamics) {
        String head = "; A starter from modeforge, not a protocol for production. Run:\n" + commands + "\n";
        Map<String, String> files = new LinkedHashMap<>();
        files.put(stem + "-min.mdp", head + minimisation + "\nintegrator = steep\nnsteps = 500\nemtol = 100\n");
        files.put(stem + ".mdp", head + dynamics);
        return files;
    }

    /** The charges stay as they are, even where they leave a remainder of which PME warns. */
    private static String commands(String stem, double remainder) {
        return Math.abs(remainder) <= NEUTRAL
                ? commands(stem, "")
                : commands(stem, " -maxwarn 1")
                        + Text.format(
                                "; The one warning is of the net charge of %+.4f that the partial charges leave.\n",
                                remainder);
    }

    private static String commands(String stem, String options) {
        return Text.format("""
                ;   gmx grompp -f %1$s-min.mdp -c %1$s.gro -p %1$s.top -o %1$s-min.tpr%2$s
                ;   gmx mdrun -deffnm %1$s-min
                ;   gmx grompp -f %1$s.mdp -c %1$s-min.gro -p %1$s.top -o %1$s-md.tpr%2$s
                ;   gmx mdrun -deffnm %1$s-md
                """, stem, options);
    }

    private static String cutoffs(double cutoff) {
        return Text.format("rcoulomb = %1$s\nrvdw = %1$s\nvdw-modifier = none\n", Fields.numbers(cutoff));
    }

    private static String condensed(double cutoff) {
        return cutoffs(cutoff) + "dispcorr = EnerPres\n";
    }

    private String dynamics(String integrator, boolean constrained) {
        return Text.format(
                """

                integrator = %s
                dt = %s
                nsteps = 5000
                constraints = %s
                tcoupl = %s
                tc-grps = System
                tau-t = 1
                ref-t = 300
                gen-vel = yes
                gen-temp = 300
                nstenergy = 100
                nstxout-compressed = 500
                """,
                integrator,
                Fields.numbers(step(constrained)),
                constrained ? "h-bonds" : "none",
                integrator.equals("sd") ? "no" : "v-rescale");
    }

    /** Halved until the fastest bond that still moves is followed. */
    private double step(boolean constrained) {
        return Protocol.step(
                system,
                LONGEST_STEP,
                STEPS_PER_PERIOD,
                atoms -> atoms.length == 2 && !(constrained && Protocol.hasHydrogen(system, atoms)));
    }
}
