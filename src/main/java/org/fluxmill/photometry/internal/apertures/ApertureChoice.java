package org.fluxmill.photometry.internal.apertures;

import java.util.List;
import java.util.stream.IntStream;
import org.fluxmill.photometry.Apertures;
import org.fluxmill.photometry.PhotometryOptions;
import org.fluxmill.photometry.Seeing;

/** Chooses a night's apertures and annulus from the size of its stars, wherever the options leave them open. */
public final class ApertureChoice {

    private static final int RADII = 8;

    /** A faint Gaussian star on a bright sky is measured best at 0.68 FWHM (Naylor 1998). */
    private static final double SMALLEST_SIZES = 0.68;

    /** Below this, the split of light within a pixel matters more than the sky's noise. */
    private static final double SMALLEST_PIXELS = 1.5;

    /** A bright star wants all its wings, in the usual seeing and in the night's worst. */
    private static final double LARGEST_EXTENTS = 2.3;

    private static final double LARGEST_WORST_EXTENTS = 1.5;
    private static final double LARGEST_AT_LEAST_PIXELS = 5;
    private static final double GAP_FACTOR = 1.1;

    /** Clipping at 2σ about triples the variance of a mean, so the sky needs several times the aperture's area. */
    private static final double ANNULUS_AREAS = 6;

    /** A very large annulus meets more gradients and neighbours than it gains; beyond this it gets half as much. */
    private static final double LARGE_ANNULUS_PIXELS = 8000;

    private static final double MIN_ANNULUS_PIXELS = 600;

    /** A Gaussian's moment width over its FWHM, and its radius at a hundredth of the peak over its FWHM. */
    private static final double WIDTH_PER_SIZE = 1.18;

    private static final double END_PER_SIZE = 1.3;

    private ApertureChoice() {}

    public static Apertures of(Seeing usual, double worstExtent, PhotometryOptions options) {
        double wings = Math.max(
                LARGEST_AT_LEAST_PIXELS,
                Math.max(LARGEST_EXTENTS * usual.extent(), LARGEST_WORST_EXTENTS * worstExtent));
        List<Double> annulus = options.annulus();
        double[] radii = switch (options.mode()) {
            case FWHM -> scaled(options.fwhmFactors(), WIDTH_PER_SIZE * usual.size());
            case PROFILE -> new double[] {Math.ceil(END_PER_SIZE * usual.size())};
            case FIXED ->
                options.radii().isEmpty()
                        ? ladder(usual, annulus.isEmpty() ? wings : Math.min(wings, annulus.get(0)))
                        : scaled(options.radii(), 1);
        };
        if (!annulus.isEmpty()) {
            return new Apertures(radii, annulus.get(0), annulus.get(1));
        }
        double clear = Math.max(wings, radii[radii.length - 1]);
        double inner = Math.ceil(GAP_FACTOR * clear + 1);
        double ample = ANNULUS_AREAS * Math.PI * clear * clear;
        double area = Math.max(Math.max(MIN_ANNULUS_PIXELS, ample / 2), Math.min(ample, LARGE_ANNULUS_PIXELS));
        return new Apertures(radii, inner, Math.ceil(Math.sqrt(inner * inner + area / Math.PI)));
    }

    public static double[] scaled(List<Double> factors, double unit) {
        return factors.stream().mapToDouble(factor -> factor * unit).toArray();
    }

    /** Radii in equal ratios, to a tenth of a pixel. */
    private static double[] ladder(Seeing usual, double largest) {
        double smallest = Math.min(largest, Math.max(SMALLEST_PIXELS, SMALLEST_SIZES * usual.size()));
        return IntStream.range(0, RADII)
                .mapToDouble(k -> smallest * Math.pow(largest / smallest, k / (RADII - 1.0)))
                .map(radius -> Math.round(10 * radius) / 10.0)
                .distinct()
                .toArray();
    }

    /** AstroImageJ's aperture and annulus for a star that ends at this radius. */
    public static Apertures endingAt(double radius) {
        return Apertures.of(Math.ceil(radius), Math.ceil(2 * radius), Math.ceil(4 * radius));
    }
}
