package org.fluxmill.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.fluxmill.exchange.internal.Standing;
import org.fluxmill.report.FitTable.Figure;
import org.fluxmill.report.Observation.Curve;
import org.fluxmill.report.internal.text.PageText;
import org.fluxmill.transit.Quantity;

/** What was found for one target in one filter: the verdict and the light curve, then the evidence. */
record Result(
        String name,
        Badge badge,
        String sentence,
        List<Figure> figures,
        List<ChartSpec> charts,
        String caption,
        List<String> notes,
        List<Panel.Group> groups,
        Downloads.Offer downloads) {

    private static final String WHERE_HISTORY_IS =
            "Changes from night to night are on the field's own page, which the index lists from its second night on.";

    private static final Set<Quantity> HEADLINE = Set.of(Quantity.TC, Quantity.K, Quantity.DEPTH, Quantity.T14);

    /** A verdict in words, with its CSS class and the sentences that state its doubts. */
    record Badge(String text, String style, List<String> doubts) {

        static final Badge NO_CURVE = new Badge("No light curve", "partial", List.of());

        /** The badge of a fit, which is null when no transit was looked for. */
        static Badge of(Fit fit) {
            if (fit == null) {
                return new Badge("Not fitted", "none", List.of());
            }
            String text = switch (fit.verdict()) {
                case DETECTED -> "Transit detected";
                case PARTIAL -> "Partial transit";
                case MARGINAL -> "Marginal";
                case NONE -> "No transit";
            };
            Standing standing = fit.standing();
            return new Badge(
                    standing.qualified(text), standing.inDoubt() ? "doubted" : standing.key(), standing.sentences());
        }
    }

    boolean hasNotes() {
        return !notes.isEmpty();
    }

    Result withNotes(List<String> more) {
        List<String> all =
                Stream.concat(notes.stream(), more.stream()).distinct().toList();
        return new Result(name, badge, sentence, figures, charts, caption, all, groups, downloads);
    }

    static Result withoutCurve(String name) {
        String why = "No relative flux could be formed for this star. Its raw counts are in the measurements table.";
        return new Result(name, Badge.NO_CURVE, why, List.of(), List.of(), null, List.of(), List.of(), null);
    }

    static Result of(Curve curve, Cast cast, Downloads.Offer downloads) {
        CurveSamples points = cast.points(curve.starId(), curve.filter());
        if (cast.isSnapshot(curve)) {
            String why = "So few frames make no light curve of their own. " + WHERE_HISTORY_IS;
            return new Result(
                    cast.title(curve), null, why, List.of(), List.of(), null, notes(curve, points), List.of(), null);
        }
        CurveCharts charts = new CurveCharts(curve, points);
        Fit fit = curve.fit();
        List<Figure> figures = new ArrayList<>();
        List<Panel.Group> groups = new ArrayList<>();
        if (curve.hasTransit()) {
            figures.addAll(FitTable.figures(fit, HEADLINE::contains));
            groups.add(new Panel.Group(
                    null,
                    Stream.concat(Stream.of(FitTable.panel(fit)), CornerPlot.panel(fit).stream())
                            .toList()));
        }
        Optional.ofNullable(fit).map(PriorPanels::of).ifPresent(groups::addAll);
        ControlPanel.of(curve, cast).ifPresent(panel -> groups.add(0, new Panel.Group(null, panel)));
        figures.add(new Figure(
                "Scatter", PageText.percent(curve.rms()), "expected " + PageText.percent(curve.expectedRms())));
        groups.add(new Panel.Group(null, charts.raw(), charts.scatterAgainstBinSize()));
        groups.add(EnsemblePanels.of(curve, cast));
        return new Result(
                cast.title(curve),
                Badge.of(fit),
                sentence(fit, points),
                figures,
                charts.main(),
                caption(curve, points),
                notes(curve, points),
                groups,
                downloads);
    }

    private static String sentence(Fit fit, CurveSamples points) {
        if (fit == null) {
            return "No transit was fitted. A fit needs 12 frames, a star that does not pulsate, and its planet's name"
                    + " (--planet) or a period in the targets file. " + WHERE_HISTORY_IS;
        }
        String sentence = switch (fit.verdict()) {
            case DETECTED ->
                timing(fit, points) + " Signal-to-noise "
                        + PageText.fixed(fit.quality().snr(), 0) + ".";
            case PARTIAL -> "The frames cover only part of the transit, so its time and shape are weakly fixed.";
            case MARGINAL -> "There may be a transit, but these data do not establish it. Treat the values with care.";
            case NONE -> "These data give no evidence of a transit, so no values are given. The notes below say why.";
        };
        return sentence + (fit.standing().inDoubt() ? " Read the notes below before quoting any value." : "");
    }

    private static String timing(Fit fit, CurveSamples points) {
        double tc = fit.get(Quantity.TC).best();
        // The barycentric correction changes by under 3 s in a night, which does not show in minutes.
        double correction = points.samples().stream()
                .mapToDouble(sample -> points.barycentric() ? sample.bjdTdb() - sample.jdUtc() : 0)
                .average()
                .orElse(Double.NaN);
        String clock = "Mid-transit was at "
                + (Double.isNaN(correction)
                        ? PageText.clock(tc) + " barycentric time"
                        : PageText.date(tc - correction) + " " + PageText.clock(tc - correction) + " UTC");
        double minutesLate = (tc - fit.predictedTc()) * CurveSamples.MINUTES_PER_DAY;
        if (Double.isNaN(minutesLate) || !points.barycentric()) {
            return clock + ".";
        }
        return clock + ", " + PageText.fixed(Math.abs(minutesLate), 1) + " min "
                + (minutesLate < 0 ? "before" : "after") + " the time that the "
                + (Double.isNaN(fit.context().predictedTcErr()) ? "given" : "published") + " ephemeris predicts.";
    }

    private static String caption(Curve curve, CurveSamples points) {
        int leftOut = points.unused().samples().size();
        return PageText.count(points.used().samples().size(), "point")
                + (leftOut > 0 ? " and " + leftOut + " left out" : "")
                + (Double.isNaN(curve.radius()) ? "" : ", aperture radius " + PageText.fixed(curve.radius(), 1) + " px")
                + ", " + PageText.count(Cast.ensemble(curve).size(), "comparison star")
                + (curve.detrend().isEmpty()
                        ? ", no detrending"
                        : ", detrended against " + String.join(", ", curve.detrend()))
                + ". Drag to zoom; double-click to go back.";
    }

    private static List<String> notes(Curve curve, CurveSamples points) {
        List<String> notes = new ArrayList<>();
        if (!points.barycentric()) {
            notes.add("Times are JD_UTC, which can differ from BJD_TDB by up to 10 minutes."
                    + " Give the star's ra and dec in the targets file to get BJD_TDB.");
        }
        notes.addAll(curve.notes());
        if (curve.fit() != null) {
            notes.addAll(curve.fit().notes());
        }
        return notes.stream().distinct().map(PageText::sentence).toList();
    }
}
