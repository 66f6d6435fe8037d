package org.fluxmill.jobs.internal.state;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.Partition;
import org.fluxmill.lake.Tables;

/**
 * What a field's history was made from.
 *
 * @param nights how many it holds
 */
public record HistoryState(String fingerprint, int nights) {

    public static String path(String field) {
        return StatePaths.ROOT + "/history/" + Partition.fieldFolder(field) + ".json";
    }

    public static Optional<HistoryState> read(Lake lake, String field) throws IOException {
        return lake.readJson(path(field), HistoryState.class);
    }

    /** The field's scale. It goes with any night that it was made from, so that it never scales other fluxes. */
    public static List<String> paths(Partition partition) {
        return List.of(
                Tables.HISTORY_NIGHTS.folder(partition),
                Tables.HISTORY_STARS.folder(partition),
                Tables.STANDARDS.folder(partition),
                path(partition.field()));
    }
}
