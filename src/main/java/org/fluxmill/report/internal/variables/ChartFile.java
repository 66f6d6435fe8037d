package org.fluxmill.report.internal.variables;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.fluxmill.report.FigureStyle;
import org.fluxmill.report.Figures;
import org.fluxmill.report.internal.drawing.Drawing;
import org.fluxmill.report.internal.drawing.Drawing.Paragraph;
import org.fluxmill.report.internal.drawing.Graph;
import org.fluxmill.report.internal.drawing.Ink;
import org.fluxmill.report.internal.drawing.Markup;
import org.fluxmill.report.internal.drawing.Press;
import org.fluxmill.report.internal.drawing.Scale;
import org.fluxmill.report.internal.drawing.Trace;
import org.fluxmill.report.internal.drawing.Trace.Look;

/** A chart as a figure for print. */
final class ChartFile {

    private static final double ASPECT = 0.5;

    /** More points than this are drawn small. */
    private static final int CROWD = 600;

    private ChartFile() {}

    /** It fails with {@link Figures.NothingToDraw} if the chart is empty. */
    static byte[] of(Chart chart, String title, Figures.Format format, FigureStyle style) throws IOException {
        if (chart.series().isEmpty()) {
            throw new Figures.NothingToDraw(title + ": " + chart.caption());
        }
        return Press.file(drawing(chart), title, format, style);
    }

    private static Drawing drawing(Chart chart) {
        List<Trace> traces =
                chart.series().stream().map(series -> trace(chart, series)).toList();
        Scale across = scale(
                chart, chart.x(), series -> Arrays.stream(trace(chart, series).x()));
        Scale up = scale(chart, chart.y(), series -> trace(chart, series).reach());
        List<Paragraph> heading = new ArrayList<>(List.of(new Paragraph(
                Ink.BLACK, chart.facts().stream().map(Markup::typeset).toList())));
        chart.doubts().forEach(doubt -> heading.add(Paragraph.of(Ink.RED, Markup.typeset(doubt))));
        return new Drawing(heading, across, List.of(Graph.of(up, 1, traces)), ASPECT, Markup.typeset(chart.caption()));
    }

    private static Scale scale(Chart chart, Chart.Axis axis, Function<Chart.Series, DoubleStream> values) {
        Scale around = Scale.around(
                Markup.typeset(axis.label()),
                chart.series().stream()
                        .filter(series -> series.style() != Chart.Style.MODEL)
                        .flatMapToDouble(values));
        return switch (axis.spacing()) {
            case LINEAR -> around;
            case LOGARITHMIC -> around.of(Scale.Numbers.LOGARITHMS);
            case MAGNITUDES -> new Scale(around.title(), around.min(), around.max(), Scale.Numbers.MAGNITUDES);
        };
    }

    private static double[] placed(Chart.Axis axis, double[] values) {
        return Arrays.stream(values)
                .map(value -> switch (axis.spacing()) {
                    case LINEAR -> value;
                    case LOGARITHMIC -> Math.log10(value);
                    case MAGNITUDES -> -value;
                })
                .toArray();
    }

    private static Trace trace(Chart chart, Chart.Series series) {
        Look look = switch (series.style()) {
            case DOTS -> series.x().length > CROWD ? Look.DOTS : Look.DISCS;
            case SQUARES -> Look.SQUARES;
            case RINGS -> Look.RINGS;
            case CROSSES -> Look.CROSSES;
            case LIMITS -> Look.LIMITS;
            case LINE, MODEL -> Look.RULE;
        };
        Ink ink = switch (series.tone()) {
            case INK -> Ink.BLACK;
            case DATA -> Ink.BLUE;
            case TARGET -> Ink.GREEN;
            case COMPARISON -> Ink.RED;
            case CAUTION -> Ink.AMBER;
            case VIOLET -> Ink.VIOLET;
            case FAINT -> Ink.FAINT;
        };
        return new Trace(
                series.label(),
                look,
                ink,
                placed(chart.x(), series.x()),
                placed(chart.y(), series.y()),
                series.errors());
    }
}
