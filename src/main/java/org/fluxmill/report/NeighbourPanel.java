package org.fluxmill.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.fluxmill.archive.NeighbourCheck;
import org.fluxmill.archive.NeighbourCheck.Finding;
import org.fluxmill.report.Observation.Neighbour;
import org.fluxmill.report.internal.text.HtmlTable;
import org.fluxmill.report.internal.text.HtmlTable.Cell;
import org.fluxmill.report.internal.text.HtmlTable.Columns;
import org.fluxmill.report.internal.text.PageText;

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
        Comparator<Finding> doubtfulFirst = Comparator.comparing((Finding finding) -> finding != Finding.SUSPECT)
                .thenComparing(Finding::rulesOut);
        HtmlTable table = new Columns<Neighbour>()
                .cell("Star", star -> Cell.marked(cast.name(star.starId()), "name"))
                .number("Distance", NeighbourPanel::distance)
                .number("Δ mag", star -> PageText.fixed(star.deltaMag(), 1))
                .number("Depth needed", star -> PageText.percent(star.check().neededDepth()))
                .number("Depth seen", star -> depth(star.check()))
                .cell("Finding", star -> badge(star.check().finding()))
                .table(stars.stream()
                        .sorted(Comparator.comparing(star -> star.check().finding(), doubtfulFirst))
                        .limit(MOST_ROWS));
        long cleared =
                stars.stream().filter(star -> star.check().finding().rulesOut()).count();
        return Panel.of(
                "Around " + target,
                table,
                "Ruled out: " + cleared + " of " + PageText.count(stars.size(), "measured neighbour") + "."
                        + (stars.size() > MOST_ROWS
                                ? " Doubtful and near ones come first; the neighbours table has all."
                                : "")
                        + " A star too close to be measured on its own is not checked.");
    }

    private static String distance(Neighbour star) {
        return Double.isNaN(star.arcsec())
                ? PageText.fixed(star.pixels(), 0) + " px"
                : PageText.fixed(star.arcsec(), 0) + "″";
    }

    private static String depth(NeighbourCheck check) {
        return Double.isNaN(check.depth())
                ? PageText.UNKNOWN
                : PageText.measured(100 * check.depth(), 100 * check.depthError()) + " %";
    }

    private static Cell badge(Finding finding) {
        String words = finding.name().toLowerCase(Locale.ROOT).replace('_', ' ');
        return Cell.marked(words, finding.rulesOut() ? "badge" : "badge marginal");
    }
}
