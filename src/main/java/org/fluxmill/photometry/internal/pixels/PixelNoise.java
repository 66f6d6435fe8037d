package org.fluxmill.photometry.internal.pixels;

import org.fluxmill.image.Image;
import org.fluxmill.numerics.Robust;

/** The scatter of an image's values, from differences between pixels along a diagonal, so that gradients drop out. */
public final class PixelNoise {

    private static final int SAMPLES = 10_000;

    private PixelNoise() {}

    /** Two thirds of normal deviates lie within 0.967 σ. Unlike the median, this is rarely zero for whole numbers. */
    public static double ofPixels(Image image) {
        return scatter(image, 1, 2.0 / 3, 0.967);
    }

    /**
     * For a binned or smoothed image, in which stars may cover most of the sky. A third of normal deviates lie within
     * 0.431 σ.
     *
     * @param lag how far apart two pixels must be for their noise to be independent
     */
    public static double amongStars(Image image, int lag) {
        return scatter(image, lag, 1.0 / 3, 0.431);
    }

    private static double scatter(Image image, int lag, double quantile, double quantileSigmas) {
        float[] pixels = image.pixels();
        int apart = lag * (image.height() > 2 * lag ? image.width() + 1 : 1);
        int step = Math.max(1, pixels.length / SAMPLES);
        // A step that divides the width would sample only a few columns.
        while (step > 1 && (image.width() % step == 0 || step % 2 == 0)) {
            step++;
        }
        float[] differences = new float[pixels.length / step + 1];
        int count = 0;
        for (int i = apart; i < pixels.length; i += step) {
            float difference = Math.abs(pixels[i] - pixels[i - apart]);
            boolean blank = pixels[i] == 0 && difference == 0;
            if (Float.isFinite(difference) && !blank) {
                differences[count++] = difference;
            }
        }
        if (count == 0) {
            return 0;
        }
        return Robust.selectInPlace(differences, count, (int) (quantile * count)) / (quantileSigmas * Math.sqrt(2));
    }
}
