package org.modeforge.internal.library.transfer;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.modeforge.chem.Molecule;
import org.modeforge.chem.Vector3;
import org.modeforge.internal.base.linalg.Trend;
import org.modeforge.internal.molecule.Site;
import org.modeforge.internal.molecule.harmonic.Geometry;

/**
 * How a stored model's geometry at its metals differs from a structure's.
 *
 * @param lengths of its bonds to metals, less the structure's, in Å
 * @param angles the same for the angles at its metals, in radians
 */
public record ShapeDifference(List<Double> lengths, List<Double> angles) {
    /** The function gives the structure's atom for each of the model's. */
    public static ShapeDifference of(Site model, Molecule structure, IntUnaryOperator place) {
        double[] own = model.molecule().coordinates();
        double[] theirs = structure.coordinates();
        Function<int[], Double> difference = atoms -> Geometry.value(own, atoms)
                - Geometry.value(theirs, Arrays.stream(atoms).map(place).toArray());
        return new ShapeDifference(
                model.metalBonds().stream().map(difference).toList(),
                model.connectivity().angles().stream()
                        .filter(angle -> model.isMetal(angle[1]))
                        .map(difference)
                        .toList());
    }

    /**
     * At one metal with these donors, between sorted lengths and sorted angles. That needs no search for the model's atoms, and gives
     * no more than the true difference. There is one for each of the model's metals that has as many donors.
     */
    public static Stream<ShapeDifference> atLeast(Site model, Molecule structure, int metal, List<Integer> donors) {
        List<Vector3> theirs = bonds(structure, metal, donors);
        return model.metals().stream()
                .map(own -> bonds(model.molecule(), own, model.connectivity().neighbours(own)))
                .filter(own -> own.size() == theirs.size())
                .map(own -> new ShapeDifference(
                        minus(sortedLengths(own), sortedLengths(theirs)),
                        minus(sortedAngles(own), sortedAngles(theirs))));
    }

    public double meanLength() {
        return lengths.stream().mapToDouble(each -> each).average().orElse(0);
    }

    public double largestLength() {
        return lengths.stream().mapToDouble(Math::abs).max().orElse(0);
    }

    public double rmsLength() {
        return Trend.rootMeanSquare(lengths.stream().mapToDouble(each -> each));
    }

    public double rmsAngle() {
        return Trend.rootMeanSquare(angles.stream().mapToDouble(each -> each));
    }

    private static List<Vector3> bonds(Molecule molecule, int metal, List<Integer> donors) {
        return donors.stream()
                .map(donor -> molecule.position(donor).minus(molecule.position(metal)))
                .toList();
    }

    private static double[] sortedLengths(List<Vector3> bonds) {
        return bonds.stream().mapToDouble(Vector3::length).sorted().toArray();
    }

    private static double[] sortedAngles(List<Vector3> bonds) {
        return IntStream.range(0, bonds.size())
                .boxed()
                .flatMapToDouble(one -> bonds.subList(0, one).stream().mapToDouble(bonds.get(one)::angleTo))
                .sorted()
                .toArray();
    }

    private static List<Double> minus(double[] own, double[] theirs) {
        return IntStream.range(0, own.length)
                .mapToObj(index -> own[index] - theirs[index])
                .toList();
    }
}
