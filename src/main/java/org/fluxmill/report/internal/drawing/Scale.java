package org.fluxmill.report.internal.drawing;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.stream.DoubleStream;

/** An axis: its title, its range, and how its ticks are numbered. */
public record Scale(String title, double min, double max, Numbers numbers) {

    private static final int MOST_TICKS = 12;
    private static final double MARGIN = 0.05;
    private static final double[] ROUND_STEPS = {1, 2, 5, 10};

    /** What the values along an axis are. */
    public enum Numbers {
        ANY,
        WHOLE,
        /** Base-10 logarithms, whose ticks show the numbers themselves. */
        LOGARITHMS,
        /** The negatives of magnitudes, so that brighter is higher; the ticks show the magnitudes. */
        MAGNITUDES
    }

    /** Holds every finite value, with a margin. */
    public static Scale around(String title, DoubleStream values) {
        DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
        if (range.getCount() == 0) {
            return new Scale(title, 0, 1, Numbers.ANY);
        }
        double span = range.getMax() - range.getMin();
        double margin = MARGIN * (span > 1e-6 ? span : 1);
        return new Scale(title, range.getMin() - margin, range.getMax() + margin, Numbers.ANY);
    }

    /** Widened, if need be, to hold two whole numbers. */
    public Scale of(Numbers whole) {
        double lack = Math.max(0, 2.1 - (max - min)) / 2;
        return new Scale(title, min - lack, max + lack, whole);
    }

    /** The round step that puts ticks about {@code spacing} apart along {@code length}, and at least two of them. */
    double step(double length, double spacing) {
        double least = (max - min) * Math.max(1.0 / MOST_TICKS, Math.min(spacing / length, 0.2));
        double decade = Math.pow(10, Math.floor(Math.log10(least)));
        double step = Arrays.stream(ROUND_STEPS)
                .map(round -> round * decade)
                .filter(round -> round >= least)
                .findFirst()
                .orElseThrow();
        return numbers == Numbers.ANY || numbers == Numbers.MAGNITUDES ? step : Math.max(1, step);
    }

    String label(double value, double step) {
        boolean logarithm = numbers == Numbers.LOGARITHMS;
        double signed = numbers == Numbers.MAGNITUDES ? -value : value;
        double shown = logarithm ? Math.pow(10, value) : Math.abs(value) < step / 1000 ? 0 : signed;
        int decimals = (int) Math.max(0, Math.ceil(-Math.log10(logarithm ? shown : step) - 1e-6));
        return String.format(Locale.ROOT, "%." + decimals + "f", shown).replace('-', '−');
    }

    /** From 0 at the start of the axis to 1 at its end. */
    double share(double value) {
        return (value - min) / (max - min);
    }
}
