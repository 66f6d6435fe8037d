package org.fluxmill.photometry.internal.detection;

import org.fluxmill.image.Image;
import org.fluxmill.image.Point;
import org.fluxmill.photometry.CentroidMethod;
import org.fluxmill.photometry.PhotometryOptions.Centring;
import org.fluxmill.photometry.Seeing;
import org.fluxmill.photometry.internal.pixels.Moments;

/** What follows from the size of a frame's stars. */
public final class SeeingRules {

    static final double CORE_RADIUS = 2.5;

    /** The core variance of a Gaussian of 1.1 px FWHM. Real stars, having wings, are hardly ever thinner. */
    static final double THINNEST_STAR = 0.3;

    /** Stars vary this much across a frame and from one frame to the next. */
    private static final double THIN_FRACTION = 0.55;

    private static final double NEVER_THIN = 0.7;

    /** About twice the error of a core variance, per unit of noise over flux. */
    private static final double CORE_VARIANCE_NOISE = 15;

    /** With less light than this many times one pixel's noise, as in a ring's hole, a core has no shape to judge. */
    private static final double MIN_CORE_SIGMAS = 30;

    private static final double MIN_TOLERANCE_PIXELS = 2;

    private static final double SMALLEST_RING = 5;

    /** Allowance for distortion and refraction, as a fraction of the frame's diagonal. */
    private static final double DISTORTION_FRACTION = 1e-3;

    private SeeingRules() {}

    /** Whether the light here is surely thinner than the stars, as that of a cosmic ray or a hot cluster is. */
    static boolean isTooThin(Seeing seeing, Image image, Point centre, double sky, double noise) {
        Moments core = Moments.of(image, centre, CORE_RADIUS, sky);
        return core.total() > MIN_CORE_SIGMAS * noise
                && core.leastVariance() + CORE_VARIANCE_NOISE * noise / core.total()
                        < Math.min(NEVER_THIN, THIN_FRACTION * seeing.coreVariance());
    }

    /** Whether the stars are large enough to be defocused, with a hole or an uneven top. */
    static boolean mayBeRings(Seeing seeing) {
        return seeing.size() >= SMALLEST_RING;
    }

    /** The method asked for, or else the one that suits the stars: Howell's would follow a ring's bright side. */
    public static CentroidMethod centroidMethod(Centring centring, Seeing seeing) {
        boolean mass = centring == Centring.MASS || (centring == Centring.AUTO && mayBeRings(seeing));
        return mass ? CentroidMethod.MASS : CentroidMethod.HOWELL;
    }

    /** How far from its expected place a star may be found, in a frame of the given dimensions. */
    public static double matchTolerance(Seeing seeing, int width, int height) {
        return Math.max(
                Math.max(MIN_TOLERANCE_PIXELS, seeing.size() / 3), DISTORTION_FRACTION * Math.hypot(width, height));
    }

    /** Two positions this close belong to one star. */
    public static double sameStarRadius(Seeing seeing) {
        return Math.max(1.5, 0.6 * seeing.size());
    }
}
