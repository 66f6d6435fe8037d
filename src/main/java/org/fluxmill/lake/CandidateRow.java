package org.fluxmill.lake;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import org.fluxmill.archive.Signal;
import org.fluxmill.lake.internal.parquet.Flattened;

/**
 * A row of {@code candidates}: one star's best signal by one method. See {@link Signal}.
 *
 * @param rank from 1, among the field's signals of this method
 * @param outdone whether the other method fits the star far better
 * @param periodErr of this peak alone
 * @param harmonics of a wave; null for a dip
 * @param aliases the other periods that the data do not rule out, likeliest first
 */
public record CandidateRow(
        int rank,
        int starId,
        String name,
        @Flattened Signal signal,
        boolean outdone,
        String timeSystem,
        int nights,
        double periodErr,
        Integer harmonics,
        List<Double> aliases,
        List<String> notes)
        implements Serializable {

    /** A row of an earlier release has no lists. */
    public CandidateRow {
        aliases = Objects.requireNonNullElse(aliases, List.of());
        notes = Objects.requireNonNullElse(notes, List.of());
    }

    /** With nothing about its period. */
    public CandidateRow(
            int rank, int starId, String name, Signal signal, boolean outdone, String timeSystem, int nights) {
        this(rank, starId, name, signal, outdone, timeSystem, nights, Double.NaN, null, List.of(), List.of());
    }

    public CandidateRow ranked(int place) {
        return new CandidateRow(
                place, starId, name, signal, outdone, timeSystem, nights, periodErr, harmonics, aliases, notes);
    }
}
