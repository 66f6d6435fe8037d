package org.fluxmill.jobs.internal.frames;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.fluxmill.calibration.CalibrationOptions;
import org.fluxmill.calibration.Master;
import org.fluxmill.calibration.MasterKind;
import org.fluxmill.calibration.MasterLibrary;
import org.fluxmill.config.CalibrationSettings;
import org.fluxmill.config.Settings;
import org.fluxmill.jobs.internal.state.MasterOutcome;
import org.fluxmill.jobs.internal.state.MastersState;
import org.fluxmill.lake.Fingerprint;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.Partition;
import org.fluxmill.lake.Tables;

/**
 * All that light frames can be calibrated with: the lake's masters, and those that the settings supply.
 *
 * @param maskFile the bad-pixel mask below the lake, or null
 * @param fingerprint changes when any master does
 * @param madeWith by master file, the {@link MastersState#digest} of the settings that it was made with
 */
public record Calibrations(List<Master> masters, String maskFile, String fingerprint, Map<String, String> madeWith) {

    public static List<Partition> partitions(Lake lake) throws IOException {
        return lake.partitions(Tables.FRAMES).stream()
                .filter(Partition::isCalibration)
                .toList();
    }

    /** What the lake holds now; a supplied master that is not yet in it is left out. */
    public static Calibrations read(Lake lake, Settings settings) throws IOException {
        SuppliedMasters supplied = new SuppliedMasters(lake.storage(), settings);
        List<Master> masters = new ArrayList<>();
        Map<String, String> madeWith = new HashMap<>();
        for (Partition partition : partitions(lake)) {
            MastersState.read(lake, partition).ifPresent(state -> {
                masters.addAll(state.masters());
                state.masters().forEach(master -> madeWith.put(master.file(), state.options()));
            });
        }
        for (MasterKind kind : MasterKind.values()) {
            Optional<MasterRecipe> recipe = supplied.recipe(kind, library(masters, CalibrationSettings.from(settings)));
            if (recipe.isPresent()) {
                lake.readJson(recipe.get().outcomePath(), MasterOutcome.class)
                        .map(MasterOutcome::master)
                        .ifPresent(masters::add);
            }
        }
        String fingerprint =
                new Fingerprint().addAll(masters).add(supplied.fingerprint()).hex();
        return new Calibrations(masters, supplied.maskFile(), fingerprint, madeWith);
    }

    /** The first of these masters that was made under other settings, as a borrowed one may have been. */
    public Optional<String> firstOutdated(Stream<String> files, CalibrationOptions options) {
        String wanted = MastersState.digest(options);
        return files.filter(file ->
                        madeWith.get(file) != null && !madeWith.get(file).equals(wanted))
                .findFirst();
    }

    public static MasterLibrary library(List<Master> masters, CalibrationOptions options) {
        return new MasterLibrary(new ArrayList<>(masters), options.matching());
    }
}
