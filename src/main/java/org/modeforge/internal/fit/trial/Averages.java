package org.modeforge.internal.fit.trial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.modeforge.internal.base.Units;
import org.modeforge.internal.mm.Term;
import org.modeforge.internal.mm.TermKind;
import org.modeforge.internal.mm.dynamics.Fragment;
import org.modeforge.internal.molecule.LigandAngle;
import org.modeforge.internal.molecule.Site;
import org.modeforge.internal.molecule.harmonic.Geometry;

/** The mean lengths and angles at the metals of a molecule in motion, against those at its minimum. A ring bound face on is one ligand. */
final class Averages {
    private final Fragment molecule;
    private final double[] minimum;
    private final List<Term> bonds;
    private final List<LigandAngle> corners;
    private final double[] lengths;
    private final double[] angles;
    private int count;

    Averages(Fragment molecule, double[] minimum) {
        this.molecule = molecule;
        this.minimum = minimum;
        Site site = molecule.field().site();
        this.bonds = molecule.field().terms(TermKind.BOND).stream()
                .filter(term -> !term.members().isEmpty()
                        && (site.metals().isEmpty()
                                || site.hasMetal(term.members().get(0))))
                .toList();
        this.corners = LigandAngle.in(site);
        this.lengths = new double[bonds.size()];
        this.angles = new double[corners.size()];
    }

    void add(double[] x) {
        count++;
        Arrays.setAll(lengths, i -> lengths[i] + bonds.get(i).meanValue(x));
        Arrays.setAll(angles, i -> angles[i] + corners.get(i).value(x));
    }

    /**
     * The drifts.
     *
     * @param constant the target's local constant of an angle, which says how far heat should bend a straight one
     */
    List<GradedFigure> figures(ToDoubleFunction<int[]> constant) {
        List<GradedFigure> figures = new ArrayList<>();
        IntStream.range(0, count == 0 ? 0 : bonds.size())
                .mapToObj(i -> GradedFigure.graded(
                                "metalBondDrift",
                                "largest drift of a metal-ligand length",
                                Math.abs(lengths[i] / count - bonds.get(i).meanValue(minimum)),
                                "A",
                                0.05,
                                0.12)
                        .at(molecule.label(bonds.get(i).members().get(0))))
                .max(Comparator.comparingDouble(GradedFigure::value))
                .ifPresent(figures::add);
        double[] drifts = IntStream.range(0, count == 0 ? 0 : corners.size())
                .mapToDouble(i -> Math.toDegrees(drift(corners.get(i), angles[i] / count, constant)))
                .toArray();
        Arrays.stream(drifts)
                .average()
                .ifPresent(mean -> figures.add(GradedFigure.graded(
                        "metalAngleDrift", "mean drift of the angles at the metal", mean, "deg", 6, 12)));
        IntStream.range(0, drifts.length)
                .mapToObj(i -> GradedFigure.graded(
                                "largestAngleDrift", "largest drift of an angle at the metal", drifts[i], "deg", 15, 30)
                        .at(molecule.label(corners.get(i).atoms())))
                .max(Comparator.comparingDouble(GradedFigure::value))
                .ifPresent(figures::add);
        return figures;
    }

    private double drift(LigandAngle corner, double mean, ToDoubleFunction<int[]> constant) {
        // The mean of Rayleigh's distribution, for the two bends.
        return Geometry.drift(
                corner.value(minimum),
                mean,
                () -> Math.sqrt(
                        Math.PI / 2 * Units.ROOM_TEMPERATURE_AJ / Math.abs(constant.applyAsDouble(corner.atoms()))));
    }
}
