package org.fluxmill.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fluxmill.archive.LinearEphemeris;
import org.fluxmill.archive.Stretch;
import org.fluxmill.numerics.Vectors;
import org.fluxmill.report.HtmlTable.Cell;
import org.fluxmill.report.HtmlTable.Row;
import org.fluxmill.report.Series.Style;
import org.fluxmill.report.Series.Tone;
import org.fluxmill.report.TargetHistory.Timing;
import org.fluxmill.transit.Quantity;

/** A target's ephemeris, O−C diagram and folded transits. */
final class HistoryPanels {

    private static final int CHART_HEIGHT = 300;
    private static final int BAND_POINTS = 60;
    private static final double HOURS_PER_DAY = 24;

    private final TargetHistory target;
    private final LinearEphemeris line;

    private HistoryPanels(TargetHistory target) {
        this.target = target;
        this.line = target.ephemeris();
    }

    static Article article(TargetHistory target) {
        HistoryPanels panels = new HistoryPanels(target);
        List<Panel.Group> groups = new ArrayList<>();
        if (target.used() > 0) {
            groups.add(new Panel.Group(null, List.of(panels.diagram(), panels.ephemeris())));
        }
        target.folds().forEach(fold -> groups.add(new Panel.Group(null, List.of(folded(fold), joint(fold)))));
        groups.add(new Panel.Group(null, List.of(panels.timings())));
        List<String> notes = Stream.concat(
                        target.notes().stream(),
                        target.folds().stream()
                                .flatMap(fold ->
                                        fold.fit().notes().stream().map(note -> "Joint fit" + in(fold) + ": " + note)))
                .toList();
        String facts =
                PageText.count(target.timings().size(), "mid-transit") + " · " + target.used() + " in the ephemeris";
        return new Article(target.name(), "across nights", facts, List.of(), null, notes, groups);
    }

    /** The index's list of targets that have several nights. */
    static Panel list(List<TargetHistory.Summary> targets) {
        Row head = new Row(
                Cell.text("Target"),
                Cell.text("Field"),
                Cell.number("Transits"),
                Cell.text("T0, BJD_TDB"),
                Cell.text("Period, days"));
        List<Row> rows = targets.stream()
                .map(target -> new Row(
                        Cell.linked(target.name(), target.link()),
                        Cell.text(target.field()),
                        Cell.number(Integer.toString(target.transits())),
                        Cell.text(target.t0()),
                        Cell.text(target.period())))
                .toList();
        return Panel.of(
                "Across nights",
                new HtmlTable(head, rows),
                "Each target's page has its O−C diagram and its folded transit.");
    }

    private Panel ephemeris() {
        List<Row> rows = List.of(
                new Row(Cell.marked("T0", "name"), Cell.number(target.t0()), Cell.text("BJD_TDB")),
                new Row(Cell.marked("Period", "name"), Cell.number(target.period()), Cell.text("days")));
        return Panel.of(
                "Refined ephemeris",
                new HtmlTable(null, rows),
                "Errors are 1σ. χ² " + PageText.fixed(line.chi2(), 1) + " for " + line.dof() + " degrees of freedom.");
    }

    private Panel diagram() {
        List<Timing> shown = target.timings().stream()
                .filter(timing -> Double.isFinite(timing.oMinusC()))
                .toList();
        Axis epochs = Axis.around(
                "Orbits from T0", shown.stream().mapToDouble(this::epoch).toArray());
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
                offsets(
                        "Not used",
                        Tone.CAUTION,
                        shown.stream().filter(timing -> timing.reason() != null).toList()),
                offsets(
                        "Measured",
                        Tone.DATA,
                        shown.stream().filter(timing -> timing.reason() == null).toList()));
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

    private Series offsets(String label, Tone tone, List<Timing> timings) {
        return new Series(
                label,
                Style.BINS,
                tone,
                timings.stream().mapToDouble(this::epoch).toArray(),
                timings.stream()
                        .mapToDouble(timing -> timing.oMinusC() * CurveSamples.MINUTES_PER_DAY)
                        .toArray(),
                timings.stream()
                        .mapToDouble(timing -> timing.error() > 0 ? timing.error() * CurveSamples.MINUTES_PER_DAY : 0)
                        .toArray(),
                timings.stream().map(Timing::night).toList());
    }

    private double epoch(Timing timing) {
        return Double.isNaN(timing.oMinusC()) ? Double.NaN : (double) line.epochOf(timing.tc());
    }

    private Panel timings() {
        Row head = new Row(
                Cell.text("Night"),
                Cell.text("Filter"),
                Cell.number("Orbit"),
                Cell.text("Mid-transit"),
                Cell.number("O−C, min"),
                Cell.text("Left out because"));
        List<Row> rows = target.timings().stream()
                .map(timing -> new Row(
                        Cell.marked(timing.night(), "name"),
                        Cell.text(timing.filter()),
                        Cell.number(PageText.fixed(epoch(timing), 0)),
                        Cell.text(TargetHistory.measured(timing.tc(), timing.error()) + " " + timing.timeSystem()),
                        Cell.number(PageText.fixed(timing.oMinusC() * CurveSamples.MINUTES_PER_DAY, 2)),
                        Cell.text(timing.reason())))
                .toList();
        return Panel.of("Mid-transits", new HtmlTable(head, rows), null);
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
        List<Row> rows = FitTable.rows(fold.fit(), quantity -> quantity != Quantity.TC);
        return Panel.of("Joint fit" + in(fold), new HtmlTable(null, rows), "Errors are 1σ.");
    }

    private static String in(TargetHistory.Fold fold) {
        return fold.filter() == null ? "" : " in " + fold.filter();
    }
}
