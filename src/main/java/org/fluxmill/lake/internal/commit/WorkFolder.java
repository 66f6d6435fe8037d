package org.fluxmill.lake.internal.commit;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.fluxmill.lake.Lake;

/** The folder outside the tables in which one change is prepared. */
public record WorkFolder(Lake lake, String id) implements Serializable {

    public static final String ROOT = "_work";

    public static List<WorkFolder> all(Lake lake) throws IOException {
        return lake.storage().list(lake.path(ROOT)).stream()
                .filter(FileStatus::isDirectory)
                .map(folder -> new WorkFolder(lake, folder.getPath().getName()))
                .toList();
    }

    public String relative() {
        return ROOT + "/" + id;
    }

    public Path staged(String path) {
        return lake.path(relative() + "/staged/" + path);
    }

    public Path scratch(String name) {
        return lake.path(relative() + "/scratch/" + name);
    }
}
