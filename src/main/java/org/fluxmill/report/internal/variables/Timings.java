package org.fluxmill.report.internal.variables;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.fluxmill.report.internal.text.PageText;
import org.fluxmill.report.internal.variables.Chart.Axis;
import org.fluxmill.report.internal.variables.Chart.Series;
import org.fluxmill.report.internal.variables.Chart.Spacing;
import org.fluxmill.report.internal.variables.Chart.Style;
import org.fluxmill.report.internal.variables.Chart.Tone;

/**
 * A star's timed minima and maxima, against one ephemeris. Times are days.
 *
 * @param given whether the period was given, and not found
 */
public record Timings(double t0, double period, String timeSystem, boolean given, List<Time> times) {

    public static final Timings NONE = new Timings(Double.NaN, Double.NaN, null, false, List.of());

    /** From this period on, O−C is in days. */
    private static final double LONG_DAYS = 10;

    /** One row of {@code extrema}. */
    public record Time(String kind, String night, double epoch, double oMinusC, double error) {}

    Chart chart() {
        if (times.isEmpty()) {
            return Chart.none("No transit, minimum or maximum of it has been timed. That needs a period:"
                    + " give one in the targets file, or run search.");
        }
        double unit = period < LONG_DAYS ? 1440 : 1;
        double[] ends = {
            times.stream().mapToDouble(Time::epoch).min().orElseThrow() - 0.5,
            times.stream().mapToDouble(Time::epoch).max().orElseThrow() + 0.5
        };
        List<Series> series = new ArrayList<>(List.of(new Series(null, Style.LINE, Tone.FAINT, ends, new double[2])));
        Map<String, List<Time>> byKind =
                times.stream().collect(Collectors.groupingBy(Time::kind, TreeMap::new, Collectors.toList()));
        byKind.forEach((kind, own) -> series.add(new Series(
                Character.toUpperCase(kind.charAt(0)) + kind.substring(1),
                series.size() == 1 ? Style.DOTS : Style.RINGS,
                series.size() == 1 ? Tone.DATA : Tone.COMPARISON,
                own.stream().mapToDouble(Time::epoch).toArray(),
                own.stream().mapToDouble(time -> unit * time.oMinusC).toArray(),
                own.stream().mapToDouble(time -> unit * time.error).toArray(),
                own.stream().map(Time::night).toList())));
        return new Chart(
                new Axis("Cycles from T0", Spacing.LINEAR),
                new Axis(unit == 1 ? "O − C (days)" : "O − C (min)", Spacing.LINEAR),
                series,
                List.of(
                        "T0 = " + PageText.fixed(t0, 5) + " " + timeSystem,
                        "P = " + StarCharts.days(period) + (given ? ", as given" : ", from search")),
                List.of(),
                PageText.count(times.size(), "time") + " from the extrema table. Errors are 1σ.");
    }
}
