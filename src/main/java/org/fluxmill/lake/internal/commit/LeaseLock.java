package org.fluxmill.lake.internal.commit;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Optional;
import java.util.Timer;
import java.util.TimerTask;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.LakeException;
import org.fluxmill.lake.internal.files.StateJson;
import org.slf4j.LoggerFactory;

/** A lock for file systems that have none: a file that its holder keeps renewing, and that expires otherwise. */
public final class LeaseLock implements WriterLock {

    static final Duration TERM = Duration.ofMinutes(2);

    private static final int RENEWALS_PER_TERM = 6;

    private final Lake lake;
    private final Path file;
    private final Path pulse;
    private final LockHolder holder = LockHolder.thisProcess();
    private final Timer renewals;

    public LeaseLock(Lake lake, Path file, Duration term) throws IOException {
        this.lake = lake;
        this.file = file;
        this.pulse = file.suffix(".pulse");
        if (lake.storage().exists(file)) {
            clearIfAbandoned(term);
        }
        try (OutputStream out = lake.storage().fileSystem(file).create(file, false)) {
            out.write(StateJson.bytes(holder));
        } catch (FileAlreadyExistsException taken) {
            throw LockHolder.refusal(lake, currentHolder());
        }
        long period = term.toMillis() / RENEWALS_PER_TERM;
        renewals = new Timer("lake-lease", true);
        renewals.schedule(new Renewal(), period, period);
    }

    private void clearIfAbandoned(Duration term) throws IOException {
        Optional<LockHolder> previous = currentHolder();
        // Both times come from the file system, so the machines' clocks need not agree.
        Path clock = file.suffix(".clock-" + holder.pid());
        lake.storage().write(clock, new byte[0]);
        long silence = modified(clock) - Math.max(modified(file), modified(pulse));
        lake.storage().delete(clock);
        boolean abandoned = silence > term.toMillis()
                || previous.map(LockHolder::isKnownDead).orElse(false);
        if (abandoned && currentHolder().equals(previous)) {
            lake.storage().delete(file);
        }
    }

    private long modified(Path path) throws IOException {
        FileSystem files = lake.storage().fileSystem(path);
        return files.exists(path) ? files.getFileStatus(path).getModificationTime() : 0;
    }

    private Optional<LockHolder> currentHolder() throws IOException {
        try {
            return LockHolder.parse(lake.storage().readAll(file));
        } catch (FileNotFoundException released) {
            return Optional.empty();
        }
    }

    private boolean isHeld() throws IOException {
        return currentHolder().equals(Optional.of(holder));
    }

    @Override
    public void requireHeld() throws IOException {
        if (!isHeld()) {
            throw new LakeException(lake + " was taken over by another writer while this one was silent");
        }
    }

    @Override
    public void close() throws IOException {
        renewals.cancel();
        if (isHeld()) {
            lake.storage().delete(file);
        }
    }

    private final class Renewal extends TimerTask {
        @Override
        public void run() {
            try {
                lake.storage().write(pulse, new byte[0]);
            } catch (IOException e) {
                // The next renewal tries again, and each commit checks that the lease still holds.
                LoggerFactory.getLogger(LeaseLock.class).warn("cannot renew the lease on {}", lake, e);
            }
        }
    }
}
