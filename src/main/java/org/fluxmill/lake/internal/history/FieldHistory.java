package org.fluxmill.lake.internal.history;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import org.fluxmill.archive.internal.history.StarHistory;
import org.fluxmill.archive.internal.history.Visit;
import org.fluxmill.lake.BrightnessRow;
import org.fluxmill.lake.HistoryNightRow;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.Partition;
import org.fluxmill.lake.Tables;

/** Reads a field's {@code history} without Spark, or cuts it into pieces for executors to read. */
public final class FieldHistory {

    private FieldHistory() {}

    /** One visit, and whose it is. */
    public record Entry(int starId, String name, Visit visit) implements Serializable {}

    /** One file of {@code brightness}, and the rows that scale the wanted stars in it. */
    public record Piece(Partition partition, int part, List<HistoryNightRow> rows) implements Serializable {

        private record Key(int starId, String filter) {}

        public List<Entry> read(Lake lake) throws IOException {
            Map<Key, List<BrightnessRow>> points = new HashMap<>();
            rows.forEach(row -> points.put(new Key(row.measuredAs(), row.filter()), new ArrayList<>()));
            String file = Tables.BRIGHTNESS.part(partition, part);
            lake.scanPart(Tables.BRIGHTNESS, partition, file.substring(file.lastIndexOf('/') + 1), point -> {
                List<BrightnessRow> wanted = points.get(new Key(point.starId(), point.filter()));
                if (wanted != null && Double.isFinite(point.flux())) {
                    wanted.add(point);
                }
            });
            return rows.stream()
                    .map(row -> new Entry(
                            row.starId(), row.name(), visit(row, points.get(new Key(row.measuredAs(), row.filter())))))
                    .filter(entry -> entry.visit().count() > 0)
                    .toList();
        }
    }

    /** The key of a table that is split by field alone. */
    public static Partition key(String field) {
        return new Partition(Partition.UNKNOWN, field);
    }

    /** The files that hold these stars, by night. */
    public static List<Piece> pieces(Lake lake, String field, IntPredicate stars) throws IOException {
        record File(String night, int part) {}
        Map<File, List<HistoryNightRow>> files = new LinkedHashMap<>();
        lake.scan(Tables.HISTORY_NIGHTS, key(field), row -> {
            if (stars.test(row.starId())) {
                files.computeIfAbsent(new File(row.night(), row.part()), file -> new ArrayList<>())
                        .add(row);
            }
        });
        return files.entrySet().stream()
                .map(file -> new Piece(
                        new Partition(file.getKey().night(), field),
                        file.getKey().part(),
                        file.getValue()))
                .toList();
    }

    /** The histories of these stars; one that has none is left out. */
    public static List<StarHistory> of(Lake lake, String field, IntPredicate stars) throws IOException {
        Map<Integer, StarHistory> histories = new LinkedHashMap<>();
        for (Piece piece : pieces(lake, field, stars)) {
            for (Entry entry : piece.read(lake)) {
                histories
                        .computeIfAbsent(entry.starId(), id -> new StarHistory(id, entry.name(), new ArrayList<>()))
                        .visits()
                        .add(entry.visit());
            }
        }
        return List.copyOf(histories.values());
    }

    private static Visit visit(HistoryNightRow night, List<BrightnessRow> points) {
        return new Visit(
                night.night(),
                night.filter(),
                points.stream().map(BrightnessRow::frameId).toList(),
                column(points, BrightnessRow::jdUtc),
                column(points, BrightnessRow::bjdTdb),
                column(points, BrightnessRow::airmass),
                column(points, point -> point.flux() * night.scale()),
                column(points, point -> point.fluxErr() * night.scale()),
                points.stream().mapToInt(BrightnessRow::flags).toArray(),
                night.floor(),
                night.standardOffset(),
                night.standardOffsetErr(),
                night.transformed());
    }

    private static double[] column(List<BrightnessRow> points, ToDoubleFunction<BrightnessRow> value) {
        return points.stream().mapToDouble(value).toArray();
    }
}
