package org.fluxmill.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.fluxmill.report.HtmlTable.Cell;
import org.fluxmill.report.HtmlTable.Row;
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

    /** A row for each wanted quantity that is known. */
    static List<Row> rows(Fit fit, Predicate<Quantity> wanted) {
        return LINES.stream()
                .map(Line::quantity)
                .filter(wanted.and(quantity -> Double.isFinite(fit.get(quantity).best())))
                .map(quantity -> figure(fit, quantity))
                .map(figure -> row(figure.label(), figure.value(), figure.detail()))
                .toList();
    }

    static Panel panel(Fit fit) {
        List<Row> rows = new ArrayList<>(rows(fit, quantity -> true));
        rows.add(row("Period", Double.toString(fit.periodDays()), "days (given)"));
        Fit.Quality statistics = fit.quality();
        String caption = "Errors are 1σ. " + PageText.count(statistics.points(), "point") + ", χ² "
                + PageText.fixed(statistics.chi2(), 1) + " for " + statistics.dof() + " degrees of freedom, BIC "
                + PageText.fixed(statistics.bic(), 1) + ".";
        return Panel.of("Fitted values", new HtmlTable(null, rows), caption);
    }

    private static Row row(String label, String value, String detail) {
        return new Row(Cell.marked(label, "name"), Cell.number(value), Cell.text(detail));
    }

    private static Line line(Quantity quantity) {
        return LINES.stream()
                .filter(line -> line.quantity() == quantity)
                .findFirst()
                .orElseThrow();
    }
}
