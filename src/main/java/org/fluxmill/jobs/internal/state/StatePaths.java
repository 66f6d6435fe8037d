package org.fluxmill.jobs.internal.state;

import java.util.ArrayList;
import java.util.List;
import org.fluxmill.jobs.Stage;
import org.fluxmill.lake.Partition;
import org.fluxmill.lake.Table;
import org.fluxmill.lake.Tables;

/** Where the lake records what the stages did. */
public final class StatePaths {

    public static final String ROOT = "_state";

    private StatePaths() {}

    public static String of(Stage stage, Partition partition) {
        return folder(partition) + "/" + stage.word() + ".json";
    }

    public static String folder(Partition partition) {
        return ROOT + "/" + partition.folder();
    }

    /** All that the lake holds for a partition, or has made from it. */
    public static List<String> everything(Partition partition) {
        List<String> paths = new ArrayList<>(List.of(folder(partition)));
        Tables.ALL.stream()
                .filter(table -> table.layout() == Table.Layout.BY_NIGHT_AND_FIELD)
                .forEach(table -> paths.add(table.folder(partition)));
        paths.add(NightLevel.TABLE.folder(partition));
        paths.addAll(HistoryState.paths(partition));
        paths.addAll(ExtremaState.paths(partition));
        paths.addAll(FieldStamp.paths(partition));
        return paths;
    }
}
