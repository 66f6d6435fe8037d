package org.fluxmill.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.fluxmill.archive.NeighbourCheck;
import org.fluxmill.report.HtmlTable.Cell;
import org.fluxmill.report.HtmlTable.Row;
import org.fluxmill.report.Observation.Neighbour;

/** Which of a target's neighbours could be the source of its signal. */
final class NeighbourPanel {

    private static final int MOST_ROWS = 12;

    private NeighbourPanel() {}

    /** A panel for each shown target that has neighbours. */
    static Panel.Group group(Observation observation, Cast cast) {
        List<Panel> panels = new ArrayList<>();
        for (Observation.Curve curve : cast.shownTargetCurves()) {
            List<Neighbour> own = observation.neighbours().stream()
                    .filter(star -> star.targetId() == curve.starId() && Objects.equals(star.filter(), curve.filter()))
                    .toList();
            if (!own.isEmpty()) {
                panels.add(panel(cast.title(curve), own, cast));
            }
        }
        return new Panel.Group("Could it be a neighbour's eclipse?", panels);
    }

    private static Panel panel(String target, List<Neighbour> stars, Cast cast) {
        Row head = new Row(
                Cell.text("Star"),
                Cell.number("Distance"),
                Cell.number("Δ mag"),
                Cell.number("Depth needed"),
                Cell.number("Depth seen"),
                Cell.text("Finding"));
        List<Row> rows = stars.stream()
                .sorted(Comparator.comparing(
                                (Neighbour star) -> star.check().finding() != NeighbourCheck.Finding.SUSPECT)
                        .thenComparing(star -> star.check().finding().rulesOut()))
                .limit(MOST_ROWS)
                .map(star -> row(star, cast))
                .toList();
        long cleared =
                stars.stream().filter(star -> star.check().finding().rulesOut()).count();
        return Panel.of(
                "Around " + target,
                new HtmlTable(head, rows),
                "Ruled out: " + cleared + " of " + PageText.count(stars.size(), "measured neighbour") + "."
                        + (stars.size() > MOST_ROWS
                                ? " Doubtful and near ones come first; the neighbours table has all."
                                : "")
                        + " A star too close to be measured on its own is not checked.");
    }

    private static Row row(Neighbour star, Cast cast) {
        NeighbourCheck check = star.check();
        return new Row(
                Cell.marked(cast.name(star.starId()), "name"),
                Cell.number(
                        Double.isNaN(star.arcsec())
                                ? PageText.fixed(star.pixels(), 0) + " px"
                                : PageText.fixed(star.arcsec(), 0) + "″"),
                Cell.number(PageText.fixed(star.deltaMag(), 1)),
                Cell.number(PageText.percent(check.neededDepth())),
                Cell.number(
                        Double.isNaN(check.depth())
                                ? PageText.UNKNOWN
                                : TargetHistory.measured(100 * check.depth(), 100 * check.depthError()) + " %"),
                Cell.marked(
                        check.finding().name().toLowerCase(Locale.ROOT).replace('_', ' '),
                        check.finding().rulesOut() ? "badge" : "badge marginal"));
    }
}
