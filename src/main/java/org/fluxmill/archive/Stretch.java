package org.fluxmill.archive;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.fluxmill.archive.internal.NightErrors;
import org.fluxmill.archive.internal.history.Visit;
import org.fluxmill.numerics.Binning;
import org.fluxmill.numerics.Vectors;

/** Part of a light curve with a zero point of its own: one night in one filter, in time order and without NaN. */
public record Stretch(double[] time, double[] flux, double[] error) implements Serializable {

    /** Fewer bins than this say nothing of their scatter. */
    private static final int FEWEST_BINS = 4;

    /**
     * Finite points in bins of {@code binDays}. Their errors are scaled to the scatter from one point to the next, which
     * neither a wrong gain nor the star's own variation changes. Empty if there is no such scatter.
     */
    public static Optional<Stretch> of(double[] time, double[] flux, double[] error, double binDays) {
        int[] order = Binning.inTimeOrder(time, flux);
        if (order.length < FEWEST_BINS) {
            return Optional.empty();
        }
        double[] values = Vectors.select(flux, order);
        boolean stated = Arrays.stream(order).allMatch(i -> error[i] > 0);
        double[] shape = stated ? Vectors.select(error, order) : Vectors.filled(order.length, 1);
        double scale = NightErrors.stepScatter(values, shape);
        if (!(scale > 0)) {
            return Optional.empty();
        }
        return Optional.of(new Stretch(
                        Vectors.select(time, order), values, Vectors.of(order.length, i -> scale * shape[i]))
                .binned(binDays));
    }

    /** Weighted means over spans of {@code days}. */
    public Stretch binned(double days) {
        List<Binning.Bin> bins = Binning.byTime(time, flux, error, days);
        return new Stretch(
                bins.stream().mapToDouble(Binning.Bin::time).toArray(),
                bins.stream().mapToDouble(Binning.Bin::value).toArray(),
                bins.stream().mapToDouble(Binning.Bin::error).toArray());
    }

    int count() {
        return time.length;
    }

    double[] weights() {
        return Vectors.of(count(), i -> 1 / (error[i] * error[i]));
    }

    /** What is left after a model, and then the weighted mean, are taken away. */
    Stretch minus(DoubleUnaryOperator model) {
        double[] left = Vectors.of(count(), i -> flux[i] - model.applyAsDouble(time[i]));
        double[] weights = weights();
        double mean = Vectors.dot(weights, left) / Arrays.stream(weights).sum();
        return new Stretch(time, Vectors.of(count(), i -> left[i] - mean), error);
    }

    /** The sum of squares of fluxes in units of their errors. */
    static double chi2(List<Stretch> stretches) {
        return stretches.stream()
                .flatMapToDouble(
                        part -> IntStream.range(0, part.count()).mapToDouble(i -> part.flux[i] / part.error[i]))
                .map(pull -> pull * pull)
                .sum();
    }

    /** By how much residuals averaged over {@code days} scatter more than their errors say; at least 1. */
    static double excessScatter(List<Stretch> residuals, double days) {
        List<Stretch> binned = residuals.stream().map(part -> part.binned(days)).toList();
        int freedom = binned.stream().mapToInt(part -> part.count() - 1).sum();
        return freedom < 1 ? 1 : Math.max(1, Math.sqrt(chi2(binned) / freedom));
    }

    /** As a night of a history whose level is free, with fluxes about 1. */
    Visit visit() {
        double[] about = minus(any -> 0).flux;
        return new Visit(
                Double.toString(time[0]),
                null,
                List.of(),
                time,
                time,
                Vectors.filled(count(), Double.NaN),
                Vectors.of(count(), i -> 1 + about[i]),
                error,
                new int[count()],
                Double.POSITIVE_INFINITY,
                Double.NaN,
                Double.NaN,
                false);
    }
}
