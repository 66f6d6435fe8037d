package org.fluxmill.photometry.internal.pixels;

import org.fluxmill.image.Image;
import org.fluxmill.image.Point;
import org.fluxmill.numerics.Robust;
import org.fluxmill.numerics.Vectors;

/** The sky near a star from a few dozen pixels: enough to find and centre it. Both values are NaN with no pixels. */
public record RoughSky(double level, double sigma) {

    private static final int SAMPLES = 48;
    private static final int RING_WIDTH = 3;
    private static final double[] COSINES = Vectors.of(SAMPLES, i -> Math.cos(2 * Math.PI * i / SAMPLES));
    private static final double[] SINES = Vectors.of(SAMPLES, i -> Math.sin(2 * Math.PI * i / SAMPLES));

    /** How far from a star of this size the pixels lie, at most. */
    public static double reachFor(double size) {
        return 2 * size + 1 + RING_WIDTH;
    }

    public static RoughSky around(Image image, Point centre, double size) {
        float[] sample = new float[SAMPLES];
        int count = 0;
        for (int i = 0; i < SAMPLES; i++) {
            double radius = reachFor(size) - 1 - i % RING_WIDTH;
            int column = (int) Math.floor(centre.x() - 0.5 + radius * COSINES[i]);
            int row = (int) Math.floor(centre.y() - 0.5 + radius * SINES[i]);
            if (image.contains(column + 1, row + 1) && Float.isFinite(image.at(column, row))) {
                sample[count++] = image.at(column, row);
            }
        }
        float level = Robust.medianInPlace(sample, count);
        for (int i = 0; i < count; i++) {
            sample[i] = Math.abs(sample[i] - level);
        }
        return new RoughSky(level, Robust.SIGMA_PER_MAD * Robust.medianInPlace(sample, count));
    }

    /** How far the core of a star of this size stands above the sky's noise, in sigmas. */
    public double significance(Image image, Point centre, double size) {
        double radius = 0.7 * size + 0.5;
        return Moments.of(image, centre, radius, level).total() / (sigma * Math.sqrt(Math.PI) * radius);
    }
}
