package org.fluxmill.jobs.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fluxmill.lake.Partition;

/** Cuts lists into pieces, each a list of its own that can be sent to an executor. */
public final class Batches {

    private Batches() {}

    /** At most {@code count} pieces, none empty, whose sizes differ by one at most. */
    public static <T> List<List<T>> evenly(List<T> items, int count) {
        int pieces = Math.min(count, items.size());
        List<List<T>> batches = new ArrayList<>();
        for (long i = 0; i < pieces; i++) {
            int from = (int) (i * items.size() / pieces);
            batches.add(new ArrayList<>(items.subList(from, (int) ((i + 1) * items.size() / pieces))));
        }
        return batches;
    }

    /** At most {@code count} items at even steps, the first and last among them. */
    public static <T> List<T> spread(List<T> items, int count) {
        if (items.size() <= count) {
            return items;
        }
        return IntStream.range(0, count)
                .mapToObj(i -> items.get((int) ((long) i * (items.size() - 1) / (count - 1))))
                .toList();
    }

    /** Pieces that weigh at most {@code limit}, except where one item alone weighs more. */
    public static <T> List<List<T>> upTo(List<T> items, ToLongFunction<T> weight, long limit) {
        List<List<T>> batches = new ArrayList<>();
        long load = 0;
        for (T item : items) {
            if (batches.isEmpty() || load + weight.applyAsLong(item) > limit) {
                batches.add(new ArrayList<>());
                load = 0;
            }
            batches.get(batches.size() - 1).add(item);
            load += weight.applyAsLong(item);
        }
        return batches;
    }

    /** The partitions that hold light frames, by field. */
    public static Map<String, List<Partition>> byField(List<Partition> partitions) {
        return partitions.stream()
                .filter(partition -> !partition.isCalibration())
                .collect(Collectors.groupingBy(Partition::field, TreeMap::new, Collectors.toList()));
    }
}
