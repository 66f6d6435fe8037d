package org.fluxmill.jobs.internal.state;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.Partition;
import org.fluxmill.lake.Table;
import org.fluxmill.lake.Tables;

/**
 * What a field's tables were made from.
 *
 * @param severalNights whether any target has times from more than one night, and so something to show
 */
public record FieldStamp(String fingerprint, boolean severalNights) {

    private static final List<Table<?>> FIELD_TABLES =
            List.of(Tables.EPHEMERIDES, Tables.TIMINGS, Tables.JOINT_FITS, Tables.FOLDED);

    public static String path(String field) {
        return StatePaths.ROOT + "/across-nights/" + Partition.fieldFolder(field) + ".json";
    }

    public static Optional<FieldStamp> read(Lake lake, String field) throws IOException {
        return lake.readJson(path(field), FieldStamp.class);
    }

    /** What the lake holds for a field as a whole, and must drop when one of its nights goes. */
    public static List<String> paths(Partition partition) {
        return Stream.concat(
                        FIELD_TABLES.stream().map(table -> table.folder(partition)), Stream.of(path(partition.field())))
                .toList();
    }
}
