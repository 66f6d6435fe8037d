package org.fluxmill.lake;

import java.io.Serializable;

/**
 * A row of {@code extrema}: one timed minimum or maximum of a periodic star in one filter. Times are days.
 *
 * @param source {@code analyse} for a period that was given, {@code search} for one that was found
 * @param kind {@code primary} or {@code secondary} for an eclipse; otherwise {@code maximum} or {@code minimum}
 * @param epoch the count of cycles since {@code t0}; a secondary eclipse adds 0.5, and a pulsator's minimum its phase
 * @param oMinusC {@code time - t0 - period * epoch}
 * @param night the first of the {@code nights} that it rests on
 * @param n the points that it rests on
 */
public record ExtremumRow(
        int starId,
        String name,
        String filter,
        String source,
        String kind,
        double epoch,
        double time,
        double timeErr,
        double oMinusC,
        double t0,
        double period,
        String timeSystem,
        String night,
        int nights,
        int n)
        implements Serializable {}
