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

    /** In each frame, whose widths are given over the usual one. Wings rise steeply, so their root is interpolated. */
    double[] in(int aperture, double[] widths) {
        double middle = Math.sqrt(usual[aperture]);
        return Vectors.of(widths.length, frame -> {
            double steps = widths[frame] > 0 ? Math.log(widths[frame]) / Math.log(STEP) : 0;
            double other = Math.sqrt((steps < 0 ? sharp : wide)[aperture]);
            return Math.pow(Math.max(0, middle + Math.abs(steps) * (other - middle)), 2);
        });
    }
}
