package org.fluxmill.jobs.internal.run;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerStageSubmitted;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.fluxmill.jobs.Monitor;

/** Turns the finished tasks of one RDD into progress, counting a task that ran twice once. */
final class ProgressListener extends SparkListener {

    private final int rddId;
    private final long[] remaining;
    private final Monitor.Progress progress;
    private final Set<Integer> stages = new HashSet<>();

    ProgressListener(int rddId, long[] unitsPerPartition, Monitor.Progress progress) {
        this.rddId = rddId;
        this.remaining = unitsPerPartition.clone();
        this.progress = progress;
    }

    /** Here and not in {@link Cluster}, whose loading would then load Spark for commands that never start it. */
    <R> List<R> collect(JavaRDD<R> results) {
        results.context().addSparkListener(this);
        try {
            List<R> values = results.collect();
            finish();
            return values;
        } finally {
            results.context().removeSparkListener(this);
        }
    }

    @Override
    public synchronized void onStageSubmitted(SparkListenerStageSubmitted event) {
        if (event.stageInfo().rddInfos().exists(rdd -> rdd.id() == rddId)) {
            stages.add(event.stageInfo().stageId());
        }
    }

    @Override
    public synchronized void onTaskEnd(SparkListenerTaskEnd event) {
        if (stages.contains(event.stageId()) && event.taskInfo().successful()) {
            count(event.taskInfo().partitionId());
        }
    }

    /** Counts the tasks whose events have not arrived yet. */
    synchronized void finish() {
        for (int partition = 0; partition < remaining.length; partition++) {
            count(partition);
        }
    }

    private void count(int partition) {
        if (remaining[partition] > 0) {
            progress.step(remaining[partition]);
            remaining[partition] = 0;
        }
    }
}
