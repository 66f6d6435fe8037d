package org.fluxmill.lake;

import java.io.Serializable;

/**
 * A row of {@code history_stars}: one star in one filter, over all its nights.
 *
 * @param nights those on which it was measured
 * @param detections those of them on which its mean is not a limit
 * @param diffMag the mean of its detected nights
 * @param mag the same as a standard magnitude
 * @param scatter of its nightly means, in magnitudes
 * @param expectedScatter what their errors predict for that
 * @param variability the root of χ² per degree of freedom of its nightly fluxes about their mean; NaN for one night
 * @param anchor whether it is one of the steady stars that tie the nights together
 */
public record HistoryStarRow(
        int starId,
        String name,
        String filter,
        int nights,
        int detections,
        double diffMag,
        double diffMagErr,
        double mag,
        double scatter,
        double expectedScatter,
        double variability,
        boolean anchor)
        implements Serializable {

    public HistoryStarRow standardised(double offset) {
        return new HistoryStarRow(
                starId,
                name,
                filter,
                nights,
                detections,
                diffMag,
                diffMagErr,
                diffMag + offset,
                scatter,
                expectedScatter,
                variability,
                anchor);
    }
}
