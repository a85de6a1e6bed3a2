package org.modeforge.internal.fit.charges;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.modeforge.chem.AtomicCharges;
import org.modeforge.chem.ChargeKind;
import org.modeforge.chem.Vector3;
import org.modeforge.internal.base.Units;
import org.modeforge.internal.base.linalg.Matrix;
import org.modeforge.internal.molecule.Site;
import org.modeforge.internal.qm.density.Moments;
import org.modeforge.qm.QmResult;

/**
 * The potential of a calculation that has left no density. It starts from a mean of EEQ charges, Mulliken's and those of the polar
 * tensors, whose errors differ, and is then given the moments that the job printed.
 */
final class EstimatedPotential {
    /** The shares of Mulliken's and the tensors' charges in the start, beside EEQ's, and how uncertain each share is. */
    private static final double EEQ_SHARE = 0.3;

    private static final double MULLIKEN_SHARE = 0.35;
    private static final double TENSOR_SHARE = 0.35;
    private static final double SHARE_DOUBT = 0.25;
    private static final double SCALE_DOUBT = 0.15;

    /** Diffuse functions can make Mulliken's charges anything. They count half at this RMS distance from EEQ's, and soon nothing. */
    private static final double STRAY = 0.5;

    /** Moments that move an atom's charge further are not of this molecule alone, as in a field of point charges. */
    private static final double MOST_MOVED = 1.5;

    private static final Set<ChargeKind> POPULATIONS = Set.of(ChargeKind.MULLIKEN, ChargeKind.CALCULATOR);

    private EstimatedPotential() {}

    /** Empty where the job has neither moments nor dipole derivatives. */
    static Optional<Esp> of(QmResult qm, Optional<Moments> printed, Site site, int total) {
        Optional<PolarTensors> tensors = PolarTensors.of(qm, total);
        double[] eeq = Eeq.charges(qm.molecule(), total);
        List<double[]> others = new ArrayList<>();
        List<Double> shares = new ArrayList<>();
        tensors.ifPresent(own -> {
            others.add(Matrix.moved(own.charges(site.connectivity().bonds(), eeq), -1, eeq));
            shares.add(TENSOR_SHARE);
        });
        for (AtomicCharges offered : qm.atomicCharges()) {
            if (POPULATIONS.contains(offered.kind()) && Math.abs(offered.sum() - total) < 0.1) {
                double[] away = centred(Matrix.moved(offered.values(), -1, eeq));
                double trust = 1 / (1 + Math.pow(Matrix.dot(away, away) / away.length / (STRAY * STRAY), 3));
                others.add(scaled(away, trust));
                shares.add(MULLIKEN_SHARE);
            }
        }
        double[] start = eeq.clone();
        double sum = EEQ_SHARE + shares.stream().mapToDouble(share -> share).sum();
        List<double[]> doubts = new ArrayList<>(List.of(scaled(centred(eeq), SCALE_DOUBT)));
        for (int i = 0; i < others.size(); i++) {
            Matrix.addScaled(start, shares.get(i) / sum, others.get(i));
            doubts.add(scaled(others.get(i), SHARE_DOUBT));
        }
        return printed.flatMap(moments -> with(moments, qm, site, start, doubts))
                .or(() -> tensors.flatMap(own -> with(own.dipole(), qm, site, start, doubts)));
    }

    private static Optional<Esp> with(Moments moments, QmResult qm, Site site, double[] start, List<double[]> doubts) {
        Site turned = site.withCoordinates(moments.molecule().coordinates());
        int total = (int) Math.round(Arrays.stream(start).sum());
        Map<Vector3, Double> charges = new MomentModel(turned, doubts).charges(start, moments, total);
        double[] moved = scaled(start, -1);
        charges.forEach((at, charge) -> moved[nearest(turned, at)] += charge);
        if (Matrix.largestMagnitude(moved) > MOST_MOVED) {
            return Optional.empty();
        }
        return Optional.of(Esp.around(qm.files().get(0), turned, total, points -> potential(charges, points)));
    }

    private static int nearest(Site site, Vector3 bohr) {
        Vector3 at = bohr.times(Units.ANGSTROM_PER_BOHR);
        int nearest = 0;
        for (int atom = 1; atom < site.molecule().size(); atom++) {
            if (at.minus(site.molecule().position(atom)).length()
                    < at.minus(site.molecule().position(nearest)).length()) {
                nearest = atom;
            }
        }
        return nearest;
    }

    private static double[] potential(Map<Vector3, Double> charges, double[] points) {
        double[] values = new double[points.length / 3];
        charges.forEach((at, charge) -> {
            for (int point = 0; point < values.length; point++) {
                values[point] += charge / Vector3.at(points, point).minus(at).length();
            }
        });
        return values;
    }

    private static double[] centred(double[] values) {
        double mean = Arrays.stream(values).average().orElseThrow();
        return Arrays.stream(values).map(value -> value - mean).toArray();
    }

    private static double[] scaled(double[] values, double factor) {
        return Arrays.stream(values).map(value -> factor * value).toArray();
    }
}
