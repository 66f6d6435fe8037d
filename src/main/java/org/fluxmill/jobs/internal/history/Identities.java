package org.fluxmill.jobs.internal.history;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.fluxmill.jobs.internal.state.FieldStars;
import org.fluxmill.jobs.internal.state.NightLevel;
import org.fluxmill.lake.StarRow;

/**
 * Tells which ids are one star. An imported star has an id of its own, and so has a star on another chart. They are the
 * star of the lowest id that has their given name, or else their coordinates.
 */
final class Identities {

    private final Map<Integer, StarRow> stars = new HashMap<>();
    private final Map<String, Integer> byName = new HashMap<>();
    private final Map<Integer, Integer> byPlace = new HashMap<>();

    Identities(List<StarRow> catalogue, List<NightLevel> levels) {
        catalogue.forEach(star -> stars.put(star.starId(), star));
        for (StarRow star : catalogue) {
            if (star.chart() != 0 && star.position().isPresent()) {
                catalogue.stream()
                        .filter(other -> other.chart() != star.chart()
                                && other.starId() < star.starId()
                                && Math.abs(other.dec() - star.dec()) <= FieldStars.EXACT_ARCSEC / 3600
                                && FieldStars.arcsec(star, other) <= FieldStars.EXACT_ARCSEC)
                        .min(Comparator.comparingInt(StarRow::starId))
                        .ifPresent(same -> byPlace.put(star.starId(), same.starId()));
            }
        }
        levels.forEach(level -> givenName(level).ifPresent(name -> byName.merge(name, placed(level), Math::min)));
    }

    /** The history's id for each of one night's. Two stars of one night are never one. */
    Map<Integer, Integer> of(List<NightLevel> night) {
        Set<Integer> taken = night.stream().map(NightLevel::starId).collect(Collectors.toSet());
        Map<Integer, Integer> ids = new HashMap<>();
        for (NightLevel level : night) {
            int same = givenName(level).map(byName::get).orElse(placed(level));
            ids.computeIfAbsent(level.starId(), own -> taken.add(same) ? same : own);
        }
        return ids;
    }

    /** A raw star's name is the field's present one, which may be newer than the night's analysis. */
    String name(NightLevel level) {
        StarRow star = stars.get(level.starId());
        return star == null || star.imported() || star.name() == null ? level.name() : star.name();
    }

    boolean isGiven(NightLevel level) {
        return givenName(level).isPresent();
    }

    private Optional<String> givenName(NightLevel level) {
        StarRow star = stars.get(level.starId());
        return star == null || star.imported()
                ? Optional.ofNullable(level.name()).filter(name -> level.given())
                : Optional.ofNullable(star.name());
    }

    private int placed(NightLevel level) {
        return byPlace.getOrDefault(level.starId(), level.starId());
    }
}
