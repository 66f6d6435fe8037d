package org.fluxmill.fits.internal.compression;

import org.fluxmill.fits.internal.samples.Scaling;
import org.fluxmill.numerics.Robust;

/**
 * One tile's floating-point pixels stored as integers: {@code value = (stored - dither + 0.5) * scale + zero} (FITS
 * Standard 4.0, section 10.2). The library's quantizer would not give funpack's values: it dithers in double precision,
 * and adds the half step to undithered pixels too.
 *
 * @param method ZQUANTIZ
 * @param seed ZDITHER0, which picks the first tile's place in the dither sequence
 * @param blank the stored integer of a pixel without a value; NaN for the usual one
 */
public record Quantization(String method, int seed, double scale, double zero, double blank) {

    public static final String METHOD = "SUBTRACTIVE_DITHER_1";
    public static final int SEED = 1;
    public static final int BLANK = -Integer.MAX_VALUE;

    private static final int EXACT_ZERO = BLANK + 1;

    /** Rounding to this many steps per standard deviation adds 0.004 % to the noise. */
    private static final int STEPS_PER_SIGMA = 32;

    /** Keeps stored integers clear of the values reserved at the bottom of their range. */
    private static final double MAX_STEPS = 1 << 30;

    public void restore(long tile, Scaling scaling, int[] stored, int count, float[] into) {
        Dither dither = method.startsWith("SUBTRACTIVE_DITHER") ? new Dither(tile, seed) : null;
        boolean keepsZeros = method.equals("SUBTRACTIVE_DITHER_2");
        double missing = Double.isNaN(blank) ? BLANK : blank;
        for (int i = 0; i < count; i++) {
            double steps = dither == null ? stored[i] : (double) stored[i] - dither.next() + 0.5;
            double value = keepsZeros && stored[i] == EXACT_ZERO ? 0 : steps * scale + zero;
            into[i] = stored[i] == missing ? Float.NaN : scaling.floating(value);
        }
    }

    /** Fills {@code stored} by {@link #METHOD}, with a zero of 0, and returns the scale. */
    static double quantize(long tile, float[] values, int from, int[] stored) {
        double step = step(values, from, stored.length);
        Dither dither = new Dither(tile, SEED);
        for (int i = 0; i < stored.length; i++) {
            double steps = values[from + i] / step + dither.next() - 0.5;
            stored[i] = Double.isFinite(steps) ? (int) Math.round(steps) : BLANK;
        }
        return step;
    }

    /** The noise comes from second differences, which stars and gradients hardly touch; theirs is √6 times larger. */
    private static double step(float[] values, int from, int length) {
        float[] curvatures = new float[length];
        int count = 0;
        double largest = Float.MIN_NORMAL;
        for (int i = from; i < from + length; i++) {
            if (Float.isFinite(values[i])) {
                largest = Math.max(largest, Math.abs(values[i]));
            }
            float curvature = i < from + 2 ? Float.NaN : values[i - 2] - 2 * values[i - 1] + values[i];
            if (Float.isFinite(curvature)) {
                curvatures[count++] = Math.abs(curvature);
            }
        }
        double sigma = count == 0 ? 0 : Robust.SIGMA_PER_MAD * Robust.medianInPlace(curvatures, count) / Math.sqrt(6);
        return Math.max(sigma / STEPS_PER_SIGMA, largest / MAX_STEPS);
    }
}
