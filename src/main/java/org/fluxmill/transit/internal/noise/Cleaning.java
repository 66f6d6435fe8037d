package org.fluxmill.transit.internal.noise;

import java.util.Arrays;
import org.fluxmill.numerics.Binning;
import org.fluxmill.numerics.Robust;
import org.fluxmill.numerics.Spikes;
import org.fluxmill.numerics.Vectors;
import org.fluxmill.transit.DetrendOptions;
import org.fluxmill.transit.Observations;

/**
 * Decides how far each point is trusted. Stated errors miss scintillation, which evens the noise out, and cloud, which
 * makes it more uneven. So the true error is taken as a power of the stated one, and the data choose the power.
 */
public final class Cleaning {

    private static final double MAX_POWER = 2;

    /** A quarter, so that each step takes two square roots and no exponential. */
    private static final double POWER_STEP = 0.25;

    /** In choosing the power, a deviation counts as at most this many of the typical one. */
    private static final double WILDEST_DEVIATION = 4;

    private static final int CAPPING_PASSES = 4;

    /** Losing this share of the weight widens an error by half a percent. */
    private static final double NEGLIGIBLE_WEIGHT = 0.01;

    private Cleaning() {}

    /**
     * The usable points that are neither outliers nor far noisier than the rest.
     *
     * @param residual the flux less whatever is known of its model, for every point of the observations
     */
    public static FitPoints points(Observations observations, double[] residual, DetrendOptions options) {
        double[] usableFlux = Vectors.of(residual.length, i -> observations.usable()[i] ? residual[i] : Double.NaN);
        int[] rows = Binning.inTimeOrder(observations.time(), usableFlux);
        Spikes spikes = Spikes.of(Vectors.select(residual, rows));
        double[] stated = relativeErrors(Vectors.select(observations.error(), rows));
        double power = options.reweight() ? bestPower(stated, spikes.deviation()) : 1;
        double[] sigma = power == 1 ? stated : Vectors.of(rows.length, i -> Math.pow(stated[i], power));
        boolean[] outlier = spikes.beyond(options.clipSigma(), sigma);
        double noisiest = noisiestKept(sigma, options.maxErrorRatio());
        int[] kept = Vectors.where(rows.length, i -> !outlier[i] && sigma[i] <= noisiest);
        int[] keptRows = new int[kept.length];
        Arrays.setAll(keptRows, i -> rows[kept[i]]);
        return FitPoints.of(observations, keptRows, Vectors.select(sigma, kept));
    }

    /** Points above the ratio are left out, the noisiest first, as long as they hold next to none of the weight. */
    private static double noisiestKept(double[] sigma, double maxErrorRatio) {
        if (maxErrorRatio == 0 || Arrays.stream(sigma).allMatch(error -> error <= maxErrorRatio)) {
            return Double.POSITIVE_INFINITY;
        }
        double[] sorted = Arrays.stream(sigma).sorted().toArray();
        double spare = NEGLIGIBLE_WEIGHT
                * Arrays.stream(sorted).map(error -> 1 / (error * error)).sum();
        for (int i = sorted.length - 1; sorted[i] > maxErrorRatio; i--) {
            spare -= 1 / (sorted[i] * sorted[i]);
            if (spare < 0) {
                return sorted[i];
            }
        }
        return maxErrorRatio;
    }

    /** The errors over their median. A missing one is typical. */
    private static double[] relativeErrors(double[] stated) {
        int count = stated.length;
        double median = Robust.median(Vectors.of(count, i -> stated[i] > 0 ? stated[i] : Double.NaN));
        return Vectors.of(count, i -> stated[i] > 0 && Double.isFinite(stated[i]) ? stated[i] / median : 1);
    }

    /** The power of greatest likelihood, if it lowers the BIC; else 1. */
    private static double bestPower(double[] ratio, double[] deviation) {
        int count = ratio.length;
        double meanLog = Vectors.mean(Vectors.of(count, i -> Math.log(ratio[i])));
        double[] factor = Vectors.of(count, i -> Math.sqrt(Math.sqrt(ratio[i])));
        double[] sizes = Vectors.of(count, i -> Math.abs(deviation[i]));
        double best = 1;
        double lowest = Double.POSITIVE_INFINITY;
        for (double power = 0; power <= MAX_POWER; power += POWER_STEP) {
            double bic = count * (Math.log(cappedVariance(sizes)) + 2 * power * meanLog)
                    + (power == 1 ? 0 : Math.log(count));
            if (Double.isFinite(bic) && bic < lowest) {
                lowest = bic;
                best = power;
            }
            for (int i = 0; i < count; i++) {
                sizes[i] /= factor[i];
            }
        }
        return best;
    }

    private static double cappedVariance(double[] sizes) {
        double variance = Double.POSITIVE_INFINITY;
        for (int pass = 0; pass < CAPPING_PASSES; pass++) {
            double cap = WILDEST_DEVIATION * WILDEST_DEVIATION * variance;
            double sum = 0;
            for (double size : sizes) {
                sum += size * size < cap ? size * size : cap;
            }
            variance = sum / sizes.length;
        }
        return variance;
    }
}
