package org.modeforge.internal.modes;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.modeforge.InputException;
import org.modeforge.internal.base.text.Notation;
import org.modeforge.internal.base.text.Sheet;
import org.modeforge.internal.base.text.TextFiles;

/**
 * A measured spectrum whose bands point upward, at wavenumbers in cm⁻¹.
 *
 * @param techniques none if the file does not say
 */
public record Spectrum(String name, Set<Technique> techniques, double[] wavenumbers, double[] signal) {
    /** A list of bands is shorter. */
    private static final int LEAST_POINTS = 20;

    private static final Pattern POINT = Pattern.compile(
            "(?m)^[\\h\"]*[-+]?[\\d.,]+(?:[eE][-+]?\\d+)?\"?[\\h,;]+\"?[-+]?[\\d.,]+(?:[eE][-+]?\\d+)?[\\h,;\"]*$");

    /** The same where the rows have further columns, as a list of bands may have too. */
    private static final int LEAST_WIDE_POINTS = 100;

    private static final Pattern WIDE =
            Pattern.compile("(?m)^[\\h\"]*+[-+]?\\d[-+.eE\\d]*+(?:[\\h,;\"]++[-+.eE\\d]++){2,99}[\\h,;\"]*$");

    /** JCAMP-DX, or two columns of numbers under any header that does not make them a table of bands. */
    public static boolean isSpectrum(Path file) {
        String head = TextFiles.head(file);
        return Jcamp.recognizes(head)
                || ((POINT.matcher(head).results().count() >= LEAST_POINTS
                                || WIDE.matcher(head).results().count() >= LEAST_WIDE_POINTS)
                        && !Pattern.compile(
                                        "(?im)^.*(frequency|wavenumber|value).*[,;\\t]\\W*(degeneracy|mode|uncertainty)|^\\W*(degeneracy|mode)\\W*[,;\\t]")
                                .matcher(head)
                                .find());
    }

    public static Spectrum read(Path file) {
        String text = TextFiles.whole(file);
        if (Jcamp.recognizes(text)) {
            Jcamp read = new Jcamp(file, text);
            return of(file, read.label("DATATYPE"), read.label("XUNITS"), read.label("YUNITS"), read.points());
        }
        List<Sheet.Row> rows = Sheet.alike(new Sheet(file)
                .bare().stream()
                        .filter(row -> row.cells().size() == 2
                                && row.cells().values().stream().allMatch(Notation::isNumber))
                        .toList());
        if (rows.size() < LEAST_POINTS && WIDE.matcher(text).find()) {
            throw InputException.in(
                    file,
                    "this spectrum has more than two columns, so its signal is not clear. Keep the wavenumbers and one other column.");
        }
        String header = POINT.split(text, 2)[0];
        List<double[]> points = points(rows, "1", "2");
        List<double[]> swapped = isAxis(points) ? points : points(rows, "2", "1");
        return of(file, header + " " + file.getFileName(), header, header, isAxis(swapped) ? swapped : points);
    }

    private static List<double[]> points(List<Sheet.Row> rows, String x, String y) {
        return rows.stream()
                .map(row -> new double[] {row.number(x, 900), row.number(y, 0)})
                .toList();
    }

    /** Wavenumbers only rise or only fall, and a signal does both. */
    private static boolean isAxis(List<double[]> points) {
        return IntStream.range(1, points.size())
                        .mapToObj(i -> Math.signum(points.get(i)[0] - points.get(i - 1)[0]))
                        .distinct()
                        .count()
                == 1;
    }

    private static Spectrum of(Path file, String kind, String xUnit, String yUnit, List<double[]> points) {
        if (points.size() < 2) {
            throw InputException.in(
                    file, "this spectrum has no points. Export it again, as JCAMP-DX or as two columns.");
        }
        boolean microns =
                Pattern.compile("(?i)micro|[\u00b5\u03bc]m\\b").matcher(xUnit).find();
        if (!microns
                && Pattern.compile("(?i)^\\s*(nanometers|hz|ppm|m/z|seconds)\\s*$|wavelength \\(nm")
                        .matcher(xUnit)
                        .find()) {
            throw InputException.in(
                    file, "this is no vibrational spectrum in wavenumbers. Export an IR or Raman spectrum in cm-1.");
        }
        List<double[]> sorted = points.stream()
                .map(point -> new double[] {microns ? 1e4 / point[0] : point[0], point[1]})
                .sorted(Comparator.comparingDouble(point -> point[0]))
                .toList();
        DoubleSummaryStatistics range =
                sorted.stream().mapToDouble(point -> point[1]).summaryStatistics();
        boolean transmitted =
                Pattern.compile("(?i)transmi|%\\s*T\\b").matcher(yUnit).find();
        return new Spectrum(
                String.valueOf(file.getFileName()),
                transmitted ? Set.of(Technique.INFRARED) : Technique.in(kind.replaceAll("(?i)\\br{1,2}\\b|both", "")),
                sorted.stream().mapToDouble(point -> point[0]).toArray(),
                sorted.stream()
                        .mapToDouble(point ->
                                transmitted ? -Math.log10(Math.max(1e-3, point[1] / range.getMax())) : point[1])
                        .toArray());
    }
}
