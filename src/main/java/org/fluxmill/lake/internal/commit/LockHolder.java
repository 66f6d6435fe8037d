package org.fluxmill.lake.internal.commit;

import com.fasterxml.jackson.core.JacksonException;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.time.Instant;
import java.util.Optional;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.LakeException;
import org.fluxmill.lake.internal.files.StateJson;

/** The process that writes a lake, as its lock file records it. */
public record LockHolder(String host, long pid, String since) {

    public static LockHolder thisProcess() {
        return new LockHolder(
                thisHost(), ProcessHandle.current().pid(), Instant.now().toString());
    }

    /** Empty while the holder is still writing its name. */
    static Optional<LockHolder> parse(byte[] json) throws IOException {
        try {
            return Optional.of(StateJson.parse(json, LockHolder.class));
        } catch (JacksonException unfinished) {
            return Optional.empty();
        }
    }

    static LakeException refusal(Lake lake, Optional<LockHolder> holder) {
        String who = holder.map(h -> " (process " + h.pid + " on " + h.host + ", since " + h.since + ")")
                .orElse("");
        return new LakeException(lake + " is locked: another Fluxmill is writing to it" + who
                + "; try again when that one has finished");
    }

    /** Only a process on this machine can be known to be dead. */
    boolean isKnownDead() {
        return host.equals(thisHost()) && ProcessHandle.of(pid).isEmpty();
    }

    private static String thisHost() {
        String pidAtHost = ManagementFactory.getRuntimeMXBean().getName();
        return pidAtHost.substring(pidAtHost.indexOf('@') + 1);
    }
}
