package org.fluxmill.archive.internal.brightness;

import org.fluxmill.numerics.Vectors;

/**
 * The background under a star, where it is not that of the far annulus, as on a galaxy. It shows as light that every
 * ring beyond the star's body has too much or too little of. A neighbour or a wide star touches only some rings.
 *
 * @param level in ADU a pixel above the annulus
 * @param unevenness by how much the rings differ about it
 */
record Backdrop(double level, double unevenness) {

    /** One ring cannot tell a background from a neighbour. */
    private static final int FEWEST_RINGS = 3;

    /** Farther out than this many radii of the star's body, a background says little of that under the star. */
    private static final double REACH = 2.5;

    /** Wings differ between stars by this share, all rings together. */
    private static final double WING_ERROR = 0.3;

    private static final double SIGMAS = 3;

    private static final Backdrop NONE = new Backdrop(0, 0);

    /**
     * The level is shrunk smoothly to zero as it nears three errors, so that a star does not
     * jump between a night on which it is clear and one on which it is not.
     *
     * @param star without its neighbours' light
     */
    static Backdrop under(Sums star, Growth growth, double[] spilt) {
        int body = growth.body();
        int[] rings = Vectors.where(
                Math.min(star.count(), growth.count()),
                k -> k > body && (k <= body + FEWEST_RINGS || growth.radii()[k] <= REACH * growth.radii()[body]));
        if (rings.length < FEWEST_RINGS) {
            return NONE;
        }
        double[] levels = new double[rings.length];
        double[] variances = new double[rings.length];
        double[] wings = new double[rings.length];
        for (int i = 0; i < rings.length; i++) {
            int k = rings[i];
            double share = (growth.enclosed()[k] - growth.enclosed()[k - 1]) / growth.enclosed()[body];
            double area = growth.area(k) - growth.area(k - 1) - share * growth.area(body);
            levels[i] =
                    area > 0 ? (star.flux()[k] - star.flux()[k - 1] - share * star.flux()[body]) / area : Double.NaN;
            wings[i] = (Math.abs(star.flux()[body]) * Math.hypot(WING_ERROR * share, growth.scatter()[k])
                            + WING_ERROR * Math.abs(spilt[k] - spilt[k - 1]))
                    / area;
            variances[i] = star.ringVariance(k - 1, k) / (area * area) + wings[i] * wings[i];
        }
        Pooled level = Pooled.of(levels, variances);
        double least = SIGMAS * Math.hypot(level.error(), level.meanOf(wings));
        return Math.abs(level.mean()) > least
                ? new Backdrop(level.mean() * (1 - Math.pow(least / level.mean(), 4)), level.scatter())
                : NONE;
    }
}
