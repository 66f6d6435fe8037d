package org.fluxmill.report.internal.variables;

import com.github.mustachejava.DefaultMustacheFactory;
import com.github.mustachejava.MustacheFactory;
import java.io.StringWriter;
import java.util.List;
import org.fluxmill.exchange.Json;
import org.fluxmill.report.internal.text.HtmlTable;
import org.fluxmill.report.internal.text.HtmlTable.Cell;
import org.fluxmill.report.internal.text.HtmlTable.Columns;
import org.fluxmill.report.internal.text.PageText;

/** The stars' part of a field's page, and of the index. */
public record FieldPage(String field, int nights, Census census, List<Shown> shown) {

    private static final MustacheFactory TEMPLATES = new DefaultMustacheFactory("org/fluxmill/report");

    private static final int MOST_POINTS = 1500;
    private static final int MOST_LINES = 4;

    /** A star that has its charts on the page. */
    public record Shown(Census.Star star, StarCharts charts) {

        private String anchor() {
            return "star-" + star.starId();
        }
    }

    /** A star's line in the index, as it is printed; {@code link} is the address of its field's page from there. */
    public record Line(
            String field,
            String link,
            String anchor,
            String name,
            int nights,
            String magnitude,
            String variability,
            String period) {}

    private record Scope(
            String field,
            String nights,
            String facts,
            HtmlTable table,
            String caption,
            List<Section> stars,
            String json) {}

    private record Section(String anchor, String name, String sentence, String json) {}

    /** Empty if the field has no history. */
    public String html() {
        if (census.all().isEmpty()) {
            return "";
        }
        HtmlTable table = new Columns<Shown>()
                .cell("Star", one -> Cell.linked(one.star.label(), "#" + one.anchor()))
                .text("Filter", one -> one.star.filter())
                .number("Nights", one -> Integer.toString(one.star.nights()))
                .number("Detected", one -> Integer.toString(one.star.detections()))
                .number("Mean magnitude", one -> one.star.magnitude())
                .number("Scatter, mag", one -> PageText.fixed(one.star.scatter(), 3))
                .number("Variability", one -> PageText.fixed(one.star.variability(), 1))
                .number("Period", one -> one.charts.periodInBrief())
                .table(shown.stream());
        List<Census.Star> stars = census.ranked();
        List<Section> sections = shown.stream()
                .map(one -> new Section(
                        one.anchor(),
                        one.star.label(),
                        one.star.named() ? "star " + one.star.starId() : "",
                        Json.forHtml(one.charts.view(MOST_POINTS))))
                .toList();
        return render(
                "stars",
                new Scope(
                        field,
                        PageText.count(nights, "night"),
                        PageText.count(stars.size(), "star") + " on one scale · " + shown.size()
                                + " of them below: the named and the most variable",
                        table,
                        "Variability is the scatter of a star's nightly means over their errors, in the filter in"
                                + " which it is greatest. Noise alone scores about 1.",
                        sections,
                        Json.forHtml(census.chart())));
    }

    /** The index's lines for its first stars. */
    public List<Line> lines(String link) {
        return shown.stream()
                .limit(MOST_LINES)
                .map(one -> new Line(
                        field,
                        link,
                        one.anchor(),
                        one.star.label(),
                        one.star.nights(),
                        one.star.magnitude(),
                        PageText.fixed(one.star.variability(), 1),
                        one.charts.periodInBrief()))
                .toList();
    }

    /** The index's list of fields; empty if there is no line. */
    public static String list(List<Line> lines) {
        HtmlTable table = new Columns<Line>()
                .cell("Field", line -> Cell.linked(line.field, line.link))
                .cell("Star", line -> Cell.linked(line.name, line.link + "#" + line.anchor))
                .number("Nights", line -> Integer.toString(line.nights))
                .number("Mean magnitude", Line::magnitude)
                .number("Variability", Line::variability)
                .number("Period", Line::period)
                .table(lines.stream());
        return lines.isEmpty() ? "" : render("fields", table);
    }

    private static String render(String template, Record scope) {
        return TEMPLATES
                .compile(template + ".mustache")
                .execute(new StringWriter(), scope)
                .toString();
    }
}
