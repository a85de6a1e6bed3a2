package org.modeforge.internal.library.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.modeforge.chem.Element;
import org.modeforge.internal.base.Resources;
import org.modeforge.internal.base.linalg.Matrix;
import org.modeforge.internal.library.Level;
import org.modeforge.internal.molecule.Clusters;

/**
 * How alike two terms are. A figure is a sum of independent effects, each shared by the terms that agree in some respect.
 * The sizes of the effects, in {@code effects.tsv}, are those that make the shipped library most likely.
 */
final class Kernel {
    /** Over these ranges of ln(r − d) and of degrees, terms stop being neighbours. */
    private static final double STRETCH_RANGE = 0.15;

    private static final double ANGLE_RANGE = 20;
    private static final int UNKNOWN = -1;

    private final Quantity quantity;
    private final List<List<String>> effects = new ArrayList<>();
    private final double[] variances;
    private final boolean[] local;
    private final Map<Object, Integer> groups = new ConcurrentHashMap<>();

    /** A term as numbers: for each effect, its group and its share in it. */
    record Point(int[] groups, double[] loadings, double position) {}

    Kernel(Quantity quantity) {
        this(quantity, Resources.text("library/effects.tsv"));
    }

    Kernel(Quantity quantity, String table) {
        this.quantity = quantity;
        int column = column(quantity);
        List<String[]> rows = table.lines()
                .filter(line -> !line.startsWith("#"))
                .map(line -> line.split("\t"))
                .filter(row -> Double.parseDouble(row[column]) > 0)
                .toList();
        rows.forEach(row -> effects.add(List.of(row[0].split(" "))));
        variances = rows.stream()
                .mapToDouble(row -> Math.pow(Double.parseDouble(row[column]), 2))
                .toArray();
        local = new boolean[variances.length];
        IntStream.range(0, local.length)
                .forEach(effect -> local[effect] = effects.get(effect).contains("nearby"));
    }

    static int column(Quantity quantity) {
        return 1
                + List.of(Quantity.BOND_CONSTANT, Quantity.LENGTH, Quantity.ANGLE_CONSTANT)
                        .indexOf(quantity);
    }

    synchronized Point point(Observation seen) {
        Map<String, Optional<Object>> traits = new HashMap<>();
        int[] ids = new int[effects.size()];
        double[] loadings = new double[ids.length];
        for (int effect = 0; effect < ids.length; effect++) {
            List<Optional<Object>> key = new ArrayList<>();
            loadings[effect] = 1;
            for (String word : effects.get(effect)) {
                key.add(traits.computeIfAbsent(word, unused -> trait(word, seen)));
                loadings[effect] *= loading(word, seen);
            }
            ids[effect] =
                    key.contains(Optional.empty()) ? UNKNOWN : groups.computeIfAbsent(key, unused -> groups.size());
        }
        return new Point(
                ids,
                loadings,
                switch (quantity) {
                    case BOND_CONSTANT -> Quantity.stretch(seen.situation()) / STRETCH_RANGE;
                    case ANGLE_CONSTANT -> seen.situation().knownValue() / ANGLE_RANGE;
                    case LENGTH -> 0;
                });
    }

    /** A point shares with itself even the effects whose group is unknown. */
    double covariance(Point a, Point b, boolean itself) {
        double sum = 0;
        for (int effect = 0; effect < variances.length; effect++) {
            if (itself || (a.groups[effect] == b.groups[effect] && a.groups[effect] != UNKNOWN)) {
                sum += variances[effect]
                        * a.loadings[effect]
                        * b.loadings[effect]
                        * (local[effect] ? nearness(a, b) : 1);
            }
        }
        return sum;
    }

    /** Of all pairs. Each effect adds only to those within its groups, which are few for most effects. */
    Matrix covariances(List<Point> points) {
        double[][] lower = new double[points.size()][];
        double[][] nearness = new double[lower.length][];
        for (int i = 0; i < lower.length; i++) {
            Point own = points.get(i);
            lower[i] = new double[i];
            nearness[i] = new double[i];
            Arrays.setAll(nearness[i], j -> nearness(own, points.get(j)));
        }
        for (int effect = 0; effect < variances.length; effect++) {
            addEffect(effect, points, nearness, lower);
        }
        Matrix all = new Matrix(lower.length);
        for (int i = 0; i < lower.length; i++) {
            all.set(i, i, covariance(points.get(i), points.get(i), true));
            for (int j = 0; j < i; j++) {
                all.set(i, j, lower[i][j]);
                all.set(j, i, lower[i][j]);
            }
        }
        return all;
    }

    private void addEffect(int effect, List<Point> points, double[][] nearness, double[][] lower) {
        double[] loadings =
                points.stream().mapToDouble(point -> point.loadings[effect]).toArray();
        List<Integer> sharing = IntStream.range(0, points.size())
                .filter(i -> points.get(i).groups[effect] != UNKNOWN && loadings[i] != 0)
                .boxed()
                .toList();
        for (List<Integer> group : Clusters.byKey(sharing, i -> points.get(i).groups[effect])) {
            int[] members = group.stream().mapToInt(i -> i).toArray();
            for (int later = 0; later < members.length; later++) {
                int i = members[later];
                for (int earlier = 0; earlier < later; earlier++) {
                    int j = members[earlier];
                    lower[i][j] += variances[effect] * loadings[i] * loadings[j] * (local[effect] ? nearness[i][j] : 1);
                }
            }
        }
    }

    /** The mean covariance of each of some points with a term that is one of several, which have one position. */
    double[] covariances(List<Point> points, List<Point> possible, double[] probabilities) {
        double[][] shares = new double[variances.length][groups.size()];
        for (int index = 0; index < possible.size(); index++) {
            Point point = possible.get(index);
            for (int effect = 0; effect < variances.length; effect++) {
                if (point.groups[effect] != UNKNOWN) {
                    shares[effect][point.groups[effect]] +=
                            probabilities[index] * variances[effect] * point.loadings[effect];
                }
            }
        }
        return points.stream()
                .mapToDouble(point -> {
                    double nearness = nearness(point, possible.get(0));
                    double sum = 0;
                    for (int effect = 0; effect < variances.length; effect++) {
                        if (point.groups[effect] != UNKNOWN) {
                            sum += shares[effect][point.groups[effect]]
                                    * point.loadings[effect]
                                    * (local[effect] ? nearness : 1);
                        }
                    }
                    return sum;
                })
                .toArray();
    }

    private static double nearness(Point a, Point b) {
        return Math.exp(-Math.pow(a.position - b.position, 2) / 2);
    }

    private static Optional<Object> trait(String word, Observation seen) {
        TermQuery term = seen.situation();
        Object trait = switch (word) {
            case "metal" -> term.metal();
            case "block" -> block(term.metal());
            case "ligand" -> term.ligand();
            case "class" -> term.donorClass();
            case "trans" -> term.transPartner();
            case "coordination" -> term.coordination();
            case "oxidation" -> term.oxidationState();
            case "charge" -> term.charge();
            case "level" -> seen.level();
            case "entry" -> seen.entry();
            case "family" -> seen.family();
            case "noise" -> null;
            case "all", "slope", "nearby" -> word;
            default -> throw new IllegalStateException("unknown trait " + word);
        };
        return Optional.ofNullable(trait);
    }

    /** DFT is the standard, so only the other families have an error of their own. */
    private static double loading(String word, Observation seen) {
        return switch (word) {
            case "slope" -> Quantity.stretch(seen.situation());
            case "family" -> seen.family() == Level.Family.DFT ? 0 : 1;
            default -> 1;
        };
    }

    /** The alkali metals, the alkaline earths, and otherwise the period. */
    private static int block(Element metal) {
        int[] nobleGases = {2, 10, 18, 36, 54, 86};
        int core = Arrays.stream(nobleGases)
                .filter(number -> number < metal.number())
                .max()
                .orElseThrow();
        return metal.number() - core <= 2 ? metal.number() - core : core + 2;
    }
}
