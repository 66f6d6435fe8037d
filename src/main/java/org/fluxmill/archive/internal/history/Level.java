package org.fluxmill.archive.internal.history;

import java.io.Serializable;

/**
 * One star's mean of one night and filter, on that night's own scale.
 *
 * @param fluxErr from the noise of its points
 * @param doubt the error of the light that was subtracted from it, which all its points share
 * @param x where it lay on the detector; NaN if unknown
 * @param colour any index that the field's stars share; NaN if unknown
 * @param mayAnchor whether it may tie nights together: not a target, an excluded star or a known variable
 */
public record Level(double flux, double fluxErr, double doubt, double x, double y, double colour, boolean mayAnchor)
        implements Serializable {

    public boolean isDetected() {
        return flux > 0 && !Mags.isLimit(flux, Math.hypot(fluxErr, doubt));
    }

    /** Errors in magnitudes are those of a flux that could just be detected, at the least. */
    Reading reading(int night, int star, double hidden) {
        double perFlux = Mags.PER_FRACTION / Math.max(flux, Mags.DETECTION_SIGMAS * Math.hypot(fluxErr, doubt));
        return new Reading(night, star, Mags.of(flux), Math.pow(perFlux * fluxErr, 2), Math.pow(perFlux * Math.hypot(doubt, hidden), 2));
    }
}
