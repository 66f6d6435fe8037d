package org.fluxmill.transit;

import org.fluxmill.transit.internal.model.Days;
import org.fluxmill.transit.internal.model.Occultation;

/** The light curve of a planet that crosses a star with quadratic limb darkening. It is 1 out of transit. */
public final class TransitModel {

    /** An exposure shorter than this share of ingress differs from its middle by under 3e-4 of the depth. */
    private static final double INSTANT_SHARE_OF_INGRESS = 1.0 / 30;

    /** Longer exposures are cut into pieces of this share of ingress, each with a two-point Gauss rule. */
    private static final double PIECE_SHARE_OF_INGRESS = 1.0 / 6;

    private static final double GAUSS_NODE = 0.5 / Math.sqrt(3);
    private static final int MAX_PIECES = 32;

    /** Smaller planets have a quicker ingress, but too shallow to need finer sampling. */
    private static final double SMALLEST_RESOLVED_K = 0.05;

    private final Orbit orbit;
    private final Occultation occultation;
    private final double ingressDays;
    private final double reachDays;

    /**
     * A planet of radius {@code k}, in stellar radii, before a star with I(μ) = 1 − u1 (1 − μ) − u2 (1 − μ)².
     */
    public TransitModel(Orbit orbit, double k, double u1, double u2) {
        this.orbit = orbit;
        occultation = new Occultation(k, u1, u2);
        double radiiPerDay = 2 * Math.PI / orbit.periodDays() * orbit.aOverR();
        ingressDays = 2
                * Math.min(1, Math.max(k, SMALLEST_RESOLVED_K))
                / (radiiPerDay * orbit.conjunctionDistance() * orbit.conjunctionAngularSpeed());
        reachDays = reachDays(orbit, k);
    }

    /** The flux at an instant. */
    public double flux(double time) {
        return occultation.flux(orbit.separation(time));
    }

    /** The mean flux during an exposure whose middle is {@code time}. An exposure of NaN counts as an instant. */
    public double flux(double time, double exposureSeconds) {
        double exposureDays = exposureSeconds > 0 ? exposureSeconds / Days.SECONDS : 0;
        if (Math.abs(orbit.turnsFromTransit(time)) * orbit.periodDays() > reachDays + exposureDays / 2) {
            return 1;
        }
        if (exposureDays <= INSTANT_SHARE_OF_INGRESS * ingressDays) {
            return flux(time);
        }
        int pieces = (int) Math.min(MAX_PIECES, Math.ceil(exposureDays / (PIECE_SHARE_OF_INGRESS * ingressDays)));
        double piece = exposureDays / pieces;
        double sum = 0;
        for (int i = 0; i < pieces; i++) {
            double middle = time + (i + 0.5) * piece - exposureDays / 2;
            sum += flux(middle - GAUSS_NODE * piece) + flux(middle + GAUSS_NODE * piece);
        }
        return sum / (2 * pieces);
    }

    /** The share of the light lost at conjunction. Limb darkening makes it differ from k². */
    public double depth() {
        return 1 - occultation.flux(orbit.b());
    }

    /** A time from conjunction beyond which the discs cannot overlap, whatever the inclination. */
    private static double reachDays(Orbit orbit, double k) {
        double e = orbit.eccentricity();
        double widestAngle = Math.asin(Math.min(1, (1 + k) / (orbit.aOverR() * (1 - e))));
        double slowestSpeed = Math.sqrt(1 - e * e) / ((1 + e) * (1 + e));
        return orbit.periodDays() / (2 * Math.PI) * widestAngle / slowestSpeed;
    }
}
