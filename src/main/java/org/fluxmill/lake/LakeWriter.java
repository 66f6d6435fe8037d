package org.fluxmill.lake;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.fluxmill.lake.internal.commit.Journal;
import org.fluxmill.lake.internal.commit.WorkFolder;
import org.fluxmill.lake.internal.commit.WriterLock;
import org.slf4j.LoggerFactory;

/** The one writer of a lake. Opening it finishes any commit that a dead writer left half made. */
public final class LakeWriter implements Closeable {

    private final Lake lake;
    private final WriterLock lock;

    private LakeWriter(Lake lake, WriterLock lock) {
        this.lake = lake;
        this.lock = lock;
    }

    /** Opens the lake at {@code location}, or starts one in a new or empty folder. */
    public static LakeWriter open(Storage storage, String location) throws IOException {
        Lake lake = new Lake(storage, Storage.path(location));
        boolean existed = LakeFormat.isLake(lake);
        LakeWriter writer = new LakeWriter(lake, WriterLock.take(lake));
        try {
            writer.recover();
            if (!existed) {
                Change change = writer.begin();
                change.putJson(LakeFormat.FILE, LakeFormat.CURRENT);
                writer.commit(change, List.of(LakeFormat.FILE));
            }
            return writer;
        } catch (IOException | RuntimeException e) {
            writer.lock.close();
            throw e;
        }
    }

    /** Lets a reader see a commit whole, if its writer died in the middle of it and no other has come since. */
    public static void finishInterrupted(Lake lake) throws IOException {
        for (WorkFolder folder : WorkFolder.all(lake)) {
            if (Journal.of(folder).isPresent()) {
                try {
                    new LakeWriter(lake, WriterLock.take(lake)).close();
                } catch (LakeException locked) {
                    LoggerFactory.getLogger(LakeWriter.class).debug("the commit's writer is alive", locked);
                }
                return;
            }
        }
    }

    public Lake lake() {
        return lake;
    }

    public Change begin() {
        return new Change(lake, UUID.randomUUID().toString());
    }

    /**
     * Replaces each of {@code paths}, files or folders below the root, by what the change prepared for it. A path
     * for which it prepared nothing is removed. Either all of this happens or, after a crash, none.
     */
    public void commit(Change change, List<String> paths) throws IOException {
        lock.requireHeld();
        Journal.begin(change.folder(), paths).apply(change.folder());
        discard(change);
    }

    /** Drops a change. One whose commit has begun is finished instead. */
    public void discard(Change change) throws IOException {
        discard(change.folder());
    }

    private void discard(WorkFolder folder) throws IOException {
        Optional<Journal> begun = Journal.of(folder);
        if (begun.isPresent()) {
            begun.get().apply(folder);
        }
        lake.storage().delete(lake.path(folder.relative()));
    }

    private void recover() throws IOException {
        lock.requireHeld();
        for (WorkFolder folder : WorkFolder.all(lake)) {
            discard(folder);
        }
    }

    @Override
    public void close() throws IOException {
        try (lock) {
            recover();
        }
    }
}
