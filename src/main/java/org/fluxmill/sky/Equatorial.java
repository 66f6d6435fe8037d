package org.fluxmill.sky;

import java.io.Serializable;
import org.jastronomy.jsofa.JSOFA;

/** A direction in ICRS, which J2000 coordinates equal to 0.03″. Right ascension is brought into [0°, 360°). */
public record Equatorial(double raDeg, double decDeg) implements Serializable {

    public Equatorial {
        if (!Double.isFinite(raDeg) || !(Math.abs(decDeg) <= 90)) {
            throw new IllegalArgumentException("RA " + raDeg + ", Dec " + decDeg + " is not on the sky");
        }
        raDeg = Angles.positive(raDeg);
    }

    /** The direction whose mean coordinates for the equinox of a Julian year, such as 2025.2, are given. */
    public static Equatorial fromEquinox(double raDeg, double decDeg, double julianYear) {
        double[][] precession = JSOFA.jauPmat06(JSOFA.DJ00, (julianYear - 2000) * JSOFA.DJY);
        return of(JSOFA.jauTrxp(precession, new Equatorial(raDeg, decDeg).unitVector()));
    }

    static Equatorial of(double[] vector) {
        return new Equatorial(
                Math.toDegrees(Math.atan2(vector[1], vector[0])),
                Math.toDegrees(Math.atan2(vector[2], Math.hypot(vector[0], vector[1]))));
    }

    public double separationDeg(Equatorial other) {
        double[] a = unitVector();
        double[] b = other.unitVector();
        double chord = Math.hypot(Math.hypot(a[0] - b[0], a[1] - b[1]), a[2] - b[2]);
        return Math.toDegrees(2 * Math.asin(Math.min(1, chord / 2)));
    }

    /** The bearing of another direction from this one, in degrees east of north. */
    public double positionAngleDeg(Equatorial other) {
        return Angles.positive(Math.toDegrees(JSOFA.jauPap(unitVector(), other.unitVector())));
    }

    double[] unitVector() {
        return JSOFA.jauS2c(Math.toRadians(raDeg), Math.toRadians(decDeg));
    }
}
