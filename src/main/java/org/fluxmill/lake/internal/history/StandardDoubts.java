package org.fluxmill.lake.internal.history;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.fluxmill.lake.StandardRow;

/** What a user must be told of one filter's rows of {@code standards}, when they are made and when they are used. */
public final class StandardDoubts {

    private StandardDoubts() {}

    public static List<String> of(List<StandardRow> rows) {
        return rows.stream()
                .filter(row ->
                        row.reason() != null && (row.status() != StandardRow.Use.UNUSABLE || row.chart() == null))
                .collect(Collectors.groupingBy(
                        row -> (row.status() == StandardRow.Use.USED ? "" : " left out")
                                + (row.filter() == null ? "" : " in " + row.filter()) + ": " + row.reason(),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .entrySet()
                .stream()
                .map(alike -> (alike.getValue().size() == 1 ? "standard " : "standards ")
                        + named(alike.getValue())
                        + alike.getKey())
                .toList();
    }

    /** A catalogue gives too many to list. */
    private static String named(List<StandardRow> rows) {
        int shown = 5;
        return rows.stream()
                        .limit(shown)
                        .map(row -> row.status() == StandardRow.Use.ODD
                                ? String.format(
                                        Locale.ROOT,
                                        "%s (listed %.3f, measured %.3f)",
                                        row.name(),
                                        row.mag(),
                                        row.measuredMag())
                                : row.name())
                        .collect(Collectors.joining(", "))
                + (rows.size() > shown ? " and " + (rows.size() - shown) + " more" : "");
    }
}
