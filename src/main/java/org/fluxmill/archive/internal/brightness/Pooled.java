package org.fluxmill.archive.internal.brightness;

import org.fluxmill.numerics.Robust;
import org.fluxmill.numerics.Vectors;

/**
 * A weighted mean that outliers hardly move. Values that are not finite are ignored.
 *
 * @param scatter of the values, beyond their own errors
 * @param weights which add up to 1
 */
record Pooled(double mean, double error, double scatter, double[] weights) {

    /** The median of a unit normal's square. */
    private static final double MEDIAN_SQUARE = 0.4549;

    /** Beyond 4σ, a value's pull shrinks. */
    private static final double OUTLYING_SQUARE = 16;

    static Pooled of(double[] values, double[] variances) {
        double centre = Robust.median(values);
        double[] squares = Vectors.of(values.length, i -> Math.pow(values[i] - centre, 2));
        double excess =
                Math.max(0, Robust.median(Vectors.of(values.length, i -> squares[i] / MEDIAN_SQUARE - variances[i])));
        double[] weights = new double[values.length];
        double total = 0;
        for (int i = 0; i < values.length; i++) {
            double variance = Math.max(variances[i] + excess, squares[i] / OUTLYING_SQUARE);
            weights[i] = Double.isFinite(variance) ? 1 / Math.max(Float.MIN_NORMAL, variance) : 0;
            total += weights[i];
        }
        double sum = total;
        double[] shares = Vectors.of(weights.length, i -> weights[i] / sum);
        return new Pooled(mean(shares, values), 1 / Math.sqrt(total), Math.sqrt(excess), shares);
    }

    /** The mean of other values under these weights. */
    double meanOf(double[] values) {
        return mean(weights, values);
    }

    /** The error of that mean, from the values' own errors alone. */
    double errorOf(double[] errors) {
        double[] variances = Vectors.of(errors.length, i -> weights[i] * errors[i] * errors[i]);
        return Math.sqrt(mean(weights, variances));
    }

    private static double mean(double[] weights, double[] values) {
        double sum = 0;
        double total = 0;
        for (int i = 0; i < values.length; i++) {
            if (weights[i] > 0 && Double.isFinite(values[i])) {
                sum += weights[i] * values[i];
                total += weights[i];
            }
        }
        return sum / total;
    }
}
