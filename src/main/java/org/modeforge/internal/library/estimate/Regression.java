package org.modeforge.internal.library.estimate;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.modeforge.internal.base.linalg.Algebra;
import org.modeforge.internal.base.linalg.Matrix;
import org.modeforge.internal.library.Level;

/** Gaussian process regression (Rasmussen and Williams, Gaussian Processes for Machine Learning, chapters 2 and 5.4). */
final class Regression {
    private static final int MOST_KEPT = 8;

    /** The sites of one protein ask for the same few, and each takes up to 12 MB. The one that was used last comes last. */
    private static final Map<List<Object>, Regression> KEPT = new LinkedHashMap<>(MOST_KEPT, 1, true);

    private final Quantity quantity;
    private final Kernel kernel;
    private final List<Kernel.Point> points;

    private final Matrix inverse;

    /** The inverse of the covariances times the observations, which gives every mean. */
    private final double[] residuals;

    /** The mean is in the quantity's own scale; the weights are those of the observations in it. */
    record Prediction(double mean, double deviation, double[] weights) {}

    Regression(Quantity quantity, List<Observation> observations) {
        this.quantity = quantity;
        this.kernel = new Kernel(quantity);
        this.points = observations.stream().map(kernel::point).toList();

        Matrix covariance = kernel.covariances(points);
        // With no observation, a prediction is the prior.
        this.inverse = points.isEmpty()
                ? covariance
                : Algebra.factor(covariance).orElseThrow().inverse();
        this.residuals = inverse.times(
                observations.stream().mapToDouble(quantity::observed).toArray());
    }

    static Regression of(Quantity quantity, List<Observation> observations) {
        synchronized (KEPT) {
            Regression found = KEPT.computeIfAbsent(
                    List.of(quantity, observations), unused -> new Regression(quantity, observations));
            if (KEPT.size() > MOST_KEPT) {
                KEPT.remove(KEPT.keySet().iterator().next());
            }
            return found;
        }
    }

    Prediction predict(TermQuery asked, Level.Family family) {
        return predict(Completion.none(asked), family);
    }

    /** The best linear prediction for a term that is one of these, which differ in neither elements nor value. */
    Prediction predict(List<Completion> completions, Level.Family family) {
        double[] shared = shared(completions, family);
        Observation wanted = Observation.wanted(completions.get(0).situation(), family);
        Kernel.Point point = kernel.point(wanted);
        double[] weights = inverse.times(shared);
        return new Prediction(
                quantity.baseline(wanted.situation()) + Matrix.dot(shared, residuals),
                Math.sqrt(kernel.covariance(point, point, true) - Matrix.dot(weights, shared)),
                weights);
    }

    /** The mean of that prediction, which costs far less than its deviation. */
    double mean(List<Completion> completions, Level.Family family) {
        return quantity.baseline(completions.get(0).situation()) + Matrix.dot(shared(completions, family), residuals);
    }

    private double[] shared(List<Completion> completions, Level.Family family) {
        return kernel.covariances(
                points,
                completions.stream()
                        .map(completion -> kernel.point(Observation.wanted(completion.situation(), family)))
                        .toList(),
                completions.stream().mapToDouble(Completion::probability).toArray());
    }

    /** Of the errors of the predictions for one term at two levels. */
    double covariance(TermQuery asked, Level.Family first, Level.Family second) {
        Kernel.Point own = kernel.point(Observation.wanted(asked, first));
        Kernel.Point other = kernel.point(Observation.wanted(asked, second));
        double[] weights = predict(asked, first).weights();
        return kernel.covariance(own, other, false)
                - IntStream.range(0, weights.length)
                        .mapToDouble(i -> weights[i] * kernel.covariance(other, points.get(i), false))
                        .sum();
    }

    /** By how many standard deviations each observation misses what all the others predict for it. */
    double[] surprises() {

        return IntStream.range(0, residuals.length)
                .mapToDouble(i -> residuals[i] / Math.sqrt(inverse.get(i, i)))
                .toArray();
    }
}
