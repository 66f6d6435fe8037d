package org.fluxmill.lake.internal.commit;

import java.io.Closeable;
import java.io.IOException;
import org.apache.hadoop.fs.Path;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.Storage;

/** The right to change a lake, which one process has at a time and loses by dying. */
public interface WriterLock extends Closeable {

    String FILE = "lock";

    /** Takes the lock, or throws a {@code LakeException} that names who has it. */
    static WriterLock take(Lake lake) throws IOException {
        Path file = lake.path(WorkFolder.ROOT + "/" + FILE);
        lake.storage().fileSystem(file).mkdirs(file.getParent());
        return Storage.isLocal(file) ? new DiskLock(lake, file) : new LeaseLock(lake, file, LeaseLock.TERM);
    }

    /** Throws if another writer has taken over. */
    void requireHeld() throws IOException;
}
