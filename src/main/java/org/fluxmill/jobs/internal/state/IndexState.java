package org.fluxmill.jobs.internal.state;

import java.io.IOException;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.fluxmill.config.FrameSettings;
import org.fluxmill.config.Settings;
import org.fluxmill.fits.FitsNames;
import org.fluxmill.fits.frames.FrameInfo;
import org.fluxmill.jobs.InputFolder;
import org.fluxmill.jobs.Stage;
import org.fluxmill.lake.Fingerprint;
import org.fluxmill.lake.FrameRow;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.Partition;

/**
 * A partition's frames in brief, so that later stages can tell what is out of date without reading them.
 *
 * @param profile the instrument profile of its first usable frame, or null
 * @param examples one file from each folder that its frames are in
 */
public record IndexState(String fingerprint, int frames, int usable, String profile, List<String> examples)
        implements Serializable {

    /** The order of a partition's rows. */
    public static final Comparator<FrameRow> IN_TIME = Comparator.comparing(
            FrameRow::info,
            Comparator.comparingDouble(FrameInfo::jdUtc)
                    .thenComparing(FrameInfo::path)
                    .thenComparingInt(info -> info.address().plane()));

    public IndexState {
        examples = examples == null ? List.of() : examples;
    }

    public static IndexState of(List<FrameRow> rows) {
        List<FrameRow> usable = rows.stream().filter(FrameRow::ok).toList();
        String profile = usable.stream()
                .map(row -> row.info().profile())
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        Map<String, String> examples = new TreeMap<>();
        rows.forEach(row ->
                examples.putIfAbsent(folderOf(row.info().path()), row.info().path()));
        return new IndexState(
                new Fingerprint().addAll(rows).hex(),
                rows.size(),
                usable.size(),
                profile,
                List.copyOf(examples.values()));
    }

    /** Whether any of its frames is from this folder. A state that lists no examples may have some from anywhere. */
    boolean drawsOn(InputFolder folder) {
        String parent = folderOf(folder.files().get(0).path());
        return examples.isEmpty() || examples.stream().map(IndexState::folderOf).anyMatch(parent::equals);
    }

    public static Optional<IndexState> read(Lake lake, Partition partition) throws IOException {
        return lake.readJson(StatePaths.of(Stage.INDEX, partition), IndexState.class);
    }

    public static IndexState require(Lake lake, Partition partition) throws IOException {
        return read(lake, partition).orElseThrow(() -> new IOException("it is not indexed; run index on its folder"));
    }

    /** The settings with this partition's instrument profile among the layers. */
    public Settings settings(Settings given) {
        return profile == null ? given : FrameSettings.withProfile(given, profile);
    }

    /** A file's path up to its name. */
    public static String folderOf(String file) {
        return file.substring(0, file.length() - FitsNames.fileName(file).length());
    }
}
