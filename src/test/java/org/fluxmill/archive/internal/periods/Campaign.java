package org.fluxmill.archive.internal.periods;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.fluxmill.archive.internal.history.Mags;
import org.fluxmill.archive.internal.history.Visit;
import org.fluxmill.numerics.Vectors;

/**
 * Simulated histories. Nights fall at random in seasons of 150 days, and start within three hours of the same time.
 *
 * @param frames a night, three minutes apart
 * @param noise of one frame, as a share of the star's flux at magnitude 0
 * @param floor the scatter of the nights' zero points
 */
record Campaign(int seasons, int nightsEach, int frames, double noise, double floor) {

    static final double START = 2459000.3;
    static final Campaign SPARSE = new Campaign(3, 31, 1, 0.01, 0.01);
    static final Campaign DENSE = new Campaign(1, 12, 100, 0.005, 0.005);

    private static final double FLUX = 10_000;

    /** The star's magnitudes are given by the days since {@link #START}. */
    List<Visit> observe(long seed, String filter, DoubleUnaryOperator magnitude) {
        Random random = new Random(seed * 7919 + 13);
        List<Visit> visits = new ArrayList<>();
        for (int season = 0; season < seasons; season++) {
            for (int day : random.ints(0, frames > 1 ? 3 * nightsEach : 150)
                    .distinct()
                    .limit(nightsEach)
                    .sorted()
                    .toArray()) {
                double dusk = 365 * season + day + random.nextDouble() / 8;
                double zero = floor * random.nextGaussian();
                double[] time = Vectors.of(frames, i -> START + dusk + i / 479.0);
                visits.add(new Visit(
                        "night " + (365 * season + day),
                        filter,
                        Collections.nCopies(frames, "frame"),
                        time,
                        time,
                        Vectors.filled(frames, Double.NaN),
                        Vectors.of(
                                frames,
                                i -> FLUX
                                        * (Mags.ratio(zero + magnitude.applyAsDouble(time[i] - START))
                                                + noise * random.nextGaussian())),
                        Vectors.filled(frames, FLUX * noise),
                        new int[frames],
                        floor,
                        Double.NaN,
                        Double.NaN,
                        false));
            }
        }
        return visits;
    }

    /** Brightest at whole periods. */
    static DoubleUnaryOperator sine(double period, double range) {
        return days -> -range / 2 * Math.cos(2 * Math.PI * days / period);
    }

    /** Brightest at whole periods, after a rise that is faster than the fall. */
    static DoubleUnaryOperator sawtooth(double period, double range) {
        return days -> {
            double angle = 2 * Math.PI * days / period;
            return -range / 2 * Math.cos(angle + 0.8 * (Math.sin(angle + 1) - Math.sin(1)));
        };
    }

    /** Bell-shaped eclipses at whole and half periods, whose standard deviation is a share of the period. */
    static DoubleUnaryOperator binary(double period, double primary, double secondary, double width) {
        return days -> primary * Math.exp(-Math.pow(Math.IEEEremainder(days / period, 1) / width, 2) / 2)
                + secondary * Math.exp(-Math.pow(Math.IEEEremainder(days / period - 0.5, 1) / width, 2) / 2);
    }
}
