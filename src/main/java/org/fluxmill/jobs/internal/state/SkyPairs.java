package org.fluxmill.jobs.internal.state;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.fluxmill.lake.StarRow;
import org.fluxmill.numerics.Robust;
import org.fluxmill.numerics.Vectors;
import org.fluxmill.sky.Equatorial;

/** Finds the measured stars that a catalogue's entries are, by their coordinates. */
public final class SkyPairs {

    /** Listed positions are good to an arcsecond or two, and a centroid to a pixel. */
    private static final double LEAST_ARCSEC = 3;

    private static final double PIXELS = 1.5;

    private SkyPairs() {}

    /** By star id. On each chart, an entry goes to the nearest star within reach. */
    public static <T> Map<Integer, List<T>> of(List<StarRow> stars, List<T> entries, Function<T, Equatorial> position) {
        Map<Integer, List<T>> pairs = new TreeMap<>();
        for (List<StarRow> chart : stars.stream()
                .filter(star -> star.position().isPresent())
                .collect(Collectors.groupingBy(StarRow::chart))
                .values()) {
            double scale = Robust.median(Vectors.of(
                    chart.size(),
                    i -> FieldStars.arcsec(chart.get(0), chart.get(i))
                            / chart.get(0).point().distanceTo(chart.get(i).point())));
            double reach = !chart.get(0).imported() && PIXELS * scale > LEAST_ARCSEC ? PIXELS * scale : LEAST_ARCSEC;
            for (T entry : entries) {
                Equatorial at = position.apply(entry);
                chart.stream()
                        .filter(star -> 3600 * Math.abs(star.dec() - at.decDeg()) <= reach
                                && FieldStars.arcsec(star, at) <= reach)
                        .min(Comparator.comparingDouble(star -> FieldStars.arcsec(star, at)))
                        .ifPresent(star -> pairs.computeIfAbsent(star.starId(), id -> new ArrayList<>())
                                .add(entry));
            }
        }
        return pairs;
    }
}
