package org.fluxmill.jobs.internal.run;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.fluxmill.jobs.Monitor;

/** Hands work to the executors. Spark starts when work first needs it. */
public final class Cluster {

    /** Enough tasks that a slow one does not leave cores idle, and few enough that each is worth starting. */
    private static final int TASKS_PER_CORE = 4;

    private static final int PROGRESS_STEPS = 64;

    private final String master;
    private JavaSparkContext context;

    /** Work that an executor does on one item. */
    @FunctionalInterface
    public interface Task<T, R> extends Serializable {
        R apply(T item) throws IOException;
    }

    /** See {@link org.fluxmill.jobs.Engine#Engine}. */
    public Cluster(String master) {
        SparkSetup.requireValid(master);
        this.master = master;
    }

    public synchronized JavaSparkContext spark() {
        if (context == null) {
            context = JavaSparkContext.fromSparkContext(SparkContext.getOrCreate(SparkSetup.configuration(master)));
        }
        return context;
    }

    /** How many pieces to cut a stretch of work into. */
    public int taskCount() {
        return TASKS_PER_CORE * spark().defaultParallelism();
    }

    /** Does the task for each item on the executors, and returns the results in order. They must be small. */
    public <T, R> List<Attempt<R>> map(List<T> items, Task<T, R> task) {
        return map(items, item -> 0, Monitor.Progress.HIDDEN, task);
    }

    /** As {@link #map(List, Task)}, stepping {@code progress} by each finished item's units. */
    public <T, R> List<Attempt<R>> map(
            List<T> items, ToLongFunction<T> units, Monitor.Progress progress, Task<T, R> task) {
        if (items.isEmpty()) {
            return List.of();
        }
        List<List<T>> slices = Batches.evenly(
                items, progress.equals(Monitor.Progress.HIDDEN) ? taskCount() : Math.max(taskCount(), PROGRESS_STEPS));
        long[] unitsPerSlice = slices.stream()
                .mapToLong(slice -> slice.stream().mapToLong(units).sum())
                .toArray();
        JavaRDD<Attempt<R>> results = spark().parallelize(slices, slices.size()).flatMap(slice -> {
            List<Attempt<R>> attempts = new ArrayList<>();
            for (T item : slice) {
                attempts.add(Attempt.of(() -> task.apply(item)));
            }
            return attempts.iterator();
        });
        return collect(results, unitsPerSlice, progress);
    }

    /** As {@link #map(List, Task)}, for work in which any failure ends the job. */
    public <T, R> List<R> mapOrThrow(List<T> items, Task<T, R> task) throws IOException {
        return Attempt.all(map(items, task));
    }

    /** Does the items of several groups in one job, and returns each group's results. */
    public <G, T, R> List<List<Attempt<R>>> mapGroups(List<G> groups, Function<G, List<T>> itemsOf, Task<T, R> task) {
        return mapGroups(groups, itemsOf, item -> 0, Monitor.Progress.HIDDEN, task);
    }

    public <G, T, R> List<List<Attempt<R>>> mapGroups(
            List<G> groups,
            Function<G, List<T>> itemsOf,
            ToLongFunction<T> units,
            Monitor.Progress progress,
            Task<T, R> task) {
        List<List<T>> items = groups.stream().map(itemsOf).toList();
        List<Attempt<R>> results = map(items.stream().flatMap(List::stream).toList(), units, progress, task);
        List<List<Attempt<R>>> grouped = new ArrayList<>();
        int next = 0;
        for (List<T> group : items) {
            grouped.add(results.subList(next, next + group.size()));
            next += group.size();
        }
        return grouped;
    }

    /** Collects, stepping {@code progress} by {@code units[i]} when the RDD's partition i is done. */
    public <R> List<R> collect(JavaRDD<R> results, long[] units, Monitor.Progress progress) {
        return new ProgressListener(results.id(), units, progress).collect(results);
    }
}
