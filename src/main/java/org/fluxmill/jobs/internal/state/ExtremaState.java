package org.fluxmill.jobs.internal.state;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fluxmill.archive.internal.history.StarHistory;
import org.fluxmill.archive.internal.periods.Extrema;
import org.fluxmill.lake.Change;
import org.fluxmill.lake.ExtremumRow;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.Partition;
import org.fluxmill.lake.Tables;

/** The history that {@code analyse} last timed a field's stars in. It shares {@code extrema} with {@code search}. */
public record ExtremaState(String fingerprint) {

    public static final String ANALYSE = "analyse";
    public static final String SEARCH = "search";

    public static String path(String field) {
        return StatePaths.ROOT + "/extrema/" + Partition.fieldFolder(field) + ".json";
    }

    public static Optional<ExtremaState> read(Lake lake, String field) throws IOException {
        return lake.readJson(path(field), ExtremaState.class);
    }

    public static List<String> paths(Partition field) {
        return List.of(Tables.EXTREMA.folder(field), path(field.field()));
    }

    public static List<ExtremumRow> rows(StarHistory star, String source, Extrema extrema) {
        return extrema.times().stream()
                .map(timed -> new ExtremumRow(
                        star.starId(),
                        star.name(),
                        timed.filter(),
                        source,
                        timed.kind(),
                        timed.epoch(),
                        timed.time(),
                        timed.error(),
                        timed.oMinusC(),
                        extrema.t0(),
                        extrema.period(),
                        extrema.timeSystem().name(),
                        timed.nights().get(0),
                        timed.nights().size(),
                        timed.points()))
                .toList();
    }

    /** Replaces one source's rows and keeps the other's. A star that both have timed keeps those of its given period. */
    public static void stage(Lake lake, Change change, Partition field, String source, List<ExtremumRow> rows)
            throws IOException {
        List<ExtremumRow> all = Stream.concat(
                        rows.stream(),
                        lake.read(Tables.EXTREMA, field).stream()
                                .filter(row -> !row.source().equals(source)))
                .toList();
        Set<Integer> given = all.stream()
                .filter(row -> row.source().equals(ANALYSE))
                .map(ExtremumRow::starId)
                .collect(Collectors.toSet());
        change.putRows(
                Tables.EXTREMA,
                field,
                all.stream()
                        .filter(row -> row.source().equals(ANALYSE) || !given.contains(row.starId()))
                        .sorted(Comparator.comparingInt(ExtremumRow::starId).thenComparingDouble(ExtremumRow::time))
                        .toList());
    }
}
