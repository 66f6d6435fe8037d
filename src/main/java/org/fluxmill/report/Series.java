package org.fluxmill.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.fluxmill.numerics.Binning;

/**
 * One set of points or one line of a chart, in order of x and with no unknown value.
 *
 * @param label for the legend; null to stay out of it
 * @param error half-lengths of the error bars; empty for none
 * @param names shown under the pointer; empty for none
 */
record Series(String label, Style style, Tone tone, double[] x, double[] y, double[] error, List<String> names) {

    /** Finer than any screen shows, and half the size of full precision. */
    private static final MathContext DIGITS = new MathContext(7);

    enum Style {
        DOTS,
        SPECKS,
        BINS,
        RINGS,
        MARKS,
        LINE,
        DASHES,
        STEPS
    }

    /** The colours of {@code report.css}. */
    enum Tone {
        FAINT,
        DATA,
        HAZE,
        MODEL,
        TARGET,
        COMPARISON,
        CAUTION,
        MUTED
    }

    Series {
        int[] order = Binning.inTimeOrder(x, y);
        x = picked(x, order);
        y = picked(y, order);
        error = error.length == 0 ? error : picked(error, order);
        names = names.isEmpty()
                ? names
                : Arrays.stream(order).mapToObj(names::get).toList();
    }

    Series(String label, Style style, Tone tone, double[] x, double[] y) {
        this(label, style, tone, x, y, new double[0], List.of());
    }

    /** A point for each item. */
    static <T> Series of(
            String label, Style style, Tone tone, Collection<T> items, ToDoubleFunction<T> x, ToDoubleFunction<T> y) {
        return new Series(label, style, tone, values(items, x), values(items, y));
    }

    static <T> double[] values(Collection<T> items, ToDoubleFunction<T> value) {
        return items.stream().mapToDouble(value).toArray();
    }

    Series withLabel(String text) {
        return new Series(text, style, tone, x, y, error, names);
    }

    private static double[] picked(double[] values, int[] order) {
        return Arrays.stream(order)
                .mapToDouble(i -> values[i])
                .map(value -> Double.isFinite(value) ? new BigDecimal(value, DIGITS).doubleValue() : value)
                .toArray();
    }
}
