package org.fluxmill.lake.internal.commit;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.hadoop.fs.Path;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.LakeException;
import org.fluxmill.lake.Storage;
import org.fluxmill.lake.internal.files.StateJson;

/** The operating system's lock on a local file, which it releases however the process ends. */
final class DiskLock implements WriterLock {

    /** Closing any channel to a file drops this process's lock on it, so a second one must not be opened. */
    private static final Set<java.nio.file.Path> HELD = ConcurrentHashMap.newKeySet();

    /** Beyond the holder's name, which stays readable where locks are mandatory. */
    private static final long LOCKED_BYTE = 1 << 20;

    private final java.nio.file.Path file;
    private final FileChannel channel;

    DiskLock(Lake lake, Path lockFile) throws IOException {
        file = java.nio.file.Path.of(Storage.name(lockFile.getParent()))
                .toRealPath()
                .resolve(lockFile.getName());
        if (!HELD.add(file)) {
            throw LockHolder.refusal(lake, Optional.empty());
        }
        try {
            channel = lock(lake);
        } catch (IOException | LakeException e) {
            HELD.remove(file);
            throw e;
        }
    }

    private FileChannel lock(Lake lake) throws IOException {
        FileChannel opened =
                FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
        try {
            if (opened.tryLock(LOCKED_BYTE, 1, false) == null) {
                throw LockHolder.refusal(
                        lake, LockHolder.parse(Channels.newInputStream(opened).readAllBytes()));
            }
            opened.truncate(0).write(ByteBuffer.wrap(StateJson.bytes(LockHolder.thisProcess())));
            return opened;
        } catch (IOException | LakeException e) {
            opened.close();
            throw e;
        }
    }

    @Override
    public void requireHeld() {
        // The operating system keeps it for as long as the channel is open.
    }

    @Override
    public void close() throws IOException {
        channel.close();
        HELD.remove(file);
    }
}
