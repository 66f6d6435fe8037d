package org.fluxmill.report;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.fluxmill.report.HtmlTable.Cell;
import org.fluxmill.report.HtmlTable.Row;

/** The index's table: a row for each target of each observation, the latest night first. */
final class ArchiveTable {

    private static final Digest.Target NO_TARGET = new Digest.Target(PageText.UNKNOWN, "", "", "", "", "");

    private ArchiveTable() {}

    static HtmlTable of(List<Digest> digests) {
        Row head = new Row(
                Cell.text("Night"),
                Cell.text("Field"),
                Cell.text("Target"),
                Cell.text("Verdict"),
                Cell.text("Mid-transit"),
                Cell.text("Rp/R*"),
                Cell.number("Scatter"),
                Cell.number("Frames"),
                Cell.number("Set aside"),
                Cell.number("Stars"));
        Comparator<Digest> order =
                Comparator.comparing(Digest::night).reversed().thenComparing(Digest::field);
        return new HtmlTable(
                head, digests.stream().sorted(order).flatMap(ArchiveTable::rows).toList());
    }

    static String facts(List<Digest> digests) {
        return PageText.count(digests.stream().map(Digest::night).distinct().count(), "night") + " · "
                + PageText.count(digests.stream().map(Digest::field).distinct().count(), "field") + " · "
                + PageText.count(digests.stream().mapToLong(Digest::frames).sum(), "frame");
    }

    private static Stream<Row> rows(Digest digest) {
        return (digest.targets().isEmpty() ? List.of(NO_TARGET) : digest.targets())
                .stream()
                        .map(target -> new Row(
                                Cell.marked(digest.night(), "name"),
                                Cell.linked(digest.field(), digest.link()),
                                Cell.text(target.name()),
                                Cell.marked(
                                        target.verdict(), target.verdict().isEmpty() ? "" : "badge " + target.style()),
                                Cell.text(target.midTransit()),
                                Cell.text(target.radiusRatio()),
                                Cell.number(target.scatter()),
                                Cell.number(Integer.toString(digest.frames())),
                                Cell.number(Integer.toString(digest.setAside())),
                                Cell.number(Integer.toString(digest.stars()))));
    }
}
