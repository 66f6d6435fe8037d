package org.fluxmill.archive.internal.brightness;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.fluxmill.archive.internal.history.Mags;
import org.fluxmill.archive.internal.history.Reading;
import org.fluxmill.archive.internal.history.ZeroPoints;
import org.fluxmill.lightcurve.StarSeries;
import org.fluxmill.numerics.Robust;
import org.fluxmill.numerics.Vectors;
import org.fluxmill.photometry.StarFlag;

/** How much of a star's light each frame lets into one aperture, against the night's median frame. */
final class Transparency implements Serializable {

    private static final long serialVersionUID = 1L;

    private final int aperture;
    private final ZeroPoints zeros;
    private final double usual;

    /** The factor that takes each frame's fluxes to the median frame's; NaN where no reference star shows. */
    private final double[] factors;

    /**
     * A star's fluxes as the median frame would show them; NaN where there is none.
     *
     * @param error from the CCD equation; 0 where a table stated none
     */
    record Levelled(double[] flux, double[] error) {}

    Transparency(List<StarSeries> references, boolean[] included, int aperture) {
        this.aperture = aperture;
        List<Reading> readings = new ArrayList<>();
        for (int star = 0; star < references.size(); star++) {
            for (int frame = 0; frame < included.length; frame++) {
                if (included[frame] && isDetected(references.get(star), frame)) {
                    readings.add(reading(references.get(star), star, frame));
                }
            }
        }
        zeros = ZeroPoints.solve(included.length, references.size(), readings);
        // Frames that share no star with most of the night cannot be put on its scale.
        int[] sizes = new int[included.length];
        readings.forEach(reading -> sizes[zeros.island(reading.group())]++);
        int island = Vectors.indexOfLowest(Vectors.of(sizes.length, i -> -sizes[i]));
        double[] mags = Vectors.of(
                included.length,
                frame -> zeros.island(frame) == island ? zeros.zero(frame).mag() : Double.NaN);
        usual = Robust.median(mags);
        factors = Vectors.of(mags.length, frame -> Mags.ratio(usual - mags[frame]));
    }

    /** {@code reference} is the star's place among the references, or −1. */
    Levelled level(StarSeries series, int reference, boolean[] included) {
        double[] flux = Vectors.filled(factors.length, Double.NaN);
        double[] error = flux.clone();
        for (int frame = 0; frame < flux.length; frame++) {
            if (included[frame] && isUsable(series, frame) && !Double.isNaN(factors[frame])) {
                double factor = reference >= 0 && isDetected(series, frame)
                        ? Mags.ratio(usual
                                - zeros.zeroWithout(reading(series, reference, frame))
                                        .mag())
                        : factors[frame];
                flux[frame] = factor * series.flux()[aperture][frame];
                error[frame] = factor * error(series, frame);
            }
        }
        return new Levelled(flux, error);
    }

    /** A point's error with what steady stars show beyond the CCD equation in its frame, such as scintillation. */
    double trueError(int frame, double flux, double error) {
        return Math.sqrt(
                zeros.noiseFactor() * error * error + zeros.floor(frame) * Math.pow(flux / Mags.PER_FRACTION, 2));
    }

    /** The error of a frame's zero point against the night's mean, as a fraction. */
    double zeroError(int frame) {
        return Math.sqrt(zeros.zero(frame).variance() * (1 - 1.0 / factors.length)) / Mags.PER_FRACTION;
    }

    double factor(int frame) {
        return factors[frame];
    }

    private boolean isUsable(StarSeries series, int frame) {
        return (series.flags()[frame] & StarFlag.UNUSABLE) == 0 && Double.isFinite(series.flux()[aperture][frame]);
    }

    private boolean isDetected(StarSeries series, int frame) {
        double flux = series.flux()[aperture][frame];
        return isUsable(series, frame) && flux > 0 && !Mags.isLimit(flux, error(series, frame));
    }

    private double error(StarSeries series, int frame) {
        double stated = series.error()[aperture][frame];
        return stated > 0 ? stated : 0;
    }

    private Reading reading(StarSeries series, int star, int frame) {
        double flux = series.flux()[aperture][frame];
        return new Reading(frame, star, Mags.of(flux), Math.pow(Mags.PER_FRACTION * error(series, frame) / flux, 2), 0);
    }
}
