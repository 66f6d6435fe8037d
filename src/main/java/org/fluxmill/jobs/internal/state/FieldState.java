package org.fluxmill.jobs.internal.state;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.fluxmill.config.TargetRow;
import org.fluxmill.lake.Fingerprint;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.Partition;
import org.fluxmill.sky.Equatorial;

/**
 * What the lake remembers of targets files for one field, so that a stage can run without being given one again.
 *
 * @param inputs a digest of the rows and nights from which {@code offered} was worked out, or null
 * @param offered the rows of the latest file that may apply here
 * @param earlier the names from before, which stand unless one of {@code offered} turns out to be about this field
 * @param solved whether any star has coordinates from a plate solution
 */
public record FieldState(String inputs, List<Naming> offered, List<Naming> earlier, boolean solved, FieldSky sky)
        implements Serializable {

    public static final FieldState NONE = ofRows(List.of());

    /** An earlier release wrote no {@code sky}. */
    public FieldState {
        sky = Objects.requireNonNullElse(sky, FieldSky.NONE);
    }

    public static FieldState ofRows(List<Naming> rows) {
        return new FieldState(null, rows, List.of(), false, FieldSky.NONE);
    }

    public static String path(String field) {
        return StatePaths.ROOT + "/" + Partition.fieldFolder(field) + ".json";
    }

    public static FieldState read(Lake lake, String field) throws IOException {
        return lake.readJson(path(field), FieldState.class).orElse(NONE);
    }

    /** This state after a file with these rows for the field is given. Rows that have not moved keep their stars. */
    public FieldState given(List<TargetRow> rows) {
        if (rows.isEmpty()) {
            return this;
        }
        Map<String, Naming> known = new HashMap<>();
        Stream.concat(earlier.stream(), offered.stream()).forEach(naming -> known.put(naming.place(), naming));
        List<Naming> namings = rows.stream()
                .map(row -> known.getOrDefault(Naming.of(row).place(), Naming.of(row))
                        .forRow(row))
                .toList();
        return new FieldState(inputs, namings, placedRows(), solved, sky).withOffered(namings);
    }

    public FieldState map(UnaryOperator<Naming> step) {
        return withOffered(offered.stream().map(step).toList());
    }

    /** Refuses a second row for one star, whose name would otherwise vanish without a word. A moving target has many. */
    public FieldState withOffered(List<Naming> namings) {
        Map<Integer, Naming> byStar = new HashMap<>();
        List<Naming> distinct = new ArrayList<>();
        for (Naming naming : namings) {
            Naming first = naming.placed() ? byStar.putIfAbsent(naming.starId(), naming) : null;
            distinct.add(
                    first == null || first.row().name().equals(naming.row().name())
                            ? naming
                            : naming.refused(
                                    "it is the same star as " + first.row().name()));
        }
        return new FieldState(
                inputs, distinct, namings.stream().anyMatch(Naming::belongs) ? List.of() : earlier, solved, sky);
    }

    public FieldState with(String newInputs, boolean nowSolved) {
        return new FieldState(newInputs, offered, earlier, nowSolved, sky);
    }

    /** Rows that name no star are looked for again, since the stars may have coordinates now. */
    public FieldState with(FieldSky other) {
        return new FieldState(null, offered, earlier, solved, other);
    }

    /** The rows that name stars, and one for each host that has none. A row without a position takes its host's. */
    public List<Naming> placed() {
        Map<Integer, Host> hosts = hosts();
        List<Naming> all = new ArrayList<>();
        for (Naming naming : placedRows()) {
            Host host = hosts.remove(naming.starId());
            all.add(
                    host == null || naming.row().position() != null
                            ? naming
                            : naming.forRow(naming.row().at(host.position())));
        }
        // On another chart the host is another star, and the same row holds for it.
        hosts.forEach((star, host) -> all.add(Naming.of(placedRows().stream()
                        .filter(naming -> host.stars().contains(naming.starId()))
                        .map(Naming::row)
                        .findFirst()
                        .orElse(host.row()))
                .at(star)));
        return all;
    }

    /** The planets' hosts by star id. */
    public Map<Integer, Host> hosts() {
        Map<Integer, Host> hosts = new TreeMap<>();
        for (Host host : sky.hosts()) {
            // A planet and a candidate may be listed under two names of one star.
            starsOf(host).forEach(star -> hosts.merge(star, host, (first, next) -> first.with(next, false)));
        }
        return hosts;
    }

    /** The stars at the host's position, unless a row gives its name to another. */
    public List<Integer> starsOf(Host host) {
        return placedRows().stream()
                .filter(naming -> host.isMeantBy(naming.row().name(), naming.starId()))
                .map(Naming::starId)
                .findFirst()
                .filter(star -> !host.stars().contains(star))
                .map(List::of)
                .orElse(host.stars());
    }

    /** Adds all that an analysis of the field takes from the catalogues. */
    public void addSkyTo(Fingerprint analysis) {
        sky.charts().stream()
                .map(FieldSky.Chart::stars)
                .filter(Objects::nonNull)
                .distinct()
                .forEach(analysis::add);
        hosts().values().stream().map(host -> host.at(List.of())).distinct().forEach(analysis::add);
    }

    private List<Naming> placedRows() {
        Set<Integer> stars = new HashSet<>();
        return (earlier.isEmpty() ? offered : earlier)
                .stream()
                        .filter(naming -> naming.placed() && stars.add(naming.starId()))
                        .toList();
    }

    /** Whether a row is known to mark a moving target: it was followed before, or is marked on several frames. */
    public boolean moves(Naming naming, FieldTracks tracks) {
        TargetRow row = naming.row();
        return (naming.placed() && tracks.follows(naming.starId()))
                || (row.pixel() != null && tracks.idOf(row.name()).isPresent())
                || (row.frame() != null
                        && offered.stream()
                                .map(Naming::row)
                                .anyMatch(other -> other.name().equals(row.name())
                                        && other.frame() != null
                                        && !other.frame().equals(row.frame())
                                        && Objects.equals(other.field(), row.field())));
    }

    /** Whether there may be no star at a row's coordinates. A comparison, or the host of a planet, is always there. */
    public boolean mayBeAbsent(TargetRow row) {
        return row.role() == TargetRow.Role.TARGET
                && Double.isNaN(row.period())
                && sky.hosts().stream().noneMatch(host -> host.answersTo(row.name()));
    }

    /** Why rows that are about this field name no star. */
    public List<String> complaints() {
        return offered.stream()
                .filter(naming -> naming.belongs() && naming.reason() != null)
                .map(Naming::complaint)
                .toList();
    }

    /** Where the field is, by its first target or else any named star. It stands in for stars without coordinates. */
    public Optional<Equatorial> direction() {
        return Stream.concat(earlier.stream(), offered.stream())
                .filter(Naming::belongs)
                .map(Naming::row)
                .sorted(Comparator.comparing(row -> row.role() != TargetRow.Role.TARGET))
                .map(TargetRow::position)
                .filter(Objects::nonNull)
                .findFirst();
    }

    /** The stars that are measured where the field's motion puts them. */
    public List<Integer> uncentroided() {
        return placed().stream()
                .filter(naming -> !naming.row().centroid())
                .map(Naming::starId)
                .sorted()
                .toList();
    }
}
