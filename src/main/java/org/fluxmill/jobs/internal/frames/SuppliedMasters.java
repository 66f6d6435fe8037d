package org.fluxmill.jobs.internal.frames;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.fluxmill.calibration.MasterKind;
import org.fluxmill.calibration.MasterLibrary;
import org.fluxmill.config.CalibrationSettings;
import org.fluxmill.config.FrameSettings;
import org.fluxmill.config.Settings;
import org.fluxmill.config.UsageException;
import org.fluxmill.fits.frames.FrameInfo;
import org.fluxmill.fits.frames.FrameKind;
import org.fluxmill.lake.Fingerprint;
import org.fluxmill.lake.FrameRow;
import org.fluxmill.lake.Partition;
import org.fluxmill.lake.Storage;

/** The masters and the bad-pixel mask that the settings name. Each is copied into the lake, for the record. */
public final class SuppliedMasters {

    private static final Partition NO_NIGHT = new Partition(Partition.UNKNOWN, Partition.CALIBRATION);

    private final Settings settings;
    private final Map<MasterKind, FrameRow> frames = new EnumMap<>(MasterKind.class);
    private FrameRow mask;

    /** Reads their headers, or throws a {@link UsageException} that names the setting. */
    public SuppliedMasters(Storage storage, Settings settings) throws IOException {
        this.settings = settings;
        for (MasterKind kind : MasterKind.values()) {
            Optional<String> path = CalibrationSettings.suppliedMaster(settings, kind);
            if (path.isPresent()) {
                frames.put(
                        kind, describe(storage, "master-" + kind.word(), path.get(), FrameKind.valueOf(kind.name())));
            }
        }
        Optional<String> maskPath = CalibrationSettings.badPixelMask(settings);
        if (maskPath.isPresent()) {
            mask = describe(storage, "bad-pixel-mask", maskPath.get(), FrameKind.BIAS);
        }
    }

    /** Changes whenever one of the files does. */
    public String fingerprint() {
        List<FrameRow> all = new ArrayList<>(frames.values());
        Optional.ofNullable(mask).ifPresent(all::add);
        return new Fingerprint().addAll(all).hex();
    }

    public Optional<MasterRecipe> recipe(MasterKind kind, MasterLibrary library) {
        return Optional.ofNullable(frames.get(kind))
                .map(row -> MasterRecipe.of(
                        kind, NO_NIGHT, List.of(row), library, CalibrationSettings.from(settings), true));
    }

    /** The mask's path below the lake, or null if there is none. */
    public String maskFile() {
        return mask == null
                ? null
                : "masters/supplied/mask-" + new Fingerprint().add(mask).hex() + ".fits";
    }

    public FrameInfo mask() {
        return mask.info();
    }

    private FrameRow describe(Storage storage, String key, String typed, FrameKind kind) throws IOException {
        Path path = Storage.path(typed);
        if (!storage.exists(path)) {
            throw new UsageException("calibration." + key + ": " + typed + ": no such file");
        }
        FrameInfo info = FrameSettings.inspector(settings).describeAs(storage.source(path), kind);
        if (!info.usable()) {
            throw new UsageException("calibration." + key + ": " + typed + ": " + info.reason());
        }
        FileStatus file = storage.fileSystem(path).getFileStatus(path);
        return FrameRow.of(info, file.getLen(), file.getModificationTime());
    }
}
