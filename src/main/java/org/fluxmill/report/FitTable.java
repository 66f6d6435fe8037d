package org.fluxmill.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.fluxmill.report.internal.text.HtmlTable;
import org.fluxmill.report.internal.text.HtmlTable.Cell;
import org.fluxmill.report.internal.text.HtmlTable.Row;
import org.fluxmill.report.internal.text.PageText;
import org.fluxmill.transit.Quantity;

/** A fit's values with their errors and units. A value that was not measured is never printed as if it were. */
final class FitTable {

    private static final List<Line> LINES = List.of(
            new Line(Quantity.TC, "Mid-transit", "", 1, 5),
            new Line(Quantity.K, "Rp/R*", "", 1, 4),
            new Line(Quantity.DEPTH, "Depth", "%", 100, 3),
            new Line(Quantity.T14, "Duration", "min", CurveSamples.MINUTES_PER_DAY, 1),
            new Line(Quantity.T23, "Full phase", "min", CurveSamples.MINUTES_PER_DAY, 1),
            new Line(Quantity.A_OVER_R, "a/R*", "", 1, 2),
            new Line(Quantity.B, "b", "", 1, 2),
            new Line(Quantity.INCLINATION, "Inclination", "deg", 1, 2),
            new Line(Quantity.U1, "Limb darkening u1", "", 1, 2),
            new Line(Quantity.U2, "Limb darkening u2", "", 1, 2),
            new Line(Quantity.RHO_STAR, "Stellar density", "g/cm³", 1, 2),
            new Line(Quantity.PLANET_RADIUS, "Planet radius", "Jupiter radii", 1, 2));

    /** A number, and its error and unit in smaller type. */
    record Figure(String label, String value, String detail) {}

    /** The {@code decimals} apply to a value that has no error. */
    private record Line(Quantity quantity, String label, String unit, double scale, int decimals) {}

    private FitTable() {}

    static String symbol(Quantity quantity) {
        return line(quantity).label();
    }

    static Figure figure(Fit fit, Quantity quantity) {
        Line line = line(quantity);
        Fit.Value estimate = fit.get(quantity);
        double error = estimate.error() * line.scale();
        int decimals = PageText.decimalsFor(error, line.decimals());
        String spread = Double.isFinite(error) ? "± " + PageText.fixed(error, decimals) + " " : "";
        String status =
                estimate.atBound() ? " (at a limit: not a measurement)" : fit.isLocked(quantity) ? " (fixed)" : "";
        String unit = quantity == Quantity.TC ? fit.timeSystem() : line.unit();
        return new Figure(
                quantity == Quantity.B ? "Impact parameter b" : line.label(),
                PageText.fixed(estimate.best() * line.scale(), decimals),
                ((spread + unit).strip() + status).strip());
    }

    /** A figure for each wanted quantity that is known. */
    static List<Figure> figures(Fit fit, Predicate<Quantity> wanted) {
        return LINES.stream()
                .map(Line::quantity)
                .filter(wanted.and(quantity -> Double.isFinite(fit.get(quantity).best())))
                .map(quantity -> figure(fit, quantity))
                .toList();
    }

    static Panel panel(Fit fit) {
        List<Figure> figures = new ArrayList<>(figures(fit, quantity -> true));
        figures.add(new Figure("Period", Double.toString(fit.periodDays()), "days (not fitted)"));
        Fit.Quality statistics = fit.quality();
        String caption = "Errors are 1σ. " + PageText.count(statistics.points(), "point") + ", χ² "
                + PageText.fixed(statistics.chi2(), 1) + " for " + statistics.dof() + " degrees of freedom, BIC "
                + PageText.fixed(statistics.bic(), 1) + ".";
        String evidence = fit.check() == null
                ? ""
                : " The evidence for a transit, as 2 ln of the Bayes factor, is "
                        + PageText.fixed(fit.check().evidence(), 1) + ".";
        return panel("Fitted values", figures, caption + evidence);
    }

    static Panel panel(String title, List<Figure> figures, String caption) {
        return Panel.of(
                title, new HtmlTable(null, figures.stream().map(FitTable::row).toList()), caption);
    }

    private static Row row(Figure figure) {
        return new Row(List.of(Cell.marked(figure.label, "name"), Cell.number(figure.value), Cell.text(figure.detail)));
    }

    private static Line line(Quantity quantity) {
        return LINES.stream()
                .filter(line -> line.quantity() == quantity)
                .findFirst()
                .orElseThrow();
    }
}
