package org.fluxmill.lake;

import java.io.Serializable;

/**
 * A row of {@code history_nights}: one star's mean of one night and filter, and what takes its {@code brightness} to
 * {@code history}.
 *
 * @param measuredAs its id in that night's tables, which differs where an imported star is one that frames show too
 * @param part the number of the file of {@code brightness} that holds it
 * @param diffMag of its mean flux, or the limit
 * @param scale the factor from the night's fluxes to those of all nights
 * @param floor the error that all its points of the night share, in magnitudes
 * @param standardOffset from {@code diff_mag} to the standard magnitude
 * @param transformed whether that offset holds a colour term
 */
public record HistoryNightRow(
        String night,
        int starId,
        String name,
        String filter,
        int measuredAs,
        int part,
        int n,
        double jdUtc,
        double bjdTdb,
        double diffMag,
        double diffMagErr,
        boolean isLimit,
        double scale,
        double floor,
        double standardOffset,
        double standardOffsetErr,
        boolean transformed)
        implements Serializable {

    public HistoryNightRow standardised(double offset, double offsetErr, boolean withColourTerm) {
        return new HistoryNightRow(
                night,
                starId,
                name,
                filter,
                measuredAs,
                part,
                n,
                jdUtc,
                bjdTdb,
                diffMag,
                diffMagErr,
                isLimit,
                scale,
                floor,
                offset,
                offsetErr,
                withColourTerm);
    }
}
