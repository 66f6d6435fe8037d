package org.fluxmill.transit.internal.noise;

import java.util.List;
import java.util.stream.Stream;

/**
 * All of a light curve that is not the transit.
 *
 * @param columns those of {@link FitPoints#columns()} that are fitted, in rising order
 */
public record Trend(List<Integer> columns, NoiseModel noise) {

    public Trend with(int column) {
        return new Trend(
                Stream.concat(columns.stream(), Stream.of(column)).sorted().toList(), noise);
    }

    /** With the column if it is absent, and without it if it is present. */
    Trend toggled(int column) {
        return columns.contains(column)
                ? new Trend(columns.stream().filter(other -> other != column).toList(), noise)
                : with(column);
    }

    public Trend with(NoiseModel other) {
        return new Trend(columns, other);
    }
}
