package org.fluxmill.lake.internal.commit;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.fs.Path;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.Storage;
import org.fluxmill.lake.internal.files.StateJson;

/**
 * What a commit is about to do. Once it is stored the commit counts as made: applying it needs only renames, and can
 * be repeated from the start after a crash at any point.
 */
public record Journal(List<String> replaced, List<String> removed) {

    private static final String FILE = "journal.json";

    /** Stores the intent to replace each path by what the change staged for it, or to remove it if that is nothing. */
    public static Journal begin(WorkFolder change, List<String> paths) throws IOException {
        Lake lake = change.lake();
        Journal journal = new Journal(new ArrayList<>(), new ArrayList<>());
        for (String path : paths) {
            (lake.storage().exists(change.staged(path)) ? journal.replaced : journal.removed).add(path);
        }
        Path draft = change.scratch(FILE);
        lake.storage().write(draft, StateJson.bytes(journal));
        lake.storage().replace(draft, lake.path(change.relative() + "/" + FILE));
        return journal;
    }

    public static Optional<Journal> of(WorkFolder change) throws IOException {
        return change.lake().readJson(change.relative() + "/" + FILE, Journal.class);
    }

    public void apply(WorkFolder change) throws IOException {
        Lake lake = change.lake();
        Storage storage = lake.storage();
        int discarded = 0;
        for (String path : removed) {
            if (storage.exists(lake.path(path))) {
                storage.replace(lake.path(path), change.scratch("old-" + discarded++));
                removeIfEmpty(lake, lake.path(path).getParent());
            }
        }
        for (String path : replaced) {
            Path staged = change.staged(path);
            if (storage.exists(staged)) {
                // An old folder is moved, not deleted in place, so that no reader meets half of it.
                if (storage.exists(lake.path(path))
                        && storage.fileSystem(staged).getFileStatus(staged).isDirectory()) {
                    storage.replace(lake.path(path), change.scratch("old-" + discarded++));
                }
                storage.replace(staged, lake.path(path));
            }
        }
        storage.delete(lake.path(change.relative() + "/" + FILE));
    }

    private static void removeIfEmpty(Lake lake, Path folder) throws IOException {
        if (!folder.equals(lake.root()) && lake.storage().list(folder).isEmpty()) {
            lake.storage().delete(folder);
            removeIfEmpty(lake, folder.getParent());
        }
    }
}
