package org.fluxmill.testing;

import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import org.fluxmill.image.Image;

/** Draws a frame of stars with Moffat wings of index 3, in electrons. */
public final class MoffatSky {

    private static final int REACH = 30;

    private final int side;
    private final double[] light;
    private final double alpha;

    public MoffatSky(int side, double fwhm, DoubleBinaryOperator background) {
        this.side = side;
        alpha = fwhm / 2 / Math.sqrt(Math.cbrt(2) - 1);
        light = new double[side * side];
        for (int y = 1; y <= side; y++) {
            for (int x = 1; x <= side; x++) {
                light[(y - 1) * side + x - 1] = background.applyAsDouble(x, y);
            }
        }
    }

    public MoffatSky star(double x, double y, double flux) {
        for (int row = Math.max(1, (int) y - REACH); row <= Math.min(side, y + REACH); row++) {
            for (int column = Math.max(1, (int) x - REACH); column <= Math.min(side, x + REACH); column++) {
                double spread = 1 + ((column - x) * (column - x) + (row - y) * (row - y)) / (alpha * alpha);
                light[(row - 1) * side + column - 1] += 2 * flux / (Math.PI * alpha * alpha * spread * spread * spread);
            }
        }
        return this;
    }

    /** With photon noise, in ADU. */
    public Image exposed(double gain, SplittableRandom random) {
        Image image = Image.blank(side, side);
        for (int i = 0; i < light.length; i++) {
            image.pixels()[i] = (float) ((light[i] + Math.sqrt(light[i]) * random.nextGaussian()) / gain);
        }
        return image;
    }
}
