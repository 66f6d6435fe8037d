package org.fluxmill.archive.internal.history;

/** The scale of {@code diff_mag}, and the rule that tells a detection from a limit. */
public final class Mags {

    /** The magnitude of a flux of 1. */
    public static final double ZERO = 25;

    /** Magnitudes for a small fractional change of flux: 2.5 / ln 10. */
    public static final double PER_FRACTION = 1.0857362047581294;

    /** Noise passes this many errors once in 30,000 frames. */
    public static final double DETECTION_SIGMAS = 4;

    /** A limit lies this many errors above the measured flux, or above zero if that is more. */
    public static final double LIMIT_SIGMAS = 3;

    private Mags() {}

    public static double of(double flux) {
        return ZERO - 2.5 * Math.log10(flux);
    }

    /** The ratio of flux that makes a star this much fainter. */
    public static double ratio(double magnitudes) {
        return Math.pow(10, -0.4 * magnitudes);
    }

    public static boolean isLimit(double flux, double error) {
        return flux < DETECTION_SIGMAS * error;
    }

    /** The star's magnitude, or the one that it is fainter than. */
    public static double orLimit(double flux, double error) {
        return of(isLimit(flux, error) ? Math.max(flux, 0) + LIMIT_SIGMAS * error : flux);
    }

    /** NaN for a limit. */
    public static double error(double flux, double error, double floor) {
        return isLimit(flux, error) ? Double.NaN : Math.hypot(PER_FRACTION * error / flux, floor);
    }
}
