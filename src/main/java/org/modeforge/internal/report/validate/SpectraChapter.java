package org.modeforge.internal.report.validate;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.modes.Spectrum;
import org.modeforge.internal.modes.Technique;
import org.modeforge.internal.modes.Vibrations;
import org.modeforge.internal.report.Chart;
import org.modeforge.internal.report.Report;
import org.modeforge.internal.report.Sources;
import org.modeforge.internal.report.Svg;
import org.modeforge.internal.workflow.validation.ReferenceData;
import org.modeforge.internal.workflow.validation.Validation;
import org.modeforge.qm.QmResult;

/** Measured spectra under the computed ones. */
final class SpectraChapter {
    /** Half of a computed band's width, in cm⁻¹. */
    private static final double WIDTH = 6;

    /** The share of the strongest band's height below which a curve is not enlarged further. */
    private static final double FAINT = 0.005;

    private static final int POINTS = 1500;
    private static final double PITCH = 1.15;

    private SpectraChapter() {}

    static void add(Report report, Validation found) {
        List<Vibrations> modes = found.spectra().isEmpty()
                ? List.of()
                : found.calculations().stream()
                        .map(qm -> new Vibrations(qm.molecule().withCommonestIsotopes(), qm.hessian())
                                .scaled(found.scale()))
                        .toList();
        for (Spectrum spectrum : found.spectra()) {
            double[] x = spectrum.wavenumbers();
            Map<String, List<Chart.Point>> curves = new LinkedHashMap<>();
            for (int index = 0; index < modes.size(); index++) {
                QmResult qm = found.calculations().get(index);
                Vibrations own = modes.get(index);
                String name = modes.size() > 1 ? ReferenceData.name(qm) + ", " : "computed ";
                if (Arrays.stream(own.wavenumbers()).noneMatch(at -> at >= x[0] && at <= x[x.length - 1])) {
                    report.warn(List.of(Sources.name(qm.source()) + " has no vibration within the range of "
                            + spectrum.name() + "."));
                }
                int before = curves.size();
                for (Technique technique : Technique.values()) {
                    technique
                            .strengths(qm, own)
                            .ifPresent(strengths ->
                                    curves.put(name + technique.label(), broadened(own.wavenumbers(), strengths, x)));
                    if (spectrum.techniques().contains(technique) && !curves.containsKey(name + technique.label())) {
                        report.warn(List.of(Sources.name(qm.source()) + " has no " + technique.label()
                                + " intensities to set beside " + spectrum.name() + "."));
                    }
                }
                if (curves.size() == before) {
                    curves.put(
                            name + "modes, all alike",
                            broadened(
                                    own.wavenumbers(),
                                    Arrays.stream(own.wavenumbers())
                                            .map(unused -> 1)
                                            .toArray(),
                                    x));
                }
            }
            DoubleSummaryStatistics signal = Arrays.stream(spectrum.signal()).summaryStatistics();
            curves.put(
                    "measured "
                            + spectrum.techniques().stream()
                                    .map(Technique::label)
                                    .collect(Collectors.joining(" or ")),
                    IntStream.range(0, x.length)
                            .filter(i -> i % Math.max(1, x.length / (4 * POINTS)) == 0)
                            .mapToObj(i -> new Chart.Point(
                                    x[i],
                                    (spectrum.signal()[i] - signal.getMin())
                                            / Math.max(1e-9, signal.getMax() - signal.getMin()),
                                    ""))
                            .toList());
            report.picture(
                    "The spectrum " + spectrum.name(),
                    "Each curve has its own scale. Computed bands are Lorentzians of 12 cm-1, and Raman bands show their activities. A transmittance is drawn as absorbance.",
                    () -> stacked(curves));
            report.say(Text.format(
                    "%s, with %d points from %.0f to %.0f cm-1, is drawn in the report.\n",
                    spectrum.name(), x.length, x[0], x[x.length - 1]));
        }
    }

    /** Over the measured range, with a point on every peak. It rises to 1 only if a band lies there that is more than noise. */
    static List<Chart.Point> broadened(double[] wavenumbers, double[] strengths, double[] measured) {
        double low = measured[0];
        double high = measured[measured.length - 1];
        List<Chart.Point> curve = DoubleStream.concat(
                        IntStream.rangeClosed(0, POINTS).mapToDouble(i -> low + (high - low) * i / POINTS),
                        Arrays.stream(wavenumbers).filter(at -> at > low && at < high))
                .sorted()
                .mapToObj(at -> new Chart.Point(
                        at,
                        IntStream.range(0, wavenumbers.length)
                                .mapToDouble(mode ->
                                        wavenumbers[mode] < low - 3 * WIDTH || wavenumbers[mode] > high + 3 * WIDTH
                                                ? 0
                                                : strengths[mode] / (1 + Math.pow((at - wavenumbers[mode]) / WIDTH, 2)))
                                .sum(),
                        ""))
                .toList();
        double full = Math.max(
                curve.stream().mapToDouble(Chart.Point::y).max().orElseThrow(),
                FAINT * Arrays.stream(strengths).max().orElse(0));
        return curve.stream()
                .map(point -> new Chart.Point(point.x(), full > 0 ? point.y() / full : 0, ""))
                .toList();
    }

    private static Svg stacked(Map<String, List<Chart.Point>> curves) {
        Chart chart =
                new Chart("wavenumber (cm⁻¹)", "intensity (relative)").stacked().high(120 + 130 * curves.size());
        int row = curves.size();
        for (Map.Entry<String, List<Chart.Point>> curve : curves.entrySet()) {
            double base = PITCH * --row;
            chart.line(
                    curve.getKey().strip(),
                    curve.getValue().stream()
                            .map(point -> new Chart.Point(point.x(), base + point.y(), ""))
                            .toList());
        }
        return chart.svg();
    }
}
