package org.modeforge.internal.assembly;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.modeforge.internal.fit.trial.Dynamics;
import org.modeforge.internal.mm.MmSystem;
import org.modeforge.internal.mm.MovingPart;
import org.modeforge.internal.mm.Term;
import org.modeforge.internal.mm.dynamics.Fragment;
import org.modeforge.internal.mm.dynamics.Langevin;
import org.modeforge.internal.mm.dynamics.Lbfgs;
import org.modeforge.internal.molecule.harmonic.Geometry;

/**
 * A site among its neighbours and its water. The residues near the metals are cut out of a system, and their outer atoms stay fixed.
 *
 * @param part the charge of a water's extra point is on its oxygen here
 */
record Cutout(Fragment part, BitSet fixed) {
    static final double PICOSECONDS = 1;

    /** In Å from a metal. */
    private static final double KEPT = 9;

    private static final double MOVING = 6.5;
    private static final double ROOM = 4;
    private static final int MINIMISATION = 200;
    private static final int STRIDE = 5;

    /**
     * The geometries of a run, without its first fifth.
     *
     * @param intact false if an atom ran away; there is then only the last geometry
     */
    record Run(List<double[]> frames, boolean intact) {
        /** Of a term's members. */
        double mean(Term term) {
            return frames.stream().mapToDouble(term::meanValue).average().orElseThrow();
        }

        double mean(int[] atoms) {
            return frames.stream()
                    .mapToDouble(x -> Geometry.value(x, atoms))
                    .average()
                    .orElseThrow();
        }
    }

    /** A site that must change its size needs room, or the strain of its fixed neighbours would count as a load. */
    static Cutout around(MmSystem system, List<Integer> metals, boolean roomy) {
        double room = roomy ? ROOM : 0;
        return within(system, metals, KEPT + room, MOVING + room);
    }

    /** The residues within one distance of some atoms, of which the atoms within another can move. */
    static Cutout within(MmSystem system, List<Integer> centres, double kept, double free) {
        IntToDoubleFunction distance = atom -> centres.stream()
                .mapToDouble(centre -> system.molecule().distance(centre, atom))
                .min()
                .orElseThrow();
        Set<Integer> residues = IntStream.range(0, system.size())
                .filter(atom -> distance.applyAsDouble(atom) < kept)
                .mapToObj(atom -> system.atoms().get(atom).residue())
                .collect(Collectors.toSet());
        List<Integer> atoms = IntStream.range(0, system.size())
                .filter(atom -> residues.contains(system.atoms().get(atom).residue())
                        && !system.atoms().get(atom).isExtraPoint())
                .boxed()
                .toList();
        double[] charges =
                IntStream.range(0, system.size()).mapToDouble(system::charge).toArray();
        system.extraPoints().forEach(point -> charges[point.host()] += charges[point.atom()]);
        MmSystem field = Fragment.of(system, atoms).field();
        BitSet fixed = new BitSet();
        IntStream.range(0, atoms.size())
                .filter(atom -> distance.applyAsDouble(atoms.get(atom)) > free)
                .forEach(fixed::set);
        return new Cutout(
                new Fragment(
                        atoms,
                        MmSystem.of(
                                field.site(),
                                atoms.stream().map(system::type).toList(),
                                atoms.stream()
                                        .mapToDouble(atom -> charges[atom])
                                        .toArray(),
                                field.terms())),
                fixed);
    }

    /** The number here of one of the system's atoms. */
    int place(int atom) {
        return part.atoms().indexOf(atom);
    }

    /** With these terms in place of those of the same atoms. */
    Cutout with(List<Term> terms) {
        Set<List<Integer>> replaced = terms.stream()
                .flatMap(term ->
                        term.members().stream().map(atoms -> term.kind().key(atoms, atom -> atom)))
                .collect(Collectors.toSet());
        Stream<Term> others = part.field().terms().stream()
                .map(term -> new Term(
                        term.kind(),
                        term.members().stream()
                                .filter(atoms -> !term.kind().isSpring()
                                        || !replaced.contains(term.kind().key(atoms, atom -> atom)))
                                .toList(),
                        term.potential()));
        return new Cutout(
                new Fragment(
                        part.atoms(),
                        part.field()
                                .withTerms(Stream.concat(others, terms.stream()).toList())),
                fixed);
    }

    /** With all else fixed than the atoms that are this many bonds from some. */
    Cutout movingOnly(List<Integer> atoms, int bonds) {
        BitSet others = (BitSet) fixed.clone();
        List<Integer> near = part.field().connectivity().within(atoms, bonds);
        IntStream.range(0, part.atoms().size())
                .filter(atom -> !near.contains(atom))
                .forEach(others::set);
        return new Cutout(part, others);
    }

    /** The system that this was cut from, after the atoms that are this many bonds from some of its own have found their minimum. */
    MmSystem relaxed(MmSystem system, List<Integer> atoms, int bonds) {
        double[] own =
                movingOnly(atoms.stream().map(this::place).toList(), bonds).minimised();
        double[] x = system.coordinates();
        part.atoms().forEach(atom -> System.arraycopy(own, 3 * place(atom), x, 3 * atom, 3));
        return system.withCoordinates(x);
    }

    /** Far enough for the stiff terms to come to rest. */
    double[] minimised() {
        return Lbfgs.of(
                        MovingPart.without(part.field(), fixed).whole(),
                        part.field().coordinates(),
                        MINIMISATION)
                .x();
    }

    Run run(double[] start, long seed) {
        Langevin run = new Langevin(part.field(), start, Dynamics.KELVIN, seed, fixed);
        List<double[]> frames = new ArrayList<>();
        boolean intact = true;
        for (int steps = 0; intact && steps * run.picosecondsPerStep() < PICOSECONDS; steps += STRIDE) {
            intact = run.advance(STRIDE);
            frames.add(run.positions());
        }
        return new Run(frames.subList(intact ? frames.size() / 5 : frames.size() - 1, frames.size()), intact);
    }
}
