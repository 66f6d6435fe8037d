package org.fluxmill.jobs.internal.history;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.fluxmill.archive.internal.history.FieldScale.Hidden;
import org.fluxmill.jobs.internal.state.NightLevel;
import org.fluxmill.lake.StarRow;
import org.fluxmill.numerics.internal.ByKey;
import org.fluxmill.registration.PointIndex;

/**
 * The neighbours that a night measured as one with a brighter star, while sharper nights tell them apart. Without a
 * word, the pair's light would pass for an outburst.
 */
final class Swallowed {

    /** Measuring leaves out a known star within about this many widths of one that it finds. */
    private static final double REACH_IN_WIDTHS = 2.5;

    /** A neighbour cannot hide in less than 4/3 of its own light; it must have been absent. */
    private static final double LESSER_PART = 0.75;

    private final Map<Integer, StarRow> stars = new HashMap<>();

    /** Those seen twice: a cosmic ray on a night of one frame is a star of the catalogue too. */
    private final List<StarRow> real;

    private final PointIndex index;

    Swallowed(List<StarRow> catalogue, List<NightLevel> levels) {
        catalogue.forEach(star -> stars.put(star.starId(), star));
        Map<Integer, Integer> frames = new HashMap<>();
        levels.stream()
                .filter(level -> level.size() > 0 && level.level().own().isDetected())
                .forEach(level -> frames.merge(level.starId(), level.n(), Integer::sum));
        real = catalogue.stream()
                .filter(star -> frames.getOrDefault(star.starId(), 0) > 1)
                .toList();
        index = new PointIndex(real.stream().map(StarRow::point).toList());
    }

    /** For each level of a night, such neighbours. */
    Function<NightLevel, List<Hidden>> on(List<NightLevel> night) {
        Set<Integer> measured = night.stream().map(NightLevel::starId).collect(Collectors.toSet());
        Map<String, Double> scales = new HashMap<>();
        return level -> {
            StarRow star = stars.get(level.starId());
            if (star == null || !(level.size() > 0)) {
                return List.of();
            }
            return index.within(star.point(), REACH_IN_WIDTHS * level.size()).stream()
                    .map(real::get)
                    .filter(other -> other.chart() == star.chart() && !measured.contains(other.starId()))
                    .map(other -> new Hidden(
                            other.flux() * scales.computeIfAbsent(level.filter(), filter -> scale(night, filter)),
                            other.point().distanceTo(star.point()) / level.size()))
                    .filter(hidden -> hidden.flux() > 0
                            && hidden.flux() < LESSER_PART * level.level().own().flux())
                    .toList();
        };
    }

    /** From the catalogue's rough fluxes to the night's. */
    private double scale(List<NightLevel> night, String filter) {
        return ByKey.median(
                night,
                level -> Objects.equals(level.filter(), filter) && stars.containsKey(level.starId())
                        ? level.level().own().flux() / stars.get(level.starId()).flux()
                        : Double.NaN);
    }
}
