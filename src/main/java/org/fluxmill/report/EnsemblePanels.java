package org.fluxmill.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.fluxmill.lightcurve.Comparison;
import org.fluxmill.numerics.Robust;
import org.fluxmill.numerics.internal.ByKey;
import org.fluxmill.report.Observation.Curve;
import org.fluxmill.report.Observation.Sample;
import org.fluxmill.report.Series.Style;
import org.fluxmill.report.Series.Tone;
import org.fluxmill.report.internal.text.HtmlTable;
import org.fluxmill.report.internal.text.HtmlTable.Cell;
import org.fluxmill.report.internal.text.HtmlTable.Columns;
import org.fluxmill.report.internal.text.PageText;

/** A target's comparison stars: their own curves, and why each candidate is in or out. */
final class EnsemblePanels {

    private static final String CURVES_TITLE = "Comparison stars";
    private static final int HEIGHT_PER_STAR = 54;
    private static final int AXIS_HEIGHT = 60;
    private static final double SPACING_IN_SIGMAS = 7;

    private EnsemblePanels() {}

    static Panel.Group of(Curve target, Cast cast) {
        return new Panel.Group(null, curves(target, cast), candidates(target, cast));
    }

    private static Panel curves(Curve target, Cast cast) {
        List<CurveSamples> stars = Cast.shownEnsemble(target).stream()
                .map(id -> cast.points(id, target.filter()).used())
                .filter(points -> points.samples().size() > 1)
                .toList();
        if (stars.isEmpty()) {
            return Panel.ofNothing(CURVES_TITLE, "No comparison star has a light curve of its own to check it by.");
        }
        double spacing =
                SPACING_IN_SIGMAS * ByKey.quantile(stars, star -> Robust.sigma(star.values(Sample::normalised)), 0.75);
        List<Series> series = new ArrayList<>();
        List<ChartSpec.Note> notes = new ArrayList<>();
        for (CurveSamples star : stars) {
            double offset = spacing * series.size();
            Tone tone = series.size() % 2 == 0 ? Tone.DATA : Tone.FAINT;
            // In UTC, since only stars with a known position have barycentric times.
            double[] days = star.values(sample -> sample.jdUtc() - star.originJd());
            series.add(new Series(null, Style.DOTS, tone, days, star.values(sample -> sample.normalised() - offset)));
            notes.add(new ChartSpec.Note(
                    1 - offset + spacing / 4, cast.name(star.samples().get(0).starId())));
        }
        ChartSpec chart = new ChartSpec(
                Math.max(CurveCharts.PANEL_HEIGHT, AXIS_HEIGHT + HEIGHT_PER_STAR * stars.size()),
                Axis.around(CurveSamples.timeLabel(false, cast.originJd()), ChartSpec.values(series, Series::x)),
                Axis.around("Relative flux, offset", 1 + spacing / 2, 1 - spacing * (stars.size() - 0.6)),
                series,
                notes);
        int inUse = Cast.ensemble(target).size();
        String which =
                stars.size() < inUse ? "The " + stars.size() + " with most weight, of " + inUse + ", each" : "Each";
        return Panel.of(CURVES_TITLE, chart, which + " against its own comparison stars, not detrended.");
    }

    private static Panel candidates(Curve target, Cast cast) {
        Comparator<Comparison> order = Comparator.comparing(Comparison::used).thenComparingDouble(Comparison::weight);
        HtmlTable table = new Columns<Comparison>()
                .cell("Star", star -> Cell.marked(cast.name(star.starId()), star.used() ? "name in" : "name"))
                .number("Weight", star -> star.used() ? PageText.fixed(100 * star.weight(), 0) + " %" : "out")
                .number("Without", star -> PageText.percent(star.rmsWithout()))
                .number("Alone", star -> PageText.percent(star.rmsAlone()))
                .text("Why", Comparison::reason)
                .table(target.candidates().stream().sorted(order.reversed()));
        return Panel.of(
                "Choice of comparison stars",
                table,
                Cast.ensemble(target).size() + " in use, of "
                        + PageText.count(table.rows().size(), "candidate")
                        + ". Without and Alone are the target's scatter without this star, and with no other.");
    }
}
