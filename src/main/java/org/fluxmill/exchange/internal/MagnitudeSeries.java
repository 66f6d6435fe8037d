package org.fluxmill.exchange.internal;

import java.util.List;

/**
 * One star's standard magnitudes of one night and filter, as the AAVSO takes them.
 *
 * @param where the field, night and filter in words
 * @param filter null if unknown
 * @param band that of the standards' magnitudes; null if they name none
 * @param sumsColours whether a colour camera's colours were added up
 * @param standards the names of those in use
 * @param check the check star's name, or null
 * @param chart the standards' sequence; empty if unknown
 * @param comment whole lines, or nothing
 */
public record MagnitudeSeries(
        String name,
        String where,
        String filter,
        String band,
        boolean transformed,
        boolean sumsColours,
        List<String> standards,
        String check,
        String chart,
        String comment,
        List<Point> points) {

    /**
     * One frame. What is unknown is NaN.
     *
     * @param standardMag the first standard's, instrumental
     * @param checkMag standard with several standards, and instrumental with one
     * @param note empty, or a doubt
     */
    public record Point(
            double jdUtc,
            double mag,
            double magErr,
            boolean isLimit,
            double airmass,
            double standardMag,
            double checkMag,
            String note) {}
}
