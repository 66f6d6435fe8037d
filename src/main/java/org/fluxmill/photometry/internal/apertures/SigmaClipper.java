package org.fluxmill.photometry.internal.apertures;

import java.util.Arrays;
import org.fluxmill.numerics.Kernels;

/**
 * Iterative 2σ clipping (Collins et al. 2017, appendix B). Every pass selects from all the values, so a rejected one
 * can return. The values are dealt once into ordered buckets with running sums; a pass then reads only the two buckets
 * that its limits fall in, and is still exact.
 */
public final class SigmaClipper {

    private static final double CLIP_SIGMAS = 2;
    private static final int BUCKETS = 128;
    private static final int MIN_VALUES = 4;
    private static final int MAX_PASSES = 100;
    private static final double SETTLED_ADU = 1e-4;
    private static final int ROUGH_PASSES = 8;
    private static final double ROUGHLY_SETTLED_ADU = 0.1;

    private final int[] first = new int[BUCKETS];
    private final int[] countBelow = new int[BUCKETS + 1];
    private final double[] sumBelow = new double[BUCKETS + 1];
    private final double[] squaresBelow = new double[BUCKETS + 1];
    private int[] next = new int[0];
    private float[] values = new float[0];
    private double origin;
    private double bucketsPerUnit;

    // The current selection. Sums are taken about the origin, which keeps the variance accurate on a bright sky.
    private int count;
    private double sum;
    private double squares;

    /** The surviving values' statistics, and the limits that they lie within. */
    public record Clipped(double mean, double sigma, int count, double low, double high) {}

    /** Clips the values of the last {@link #selectAll} until their mean settles. */
    public Clipped clip(Clipped all) {
        return deal(all) ? settle(all, 0, MAX_PASSES, SETTLED_ADU) : all;
    }

    /** The rougher clipping of AstroImageJ's centroider, which ends with one pass more than it needs to settle. */
    Clipped clipRoughly(Clipped all) {
        return deal(all) ? next(settle(all, all.mean(), ROUGH_PASSES, ROUGHLY_SETTLED_ADU)) : all;
    }

    private Clipped settle(Clipped start, double startMean, int maxPasses, double settled) {
        Clipped clipped = start;
        double previousMean = startMean;
        for (int pass = 0; pass < maxPasses; pass++) {
            clipped = next(clipped);
            if (Math.abs(clipped.mean() - previousMean) < settled) {
                break;
            }
            previousMean = clipped.mean();
        }
        return clipped;
    }

    private Clipped next(Clipped clipped) {
        double reach = CLIP_SIGMAS * clipped.sigma();
        Clipped selected = select(clipped.mean() - reach, clipped.mean() + reach);
        return selected.count() == 0 ? clipped : selected;
    }

    /** Takes the first {@code size} values, and gives their statistics with no clipping. */
    public Clipped selectAll(float[] data, int size) {
        values = data;
        origin = data[0];
        Kernels.Sums sums = Kernels.current().sumsAbout(data, size, origin);
        count = size;
        sum = sums.values();
        squares = sums.squares();
        return selection(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /** Fills the buckets, unless there is nothing to clip. */
    private boolean deal(Clipped all) {
        int size = all.count();
        if (size < MIN_VALUES || all.sigma() == 0) {
            return false;
        }
        if (next.length < size) {
            next = new int[values.length];
        }
        origin = (float) (all.mean() - CLIP_SIGMAS * all.sigma());
        bucketsPerUnit = BUCKETS / (2 * CLIP_SIGMAS * all.sigma());
        Arrays.fill(first, -1);
        Arrays.fill(countBelow, 0);
        Arrays.fill(sumBelow, 0);
        Arrays.fill(squaresBelow, 0);
        for (int i = 0; i < size; i++) {
            double offset = values[i] - origin;
            int bucket = bucket(offset);
            next[i] = first[bucket];
            first[bucket] = i;
            countBelow[bucket + 1]++;
            sumBelow[bucket + 1] += offset;
            squaresBelow[bucket + 1] += offset * offset;
        }
        for (int bucket = 1; bucket <= BUCKETS; bucket++) {
            countBelow[bucket] += countBelow[bucket - 1];
            sumBelow[bucket] += sumBelow[bucket - 1];
            squaresBelow[bucket] += squaresBelow[bucket - 1];
        }
        return true;
    }

    private int bucket(double offset) {
        return Math.max(0, Math.min(BUCKETS - 1, (int) (offset * bucketsPerUnit)));
    }

    private Clipped select(double low, double high) {
        int lowBucket = bucket(low - origin);
        int highBucket = bucket(high - origin);
        int firstWhole = Math.min(lowBucket + 1, highBucket);
        count = countBelow[highBucket] - countBelow[firstWhole];
        sum = sumBelow[highBucket] - sumBelow[firstWhole];
        squares = squaresBelow[highBucket] - squaresBelow[firstWhole];
        addPartOf(lowBucket, low, high);
        if (highBucket != lowBucket) {
            addPartOf(highBucket, low, high);
        }
        return selection(low, high);
    }

    private void addPartOf(int bucket, double low, double high) {
        for (int i = first[bucket]; i >= 0; i = next[i]) {
            if (values[i] >= low && values[i] <= high) {
                double offset = values[i] - origin;
                count++;
                sum += offset;
                squares += offset * offset;
            }
        }
    }

    private Clipped selection(double low, double high) {
        double mean = sum / count;
        return new Clipped(origin + mean, Math.sqrt(Math.max(0, squares / count - mean * mean)), count, low, high);
    }
}
