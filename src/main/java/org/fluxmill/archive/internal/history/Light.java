package org.fluxmill.archive.internal.history;

import java.io.Serializable;

/**
 * A star's mean flux of one night, as one aperture gives it.
 *
 * @param error from the noise of its points
 * @param doubt the error of the light that was subtracted from it, which all its points share
 */
public record Light(double flux, double error, double doubt) implements Serializable {

    public boolean isDetected() {
        return flux > 0 && !Mags.isLimit(flux, Math.hypot(error, doubt));
    }

    /** A flux's square in magnitudes. Of an absent star, it is that of a star that could just be detected. */
    double variance(double ofFlux) {
        return Math.pow(
                Mags.PER_FRACTION * ofFlux / Math.max(flux, Mags.DETECTION_SIGMAS * Math.hypot(error, doubt)), 2);
    }
}
