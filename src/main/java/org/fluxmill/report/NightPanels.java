package org.fluxmill.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fluxmill.numerics.Robust;
import org.fluxmill.report.HtmlTable.Cell;
import org.fluxmill.report.HtmlTable.Row;
import org.fluxmill.report.Observation.Curve;
import org.fluxmill.report.Observation.Frame;
import org.fluxmill.report.Series.Style;
import org.fluxmill.report.Series.Tone;

/** The parts of a report that concern the whole field: its stars, the conditions and the frames. */
record NightPanels(Observation observation, Cast cast) {

    private static final int CONDITION_HEIGHT = 180;
    /** Twilight can be a hundred times the dark sky, which a linear axis would flatten. */
    private static final double LOGARITHMIC_FROM_RATIO = 8;

    private static final int SCATTER_HEIGHT = 340;
    private static final int MOST_FRAMES_LISTED = 500;
    private static final int RUNS_PER_DECADE = 4;
    private static final List<Tone> FILTER_TONES =
            List.of(Tone.DATA, Tone.MODEL, Tone.TARGET, Tone.COMPARISON, Tone.MUTED);

    Stream<Panel.Group> stars() {
        Panel field = FieldMap.panel(observation, cast);
        return FieldMap.isStrip(observation.picture())
                ? Stream.of(
                        new Panel.Group("Stars", List.of(field)),
                        new Panel.Group(null, List.of(scatterAgainstBrightness())))
                : Stream.of(new Panel.Group("Stars", List.of(field, scatterAgainstBrightness())));
    }

    Panel.Group mostVariable(String heading) {
        List<Panel> panels = cast.mostVariable().stream()
                .map(curve -> Panel.of(
                        cast.title(curve),
                        new CurveCharts(curve, cast.points(curve.starId(), curve.filter())).variation(),
                        "Variability " + PageText.fixed(curve.variability(), 1)
                                + ". Not detrended. The CCD equation predicts a scatter of "
                                + PageText.percent(curve.expectedRms())
                                + "."))
                .toList();
        return new Panel.Group(heading, panels);
    }

    Panel.Group conditions() {
        List<Series> drift = List.of(
                series("x", Tone.DATA, observation.usedFrames(), Frame::shiftX),
                series("y", Tone.MODEL, observation.usedFrames(), Frame::shiftY));
        List<Series> airmass = List.of(series(null, Tone.DATA, observation.usedFrames(), Frame::airmass));
        return new Panel.Group(
                "Conditions",
                List.of(
                        condition(
                                "Airmass", "Airmass", airmass, "Unknown: it needs the site and the field's position."),
                        condition("Star size", "FWHM (px)", byFilter(Frame::fwhm), "Not measured."),
                        condition("Sky", "ADU per pixel", byFilter(Frame::skyAdu), "Not measured."),
                        condition("Drift", "Shift (px)", drift, "Not measured.")));
    }

    Panel.Group frames() {
        Panel calibration = observation.calibration().isEmpty()
                ? Panel.ofNothing("Calibration", "No calibration was applied.")
                : Panel.ofItems(
                        "Calibration",
                        observation.calibration().stream()
                                .map(PageText::sentence)
                                .toList());
        return new Panel.Group("Frames", List.of(calibration, setAside("Set aside", observation.framesSetAside())));
    }

    static Panel setAside(String title, List<Frame> frames) {
        if (frames.isEmpty()) {
            return Panel.ofNothing(title, "No frame was set aside.");
        }
        List<Row> rows = frames.stream()
                .limit(MOST_FRAMES_LISTED)
                .map(frame -> new Row(
                        Cell.text(frame.name()), Cell.text(PageText.clock(frame.jdUtc())), Cell.text(frame.reason())))
                .toList();
        String caption = rows.size() < frames.size()
                ? "The first " + rows.size() + " of " + frames.size() + ". The frames table lists all."
                : null;
        return Panel.of(
                title, new HtmlTable(new Row(Cell.text("File"), Cell.text("UTC"), Cell.text("Why")), rows), caption);
    }

    private Panel condition(String title, String label, List<Series> series, String whyEmpty) {
        double[] days = ChartSpec.values(series, Series::x);
        if (days.length == 0) {
            return Panel.ofNothing(title, whyEmpty);
        }
        Axis time = Axis.around(CurveSamples.timeLabel(false, cast.originJd()), days);
        double[] values = ChartSpec.values(series, Series::y);
        DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
        boolean wide = range.getMin() > 0 && range.getMax() > LOGARITHMIC_FROM_RATIO * range.getMin();
        Axis y = wide ? Axis.logarithmic(label, values) : Axis.around(label, values);
        return Panel.of(title, new ChartSpec(CONDITION_HEIGHT, time, y, series), null);
    }

    private List<Series> byFilter(ToDoubleFunction<Frame> value) {
        Map<String, List<Frame>> filters = observation.usedFrames().stream()
                .collect(Collectors.groupingBy(
                        frame -> Objects.requireNonNullElse(frame.filter(), "no filter"),
                        TreeMap::new,
                        Collectors.toList()));
        List<Series> series = new ArrayList<>();
        filters.forEach((filter, frames) -> series.add(series(
                filters.size() > 1 ? filter : null,
                FILTER_TONES.get(series.size() % FILTER_TONES.size()),
                frames,
                value)));
        return series;
    }

    private Series series(String label, Tone tone, List<Frame> frames, ToDoubleFunction<Frame> value) {
        double origin = cast.originJd();
        return new Series(
                label,
                Style.DOTS,
                tone,
                frames.stream().mapToDouble(frame -> frame.jdUtc() - origin).toArray(),
                frames.stream().mapToDouble(value).toArray());
    }

    private Panel scatterAgainstBrightness() {
        String title = "Scatter against brightness";
        List<Curve> curves = observation.curves().stream()
                .filter(curve -> curve.fluxAdu() > 0 && curve.rms() > 0 && curve.rms() < 1)
                .toList();
        if (curves.isEmpty()) {
            return Panel.ofNothing(title, "No star has a light curve.");
        }
        Set<Integer> comparisons = cast.comparisons();
        Predicate<Curve> target = curve -> cast.isTarget(curve.starId());
        Predicate<Curve> comparison = target.negate().and(curve -> comparisons.contains(curve.starId()));
        List<Series> series = List.of(
                scatter(
                        "Stars",
                        Style.DOTS,
                        Tone.FAINT,
                        curves.stream().filter(target.or(comparison).negate())),
                expectedScatter(
                        curves.stream().filter(curve -> curve.expectedRms() > 0).toList()),
                scatter(
                        "Comparisons",
                        Style.BINS,
                        Tone.COMPARISON,
                        curves.stream().filter(comparison)),
                scatter("Targets", Style.MARKS, Tone.TARGET, curves.stream().filter(target)));
        return Panel.of(
                title,
                ChartSpec.logarithmic(SCATTER_HEIGHT, "Flux (ADU)", "Scatter (%)", series),
                "A star far above the dashes varies, or is crowded or badly placed. Point at a star for its name."
                        + (curves.size() < observation.curves().size()
                                ? " Stars with more scatter than flux are left out."
                                : ""));
    }

    private Series scatter(String label, Style style, Tone tone, Stream<Curve> chosen) {
        List<Curve> curves = chosen.toList();
        return new Series(
                label,
                style,
                tone,
                curves.stream().mapToDouble(Curve::fluxAdu).toArray(),
                curves.stream().mapToDouble(curve -> 100 * curve.rms()).toArray(),
                new double[0],
                curves.stream().map(cast::title).toList());
    }

    /** Medians over runs of stars, since each star's own aperture and ensemble make the single values jagged. */
    private static Series expectedScatter(List<Curve> curves) {
        Collection<List<Curve>> runs = curves.stream()
                .collect(Collectors.groupingBy(curve -> Math.round(RUNS_PER_DECADE * Math.log10(curve.fluxAdu()))))
                .values();
        double[] flux =
                runs.stream().mapToDouble(run -> median(run, Curve::fluxAdu)).toArray();
        double[] percent = runs.stream()
                .mapToDouble(run -> 100 * median(run, Curve::expectedRms))
                .toArray();
        return new Series("CCD equation", Style.DASHES, Tone.MUTED, flux, percent);
    }

    private static double median(List<Curve> curves, ToDoubleFunction<Curve> value) {
        return Robust.median(curves.stream().mapToDouble(value).toArray());
    }
}
