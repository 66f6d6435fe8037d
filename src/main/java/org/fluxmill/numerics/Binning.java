package org.fluxmill.numerics;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;
import org.fluxmill.numerics.internal.ByKey;

/** Averages a series in bins. Points may come in any order; those without a time or a value are left out. */
public final class Binning {

    /**
     * The mean of some points, weighted by inverse variance. If any of them has no error, it is their plain mean, with
     * the standard error that their scatter gives.
     */
    public record Bin(double time, double value, double error, int count) implements Serializable {}

    private Binning() {}

    /** Bins of {@code count} successive points; the last may hold fewer. */
    public static List<Bin> byCount(double[] time, double[] value, double[] error, int count) {
        if (count < 1) {
            throw new IllegalArgumentException("a bin needs at least one point, not " + count);
        }
        return bins(time, value, error, inTimeOrder(time, value), rank -> rank / count);
    }

    /** Bins of equal {@code width}, in the unit of {@code time}, from the first point on. Empty ones are left out. */
    public static List<Bin> byTime(double[] time, double[] value, double[] error, double width) {
        if (!(width > 0)) {
            throw new IllegalArgumentException("a bin needs a width above zero, not " + width);
        }
        int[] order = inTimeOrder(time, value);
        return bins(time, value, error, order, rank -> (long) ((time[order[rank]] - time[order[0]]) / width));
    }

    /** The indices of the points that have both a time and a value, earliest first. */
    public static int[] inTimeOrder(double[] time, double[] value) {
        int[] known = Vectors.where(time.length, i -> Double.isFinite(time[i]) && Double.isFinite(value[i]));
        for (int i = 1; i < known.length; i++) {
            if (time[known[i]] < time[known[i - 1]]) {
                return ByKey.sorted(Arrays.stream(known), index -> time[index]).toArray();
            }
        }
        return known;
    }

    private static List<Bin> bins(
            double[] time, double[] value, double[] error, int[] order, IntToLongFunction binOfRank) {
        List<Bin> bins = new ArrayList<>();
        int from = 0;
        for (int to = 1; to <= order.length; to++) {
            if (to == order.length || binOfRank.applyAsLong(to) != binOfRank.applyAsLong(from)) {
                int[] members = Arrays.copyOfRange(order, from, to);
                bins.add(mean(
                        Vectors.select(time, members), Vectors.select(value, members), Vectors.select(error, members)));
                from = to;
            }
        }
        return bins;
    }

    private static Bin mean(double[] time, double[] value, double[] error) {
        int count = time.length;
        boolean weighted = Vectors.where(count, i -> error[i] > 0).length == count;
        double[] weight = Vectors.of(count, i -> weighted ? 1 / (error[i] * error[i]) : 1);
        double total = Vectors.mean(weight) * count;
        double mean = Vectors.dot(weight, value) / total;
        double meanError = weighted
                ? 1 / Math.sqrt(total)
                : Vectors.rms(Vectors.of(count, i -> value[i] - mean)) / Math.sqrt(count - 1);
        double offset = Vectors.dot(weight, Vectors.of(count, i -> time[i] - time[0])) / total;
        return new Bin(time[0] + offset, mean, meanError, count);
    }
}
