package org.fluxmill.jobs.internal.history;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.fluxmill.catalog.internal.known.Band;
import org.fluxmill.lake.HistoryNightRow;
import org.fluxmill.lake.HistoryStarRow;

/**
 * A field's history in one filter.
 *
 * @param name null if unknown
 * @param means by star id
 * @param nights by night, and then by star id
 */
record FilterStars(String name, Map<Integer, HistoryStarRow> means, Map<String, Map<Integer, HistoryNightRow>> nights) {

    /** A star's {@code diff_mag} in the bluer filter less that in the redder. */
    record Colour(double value, double error) {}

    static FilterStars of(String name, List<HistoryStarRow> stars, List<HistoryNightRow> nights) {
        return new FilterStars(
                name,
                stars.stream()
                        .filter(row -> Objects.equals(row.filter(), name))
                        .collect(Collectors.toMap(HistoryStarRow::starId, row -> row)),
                nights.stream()
                        .filter(row -> Objects.equals(row.filter(), name))
                        .collect(Collectors.groupingBy(
                                HistoryNightRow::night,
                                TreeMap::new,
                                Collectors.toMap(HistoryNightRow::starId, row -> row, (first, next) -> first))));
    }

    /** The sets of stars that shared nights join. Nothing ties one set's scale to another's. */
    List<Set<Integer>> groups() {
        List<Set<Integer>> groups = new ArrayList<>();
        for (Map<Integer, HistoryNightRow> night : nights.values()) {
            Set<Integer> joined = new HashSet<>(night.keySet());
            List<Set<Integer>> met = groups.stream()
                    .filter(group -> !Collections.disjoint(group, joined))
                    .toList();
            groups.removeAll(met);
            met.forEach(joined::addAll);
            groups.add(joined);
        }
        return groups;
    }

    /** The filter that gives this one its colours: of those used with it on the most nights, the next bluer if there is one. */
    Optional<FilterStars> partnerAmong(Collection<FilterStars> all) {
        return all.stream()
                .filter(other -> wavelength() > 0 && other.wavelength() > 0 && sharedNights(other) > 0)
                // Bands as alike as V and TG give no colour.
                .filter(other -> Math.abs(other.wavelength() - wavelength()) > wavelength() / 10)
                .min(Comparator.comparingLong((FilterStars other) -> -sharedNights(other))
                        .thenComparing(other -> other.wavelength() > wavelength())
                        .thenComparingInt(other -> Math.abs(other.wavelength() - wavelength())));
    }

    /** Empty unless the star was detected in both filters that night. */
    Optional<Colour> colour(FilterStars partner, int starId, String night) {
        return detection(starId, night)
                .flatMap(own -> partner.detection(starId, night)
                        .map(other -> new Colour(
                                Integer.signum(partner.wavelength() - wavelength()) * (own.diffMag() - other.diffMag()),
                                Math.hypot(own.diffMagErr(), other.diffMagErr()))));
    }

    /** Those of its nights. */
    double[] colours(FilterStars partner, int starId) {
        return nights.keySet().stream()
                .flatMap(night -> colour(partner, starId, night).stream())
                .mapToDouble(Colour::value)
                .toArray();
    }

    private Optional<HistoryNightRow> detection(int starId, String night) {
        return Optional.ofNullable(nights.getOrDefault(night, Map.of()).get(starId))
                .filter(row -> !row.isLimit());
    }

    private long sharedNights(FilterStars other) {
        return nights.keySet().stream().filter(other.nights::containsKey).count();
    }

    private int wavelength() {
        return Band.ofFilter(name).map(Band::wavelength).orElse(0);
    }
}
