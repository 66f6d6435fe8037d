package org.fluxmill.lake;

import java.io.Serializable;
import org.fluxmill.archive.Signal;
import org.fluxmill.lake.internal.parquet.Flattened;

/**
 * A row of {@code candidates}: one star's best signal by one method. See {@link Signal}.
 *
 * @param rank from 1, among the field's signals of this method
 * @param outdone whether the other method fits the star far better
 */
public record CandidateRow(
        int rank, int starId, String name, @Flattened Signal signal, boolean outdone, String timeSystem, int nights)
        implements Serializable {

    public CandidateRow ranked(int place) {
        return new CandidateRow(place, starId, name, signal, outdone, timeSystem, nights);
    }
}
