package org.fluxmill.archive.internal.brightness;

import java.io.Serializable;
import org.fluxmill.numerics.Vectors;

/** The light that its neighbours put into each of a star's apertures, in sharper, usual and wider seeing. */
record Spilt(double[] sharp, double[] usual, double[] wide) implements Serializable {

    /** The ratio of the stars' widths from one to the next. */
    static final double STEP = 1.5;

    static Spilt none(int apertures) {
        return new Spilt(new double[apertures], new double[apertures], new double[apertures]);
    }

    /** How many steps a frame lies from the usual width; none if its own is unknown. */
    static double steps(double widthRatio) {
        return widthRatio > 0 ? Math.log(widthRatio) / Math.log(STEP) : 0;
    }

    /** In each frame, given its {@link #steps}. Wings rise steeply, so their root is interpolated. */
    double[] in(int aperture, double[] steps) {
        double middle = Math.sqrt(usual[aperture]);
        return Vectors.of(steps.length, frame -> {
            double other = Math.sqrt((steps[frame] < 0 ? sharp : wide)[aperture]);
            return Math.pow(Math.max(0, middle + Math.abs(steps[frame]) * (other - middle)), 2);
        });
    }
}
