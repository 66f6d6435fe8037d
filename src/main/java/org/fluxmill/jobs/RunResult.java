package org.fluxmill.jobs;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.fluxmill.config.TargetRow;
import org.fluxmill.jobs.internal.measure.SolveJob;
import org.fluxmill.jobs.internal.names.TargetAudit;
import org.fluxmill.jobs.internal.run.Session;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.Partition;
import org.fluxmill.lake.RunRow;

/**
 * How a run ended.
 *
 * @param partitions those that it covered, redone or not
 * @param failures a line for each partition that could not be done
 * @param doubts a line for each targets row that should have named a star here and does not, or names several
 * @param targetsMissed whether a targets file was given, and names no star anywhere in the lake
 */
public record RunResult(
        List<PartitionSummary> partitions,
        List<RunRow.StageRun> stages,
        List<String> failures,
        List<String> doubts,
        boolean targetsMissed) {

    static RunResult of(Session session, List<Partition> scope, List<RunRow.StageRun> stages) throws IOException {
        Lake lake = session.lake();
        List<PartitionSummary> summaries = new ArrayList<>();
        Set<String> measuredFields = new TreeSet<>();
        for (Partition partition : scope) {
            PartitionSummary summary = PartitionSummary.read(lake, partition);
            summaries.add(summary);
            if (summary.measured() != null && summary.measured() > 0) {
                measuredFields.add(partition.field());
            }
        }
        List<TargetRow> rows = session.request().targets().all();
        if (rows.isEmpty() || measuredFields.isEmpty()) {
            return new RunResult(summaries, stages, session.failures(), List.of(), false);
        }
        TargetAudit audit = TargetAudit.of(lake, rows, scope, measuredFields);
        return new RunResult(
                summaries,
                stages,
                session.failures(),
                audit.doubts(),
                !audit.anyPlaced() && !SolveJob.fellShort(session, measuredFields));
    }

    /** Whether the run found anything to work on: a measured frame or, where there are no lights, a usable file. */
    public boolean anythingUsable() {
        List<PartitionSummary> lights = partitions.stream()
                .filter(summary -> !summary.partition().isCalibration())
                .toList();
        return (lights.isEmpty() ? partitions : lights)
                .stream().anyMatch(summary -> (summary.measured() == null ? summary.usable() : summary.measured()) > 0);
    }
}
