package org.modeforge.internal.oniom;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.modeforge.InputException;
import org.modeforge.chem.Molecule;
import org.modeforge.chem.Vector3;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.base.Units;
import org.modeforge.internal.mm.MmSystem;
import org.modeforge.internal.molecule.Clusters;
import org.modeforge.internal.molecule.Parts;
import org.modeforge.internal.molecule.Site;
import org.modeforge.internal.molecule.harmonic.Superposition;

/** The structures of a mechanism in their order, of which the first is the zero of energy. */
public final class Mechanism {
    /** In Å. A heavy atom or a polar hydrogen that moves further has found another minimum. */
    private static final double MOVED = 1;

    /** In kcal/mol. */
    private static final double LARGE_REST = 15;

    private static final int ROUNDS = 8;

    private final List<Stage> stages;
    private final List<int[]> bonds;
    private final List<Optional<double[]>> constants;
    private final List<String> warnings = new ArrayList<>();
    private final List<List<String>> moved = new ArrayList<>(List.of(List.of()));

    /** Refuses structures that do not belong together. */
    public Mechanism(List<Stage> stages) {
        this.stages = stages;
        for (Stage stage : stages) {
            stages.stream()
                    .takeWhile(earlier -> !earlier.equals(stage))
                    .forEach(earlier -> misfit(earlier, stage).ifPresent(why -> {
                        throw InputException.in(
                                stage.file(),
                                "its energy cannot be compared with that of " + earlier.file() + ": " + why
                                        + ". Read it by itself, or run it as the others were run.");
                    }));
        }
        bonds = stages.stream()
                .flatMap(stage -> stage.atoms().stream())
                .flatMap(Mechanism::metalBonds)
                .distinct()
                .sorted(Comparator.comparing((List<Integer> bond) -> bond.get(0))
                        .thenComparing(bond -> bond.get(1)))
                .map(bond -> new int[] {bond.get(0), bond.get(1)})
                .toList();
        constants = stages.stream()
                .map(stage -> bonds.isEmpty()
                        ? Optional.<double[]>empty()
                        : stage.constants().apply(bonds))
                .toList();
        stages.forEach(stage -> warnings.addAll(stage.warnings()));
        for (int index = 1; index < stages.size(); index++) {
            compare(stages.get(index - 1), stages.get(index));
        }
        IntStream.range(1, stages.size())
                .filter(index -> Math.abs(relative(index, Stage::rest).orElse(0.0)) > LARGE_REST)
                .forEach(index -> warnings.add(Text.format(
                        "The low layer gives %.1f kcal/mol of the energy of %s. Check that this is chemistry: it may come from another conformation or, with mechanical embedding, from MM charges that do not follow the reaction.",
                        relative(index, Stage::rest).orElseThrow(),
                        stages.get(index).file())));
    }

    public List<Stage> stages() {
        return stages;
    }

    /** Those of the high layer's metals, in any of the structures. */
    public List<int[]> bonds() {
        return bonds;
    }

    /** In mdyn/Å; empty without a Hessian, and for a bond that has no stiffness there. */
    public Optional<Double> constant(int stage, int bond) {
        return constants.get(stage).map(values -> values[bond]).filter(Double::isFinite);
    }

    /** The low layer's residues whose conformation is not that of the structure before. */
    public List<String> moved(int stage) {
        return moved.get(stage);
    }

    public List<String> warnings() {
        return warnings.stream().distinct().toList();
    }

    /** A figure in hartree, less the first structure's and in kcal/mol, where both have it. */
    public Optional<Double> relative(int stage, Function<Stage, Optional<Double>> figure) {
        return figure.apply(stages.get(stage))
                .flatMap(own -> figure.apply(stages.get(0)).map(zero -> (own - zero) * Units.KCAL_PER_HARTREE));
    }

    private static Optional<String> misfit(Stage first, Stage second) {
        Optional<String> atoms = first.atoms()
                .flatMap(own -> second.atoms()
                        .flatMap(other -> Differences.ofAtoms(own.molecule(), other.molecule())
                                .or(() -> IntStream.range(
                                                0,
                                                Math.min(
                                                        own.layers().size(),
                                                        other.layers().size()))
                                        .filter(atom -> !own.layers()
                                                .get(atom)
                                                .equals(other.layers().get(atom)))
                                        .mapToObj(atom -> own.molecule().label(atom) + " is in another layer")
                                        .findFirst())));
        if (atoms.isPresent()) {
            return atoms;
        }
        if (!first.theory().isEmpty()
                && !second.theory().isEmpty()
                && !first.theory().equalsIgnoreCase(second.theory())) {
            return Optional.of("its level is " + second.theory() + " in place of " + first.theory());
        }
        return first.state().isEmpty()
                        || second.state().isEmpty()
                        || first.state().get(0).equals(second.state().get(0))
                ? Optional.empty()
                : Optional.of("its high layer has the charge " + second.state().get(0) + " in place of "
                        + first.state().get(0));
    }

    private static Stream<List<Integer>> metalBonds(Stage.Atoms atoms) {
        List<Integer> high = IntStream.range(0, atoms.molecule().size())
                .filter(atom -> atoms.layers().isEmpty() || atoms.layers().get(atom) == 'H')
                .boxed()
                .toList();
        Site site = Site.perceive(Parts.of(atoms.molecule(), high));
        return site.metalBonds().stream()
                .map(bond -> site.isMetal(bond[0])
                        ? List.of(high.get(bond[0]), high.get(bond[1]))
                        : List.of(high.get(bond[1]), high.get(bond[0])));
    }

    private void compare(Stage before, Stage after) {
        if (before.atoms().isEmpty() || after.atoms().isEmpty()) {
            moved.add(List.of());
            warnings.add("A log prints no coordinates, so " + before.file() + " and " + after.file()
                    + " were not compared atom by atom.");
            return;
        }
        Stage.Atoms own = before.atoms().get();
        Stage.Atoms other = after.atoms().get();
        if (!own.layers().isEmpty()
                && !other.layers().isEmpty()
                && (!own.frozen().equals(other.frozen())
                        || (!own.frozen().isEmpty()
                                && Differences.largestMove(own.molecule(), other.molecule(), own.frozen())
                                        > Differences.SAME_PLACE))) {
            warnings.add("The frozen atoms of " + before.file() + " and " + after.file()
                    + " are not the same ones in the same places, which changes the energy by itself.");
        }
        List<String> residues = changedResidues(own, other.molecule());
        moved.add(residues);
        if (!residues.isEmpty()) {
            warnings.add("The low layer has changed its conformation between " + before.file() + " and " + after.file()
                    + ", at " + Text.list(residues)
                    + ". That is part of their difference in energy; optimise one from the other's surroundings.");
        }
    }

    /** A group that turns into itself, as a water or a phenyl ring does, has not changed. */
    private static List<String> changedResidues(Stage.Atoms first, Molecule second) {
        Molecule molecule = first.molecule();
        IntPredicate low = atom -> first.layers().isEmpty() || first.layers().get(atom) != 'H';
        IntPredicate anchor = first.frozen().cardinality() > 3 ? first.frozen()::get : low;
        if (IntStream.range(0, molecule.size()).noneMatch(anchor)) {
            return List.of();
        }
        double[] laid = laidOn(molecule, second.coordinates(), anchor);
        BiPredicate<Integer, Integer> near = (atom, other) ->
                molecule.position(atom).minus(Vector3.at(laid, other)).length() <= MOVED;
        List<Integer> far = IntStream.range(0, molecule.size())
                .filter(low)
                .filter(atom -> !near.test(atom, atom))
                .boxed()
                .toList();
        if (far.isEmpty()) {
            return List.of();
        }
        NamedSystem named = first.named().get();
        MmSystem system = named.system();
        return Clusters.byKey(far, atom -> system.atoms().get(atom).residue()).stream()
                .filter(own -> own.stream()
                        .anyMatch(atom -> !isOnCarbon(system, atom)
                                && own.stream()
                                        .noneMatch(
                                                other -> molecule.element(other).equals(molecule.element(atom))
                                                        && near.test(atom, other))))
                .map(own -> named.residues().get(system.atoms().get(own.get(0)).residue()))
                .map(name -> name.residue() + " " + (name.chain() == ' ' ? "" : name.chain() + ":") + name.number())
                .toList();
    }

    /** What has moved counts less in each round, so that it does not drag the rest along. */
    private static double[] laidOn(Molecule fixed, double[] moving, IntPredicate anchor) {
        double[] laid = moving;
        for (int round = 0; round < ROUNDS; round++) {
            double[] last = laid;
            double strictness = round * round;
            laid = Superposition.of(
                            moving,
                            fixed.coordinates(),
                            atom -> anchor.test(atom)
                                    ? 1
                                            / (1
                                                    + strictness
                                                            * Math.pow(
                                                                    fixed.position(atom)
                                                                            .minus(Vector3.at(last, atom))
                                                                            .length(),
                                                                    4))
                                    : 0)
                    .apply(moving);
        }
        return laid;
    }

    private static boolean isOnCarbon(MmSystem system, int atom) {
        return system.molecule().element(atom).isHydrogen()
                && system.connectivity().neighbours(atom).stream()
                        .anyMatch(other -> system.molecule().element(other).number() == 6);
    }
}
