package org.fluxmill.archive;

import java.io.Serializable;
import java.util.List;

/**
 * What a period search tries. Times are days.
 *
 * @param durations of a box, rising; none to let them follow the data
 * @param binDays points are first averaged over this long
 * @param maxTrials the most periods in one scan; a long baseline that needs more is scanned more coarsely
 */
public record SearchOptions(Periods box, List<Double> durations, Periods sine, double binDays, int maxTrials)
        implements Serializable {

    /** A range of periods. NaN lets an end follow the data, except for a box's shortest. */
    public record Periods(double shortest, double longest) implements Serializable {}

    public SearchOptions {
        durations = List.copyOf(durations);
    }

    public static SearchOptions defaults() {
        return new SearchOptions(
                new Periods(0.5, Double.NaN), List.of(), new Periods(Double.NaN, Double.NaN), 3.0 / 1440, 2_000_000);
    }
}
