package org.fluxmill.photometry;

import java.util.Optional;
import org.fluxmill.image.Image;
import org.fluxmill.image.Point;
import org.fluxmill.photometry.internal.apertures.Centroider;
import org.fluxmill.photometry.internal.apertures.SkyAnnulus;

/** How a star's centre is found. Windows, sky and stopping rule are AstroImageJ's, so the positions agree. */
public enum CentroidMethod {
    /** The weighted mean of the row and column sums that stand above their own mean (Howell 2006). */
    HOWELL,
    /** The first moment of the light above the sky, which suits defocused stars. */
    MASS;

    /** The centre of the star near {@code start}, in the largest aperture; empty if there is no light, or it strays. */
    public Optional<Point> centre(Image image, Point start, Apertures apertures) {
        SkyAnnulus annulus = new SkyAnnulus(apertures);
        return new Centroider(this, apertures.largest())
                .centre(image, start, at -> annulus.levelForCentroid(image, at));
    }
}
