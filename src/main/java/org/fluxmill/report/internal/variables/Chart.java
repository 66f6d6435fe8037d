package org.fluxmill.report.internal.variables;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;

/**
 * All that a chart shows. {@link ChartFile} prints it, and {@code plot/history.js} draws its JSON.
 *
 * @param series later ones lie on top; with none, the caption says why there is no chart
 * @param facts what it shows, in phrases
 * @param doubts sentences that must be seen with it
 * @param caption how it was made
 */
public record Chart(Axis x, Axis y, List<Series> series, List<String> facts, List<String> doubts, String caption) {

    public Chart {
        series = series.stream().filter(one -> one.x().length > 0).toList();
    }

    static Chart none(String why) {
        return new Chart(null, null, List.of(), List.of(), List.of(), why);
    }

    /** An axis, whose range is that of the points. */
    public record Axis(String label, Spacing spacing) {}

    /** How values lie along an axis. */
    public enum Spacing {
        LINEAR,
        LOGARITHMIC,
        /** Brighter, and so smaller, is higher. */
        MAGNITUDES
    }

    /** How a series is drawn. A model is a line that does not stretch the axes. */
    public enum Style {
        DOTS,
        SQUARES,
        RINGS,
        CROSSES,
        LIMITS,
        LINE,
        MODEL
    }

    /** Colours, by their names in the style sheets. */
    public enum Tone {
        INK,
        DATA,
        TARGET,
        COMPARISON,
        CAUTION,
        VIOLET,
        FAINT
    }

    /**
     * One set of points, or one line.
     *
     * @param label for the key; null to stay out of it
     * @param errors half-lengths of the error bars; empty for none
     * @param names shown under the pointer; empty for none
     */
    public record Series(
            String label, Style style, Tone tone, double[] x, double[] y, double[] errors, List<String> names) {

        /** Digits that no screen shows would double a page. */
        public Series {
            x = rounded(x, 9);
            y = rounded(y, 6);
            errors = rounded(errors, 2);
        }

        Series(String label, Style style, Tone tone, double[] x, double[] y) {
            this(label, style, tone, x, y, new double[0], List.of());
        }

        private static double[] rounded(double[] values, int digits) {
            MathContext context = new MathContext(digits);
            return Arrays.stream(values)
                    .map(value -> Double.isFinite(value) ? new BigDecimal(value, context).doubleValue() : value)
                    .toArray();
        }
    }
}
