package org.fluxmill.exchange;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fluxmill.catalog.internal.known.Band;
import org.fluxmill.exchange.internal.Cells;
import org.fluxmill.lightcurve.CurvePoints;
import org.fluxmill.transit.TimeSystem;

/**
 * Time, flux and error of the used points, not detrended, for ExoClock and the Exoplanet Transit Database. What their
 * forms ask stands above in comments, in the words that HOPS uses.
 */
record ThreeColumns(TargetSeries series, String service, TimeSystem clock) {

    static ThreeColumns forExoClock(TargetSeries series) {
        return new ThreeColumns(series, "ExoClock", series.timeSystem());
    }

    /** ETD makes its own correction, and one made twice would move the transit by up to eight minutes. */
    static ThreeColumns forEtd(TargetSeries series) {
        boolean utc = Arrays.stream(series.usedPoints())
                .allMatch(i -> Double.isFinite(series.frame(i).jdUtc()));
        return new ThreeColumns(series, "ETD", utc ? TimeSystem.JD_UTC : series.timeSystem());
    }

    String write(Consumer<String> warnings) {
        series.warnOfExposure(service, warnings);
        StringBuilder text = new StringBuilder();
        answers().forEach(answer -> text.append("# ").append(answer).append('\n'));
        text.append(series.doubtComment()).append("# Time\tFlux\tFlux uncertainty\n");
        CurvePoints points = series.points();
        for (int i : series.usedPoints()) {
            double time = clock == series.timeSystem()
                    ? points.time()[i]
                    : series.frame(i).jdUtc();
            text.append(Stream.of(time, points.normFlux()[i], points.normFluxErr()[i])
                    .map(value -> Cells.fixed(value, 7, "nan"))
                    .collect(Collectors.joining("\t", "", "\n")));
        }
        return text.toString();
    }

    String form() {
        return "In " + service + "'s form, enter:\n  " + String.join("\n  ", answers())
                + Band.certainOf(series.filter())
                        .filter(band -> !band.words().equalsIgnoreCase(series.filter()))
                        .map(band -> "\n  The filter " + series.filter() + " is " + band.words() + ".")
                        .orElse("");
    }

    private List<String> answers() {
        double exposure = series.exposureSeconds();
        return Stream.of(
                        "Planet: " + series.planet().orElse(series.name()),
                        "Time format: " + clock + (clock == TimeSystem.JD_UTC ? " (geocentric)" : ""),
                        "Time stamp: Mid-exposure",
                        "Flux format: Flux",
                        "Filter: " + (series.filter() == null ? "n/a" : series.filter()),
                        "Exposure time in seconds: " + (Double.isNaN(exposure) ? "n/a" : Cells.plain(exposure)))
                .map(line -> Cells.unquoted(line, '\t'))
                .toList();
    }
}
