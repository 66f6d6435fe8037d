package org.fluxmill.report;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.fluxmill.exchange.Json;

/** What {@code charts.js} draws. The height is in CSS pixels; later series lie on top. */
record ChartSpec(int height, Axis x, Axis y, List<Series> series, List<Note> notes) {

    /** Text at the left edge, standing on a y value. */
    record Note(double y, String text) {}

    ChartSpec {
        series = series.stream().filter(one -> one.x().length > 0).toList();
    }

    ChartSpec(int height, Axis x, Axis y, List<Series> series) {
        this(height, x, y, series, List.of());
    }

    /** A chart whose y axis holds all of its series. */
    static ChartSpec of(int height, Axis x, String yLabel, List<Series> series) {
        return new ChartSpec(height, x, Axis.around(yLabel, values(series, Series::y)), series);
    }

    static ChartSpec logarithmic(int height, String xLabel, String yLabel, List<Series> series) {
        return new ChartSpec(
                height,
                Axis.logarithmic(xLabel, values(series, Series::x)),
                Axis.logarithmic(yLabel, values(series, Series::y)),
                series);
    }

    static double[] values(List<Series> series, Function<Series, double[]> coordinate) {
        return series.stream().map(coordinate).flatMapToDouble(Arrays::stream).toArray();
    }

    String json() {
        return Json.forHtml(this);
    }
}
