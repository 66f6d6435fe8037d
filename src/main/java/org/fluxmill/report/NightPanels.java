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
import org.fluxmill.numerics.internal.ByKey;
import org.fluxmill.report.Observation.Curve;
import org.fluxmill.report.Observation.Frame;
import org.fluxmill.report.Series.Style;
import org.fluxmill.report.Series.Tone;
import org.fluxmill.report.internal.text.HtmlTable;
import org.fluxmill.report.internal.text.HtmlTable.Columns;
import org.fluxmill.report.internal.text.PageText;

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

    List<Panel.Group> stars() {
        Panel field = FieldMap.panel(observation, cast);
        Panel scatter = scatterAgainstBrightness();
        return FieldMap.isStrip(observation.picture())
                ? List.of(new Panel.Group("Stars", field), new Panel.Group(null, scatter))
                : List.of(new Panel.Group("Stars", field, scatter));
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
                condition("Airmass", "Airmass", airmass, "Unknown: it needs the site and the field's position."),
                condition("Star size", "FWHM (px)", byFilter(Frame::fwhm), "Not measured."),
                condition("Sky", "ADU per pixel", byFilter(Frame::skyAdu), "Not measured."),
                condition("Drift", "Shift (px)", drift, "Not measured."));
    }

    Panel.Group frames() {
        List<String> steps =
                observation.calibration().stream().map(PageText::sentence).toList();
        Panel calibration = steps.isEmpty()
                ? Panel.ofNothing("Calibration", "No calibration was applied.")
                : Panel.ofItems("Calibration", steps);
        return new Panel.Group("Frames", calibration, setAside("Set aside", observation.framesSetAside()));
    }

    static Panel setAside(String title, List<Frame> frames) {
        if (frames.isEmpty()) {
            return Panel.ofNothing(title, "No frame was set aside.");
        }
        HtmlTable table = new Columns<Frame>()
                .text("File", Frame::name)
                .text("UTC", frame -> PageText.clock(frame.jdUtc()))
                .text("Why", Frame::reason)
                .table(frames.stream().limit(MOST_FRAMES_LISTED));
        String caption = frames.size() > MOST_FRAMES_LISTED
                ? "The first " + MOST_FRAMES_LISTED + " of " + frames.size() + ". The frames table lists all."
                : null;
        return Panel.of(title, table, caption);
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
        return Series.of(label, Style.DOTS, tone, frames, frame -> frame.jdUtc() - origin, value);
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
        Predicate<Curve> other = target.or(comparison).negate();
        List<Series> series = List.of(
                scatter("Stars", Style.DOTS, Tone.FAINT, curves, other),
                expectedScatter(curves),
                scatter("Comparisons", Style.BINS, Tone.COMPARISON, curves, comparison),
                scatter("Targets", Style.MARKS, Tone.TARGET, curves, target));
        return Panel.of(
                title,
                ChartSpec.logarithmic(SCATTER_HEIGHT, "Flux (ADU)", "Scatter (%)", series),
                "A star far above the dashes varies, or is crowded or badly placed. Point at a star for its name."
                        + (curves.size() < observation.curves().size()
                                ? " Stars with more scatter than flux are left out."
                                : ""));
    }

    private Series scatter(String label, Style style, Tone tone, List<Curve> all, Predicate<Curve> chosen) {
        List<Curve> curves = all.stream().filter(chosen).toList();
        double[] flux = Series.values(curves, Curve::fluxAdu);
        double[] percent = Series.values(curves, curve -> 100 * curve.rms());
        List<String> names = curves.stream().map(cast::title).toList();
        return new Series(label, style, tone, flux, percent, new double[0], names);
    }

    /** Medians over runs of stars, since each star's own aperture and ensemble make the single values jagged. */
    private static Series expectedScatter(List<Curve> curves) {
        Collection<List<Curve>> runs = curves.stream()
                .filter(curve -> curve.expectedRms() > 0)
                .collect(Collectors.groupingBy(curve -> Math.round(RUNS_PER_DECADE * Math.log10(curve.fluxAdu()))))
                .values();
        double[] flux = Series.values(runs, run -> ByKey.median(run, Curve::fluxAdu));
        double[] percent = Series.values(runs, run -> 100 * ByKey.median(run, Curve::expectedRms));
        return new Series("CCD equation", Style.DASHES, Tone.MUTED, flux, percent);
    }
}
