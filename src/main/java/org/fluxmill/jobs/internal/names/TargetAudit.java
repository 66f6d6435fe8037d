package org.fluxmill.jobs.internal.names;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.fluxmill.config.TargetRow;
import org.fluxmill.fits.frames.FieldKey;
import org.fluxmill.jobs.internal.run.Batches;
import org.fluxmill.jobs.internal.state.FieldState;
import org.fluxmill.jobs.internal.state.ImportState;
import org.fluxmill.jobs.internal.state.Naming;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.Partition;
import org.fluxmill.lake.Tables;

/**
 * What became of a targets file's rows. One file may serve a whole archive, so a row for a field that this run did
 * not meet is worth a word only if no row at all has found a star.
 */
public record TargetAudit(List<String> doubts, boolean anyPlaced) {

    private static final int FIELDS_LISTED = 5;

    public static TargetAudit of(Lake lake, List<TargetRow> rows, List<Partition> scope, Set<String> measuredFields)
            throws IOException {
        Map<TargetRow, Set<String>> placed = new HashMap<>();
        Map<TargetRow, Naming> refused = new HashMap<>();
        Map<String, List<Partition>> fieldNights = Batches.byField(lake.partitions(Tables.FRAMES));
        List<String> lines = new ArrayList<>();
        boolean anySolved = false;
        for (List<Partition> nights : fieldNights.values()) {
            String field = nights.get(0).field();
            FieldState state = FieldState.read(lake, field);
            anySolved |= state.solved() && measuredFields.contains(field);
            if (measuredFields.contains(field)) {
                lines.addAll(onAnotherNight(state, field, rows, scope));
            }
            for (Naming naming : namings(lake, state, nights)) {
                if (naming.placed()) {
                    placed.computeIfAbsent(naming.row().withoutLine(), row -> new TreeSet<>())
                            .add(field);
                } else if (measuredFields.contains(field) && naming.reason() != null) {
                    refused.merge(naming.row().withoutLine(), naming, (first, next) -> first.belongs() ? first : next);
                }
            }
        }
        boolean anyPlaced = rows.stream().anyMatch(row -> placed.containsKey(row.withoutLine()));
        for (TargetRow row : rows) {
            Set<String> fields = placed.getOrDefault(row.withoutLine(), Set.of());
            Naming naming = refused.get(row.withoutLine());
            if (fields.isEmpty() && (!anyPlaced || isExpected(naming, anySolved))) {
                lines.add((naming != null ? naming.forRow(row) : Naming.of(row).refused(elsewhere(row, measuredFields)))
                        .complaint());
            }
            ambiguity(row, fields).ifPresent(lines::add);
        }
        Set<String> untargeted = new TreeSet<>(measuredFields);
        placed.values().forEach(untargeted::removeAll);
        if (anyPlaced) {
            strayField(rows, fieldNights.keySet(), untargeted).ifPresent(lines::add);
        }
        return new TargetAudit(lines, anyPlaced);
    }

    /** A file written for tonight's first frame would land on whatever star was there on the field's first night. */
    private static List<String> onAnotherNight(
            FieldState state, String field, List<TargetRow> rows, List<Partition> scope) {
        return state.placed().stream()
                .filter(naming -> naming.night() != null && naming.row().frame() == null && rows.contains(naming.row()))
                .filter(naming -> !scope.contains(new Partition(naming.night(), field)))
                .map(naming -> "targets line " + naming.row().line() + ": the x and y of "
                        + naming.row().name() + " are taken on the field's first frame, of " + naming.night()
                        + "; to mean another, give its frame")
                .toList();
    }

    /** A field that no row is about, beside rows about a field that does not exist, suggests a slip of the pen. */
    private static Optional<String> strayField(List<TargetRow> rows, Set<String> known, Set<String> untargeted) {
        Set<String> keys = new HashSet<>();
        known.forEach(field -> keys.add(FieldKey.of(field)));
        Set<String> absent = new TreeSet<>();
        rows.stream()
                .map(TargetRow::field)
                .filter(field -> field != null && !keys.contains(FieldKey.of(field)))
                .forEach(absent::add);
        return untargeted.isEmpty() || absent.isEmpty()
                ? Optional.empty()
                : Optional.of("no targets row names a star in " + listed(untargeted)
                        + ", and the lake has no frames of " + listed(absent));
    }

    /** Only a plate solution can show that a row without x and y is about some other part of the sky. */
    private static boolean isExpected(Naming refused, boolean anySolved) {
        return refused != null
                && (refused.belongs()
                        || !anySolved
                        || refused.row().pixel() != null
                        || refused.row().position() == null);
    }

    /** In a crowded field there is a star near any x and y. */
    private static Optional<String> ambiguity(TargetRow row, Set<String> fields) {
        return fields.size() > 1 && row.field() == null && row.pixel() != null
                ? Optional.of("targets line " + row.line() + ": " + row.name()
                        + " names the star at its x and y in each of " + listed(fields) + "; give it a field")
                : Optional.empty();
    }

    /** How rows fared on a field's raw frames, and on each of its imported nights. */
    private static List<Naming> namings(Lake lake, FieldState field, List<Partition> nights) throws IOException {
        List<Naming> namings = new ArrayList<>(field.offered());
        for (Partition night : nights) {
            ImportState.read(lake, night).ifPresent(state -> namings.addAll(state.names()));
        }
        return namings;
    }

    private static String elsewhere(TargetRow row, Set<String> fields) {
        return "its field is '" + row.field() + "', and these frames are of " + listed(fields);
    }

    private static String listed(Set<String> fields) {
        return String.join(", ", fields.stream().limit(FIELDS_LISTED).toList())
                + (fields.size() > FIELDS_LISTED ? " and others" : "");
    }
}
