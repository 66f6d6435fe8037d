package org.fluxmill.jobs.internal.analyse;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;
import org.fluxmill.jobs.internal.run.Cluster;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.Tables;
import org.fluxmill.lightcurve.StarSeries;
import scala.Tuple2;

/** Several nights' measurements, regrouped across the executors from frames into slices of whole stars. */
final class StarSlices implements AutoCloseable {

    /** About 40 MB of series: a task's share of memory, however large the night. */
    private static final long SLICE_ROWS = 250_000;

    /** A small night is still cut in a few, to use more than one core, while each piece is worth a task. */
    private static final long LEAST_SLICE_ROWS = 20_000;

    private static final long FEW_SLICES = 4;

    private final Broadcast<List<MeasuredNight>> nights;
    private final JavaRDD<Slice> slices;
    private final long[] starsPerTask;

    /**
     * Some stars of one night.
     *
     * @param night an index into the nights
     * @param stars for each of the night's filters, its series
     */
    record Slice(int night, int part, List<List<StarSeries>> stars) implements Serializable {}

    private record File(int night, String part) implements Serializable {}

    /** {@code starCounts} gives how many stars each night measured. */
    StarSlices(Cluster cluster, Lake lake, List<MeasuredNight> measured, int[] starCounts) throws IOException {
        JavaSparkContext spark = cluster.spark();
        List<File> files = new ArrayList<>();
        // Slices are numbered through all the nights: night n has those from first[n] up to first[n + 1].
        int[] first = new int[measured.size() + 1];
        long allRows = 0;
        for (int night = 0; night < measured.size(); night++) {
            for (String part :
                    lake.parts(Tables.MEASUREMENTS, measured.get(night).partition())) {
                files.add(new File(night, part));
            }
            long rows = (long) starCounts[night]
                    * measured.get(night).filters().stream()
                            .mapToInt(f -> f.frames().size())
                            .sum();
            first[night + 1] = first[night] + (int) Math.min(starCounts[night], sliceCount(rows));
            allRows += rows;
        }
        int tasks = (int) Math.min(first[measured.size()], Math.max(cluster.taskCount(), allRows / SLICE_ROWS + 1));
        starsPerTask = new long[tasks];
        for (int night = 0; night < measured.size(); night++) {
            int count = first[night + 1] - first[night];
            for (int part = 0; part < count; part++) {
                starsPerTask[(first[night] + part) % tasks] += (starCounts[night] + part) / count;
            }
        }
        nights = spark.broadcast(measured);
        int readers = (int) Math.min(files.size(), Math.max(cluster.taskCount(), allRows / SLICE_ROWS));
        slices = regroup(spark.parallelize(files, Math.max(1, readers)), lake, nights, first, tasks)
                .persist(StorageLevel.MEMORY_AND_DISK());
    }

    JavaRDD<Slice> rdd() {
        return slices;
    }

    Broadcast<List<MeasuredNight>> nights() {
        return nights;
    }

    /** Roughly how many stars each of the RDD's partitions holds; the total is exact. */
    long[] starsPerTask() {
        return starsPerTask;
    }

    private static long sliceCount(long rows) {
        return Math.max((rows - 1) / SLICE_ROWS + 1, Math.min(FEW_SLICES, (rows - 1) / LEAST_SLICE_ROWS + 1));
    }

    private static JavaRDD<Slice> regroup(
            JavaRDD<File> files, Lake lake, Broadcast<List<MeasuredNight>> nights, int[] first, int tasks) {
        return files.flatMapToPair(file -> {
                    int count = first[file.night() + 1] - first[file.night()];
                    List<PackedRows> packs = new SeriesAssembly(nights.value().get(file.night()))
                            .read(lake, file.part(), count, star -> star % count);
                    return IntStream.range(0, count)
                            .mapToObj(part -> new Tuple2<>(first[file.night()] + part, packs.get(part)))
                            .iterator();
                })
                .groupByKey(new HashPartitioner(tasks))
                .map(group -> {
                    int found = Arrays.binarySearch(first, group._1());
                    int night = found >= 0 ? found : -found - 2;
                    List<List<StarSeries>> stars =
                            new SeriesAssembly(nights.value().get(night)).assemble(group._2());
                    return new Slice(night, group._1() - first[night], stars);
                });
    }

    @Override
    public void close() {
        slices.unpersist(false);
        nights.unpersist(false);
    }
}
