package org.fluxmill.exchange;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fluxmill.config.TextTable;
import org.fluxmill.exchange.internal.Cells;
import org.fluxmill.numerics.Decimals;
import org.fluxmill.numerics.Vectors;

/**
 * The rows of a report that make one light curve.
 *
 * @param chosen those in the filter that is fitted
 * @param good those that no flag or mark sets aside
 */
record UsableRows(boolean[] chosen, boolean[] good, Optional<String> filter) {

    private static final int MOST_NAMED = 8;

    static UsableRows of(Report report, ColumnChoice choice) {
        TextTable table = report.table();
        List<TextTable.Row> rows = table.rows();
        String column = Cells.first(table, "filter", "filt", "band", "passband").orElse("filter");
        List<String> filters = values(rows, column);
        Optional<String> wanted = Optional.ofNullable(choice.filter());
        if (wanted.isEmpty() && filters.size() > 1) {
            throw table.error("the rows differ in filter (" + some(filters)
                    + "), and a fit takes one light curve; choose with --filter");
        }
        if (wanted.isPresent() && !filters.isEmpty() && !filters.contains(wanted.get())) {
            throw table.error("no row is in the filter " + wanted.get() + ", only in " + some(filters));
        }
        boolean[] chosen = Vectors.mask(
                rows.size(), i -> filters.size() < 2 || rows.get(i).text(column).equals(wanted));
        List<TextTable.Row> kept = IntStream.range(0, chosen.length)
                .filter(i -> chosen[i])
                .mapToObj(rows::get)
                .toList();
        List.of("star_id", "star_name", "observer_code").forEach(name -> requireOne(table, kept, name));
        boolean[] flagged = flagged(table, report.harmlessFlags());
        // Fluxmill's own exports keep the points that it set aside, saturated ones among them, and mark them.
        String used = Cells.first(table, "fluxmill_used").orElse("used");
        boolean[] good = Vectors.mask(
                rows.size(),
                i -> !flagged[i]
                        && rows.get(i)
                                .text(used)
                                .filter(mark -> mark.matches("(?i)false|0"))
                                .isEmpty());
        return new UsableRows(
                chosen,
                good,
                wanted.or(() -> filters.stream().findFirst())
                        .or(() -> report.stated().filter()));
    }

    static void requireOne(TextTable table, List<TextTable.Row> rows, String column) {
        if (table.has(column) && values(rows, column).size() > 1) {
            throw table.error("the rows differ in " + column + ", and a fit takes one light curve; split the table");
        }
    }

    private static String some(List<String> names) {
        return names.size() > MOST_NAMED
                ? String.join(", ", names.subList(0, MOST_NAMED)) + " and more"
                : String.join(", ", names);
    }

    private static List<String> values(List<TextTable.Row> rows, String column) {
        return rows.stream()
                .flatMap(row -> row.text(column).stream())
                .distinct()
                .toList();
    }

    /** Missions give 0 to a good point. In any other table a quality that is mostly not 0 is a grade, not a flag. */
    private static boolean[] flagged(TextTable table, long harmless) {
        int count = table.rows().size();
        return Cells.first(table, "quality", "sap_quality")
                .map(column -> Vectors.mask(count, i -> {
                    double flags = table.rows()
                            .get(i)
                            .text(column)
                            .map(Decimals::parse)
                            .orElse(0.0);
                    return ((long) flags & ~harmless) != 0;
                }))
                .filter(bad -> harmless != 0 || 2 * Vectors.where(count, i -> bad[i]).length < count)
                .orElseGet(() -> new boolean[count]);
    }
}
