package org.modeforge.internal.workflow.check;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.modeforge.internal.molecule.harmonic.Geometry;

/** The course of one length or angle through a run, in memory that does not grow with the run. */
public final class Course {
    private static final int BLOCKS = 256;

    /** The run is judged in up to this many parts, each of at least so many frames, so that a late change is not averaged away. */
    private static final int PARTS = 5;

    private static final int FEWEST = 20;

    /** In degrees. */
    private static final double LARGEST_SWING = 20;

    /** The mean of Rayleigh's distribution over its standard deviation. */
    private static final double RAYLEIGH = Math.sqrt(Math.PI / (4 - Math.PI));

    private final int[] atoms;
    private final double target;
    private final double[] sums = new double[BLOCKS];
    private final SummaryStatistics all = new SummaryStatistics();
    private int width = 1;

    /** In Å or degrees. */
    Course(int[] atoms, double target) {
        this.atoms = atoms;
        this.target = target;
    }

    void add(double value) {
        if (all.getN() == (long) width * BLOCKS) {
            Arrays.setAll(sums, block -> block < BLOCKS / 2 ? sums[2 * block] + sums[2 * block + 1] : 0);
            width *= 2;
        }
        sums[(int) (all.getN() / width)] += value;
        all.addValue(value);
    }

    public int[] atoms() {
        return atoms.clone();
    }

    /** The first atom of a bond, and the middle one of an angle. */
    public int metal() {
        return atoms[atoms.length - 2];
    }

    public double target() {
        return target;
    }

    public double mean() {
        return all.getMean();
    }

    public double deviation() {
        return all.getStandardDeviation();
    }

    /** The frames in each of the {@link #blocks}. */
    public int width() {
        return width;
    }

    /** The means of consecutive frames. */
    public double[] blocks() {
        return Arrays.stream(sums, 0, (int) (all.getN() / width))
                .map(sum -> sum / width)
                .toArray();
    }

    /** How far a mean is from the target. */
    public double error(double mean) {
        return atoms.length == 2
                ? Math.abs(mean - target)
                : Math.toDegrees(Geometry.drift(
                        Math.toRadians(target),
                        Math.toRadians(mean),
                        () -> Math.toRadians(Math.min(LARGEST_SWING, RAYLEIGH * deviation()))));
    }

    /** The mean in that part of the run in which it is furthest from the target. */
    public double worst() {
        double[] blocks = blocks();
        int parts = (int) Math.max(1, Math.min(PARTS, all.getN() / FEWEST));
        return IntStream.range(0, parts)
                .mapToObj(
                        part -> Arrays.stream(blocks, part * blocks.length / parts, (part + 1) * blocks.length / parts)
                                .average()
                                .orElseThrow())
                .max(Comparator.comparingDouble(this::error))
                .orElseThrow();
    }
}
