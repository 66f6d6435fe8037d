package org.fluxmill.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fluxmill.archive.LinearEphemeris;
import org.fluxmill.archive.Stretch;
import org.fluxmill.exchange.internal.Standing;
import org.fluxmill.numerics.Vectors;
import org.fluxmill.report.FitTable.Figure;
import org.fluxmill.report.Series.Style;
import org.fluxmill.report.Series.Tone;
import org.fluxmill.report.TargetHistory.Timing;
import org.fluxmill.report.internal.text.HtmlTable;
import org.fluxmill.report.internal.text.HtmlTable.Cell;
import org.fluxmill.report.internal.text.HtmlTable.Columns;
import org.fluxmill.report.internal.text.PageText;
import org.fluxmill.transit.Quantity;

/** A target's ephemeris, O−C diagram and folded transits. */
record HistoryPanels(TargetHistory target, LinearEphemeris line) {

    private static final int CHART_HEIGHT = 300;
    private static final int BAND_POINTS = 60;
    private static final double HOURS_PER_DAY = 24;

    static Article article(TargetHistory target) {
        HistoryPanels panels = new HistoryPanels(target, target.ephemeris());
        List<Panel.Group> groups = new ArrayList<>();
        if (target.used() > 0) {
            groups.add(new Panel.Group(null, panels.diagram(), panels.ephemeris()));
        }
        List<String> notes = new ArrayList<>(target.notes());
        for (TargetHistory.Fold fold : target.folds()) {
            groups.add(new Panel.Group(null, folded(fold), joint(fold)));
            Stream.concat(fold.fit().standing().sentences().stream(), fold.fit().notes().stream())
                    .forEach(note -> notes.add("Joint fit" + in(fold) + ": " + note));
        }
        groups.add(new Panel.Group(null, panels.timings()));
        String facts =
                PageText.count(target.timings().size(), "mid-transit") + " · " + target.used() + " in the ephemeris";
        return new Article(target.name(), "across nights", facts, List.of(), null, notes, groups);
    }

    /** The index's list of targets that have several nights. */
    static Panel list(List<TargetHistory.Summary> targets) {
        HtmlTable table = new Columns<TargetHistory.Summary>()
                .cell("Target", target -> Cell.linked(target.name(), target.link()))
                .text("Field", TargetHistory.Summary::field)
                .number("Transits", target -> Integer.toString(target.transits()))
                .text("T0, BJD_TDB", TargetHistory.Summary::t0)
                .text("Period, days", TargetHistory.Summary::period)
                .table(targets.stream());
        return Panel.of("Across nights", table, "Each target's page has its O−C diagram and its folded transit.");
    }

    private Panel ephemeris() {
        return FitTable.panel(
                "Refined ephemeris",
                List.of(new Figure("T0", target.t0(), "BJD_TDB"), new Figure("Period", target.period(), "days")),
                "Errors are 1σ. χ² " + PageText.fixed(line.chi2(), 1) + " for " + line.dof() + " degrees of freedom.");
    }

    private Panel diagram() {
        List<Timing> shown = target.timings().stream()
                .filter(timing -> Double.isFinite(timing.oMinusC()))
                .toList();
        Axis epochs = Axis.around("Orbits from T0", Series.values(shown, this::epoch));
        double[] along = IntStream.rangeClosed(0, BAND_POINTS)
                .mapToDouble(i -> Math.rint(epochs.min() + (epochs.max() - epochs.min()) * i / BAND_POINTS))
                .distinct()
                .toArray();
        double[] band = Vectors.of(
                along.length, i -> CurveSamples.MINUTES_PER_DAY * line.errorAt(line.t0() + along[i] * line.period()));
        List<Series> series = List.of(
                new Series("Ephemeris", Style.LINE, Tone.MODEL, along, new double[along.length]),
                new Series("± 1σ", Style.DASHES, Tone.MUTED, along, band),
                new Series(null, Style.DASHES, Tone.MUTED, along, Vectors.of(band.length, i -> -band[i])),
                offsets("Not used", Tone.CAUTION, shown.stream().filter(timing -> timing.reason() != null)),
                offsets("Measured", Tone.DATA, shown.stream().filter(timing -> timing.reason() == null)));
        double[] reach = shown.stream()
                .flatMapToDouble(timing ->
                        DoubleStream.of(-timing.error(), 0, timing.error()).map(by -> timing.oMinusC() + by))
                .map(days -> days * CurveSamples.MINUTES_PER_DAY)
                .toArray();
        return Panel.of(
                "Observed minus calculated",
                new ChartSpec(CHART_HEIGHT, epochs, Axis.around("O−C, minutes", reach), series),
                "Each mid-transit against the refined ephemeris.");
    }

    private Series offsets(String label, Tone tone, Stream<Timing> chosen) {
        List<Timing> timings = chosen.toList();
        return new Series(
                label,
                Style.BINS,
                tone,
                Series.values(timings, this::epoch),
                Series.values(timings, timing -> timing.oMinusC() * CurveSamples.MINUTES_PER_DAY),
                Series.values(
                        timings, timing -> timing.error() > 0 ? timing.error() * CurveSamples.MINUTES_PER_DAY : 0),
                timings.stream().map(Timing::night).toList());
    }

    private double epoch(Timing timing) {
        return Double.isNaN(timing.oMinusC()) ? Double.NaN : (double) line.epochOf(timing.tc());
    }

    private Panel timings() {
        HtmlTable table = new Columns<Timing>()
                .cell("Night", timing -> Cell.marked(timing.night(), "name"))
                .text("Filter", Timing::filter)
                .number("Orbit", timing -> PageText.fixed(epoch(timing), 0))
                .text(
                        "Mid-transit",
                        timing -> PageText.measured(timing.tc(), timing.error()) + " " + timing.timeSystem())
                .number("O−C, min", timing -> PageText.fixed(timing.oMinusC() * CurveSamples.MINUTES_PER_DAY, 2))
                .cell("Doubts", timing -> Cell.marked(Standing.words(timing.doubts()), "doubt"))
                .text("Left out because", Timing::reason)
                .table(target.timings().stream());
        return Panel.of("Mid-transits", table, null);
    }

    private static Panel folded(TargetHistory.Fold fold) {
        Stretch points = fold.points();
        double[] hours = Vectors.of(points.time().length, i -> HOURS_PER_DAY * points.time()[i]);
        List<Series> series = List.of(
                new Series("Folded means", Style.DOTS, Tone.DATA, hours, points.flux()),
                new Series("Joint fit", Style.LINE, Tone.MODEL, hours, fold.model()));
        return Panel.of(
                "Folded transit" + in(fold),
                ChartSpec.of(CHART_HEIGHT, Axis.around("Hours from mid-transit", hours), "Detrended flux", series),
                PageText.count(fold.nights(), "night") + ", each weighted by its own scatter.");
    }

    private static Panel joint(TargetHistory.Fold fold) {
        List<Figure> figures = FitTable.figures(fold.fit(), quantity -> quantity != Quantity.TC);
        Result.Badge badge = Result.Badge.of(fold.fit());
        String caption = (badge.text() + ". " + String.join(" ", badge.doubts())).strip() + " Errors are 1σ.";
        return FitTable.panel("Joint fit" + in(fold), figures, caption);
    }

    private static String in(TargetHistory.Fold fold) {
        return fold.filter() == null ? "" : " in " + fold.filter();
    }
}
