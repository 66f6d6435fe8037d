package org.fluxmill.transit;

import java.io.Serializable;

/**
 * A planet's Keplerian orbit as it is seen from Earth (Winn 2010, "Transits and Occultations", Eqs. 1–16).
 *
 * @param tc the time of a transit's inferior conjunction, in days
 * @param aOverR the semi-major axis in stellar radii
 * @param b the impact parameter: the separation at conjunction, in stellar radii
 * @param omegaDegrees the argument of periastron; 90° puts periastron at the transit
 */
public record Orbit(double periodDays, double tc, double aOverR, double b, double eccentricity, double omegaDegrees)
        implements Serializable {

    private static final int MAX_KEPLER_STEPS = 50;
    private static final double KEPLER_TOLERANCE = 1e-13;

    /** Up to here, the sine's Taylor series to the 11th power is good to 1e-16. */
    private static final double SERIES_RADIANS = 0.3;

    public static Orbit circular(double periodDays, double tc, double aOverR, double b) {
        return new Orbit(periodDays, tc, aOverR, b, 0, 90);
    }

    public double inclinationDegrees() {
        return Math.toDegrees(Math.acos(cosInclination()));
    }

    /**
     * The time for which the centres are less than {@code separation} apart: 1 + k gives t14 and 1 − k gives t23. It is
     * NaN if they never are, and a close approximation for an eccentric orbit.
     */
    public double durationDays(double separation) {
        if (separation < b) {
            return Double.NaN;
        }
        double cosI = cosInclination();
        double distance = aOverR * conjunctionDistance();
        double sine = Math.sqrt((separation * separation - b * b) / (1 - cosI * cosI)) / distance;
        return periodDays / Math.PI * Math.asin(Math.min(1, sine)) / conjunctionAngularSpeed();
    }

    /** The distance between the centres on the sky, in stellar radii; infinite while the planet is the farther. */
    public double separation(double time) {
        double turns = turnsFromTransit(time);
        if (eccentricity != 0) {
            return eccentricSeparation(2 * Math.PI * turns);
        }
        if (Math.abs(turns) > 0.25) {
            return Double.POSITIVE_INFINITY;
        }
        double sine = sine(2 * Math.PI * turns);
        return Math.sqrt(b * b + (aOverR * aOverR - b * b) * sine * sine);
    }

    /** The phase from the nearest transit, from −0.5 to 0.5. */
    public double turnsFromTransit(double time) {
        double turns = (time - tc) / periodDays;
        return turns - Math.rint(turns);
    }

    /** The distance between planet and star at conjunction, over the semi-major axis. */
    public double conjunctionDistance() {
        return eccentricity == 0
                ? 1
                : (1 - eccentricity * eccentricity) / (1 + eccentricity * Math.sin(Math.toRadians(omegaDegrees)));
    }

    /** The angular speed at conjunction, over the mean motion. */
    public double conjunctionAngularSpeed() {
        double distance = conjunctionDistance();
        return Math.sqrt(1 - eccentricity * eccentricity) / (distance * distance);
    }

    /** Nearly every transit lies within the series' reach, where it is as exact as the JDK's sine and much faster. */
    private static double sine(double angle) {
        if (Math.abs(angle) > SERIES_RADIANS) {
            return Math.sin(angle);
        }
        double square = angle * angle;
        double fourth = square * square;
        double positive = 1 + fourth * (1.0 / 120 + fourth * (1.0 / 362_880));
        double negative = 1.0 / 6 + fourth * (1.0 / 5040 + fourth * (1.0 / 39_916_800));
        return angle * (positive - square * negative);
    }

    private double cosInclination() {
        return b / (aOverR * conjunctionDistance());
    }

    private double eccentricSeparation(double meanAnomalyFromTransit) {
        double sinOmega = Math.sin(Math.toRadians(omegaDegrees));
        double cosOmega = Math.cos(Math.toRadians(omegaDegrees));
        double minorAxis = Math.sqrt(1 - eccentricity * eccentricity);
        double atTransit = Math.atan2(minorAxis * cosOmega, eccentricity + sinOmega);
        double anomaly = eccentricAnomaly(meanAnomalyFromTransit + atTransit - eccentricity * Math.sin(atTransit));
        double alongMajor = Math.cos(anomaly) - eccentricity;
        double alongMinor = minorAxis * Math.sin(anomaly);
        double towardsUs = alongMajor * sinOmega + alongMinor * cosOmega;
        if (towardsUs < 0) {
            return Double.POSITIVE_INFINITY;
        }
        double across = alongMajor * cosOmega - alongMinor * sinOmega;
        double up = towardsUs * cosInclination();
        return aOverR * Math.sqrt(across * across + up * up);
    }

    /** Solves Kepler's equation by Newton's method, from Danby's starting value. */
    private double eccentricAnomaly(double meanAnomaly) {
        double anomaly = meanAnomaly + Math.copySign(0.85 * eccentricity, Math.sin(meanAnomaly));
        for (int i = 0; i < MAX_KEPLER_STEPS; i++) {
            double step =
                    (anomaly - eccentricity * Math.sin(anomaly) - meanAnomaly) / (1 - eccentricity * Math.cos(anomaly));
            anomaly -= step;
            if (Math.abs(step) < KEPLER_TOLERANCE) {
                break;
            }
        }
        return anomaly;
    }
}
