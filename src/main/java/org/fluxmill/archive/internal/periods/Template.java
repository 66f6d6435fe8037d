package org.fluxmill.archive.internal.periods;

import java.util.List;

/** A fitted model that repeats. Its times count from the curve's origin. */
interface Template {

    /** Whether a light curve turns at an eclipse or in a pulsation. */
    enum Kind {
        PRIMARY,
        SECONDARY,
        MAXIMUM,
        MINIMUM;

        boolean isEclipse() {
            return this == PRIMARY || this == SECONDARY;
        }
    }

    /**
     * A moment of the cycle that can be timed.
     *
     * @param variance of its place in the template, in days²
     * @param reach how far from it points count, in days
     */
    record Feature(Kind kind, double time, double variance, double reach) {}

    Model model();

    double period();

    /** The band's magnitudes at these times. */
    double[] at(int band, double[] time);

    /** The primary eclipse or the maximum comes first. */
    List<Feature> features(int band);
}
