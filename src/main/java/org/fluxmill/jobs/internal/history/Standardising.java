package org.fluxmill.jobs.internal.history;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.fluxmill.catalog.internal.known.Band;
import org.fluxmill.config.MagnitudeSettings;
import org.fluxmill.config.Settings;
import org.fluxmill.jobs.internal.state.FieldKnowns;
import org.fluxmill.jobs.internal.state.FieldLists;
import org.fluxmill.jobs.internal.state.KnownMags;
import org.fluxmill.lake.Fingerprint;
import org.fluxmill.lake.HistoryNightRow;
import org.fluxmill.lake.HistoryStarRow;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.StandardRow;
import org.fluxmill.lake.internal.history.StandardDoubts;

/** Ties a field's scale to its stars of known magnitude. */
final class Standardising {

    private final StandardSources sources;
    private final Map<String, FilterStars> filters = new LinkedHashMap<>();
    private final Map<Key, Tie> ties = new HashMap<>();
    private final List<StandardRow> standards = new ArrayList<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    /** A field's tables, in all filters. */
    record Result(
            List<HistoryStarRow> stars,
            List<HistoryNightRow> nights,
            List<StandardRow> standards,
            List<String> warnings) {}

    private record Key(int starId, String filter) {}

    private Standardising(StandardSources sources) {
        this.sources = sources;
    }

    /** A digest of what {@link #apply} takes from the lake and the settings, beyond what the nights' analyses did. */
    static String stamp(Lake lake, String field, Settings settings) throws IOException {
        return new Fingerprint()
                .add(FieldLists.read(lake, field))
                .add(FieldKnowns.read(lake, field))
                .add(String.valueOf(MagnitudeSettings.from(settings).colourTerms()))
                .hex();
    }

    /** Runs on an executor. The rows come without standard magnitudes, and keep their order. */
    static Result apply(
            Lake lake, String field, Settings settings, List<HistoryStarRow> stars, List<HistoryNightRow> nights)
            throws IOException {
        return apply(
                StandardSources.read(lake, field, nights),
                MagnitudeSettings.from(settings).colourTerms(),
                stars,
                nights);
    }

    static Result apply(
            StandardSources sources, boolean colourTerms, List<HistoryStarRow> stars, List<HistoryNightRow> nights) {
        Standardising work = new Standardising(sources);
        if (!sources.isEmpty()) {
            stars.stream()
                    .map(HistoryStarRow::filter)
                    .distinct()
                    .forEach(filter -> work.filters.put(filter, FilterStars.of(filter, stars, nights)));
            work.filters.values().forEach(filter -> work.tie(filter, colourTerms));
        }
        return new Result(
                stars.stream()
                        .map(row -> work.tieOf(row.starId(), row.filter())
                                .map(tie -> tie.standardised(row))
                                .orElse(row))
                        .toList(),
                nights.stream()
                        .map(row -> work.tieOf(row.starId(), row.filter())
                                .map(tie -> tie.standardised(row))
                                .orElse(row))
                        .toList(),
                work.standards,
                List.copyOf(work.warnings));
    }

    private Optional<Tie> tieOf(int starId, String filter) {
        return Optional.ofNullable(ties.get(new Key(starId, filter)));
    }

    private void tie(FilterStars filter, boolean colourTerms) {
        FilterStars partner =
                colourTerms ? filter.partnerAmong(filters.values()).orElse(null) : null;
        List<KnownMags> known = sources.of(filter.name());
        List<Set<Integer>> groups = filter.groups();
        for (Set<Integer> group : groups) {
            Optional<Tie> tie = known.stream()
                    .flatMap(source -> Tie.of(filter, partner, group, source, sources::barOf).stream())
                    .findFirst();
            if (tie.isPresent()) {
                group.forEach(id -> ties.put(new Key(id, filter.name()), tie.get()));
                standards.addAll(tie.get().rows());
                warnings.addAll(StandardDoubts.of(tie.get().rows()));
            } else {
                warnings.add(lack(filter.name(), known.isEmpty(), groups.size() > 1));
            }
        }
    }

    private static String lack(String filter, boolean unlisted, boolean partly) {
        if (filter == null && unlisted) {
            return "frames that name no filter have no standard magnitudes; set frames.filter";
        }
        return (partly ? "some nights" : "the frames") + (filter == null ? "" : " in " + filter)
                + " have no standard magnitudes: "
                + (unlisted
                        ? "no comparison has a mag_"
                                + Band.ofFilter(filter)
                                        .map(band -> band.standard().name())
                                        .orElse(filter) + ", and no other band's magnitude stands in for it"
                        : "no star of known magnitude is usable on them");
    }
}
