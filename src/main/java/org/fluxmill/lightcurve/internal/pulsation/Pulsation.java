package org.fluxmill.lightcurve.internal.pulsation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fluxmill.numerics.SweptMatrix;
import org.fluxmill.numerics.Vectors;
import org.fluxmill.transit.FittedCurve;
import org.fluxmill.transit.TransitFitter;
import org.fluxmill.transit.Verdict;

/**
 * Weighs a night's transit fit against a Fourier series at the same period. The series wins only if it stands far above
 * the noise, is no mere trend, and has the lower BIC; in any doubt the transit stays.
 */
public final class Pulsation {

    /** Neither a night's trend nor a planet before a star like the Sun changes the flux by more than this share. */
    public static final double STELLAR_CHANGE = 0.05;

    private static final int MOST_HARMONICS = 6;
    private static final int TRANSIT_PARAMETERS = 4;

    /** The range of the series must be this many times the scatter about it. */
    private static final double CLEAR_RANGE = 5;

    /** Where no dip was found, a trend must beat the series by this much BIC. */
    private static final double DECISIVE = 10;

    private record Series(double bic, double range, double scatter) {}

    private Pulsation() {}

    /** A note that says why the star is taken to pulsate, if it is. */
    public static Optional<String> inPlaceOf(TransitFitter.Result transit, double[] allTimes, double[] allFluxes) {
        FittedCurve curve = transit.curve();
        int[] rows = Arrays.stream(curve.usedPoints())
                .filter(i -> Double.isFinite(allFluxes[i]))
                .toArray();
        double[] time = Vectors.select(allTimes, rows);
        double[] flux = Vectors.select(allFluxes, rows);
        double period = transit.fit().periodDays();
        boolean dipless = transit.fit().verdict() == Verdict.NONE;
        double level = Vectors.mean(flux);
        double rival = bic(
                Vectors.rms(
                        Vectors.of(rows.length, i -> curve.residual()[rows[i]] * curve.baseline()[rows[i]] / level)),
                rows.length,
                curve.terms().size() + (dipless ? 0 : TRANSIT_PARAMETERS));
        DoubleSummaryStatistics times = Arrays.stream(time).summaryStatistics();
        boolean turns = times.getMax() - times.getMin() > period / 2;
        double[] phase = Vectors.of(rows.length, i -> 2 * Math.PI * (time[i] - times.getMin()) / period);
        double[] change = Vectors.of(rows.length, i -> flux[i] / level - 1);
        return IntStream.rangeClosed(1, Math.min(MOST_HARMONICS, rows.length / 4))
                .mapToObj(harmonics -> series(phase, change, harmonics))
                .flatMap(Optional::stream)
                .min(Comparator.comparingDouble(Series::bic))
                .filter(series -> series.range > CLEAR_RANGE * series.scatter
                        && (turns || series.range > STELLAR_CHANGE)
                        && series.bic < rival + (dipless ? DECISIVE : 0))
                .map(series -> String.format(
                        Locale.ROOT,
                        "The star varies smoothly by %.1f %% at its period, so it is folded and not fitted as a transit;"
                                + " analysis.fit.transit = true or false settles it.",
                        100 * series.range));
    }

    /** Empty if it would take the flux below zero: over a small part of a cycle, huge terms can draw any dip. */
    private static Optional<Series> series(double[] phase, double[] change, int harmonics) {
        int size = 2 * harmonics + 1;
        double[][] columns = new double[size + 1][];
        Arrays.setAll(
                columns,
                j -> j == size
                        ? change
                        : Vectors.of(
                                phase.length,
                                i -> j % 2 == 0 ? Math.cos(j / 2.0 * phase[i]) : Math.sin((j + 1) / 2.0 * phase[i])));
        SweptMatrix fit = new SweptMatrix(Vectors.gram(columns));
        IntStream.range(0, size).forEach(fit::toggle);
        double[] model = new double[phase.length];
        IntStream.range(0, size).forEach(j -> Vectors.addScaled(model, fit.coefficient(j), columns[j]));
        double amplitude = Math.sqrt(IntStream.range(1, size)
                .mapToDouble(j -> Math.pow(fit.coefficient(j), 2))
                .sum());
        double scatter = Vectors.rms(Vectors.of(model.length, i -> change[i] - model[i]));
        DoubleSummaryStatistics values = Arrays.stream(model).summaryStatistics();
        return Optional.of(new Series(bic(scatter, model.length, size - 1), values.getMax() - values.getMin(), scatter))
                .filter(any -> amplitude < 1 + fit.coefficient(0));
    }

    private static double bic(double scatter, int points, int parameters) {
        return 2 * points * Math.log(scatter) + parameters * Math.log(points);
    }
}
