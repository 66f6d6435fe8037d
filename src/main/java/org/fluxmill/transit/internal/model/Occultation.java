package org.fluxmill.transit.internal.model;

import org.fluxmill.numerics.Arctangent;
import org.fluxmill.numerics.Elliptic;

/**
 * The light left when an opaque disc covers part of a star with I(μ) = 1 − u1 (1 − μ) − u2 (1 − μ)² (Mandel &amp; Agol
 * 2002, ApJ 580, L171). The term in μ uses the form of Agol, Luger &amp; Foreman-Mackey (2020, AJ 159, 123), which stays
 * accurate at the contact points.
 */
public final class Occultation {

    /** Keeps the integrals off their removable singularities, at z = k and z = 1 − k, by far less than matters. */
    private static final double NUDGE = 1e-13;

    private final double k;
    private final InteriorSeries interior;
    // I = uniform + linear·μ + radial·ρ², divided by the flux of the whole disc over π.
    private final double uniform;
    private final double linear;
    private final double radial;

    public Occultation(double k, double u1, double u2) {
        double total = 1 - u1 / 3 - u2 / 6;
        this.k = k;
        interior = new InteriorSeries(k);
        uniform = (1 - u1 - 2 * u2) / total;
        linear = (u1 + 2 * u2) / total;
        radial = u2 / total;
    }

    /** The fraction of the star's light that is seen when the centres are {@code separation} stellar radii apart. */
    public double flux(double separation) {
        if (separation >= 1 + k - NUDGE || k == 0) {
            return 1;
        }
        if (interior.holdsAt(separation)) {
            double meanRadiusSquared = k * k / 2 + separation * separation;
            return 1 - k * k * (uniform + linear * interior.meanMu(separation) + radial * meanRadiusSquared);
        }
        if (separation <= k - 1 + NUDGE) {
            return 0;
        }
        double z = Math.abs(separation - k) < NUDGE ? k + NUDGE : separation;
        return 1 - (z + k <= 1 ? blockedInside(z) : blockedOnLimb(z));
    }

    private double blockedInside(double z) {
        double difference = z - k;
        double sum = z + k;
        double near = 1 - difference * difference;
        double far = Math.max(1 - sum * sum, NUDGE);
        double kcSquared = far / near;
        double kc = Math.sqrt(kcSquared);
        double ratio = difference / sum;
        double rootP = Math.abs(ratio) * kc;
        double mu = 3 * ratio * kcSquared;
        double second = 7 * k * k + z * z - 4;
        double integrals = Elliptic.celPair(kc, rootP, far + mu, far * rootP * rootP + mu, second, second * kcSquared);
        double lambda = 2 / (9 * Math.PI) * Math.sqrt(near) * integrals;
        return blocked(z, k * k, lambda, k * k * (k * k / 2 + z * z));
    }

    private double blockedOnLimb(double z) {
        double difference = z - k;
        double sum = z + k;
        double near = (1 - difference) * (1 + difference);
        double far = (sum - 1) * (sum + 1);
        double kite = Math.sqrt(near * far);
        double planetAngle = Arctangent.ofUpperHalfPlane(kite, (k - 1) * (k + 1) + z * z);
        double starAngle = Arctangent.ofUpperHalfPlane(kite, (1 - k) * (1 + k) + z * z);
        double area = (k * k * planetAngle + starAngle - kite / 2) / Math.PI;
        double eta = (starAngle + k * k * (k * k + 2 * z * z) * planetAngle - (1 + 5 * k * k + z * z) * kite / 4)
                / (2 * Math.PI);

        double zk = z * k;
        double kcSquared = Math.max(far / (4 * zk), NUDGE);
        double kc = Math.sqrt(kcSquared);
        double integrals = Elliptic.celPair(
                kc,
                Math.abs(difference) * kc,
                0,
                3 * kcSquared * difference * sum,
                6 * k * k - 2 * zk - 3,
                -4 * zk * kcSquared);
        return blocked(z, area, near / (9 * Math.PI * Math.sqrt(zk)) * integrals, eta);
    }

    private double blocked(double z, double area, double lambda, double eta) {
        return uniform * area + linear * (z < k ? lambda + 2.0 / 3 : lambda) + radial * eta;
    }
}
