package org.fluxmill.jobs.internal.history;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.fluxmill.archive.internal.history.FieldScale;
import org.fluxmill.archive.internal.history.Spread;
import org.fluxmill.catalog.internal.known.Band;
import org.fluxmill.jobs.internal.state.NightLevel;
import org.fluxmill.lake.HistoryNightRow;
import org.fluxmill.lake.HistoryStarRow;
import org.fluxmill.lake.StarRow;
import org.fluxmill.numerics.internal.ByKey;

/** Solves one field's scale in each filter, and makes its rows. */
final class FieldRows {

    /** A floor of this many magnitudes on most nights is no instrument's. */
    private static final double DISCORD = 0.03;

    private final Map<Integer, String> names = new HashMap<>();
    private final List<HistoryStarRow> stars = new ArrayList<>();
    private final List<HistoryNightRow> nights = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    /** A night's level, under the id that the history has for its star. */
    private record Sighting(String night, int starId, NightLevel level, List<FieldScale.Hidden> hidden) {}

    private record Point(Sighting sighting, FieldScale.Scaled scaled) {}

    /** {@code levels} is by night. */
    FieldRows(List<StarRow> catalogue, SortedMap<String, List<NightLevel>> levels) {
        List<NightLevel> everything =
                levels.values().stream().flatMap(List::stream).toList();
        Identities identities = new Identities(catalogue, everything);
        Swallowed swallowed = new Swallowed(catalogue, everything);
        Map<String, List<Sighting>> byFilter = new LinkedHashMap<>();
        Map<String, String> bands = new HashMap<>();
        levels.forEach((night, all) -> {
            Map<Integer, Integer> ids = identities.of(all);
            Function<NightLevel, List<FieldScale.Hidden>> hidden = swallowed.on(all);
            for (NightLevel level : all) {
                int id = ids.get(level.starId());
                byFilter.computeIfAbsent(
                                bands.computeIfAbsent(level.filter(), FieldRows::band), filter -> new ArrayList<>())
                        .add(new Sighting(night, id, level, hidden.apply(level)));
                // An aperture's label changes from table to table, so it names only a star that has no other name.
                if (identities.isGiven(level) || (id == level.starId() && names.get(id) == null)) {
                    names.put(id, identities.name(level));
                }
            }
        });
        byFilter.forEach(this::solve);
        if (byFilter.size() > 1 && byFilter.containsKey(null)) {
            warnings.add("the nights that name no filter, from "
                    + byFilter.get(null).get(0).night()
                    + ", are on a scale of their own; import takes the filter from --filter");
        }
        stars.sort(Comparator.comparingInt(HistoryStarRow::starId));
        nights.sort(Comparator.comparing(HistoryNightRow::night).thenComparingInt(HistoryNightRow::starId));
    }

    List<HistoryStarRow> stars() {
        return stars;
    }

    List<HistoryNightRow> nights() {
        return nights;
    }

    List<String> warnings() {
        return warnings;
    }

    /** Two spellings of a band share a scale. Clear and narrow filters of one name need not be alike. */
    private static String band(String filter) {
        return Band.ofFilter(filter)
                .filter(band -> band.wavelength() > 0)
                .map(Band::name)
                .orElse(filter);
    }

    private void solve(String filter, List<Sighting> sightings) {
        record Run(String night, String spelling) {}
        Map<Run, Integer> nightNumbers = new LinkedHashMap<>();
        Map<Integer, Integer> starNumbers = new HashMap<>();
        List<FieldScale.Entry> entries = sightings.stream()
                .map(seen -> new FieldScale.Entry(
                        nightNumbers.computeIfAbsent(
                                new Run(seen.night(), seen.level().filter()), night -> nightNumbers.size()),
                        starNumbers.computeIfAbsent(seen.starId(), id -> starNumbers.size()),
                        seen.level().level(),
                        seen.hidden()))
                .toList();
        FieldScale scale = new FieldScale(nightNumbers.size(), starNumbers.size(), entries);
        Map<Integer, List<Point>> byStar = new TreeMap<>();
        for (int i = 0; i < entries.size(); i++) {
            Sighting sighting = sightings.get(i);
            scale.scaled(entries.get(i))
                    .ifPresent(scaled -> byStar.computeIfAbsent(sighting.starId(), id -> new ArrayList<>())
                            .add(new Point(sighting, scaled)));
        }
        SortedSet<String> apart =
                nightNumbers.keySet().stream().map(Run::night).collect(Collectors.toCollection(TreeSet::new));
        List<Point> tied =
                largestIsland(byStar.values().stream().flatMap(List::stream).toList());
        tied.forEach(point -> apart.remove(point.sighting().night()));
        byStar.forEach((id, points) -> largestIsland(points).stream()
                .collect(Collectors.groupingBy(
                        point -> String.valueOf(point.sighting().level().filter()), TreeMap::new, Collectors.toList()))
                .values()
                .forEach(spelt -> add(spelt, scale.isAnchor(starNumbers.get(id)))));
        long anchors = starNumbers.values().stream().filter(scale::isAnchor).count();
        String inFilter = filter == null ? "" : " in " + filter;
        if (!apart.isEmpty()) {
            warnings.add((apart.size() == 1 ? "the night of " : apart.size() + " nights, from ") + apart.first()
                    + inFilter + " cannot be put on the scale of the others, for want of a steady star in common;"
                    + " name one in the targets file");
        } else if (nightNumbers.size() > 1 && anchors == 1) {
            warnings.add("only one star" + inFilter + " ties the nights together, so nothing shows that it is steady,"
                    + " and the errors in history lack the floor from night to night");
        } else if (anchors == 2 && ByKey.median(tied, point -> point.scaled().floor()) > DISCORD) {
            warnings.add("the two stars" + inFilter + " that tie the nights together disagree, and either may vary;"
                    + " make the steady one a comparison in the targets file, or exclude the other");
        }
    }

    /** Islands have unrelated zero points, so a star that is seen on several keeps the one with most of its nights. */
    private static List<Point> largestIsland(List<Point> points) {
        return points.stream()
                .collect(Collectors.groupingBy(point -> point.scaled().island(), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .max(Comparator.comparingLong(island -> island.stream()
                        .map(point -> point.sighting().night())
                        .distinct()
                        .count()))
                .orElse(List.of());
    }

    private void add(List<Point> points, boolean anchor) {
        String filter = points.get(0).sighting().level().filter();
        int id = points.get(0).sighting().starId();
        Spread spread = Spread.of(points.stream().map(Point::scaled).toList());
        stars.add(new HistoryStarRow(
                id,
                names.get(id),
                filter,
                points.size(),
                spread.detections(),
                spread.mean(),
                spread.meanErr(),
                Double.NaN,
                spread.scatter(),
                spread.expectedScatter(),
                spread.variability(),
                anchor));
        for (Point point : points) {
            NightLevel level = point.sighting().level();
            FieldScale.Scaled scaled = point.scaled();
            nights.add(new HistoryNightRow(
                    point.sighting().night(),
                    id,
                    names.get(id),
                    filter,
                    level.starId(),
                    level.part(),
                    level.n(),
                    level.jdUtc(),
                    level.bjdTdb(),
                    scaled.mag(),
                    scaled.magErr(),
                    scaled.isLimit(),
                    scaled.scale(),
                    scaled.floor(),
                    Double.NaN,
                    Double.NaN,
                    false));
        }
    }
}
