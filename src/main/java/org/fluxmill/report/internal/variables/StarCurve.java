package org.fluxmill.report.internal.variables;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fluxmill.archive.internal.history.Visit;
import org.fluxmill.archive.internal.periods.Curve;
import org.fluxmill.archive.internal.periods.Fold;
import org.fluxmill.numerics.Vectors;
import org.fluxmill.report.internal.text.PageText;
import org.fluxmill.report.internal.variables.Band.Point;
import org.fluxmill.report.internal.variables.Chart.Axis;
import org.fluxmill.report.internal.variables.Chart.Series;
import org.fluxmill.report.internal.variables.Chart.Spacing;
import org.fluxmill.report.internal.variables.Chart.Style;
import org.fluxmill.report.internal.variables.Chart.Tone;
import org.fluxmill.transit.TimeSystem;

/** A star's magnitudes in all filters, against time or phase. Where they are too many to draw, they are averaged. */
final class StarCurve {

    static final String NO_POINTS =
            "It has no usable point in those nights and filters, or analyse has not made its history yet.";

    private static final int MINUTES_PER_DAY = 1440;
    private static final int PHASE_BINS = 200;
    private static final int MODEL_POINTS = 400;

    /** The time axis starts from a multiple of this many days. */
    private static final int ROUND_DAYS = 1000;

    private final List<Band> bands;
    private final long nights;
    private final String timeSystem;
    private final double origin;
    private final double span;
    private final List<String> doubts = new ArrayList<>();

    /** With {@code nightly}, each visit's one point is the mean of its frames. */
    StarCurve(List<Visit> visits, boolean nightly) {
        // As the period search chooses, so that its epochs hold here.
        TimeSystem system = Curve.timeSystem(visits);
        boolean barycentric = system == TimeSystem.BJD_TDB;
        timeSystem = system.name();
        bands = Band.of(visits, barycentric);
        nights = visits.stream().map(Visit::night).distinct().count();
        DoubleSummaryStatistics times = points(bands).mapToDouble(Point::x).summaryStatistics();
        origin = ROUND_DAYS * Math.floor(times.getMin() / ROUND_DAYS);
        span = times.getMax() - times.getMin();
        if (visits.stream().anyMatch(visit -> !Band.isWhole(barycentric ? visit.bjdTdb() : visit.jdUtc()))) {
            doubts.add("Some nights have no " + timeSystem + ", so their times may be out by nine minutes.");
        }
        if (nightly) {
            doubts.add("These are nightly means, which hide short periods; plot and the workbench read every frame.");
        }
    }

    String timeSystem() {
        return timeSystem;
    }

    /** The zero of the history's time axis. */
    double origin() {
        return origin;
    }

    double span() {
        return span;
    }

    List<String> doubts() {
        return doubts;
    }

    Chart history(int mostPoints) {
        if (points(bands).findAny().isEmpty()) {
            return Chart.none(NO_POINTS);
        }
        List<Band> drawn = bands;
        String means = "";
        for (int minutes = 2; points(drawn).count() > mostPoints && minutes < 2 * MINUTES_PER_DAY; minutes *= 2) {
            int length = minutes;
            drawn = bands.stream()
                    .map(band -> band.averagedOver((double) length / MINUTES_PER_DAY))
                    .toList();
            means = minutes > MINUTES_PER_DAY
                    ? " Points are nightly means."
                    : " Points are means over " + minutes + " minutes.";
        }
        long limits = points(bands).filter(Point::isLimit).count();
        List<String> facts = new ArrayList<>(
                List.of(PageText.count(points(bands).count(), "point") + " on " + PageText.count(nights, "night")));
        if (limits > 0) {
            facts.add(PageText.count(limits, "limit") + " among them");
        }
        return new Chart(
                new Axis(timeSystem + " − " + PageText.fixed(origin, 0), Spacing.LINEAR),
                magnitudes(),
                series(drawn.stream().map(band -> band.map(point -> point.at(point.x() - origin))))
                        .toList(),
                facts,
                doubts,
                caption() + means);
    }

    /** Two cycles from the epoch, with the model if there is one. */
    Chart folded(
            double period,
            double epoch,
            Optional<Fold> model,
            List<String> facts,
            List<String> doubted,
            int mostPoints) {
        boolean binned = points(bands).count() > mostPoints;
        Stream<Band> twice = bands.stream()
                .map(band -> band.map(point -> point.at(fraction((point.x() - epoch) / period))))
                .map(band -> binned ? band.averagedIn(PHASE_BINS) : band)
                .map(band -> band.with(band.points().stream()
                        .flatMap(point -> Stream.of(point, point.at(point.x() + 1)))
                        .toList()));
        Stream<Series> lines =
                model.stream().flatMap(fold -> bands.stream().flatMap(band -> model(fold, band, epoch).stream()));
        return new Chart(
                new Axis("Phase", Spacing.LINEAR),
                magnitudes(),
                Stream.concat(series(twice), lines).toList(),
                facts,
                Stream.concat(doubted.stream(), doubts.stream()).toList(),
                (binned
                                ? "Points are means in " + PHASE_BINS + " bins of phase, drawn twice. "
                                : "Each point is drawn twice. ")
                        + model.map(fold -> "The line is a Fourier series of "
                                        + PageText.count(fold.harmonics(), "harmonic") + ". ")
                                .orElse("")
                        + caption());
    }

    /** A line for each stretch of phase in which the model has a value. */
    private List<Series> model(Fold fold, Band band, double epoch) {
        double[] phase = Vectors.of(MODEL_POINTS + 1, i -> 2.0 * i / MODEL_POINTS);
        double[] mag = fold.diffMag(band.filter(), Vectors.of(phase.length, i -> epoch + phase[i] * fold.period()));
        double offset = band.isStandard() ? band.offset() : 0;
        List<Series> lines = new ArrayList<>();
        int start = 0;
        for (int end = 0; end <= mag.length; end++) {
            if (end == mag.length || !Double.isFinite(mag[end])) {
                int from = start;
                lines.add(new Series(
                        null,
                        Style.MODEL,
                        bands.size() == 1 ? Tone.INK : band.tone(),
                        Vectors.of(end - from, i -> phase[from + i]),
                        Vectors.of(end - from, i -> mag[from + i] + offset)));
                start = end + 1;
            }
        }
        return lines;
    }

    private static double fraction(double cycles) {
        return cycles - Math.floor(cycles);
    }

    private static Stream<Point> points(List<Band> bands) {
        return bands.stream().flatMap(band -> band.points().stream());
    }

    private boolean isStandard() {
        return bands.stream().allMatch(Band::isStandard);
    }

    private boolean isMixed() {
        return !isStandard() && bands.stream().anyMatch(Band::isStandard);
    }

    private Axis magnitudes() {
        return new Axis(Band.axis(isStandard(), isMixed()), Spacing.MAGNITUDES);
    }

    private Stream<Series> series(Stream<Band> drawn) {
        return drawn.flatMap(band -> band.series(Band.label(band.filter(), isMixed() && !band.isStandard())));
    }

    private String caption() {
        return "Errors are 1σ, with the floor from night to night"
                + (isStandard() || isMixed() ? " but without the standards' own." : ".")
                + (isStandard() ? "" : " Differential magnitudes have an arbitrary zero in each filter.");
    }
}
