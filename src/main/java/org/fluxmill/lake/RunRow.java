package org.fluxmill.lake;

import java.util.List;

/**
 * A row of {@code runs}.
 *
 * @param started UTC, in ISO 8601
 * @param settings every setting as resolved, in JSON
 * @param failures one line for each partition that could not be done
 * @param overridden whether settings were given over the lake's own, as by {@code --set}; null if unknown
 */
public record RunRow(
        String runId,
        String version,
        String command,
        String settings,
        String started,
        double seconds,
        List<StageRun> stages,
        List<String> failures,
        Boolean overridden) {

    /** A run that does not say where its settings came from. */
    public RunRow(
            String runId,
            String version,
            String command,
            String settings,
            String started,
            double seconds,
            List<StageRun> stages,
            List<String> failures) {
        this(runId, version, command, settings, started, seconds, stages, failures, null);
    }

    /** One stage's work: the partitions that it did, found up to date and failed on, and the frames in the first. */
    public record StageRun(String stage, double seconds, int done, int skipped, int failed, long frames) {}
}
