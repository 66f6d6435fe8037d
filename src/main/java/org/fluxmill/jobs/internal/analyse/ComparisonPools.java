package org.fluxmill.jobs.internal.analyse;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.broadcast.Broadcast;
import org.fluxmill.archive.internal.brightness.Footprint;
import org.fluxmill.archive.internal.brightness.NightScale;
import org.fluxmill.lightcurve.ComparisonPool;
import org.fluxmill.lightcurve.FrameTable;
import org.fluxmill.lightcurve.Role;
import org.fluxmill.lightcurve.StarSeries;
import org.fluxmill.lightcurve.StarSummary;
import scala.Tuple2;

/** Picks each night's and filter's bounded pool of comparison stars, without gathering the other stars anywhere. */
@SuppressWarnings("serial") // javac takes any "internal" package for the JDK's, and fears for its lambdas.
public final class ComparisonPools {

    private record Key(int night, int filter) implements Serializable {
        FilterFrames in(List<MeasuredNight> nights) {
            return nights.get(night).filters().get(filter);
        }
    }

    private ComparisonPools() {}

    /** What every star of a night and filter is measured against: for its light curve, and for its history. */
    record Yardsticks(ComparisonPool pool, NightScale scale, boolean listedOnly) implements Serializable {}

    /** Some of the shortlisted stars whole, and a trace of all the stars around them. */
    private record Gathered(List<StarSeries> chosen, List<Footprint> census) implements Serializable {

        Gathered plus(Gathered other) {
            return new Gathered(joined(chosen, other.chosen), joined(census, other.census));
        }

        Yardsticks yardsticks(FilterFrames filter) {
            List<StarSeries> byId = chosen.stream()
                    .sorted(Comparator.comparingInt(series -> series.star().id()))
                    .toList();
            FrameTable frames = filter.table();
            List<StarSeries> anchors = byId.stream()
                    .filter(series -> BrightnessRows.mayAnchor(series.star(), filter, false))
                    .toList();
            // Two stars that disagree have no majority, so the observer's word decides.
            boolean listedOnly = anchors.size() < 3
                    && anchors.stream().anyMatch(series -> series.star().role() == Role.COMPARISON);
            return new Yardsticks(
                    ComparisonPool.of(frames, byId, filter.options()),
                    new NightScale(
                            frames,
                            anchors.stream()
                                    .filter(series -> BrightnessRows.mayAnchor(series.star(), filter, listedOnly))
                                    .toList(),
                            census.stream()
                                    .sorted(Comparator.comparingInt(Footprint::starId))
                                    .toList(),
                            frames.without(filter.options().common().regions().excludedFrames())),
                    listedOnly);
        }
    }

    /** By night, and then by filter. */
    static List<List<Yardsticks>> of(StarSlices slices) {
        Broadcast<List<MeasuredNight>> nights = slices.nights();
        Map<Key, Set<Integer>> chosen = shortlists(slices);
        Map<Key, Yardsticks> pools = slices.rdd()
                .flatMapToPair(slice -> byFilter(slice)
                        .map(pair -> new Tuple2<>(
                                pair._1(),
                                new Gathered(
                                        only(pair._2(), chosen.get(pair._1())),
                                        pair._2().stream()
                                                .filter(series -> !nights.value()
                                                        .get(slice.night())
                                                        .isMoving(series))
                                                .map(Footprint::of)
                                                .toList())))
                        .iterator())
                .reduceByKey(
                        Gathered::plus, Math.min(chosen.size(), slices.rdd().getNumPartitions()))
                .mapToPair(pair ->
                        new Tuple2<>(pair._1(), pair._2().yardsticks(pair._1().in(nights.value()))))
                .collectAsMap();
        return IntStream.range(0, nights.value().size())
                .mapToObj(night -> IntStream.range(
                                0, nights.value().get(night).filters().size())
                        .mapToObj(filter -> pools.get(new Key(night, filter)))
                        .toList())
                .toList();
    }

    private static Map<Key, Set<Integer>> shortlists(StarSlices slices) {
        Broadcast<List<MeasuredNight>> nights = slices.nights();
        List<Tuple2<Key, List<StarSummary>>> perSlice = slices.rdd()
                .flatMap(slice -> byFilter(slice)
                        .map(pair -> new Tuple2<>(
                                pair._1(),
                                ComparisonPool.shortlist(
                                        pair._2().stream().map(StarSummary::of).toList(),
                                        pair._1().in(nights.value()).options())))
                        .iterator())
                .collect();
        Map<Key, List<StarSummary>> merged = new HashMap<>();
        perSlice.forEach(pair -> merged.merge(pair._1(), pair._2(), ComparisonPools::joined));
        Map<Key, Set<Integer>> ids = new HashMap<>();
        merged.forEach((key, summaries) -> ids.put(
                key,
                ComparisonPool.shortlist(summaries, key.in(nights.value()).options()).stream()
                        .map(summary -> summary.star().id())
                        .collect(Collectors.toSet())));
        return ids;
    }

    private static Stream<Tuple2<Key, List<StarSeries>>> byFilter(StarSlices.Slice slice) {
        return IntStream.range(0, slice.stars().size())
                .mapToObj(filter -> new Tuple2<>(
                        new Key(slice.night(), filter), slice.stars().get(filter)));
    }

    public static List<StarSeries> only(List<StarSeries> stars, Set<Integer> ids) {
        return stars.stream().filter(series -> ids.contains(series.star().id())).toList();
    }

    private static <T> List<T> joined(List<T> first, List<T> second) {
        List<T> both = new ArrayList<>(first);
        both.addAll(second);
        return both;
    }
}
