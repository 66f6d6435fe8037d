package org.fluxmill.jobs.internal.state;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fluxmill.calibration.CalibrationOptions;
import org.fluxmill.calibration.Master;
import org.fluxmill.jobs.Stage;
import org.fluxmill.lake.Fingerprint;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.Partition;

/**
 * The masters that one night's calibration frames made.
 *
 * @param inputs a digest of the settings and of every night's calibration frames, any of which these may have used
 * @param options a digest of the settings that decided their pixels, or null if that is not known
 */
public record MastersState(String inputs, String options, List<Master> masters) {

    public static String digest(CalibrationOptions options) {
        return new Fingerprint().add(options.ofMasters()).hex();
    }

    public static Optional<MastersState> read(Lake lake, Partition partition) throws IOException {
        return lake.readJson(StatePaths.of(Stage.MASTERS, partition), MastersState.class);
    }

    /** The masters of these partitions. */
    public static List<Master> mastersOf(Lake lake, List<Partition> partitions) throws IOException {
        List<Master> masters = new ArrayList<>();
        for (Partition partition : partitions) {
            read(lake, partition).ifPresent(state -> masters.addAll(state.masters()));
        }
        return masters;
    }
}
