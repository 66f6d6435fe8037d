package org.fluxmill.report;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.fluxmill.report.internal.text.HtmlTable;
import org.fluxmill.report.internal.text.HtmlTable.Cell;
import org.fluxmill.report.internal.text.HtmlTable.Columns;
import org.fluxmill.report.internal.text.PageText;

/** The index's table: a row for each target of each observation, the latest night first. */
final class ArchiveTable {

    private static final Digest.Target NO_TARGET = new Digest.Target(PageText.UNKNOWN, "", "", "", "", "");

    private record Line(Digest digest, Digest.Target target) {}

    private ArchiveTable() {}

    static HtmlTable of(List<Digest> digests) {
        Comparator<Digest> order =
                Comparator.comparing(Digest::night).reversed().thenComparing(Digest::field);
        return new Columns<Line>()
                .cell("Night", line -> Cell.marked(line.digest.night(), "name"))
                .cell("Field", line -> Cell.linked(line.digest.field(), line.digest.link()))
                .text("Target", line -> line.target.name())
                .cell("Verdict", line -> badge(line.target))
                .text("Doubts", line -> line.target.doubts())
                .text("Mid-transit", line -> line.target.midTransit())
                .text("Rp/R*", line -> line.target.radiusRatio())
                .number("Scatter", line -> line.target.scatter())
                .number("Frames", line -> Integer.toString(line.digest.frames()))
                .number("Set aside", line -> Integer.toString(line.digest.setAside()))
                .number("Stars", line -> Integer.toString(line.digest.stars()))
                .table(digests.stream().sorted(order).flatMap(ArchiveTable::lines));
    }

    static String facts(List<Digest> digests) {
        return PageText.count(digests.stream().map(Digest::night).distinct().count(), "night") + " · "
                + PageText.count(digests.stream().map(Digest::field).distinct().count(), "field") + " · "
                + PageText.count(digests.stream().mapToLong(Digest::frames).sum(), "frame");
    }

    private static Stream<Line> lines(Digest digest) {
        List<Digest.Target> targets = digest.targets().isEmpty() ? List.of(NO_TARGET) : digest.targets();
        return targets.stream().map(target -> new Line(digest, target));
    }

    private static Cell badge(Digest.Target target) {
        return Cell.marked(target.verdict(), target.verdict().isEmpty() ? "" : "badge " + target.style());
    }
}
