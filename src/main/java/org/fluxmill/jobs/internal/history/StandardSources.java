package org.fluxmill.jobs.internal.history;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fluxmill.catalog.internal.known.Sequence;
import org.fluxmill.config.TargetRow;
import org.fluxmill.jobs.internal.state.FieldKnowns;
import org.fluxmill.jobs.internal.state.FieldLists;
import org.fluxmill.jobs.internal.state.FieldState;
import org.fluxmill.jobs.internal.state.ImportState;
import org.fluxmill.jobs.internal.state.KnownMags;
import org.fluxmill.jobs.internal.state.Naming;
import org.fluxmill.lake.HistoryNightRow;
import org.fluxmill.lake.KnownVariableRow;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.Partition;
import org.fluxmill.lake.StarRow;
import org.fluxmill.lake.Tables;
import org.fluxmill.lake.internal.history.FieldHistory;

/**
 * Where a field's known magnitudes may come from.
 *
 * @param stars under their ids in {@code history}
 * @param rows of the targets file, by those ids
 * @param variables the known ones' names
 */
record StandardSources(
        List<StarRow> stars,
        Map<Integer, TargetRow> rows,
        List<String> filters,
        List<Sequence> sequences,
        Map<Integer, String> variables) {

    static StandardSources read(Lake lake, String field, List<HistoryNightRow> nights) throws IOException {
        Map<Integer, Integer> joined = new HashMap<>();
        Set<String> imported = new TreeSet<>();
        for (HistoryNightRow row : nights) {
            joined.put(row.measuredAs(), row.starId());
            if (row.measuredAs() >= StarRow.FIRST_IMPORTED_ID) {
                imported.add(row.night());
            }
        }
        List<Naming> namings = new ArrayList<>(FieldState.read(lake, field).placed());
        for (String night : imported) {
            ImportState.read(lake, new Partition(night, field)).ifPresent(table -> namings.addAll(table.placed()));
        }
        Map<Integer, TargetRow> rows = new HashMap<>();
        namings.forEach(
                naming -> rows.putIfAbsent(joined.getOrDefault(naming.starId(), naming.starId()), naming.row()));
        Map<Integer, StarRow> stars = new TreeMap<>();
        for (StarRow star : lake.read(Tables.STARS, FieldHistory.key(field))) {
            int id = joined.getOrDefault(star.starId(), star.starId());
            stars.merge(id, star.withId(id), (first, next) -> first.role() == null ? next : first);
        }
        FieldKnowns knowns = FieldKnowns.read(lake, field);
        return new StandardSources(
                List.copyOf(stars.values()),
                rows,
                knowns.filtersWith(nights.stream().map(HistoryNightRow::filter)),
                FieldLists.read(lake, field).sequences(),
                knowns.variables().stream()
                        .collect(Collectors.toMap(KnownVariableRow::starId, KnownVariableRow::name)));
    }

    /** Whether the user gave no magnitudes, and so expects none. */
    boolean isEmpty() {
        return sequences.isEmpty()
                && stars.stream()
                        .filter(star -> star.role() == TargetRow.Role.COMPARISON)
                        .noneMatch(star -> Double.isFinite(star.mag())
                                || (rows.containsKey(star.starId())
                                        && !rows.get(star.starId()).mags().isEmpty()));
    }

    /** The best first. They are never mixed, since each has a zero of its own. */
    List<KnownMags> of(String filter) {
        return Stream.concat(
                        KnownMags.ofTargets(stars, rows, filter, filters).stream(),
                        sequences.stream().flatMap(listed -> KnownMags.ofSequence(stars, listed, filter).stream()))
                .toList();
    }

    /** Why a star is no standard, whatever is listed for it. */
    Optional<String> barOf(int starId) {
        if (variables.containsKey(starId)) {
            return Optional.of("it is the known variable " + variables.get(starId));
        }
        return Optional.ofNullable(rows.get(starId))
                .filter(row -> row.role() != TargetRow.Role.COMPARISON)
                .map(row -> "the targets file does not make it a comparison");
    }
}
