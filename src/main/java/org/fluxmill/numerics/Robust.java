package org.fluxmill.numerics;

import java.util.Arrays;

/** Order statistics. Values that are not finite are ignored, and a statistic of no values is NaN. */
public final class Robust {

    /** The standard deviation of a normal distribution whose median absolute deviation is 1. */
    public static final double SIGMA_PER_MAD = 1.482602218505602;

    private Robust() {}

    public static double median(double[] values) {
        return quantile(values, 0.5);
    }

    /** The value below which {@code fraction} of the values lie, interpolated between neighbours. */
    public static double quantile(double[] values, double fraction) {
        double[] sorted = finite(values);
        if (sorted.length == 0) {
            return Double.NaN;
        }
        Arrays.sort(sorted);
        double rank = fraction * (sorted.length - 1);
        int below = (int) rank;
        int above = Math.min(below + 1, sorted.length - 1);
        return sorted[below] + (rank - below) * (sorted[above] - sorted[below]);
    }

    /** The standard deviation implied by the median absolute deviation. */
    public static double sigma(double[] values) {
        double centre = median(values);
        return SIGMA_PER_MAD * median(Vectors.of(values.length, i -> Math.abs(values[i] - centre)));
    }

    /** The median of the first {@code count} values, which must hold no NaN. Reorders them and allocates nothing. */
    public static float medianInPlace(float[] values, int count) {
        if (count == 0) {
            return Float.NaN;
        }
        int middle = count / 2;
        float upper = selectInPlace(values, count, middle);
        if (count % 2 == 1) {
            return upper;
        }
        float lower = values[0];
        for (int i = 1; i < middle; i++) {
            lower = Math.max(lower, values[i]);
        }
        return (float) (((double) lower + upper) / 2);
    }

    /** The value of zero-based {@code rank} among the first {@code count}, leaving smaller ones before it. */
    public static float selectInPlace(float[] values, int count, int rank) {
        int low = 0;
        int high = count;
        while (high - low > 1) {
            long pivot = middleOf(order(values[low]), order(values[(low + high) >>> 1]), order(values[high - 1]));
            int split = partition(values, low, high, pivot);
            if (split == low) {
                // The pivot is the least value, and may have any number of equals.
                split = partition(values, low, high, pivot + 1);
                if (rank < split) {
                    break;
                }
            }
            if (rank < split) {
                high = split;
            } else {
                low = split;
            }
        }
        return values[rank];
    }

    private static long middleOf(long a, long b, long c) {
        return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
    }

    /** Moves the values below a limit to the front, and says where they end. Noise would defeat a branch, so it has none. */
    private static int partition(float[] values, int from, int to, long limitOrder) {
        int split = from;
        for (int i = from; i < to; i++) {
            float value = values[i];
            values[i] = values[split];
            values[split] = value;
            split += (int) ((order(value) - limitOrder) >>> (Long.SIZE - 1));
        }
        return split;
    }

    /** An integer that sorts as the float does, and is the same for both zeros. */
    private static long order(float value) {
        int bits = Float.floatToRawIntBits(value);
        int sign = bits >> (Integer.SIZE - 1);
        return (long) ((bits & Integer.MAX_VALUE) ^ sign) - sign;
    }

    private static double[] finite(double[] values) {
        double[] kept = new double[values.length];
        int count = 0;
        for (double value : values) {
            if (Double.isFinite(value)) {
                kept[count++] = value;
            }
        }
        return count == kept.length ? kept : Arrays.copyOf(kept, count);
    }
}
