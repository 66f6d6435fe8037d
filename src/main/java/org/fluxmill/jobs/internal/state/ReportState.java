package org.fluxmill.jobs.internal.state;

import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import org.fluxmill.jobs.Stage;
import org.fluxmill.jobs.internal.run.Todo;
import org.fluxmill.lake.Fingerprint;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.Partition;
import org.fluxmill.report.Digest;

/**
 * What a partition's page was made from, and its line in the index.
 *
 * @param inputs a digest of what the earlier stages recorded for it and for its night's calibration frames
 */
public record ReportState(String inputs, Digest digest) {

    public static final String FOLDER = "reports";
    public static final String LINK_TO_INDEX = "../../index.html";

    private static final String PAGE = "/index.html";

    public static Optional<ReportState> read(Lake lake, Partition partition) throws IOException {
        return lake.readJson(StatePaths.of(Stage.REPORT, partition), ReportState.class);
    }

    /** Whether a partition gets a page, as opposed to holding calibration frames or only unreadable files. */
    public static boolean isObservation(Lake lake, Partition partition) throws IOException {
        return !partition.isCalibration()
                && (!partition.field().equals(Partition.UNKNOWN)
                        || IndexState.read(lake, partition)
                                .filter(index -> index.usable() > 0)
                                .isPresent());
    }

    /** Nothing for a partition that gets no page. */
    public static Optional<Todo> todo(Lake lake, Partition partition) throws IOException {
        return isObservation(lake, partition) ? Optional.of(() -> isCurrent(lake, partition)) : Optional.empty();
    }

    private static boolean isCurrent(Lake lake, Partition partition) throws IOException {
        Optional<ReportState> state = read(lake, partition);
        return state.isPresent()
                && state.get().inputs().equals(inputs(lake, partition))
                && lake.storage().exists(lake.path(page(partition)));
    }

    public static String inputs(Lake lake, Partition partition) throws IOException {
        Fingerprint fingerprint = new Fingerprint().add(Algorithms.REPORT);
        Partition calibration = new Partition(partition.night(), Partition.CALIBRATION);
        IndexState.read(lake, partition).ifPresent(fingerprint::add);
        IndexState.read(lake, calibration).ifPresent(fingerprint::add);
        // Not these states' own inputs, which change whenever any other night adds a master.
        fingerprint.addAll(MastersState.mastersOf(lake, List.of(calibration)));
        MeasureState.read(lake, partition)
                .ifPresent(state ->
                        fingerprint.add(state.result()).add(state.warnings().toArray(String[]::new)));
        AnalyseState.read(lake, partition).ifPresent(fingerprint::add);
        NightTransits.stamp(lake, partition).ifPresent(fingerprint::add);
        fingerprint.add(FieldState.read(lake, partition.field()).complaints().toArray(String[]::new));
        return fingerprint.hex();
    }

    public static String folder(Partition partition) {
        return FOLDER + "/" + partition.folder();
    }

    public static String page(Partition partition) {
        return folder(partition) + PAGE;
    }

    /** The page's address from the index. The folder's own escapes are escaped again, as a browser undoes one layer. */
    public static String link(Partition partition) {
        return link(partition.folder());
    }

    public static String link(String folder) {
        return URLEncoder.encode(folder, StandardCharsets.UTF_8)
                        .replace("%2F", "/")
                        .replace("%3D", "=")
                + PAGE;
    }
}
