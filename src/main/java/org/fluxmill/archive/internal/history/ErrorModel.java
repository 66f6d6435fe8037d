package org.fluxmill.archive.internal.history;

import java.io.Serializable;
import java.util.List;
import org.fluxmill.numerics.Vectors;

/**
 * What a steady star's variance is: its noise times a factor, its doubt, and its group's floor.
 *
 * @param floors variances, by group
 * @param measured whether any residual bore on them
 */
record ErrorModel(double noiseFactor, double[] floors, boolean measured) implements Serializable {

    /** No photometry is better than 0.1 mmag, and no weight may be infinite. */
    static final double LEAST_VARIANCE = 1e-8;

    /** Beyond 4σ, a residual is a cosmic ray or the like, and says nothing of the usual errors. */
    static final double LARGEST_SQUARE = 16;

    /** Floors that nothing has been fitted to. */
    static ErrorModel withFloors(double[] floors) {
        return new ErrorModel(
                1, Vectors.of(floors.length, i -> floors[i] > LEAST_VARIANCE ? floors[i] : LEAST_VARIANCE), false);
    }

    double variance(Reading reading) {
        return noiseFactor * reading.noise() + reading.doubt() + floors[reading.group()];
    }

    /**
     * One scoring step of the Gaussian likelihood, which is a regression of squared residuals with weights 1/variance².
     * A group's floor is drawn towards that of all groups, as far as its own stars leave it open.
     *
     * @param squares each reading's squared residual; NaN for those that must not count
     */
    ErrorModel refitted(List<Reading> readings, double[] squares) {
        double[] weight = new double[floors.length];
        double[] noise = new double[floors.length];
        double[] square = new double[floors.length];
        // The stated noise is right to within about its own size, which settles the factor where all stars are alike.
        double noiseNoise = 2;
        double noiseSquare = 2;
        for (int i = 0; i < squares.length; i++) {
            Reading reading = readings.get(i);
            double variance = variance(reading);
            if (squares[i] < LARGEST_SQUARE * variance) {
                double w = 1 / (variance * variance);
                double left = squares[i] - reading.doubt();
                weight[reading.group()] += w;
                noise[reading.group()] += w * reading.noise();
                square[reading.group()] += w * left;
                noiseNoise += w * reading.noise() * reading.noise();
                noiseSquare += w * reading.noise() * left;
            }
        }
        int[] seen = Vectors.where(floors.length, group -> weight[group] > 0);
        if (seen.length == 0) {
            return withFloors(new double[floors.length]);
        }
        for (int group : seen) {
            noiseNoise -= noise[group] * noise[group] / weight[group];
            noiseSquare -= noise[group] * square[group] / weight[group];
        }
        double factor = Math.max(1, noiseSquare / noiseNoise);
        double[] own = Vectors.of(floors.length, g -> weight[g] > 0 ? (square[g] - factor * noise[g]) / weight[g] : 0);
        double usual = Math.max(LEAST_VARIANCE, usual(Vectors.select(own, seen), Vectors.select(weight, seen)));
        return new ErrorModel(
                factor,
                Vectors.of(floors.length, group -> {
                    // Floors differ by about their own size, and a large one is not held back by a small usual one.
                    double spread = Math.max(usual, floors[group]);
                    double trust = weight[group] / (weight[group] + 2 / (spread * spread));
                    return Math.max(LEAST_VARIANCE, trust * own[group] + (1 - trust) * usual);
                }),
                true);
    }

    /** The typical ratio between these floors and the other's. */
    double changeFrom(ErrorModel other) {
        return Math.exp(Vectors.rms(Vectors.of(floors.length, i -> Math.log(floors[i] / other.floors[i]))));
    }

    /** Weighted by the errors' first power, since by their second the luckiest group would win. */
    private static double usual(double[] floors, double[] weights) {
        double[] roots = Vectors.of(weights.length, i -> Math.sqrt(weights[i]));
        return Vectors.dot(floors, roots) / (Vectors.mean(roots) * roots.length);
    }
}
