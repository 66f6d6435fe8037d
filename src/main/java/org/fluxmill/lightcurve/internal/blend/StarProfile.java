package org.fluxmill.lightcurve.internal.blend;

import java.util.Arrays;
import org.fluxmill.numerics.LevenbergMarquardt;
import org.fluxmill.numerics.Vectors;

/**
 * A lone star's light as thin circles around its centre. The apertures fix the light between their radii. Its spread
 * inside the smallest and outside the largest follows a ring of Moffat cross-section, fitted to that light and the
 * FWHM; a star in focus is a ring of no radius.
 */
public final class StarProfile {

    /** Circles inside the smallest aperture, between two apertures, and outside the largest. */
    private static final int CORE_CIRCLES = 24;

    private static final int RING_CIRCLES = 4;
    private static final int WING_CIRCLES = 8;

    /** The errors that weigh the fit. The measured FWHM reads up to a tenth high. */
    private static final double FWHM_ERROR = 0.1;

    private static final double RING_ERROR = 0.01;

    /** A defocused star is an image of the mirror, so its ring is wider inwards, by about this share of its radius. */
    private static final double FILLING = 0.3;

    private static final double[] ORDINARY = {0, 0, 3};

    private final double[] radii;
    private final double[] edges;
    private final double[] light;

    /**
     * Fits the profile.
     *
     * @param rings the light that each aperture adds to the one before, over that in the smallest
     * @param fwhm a ring's outer diameter; if unknown, the smallest aperture is taken to suit the stars
     */
    public StarProfile(double[] radii, double[] rings, double fwhm) {
        this.radii = radii;
        edges = edges(radii);
        double halfWidth = fwhm > 0 ? fwhm / 2 : 0.7 * radii[0];
        LevenbergMarquardt fit = new LevenbergMarquardt(
                shape -> misfit(shape, halfWidth, rings),
                new double[] {-1, 0, 1.2},
                new double[] {1, 0.9, 10},
                Vectors.filled(3, 1e-4));
        double[] model = circles(fit.minimise(new double[] {0, 0.3, 3}, 1e-3), halfWidth);
        double[] modelRings = rings(model);
        light = Vectors.of(model.length, i -> {
            int ring = Math.min(ringOf(i), radii.length - 1);
            return model[i] * rings[ring] / modelRings[ring];
        });
    }

    /** An ordinary star in focus, for apertures too few to show its shape. */
    public StarProfile(double[] radii, double fwhm) {
        this.radii = radii;
        edges = edges(radii);
        double[] model = circles(ORDINARY, fwhm / 2);
        double core = rings(model)[0];
        light = Vectors.of(model.length, i -> model[i] / core);
    }

    /** The diameter that holds half of the light. */
    double size() {
        double wanted = Arrays.stream(light).sum() / 2;
        int i = 0;
        while (wanted > light[i]) {
            wanted -= light[i++];
        }
        return 2 * (edges[i] + (edges[i + 1] - edges[i]) * wanted / light[i]);
    }

    /** The light in each aperture when the star is {@code offset} pixels from their centre. */
    public double[] growth(double offset) {
        return growth(offset, 1);
    }

    /** The same of a star that is {@code widening} times as wide. */
    public double[] growth(double offset, double widening) {
        return Vectors.of(radii.length, aperture -> {
            double radius = radii[aperture];
            double sum = 0;
            for (int i = 0; i < light.length; i++) {
                double circle = widening * (edges[i] + edges[i + 1]) / 2;
                double cosine = (circle * circle + offset * offset - radius * radius) / (2 * circle * offset);
                sum += light[i] * (cosine <= -1 ? 1 : cosine < 1 ? Math.acos(cosine) / Math.PI : 0);
            }
            return sum;
        });
    }

    /** How fast each aperture loses light as the logarithm of the star's width grows. */
    double[] lossByWidening() {
        return Vectors.of(radii.length, aperture -> {
            int outside = CORE_CIRCLES + RING_CIRCLES * aperture;
            return radii[aperture] * (light[outside - 1] + light[outside]) / (edges[outside + 1] - edges[outside - 1]);
        });
    }

    private double[] misfit(double[] shape, double halfWidth, double[] rings) {
        double[] model = rings(circles(shape, halfWidth));
        return Vectors.of(
                rings.length, k -> k == 0 ? shape[0] / FWHM_ERROR : (model[k] / model[0] - rings[k]) / RING_ERROR);
    }

    /** The shape is the logarithm of a correction to the width, the ring's share of that width, and the Moffat index. */
    private double[] circles(double[] shape, double halfWidth) {
        double outer = halfWidth * Math.exp(shape[0]);
        double steepness = Math.pow(2, 1 / shape[2]) - 1;
        return Vectors.of(edges.length - 1, i -> {
            double circle = (edges[i] + edges[i + 1]) / 2;
            double fromCrest = circle / outer - shape[1];
            double widths = fromCrest / (1 - shape[1] + (fromCrest < 0 ? FILLING * shape[1] : 0));
            return circle * (edges[i + 1] - edges[i]) * Math.pow(1 + steepness * widths * widths, -shape[2]);
        });
    }

    private double[] rings(double[] circles) {
        double[] sums = new double[radii.length + 1];
        for (int i = 0; i < circles.length; i++) {
            sums[Math.min(ringOf(i), radii.length)] += circles[i];
        }
        return sums;
    }

    private static int ringOf(int circle) {
        return circle < CORE_CIRCLES ? 0 : 1 + (circle - CORE_CIRCLES) / RING_CIRCLES;
    }

    private static double[] edges(double[] radii) {
        int measured = CORE_CIRCLES + RING_CIRCLES * (radii.length - 1);
        return Vectors.of(measured + WING_CIRCLES + 1, i -> {
            if (i < CORE_CIRCLES) {
                return radii[0] * i / CORE_CIRCLES;
            }
            if (i >= measured) {
                return radii[radii.length - 1] * (1 + (double) (i - measured) / WING_CIRCLES);
            }
            int ring = ringOf(i);
            return radii[ring - 1]
                    + (radii[ring] - radii[ring - 1]) * ((i - CORE_CIRCLES) % RING_CIRCLES) / RING_CIRCLES;
        });
    }
}
