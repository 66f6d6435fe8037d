package org.fluxmill.photometry;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;
import org.fluxmill.image.Image;
import org.fluxmill.image.Point;
import org.fluxmill.photometry.internal.apertures.ApertureChoice;
import org.fluxmill.photometry.internal.apertures.SkyAnnulus;
import org.fluxmill.photometry.internal.pixels.Window;

/**
 * A star's azimuthally averaged profile (Collins et al. 2017, appendix A.4), in rings one pixel wide.
 *
 * @param radii the mean distance of each ring's pixels from the centre
 * @param levels each ring's mean above the sky, as a fraction of the brightest ring's; NaN if none is above the sky
 * @param peakAdu the brightest ring's mean above the sky
 */
public record RadialProfile(double[] radii, double[] levels, double peakAdu) implements Serializable {

    /** The level at which a star is usually taken to end. */
    public static final double DEFAULT_CUTOFF = 0.01;

    private static final int GROWTH_PIXELS = 10;
    private static final int MAX_GROWTHS = 10;

    /** The profile must reach the cutoff this many rings before its end, to show that the star has really ended. */
    private static final int SPARE_RINGS = 5;

    /** AstroImageJ's aperture where the profile never reaches the cutoff. */
    private static final double FALLBACK_FWHMS = 1.7;

    /** The profile out to the star's end, starting from the largest aperture; the annulus gives the sky. */
    public static RadialProfile of(Image image, Point centre, Apertures apertures) {
        double sky = new SkyAnnulus(apertures)
                .measure(image, centre, SkyMethod.CLIPPED_MEAN)
                .level();
        double extent = apertures.largest();
        RadialProfile profile = within(image, centre, extent, sky);
        for (int growth = 1; growth < MAX_GROWTHS && !profile.showsTheEnd(); growth++) {
            profile = within(image, centre, extent + growth * GROWTH_PIXELS, sky);
        }
        return profile;
    }

    /** The profile of the light above {@code sky}, out to {@code extent} pixels. */
    public static RadialProfile within(Image image, Point centre, double extent, double sky) {
        int rings = (int) Math.ceil(extent);
        double[] radii = new double[rings];
        double[] levels = new double[rings];
        int[] counts = new int[rings];
        Window window = Window.around(image, centre, rings);
        for (int row = window.fromRow(); row < window.toRow(); row++) {
            double dy = row + 1 - centre.y();
            double dx = window.fromColumn() + 1 - centre.x();
            for (int column = window.fromColumn(); column < window.toColumn(); column++, dx++) {
                double distance = Math.sqrt(dx * dx + dy * dy);
                int ring = (int) distance;
                float value = image.at(column, row);
                if (ring < rings && Float.isFinite(value)) {
                    radii[ring] += distance;
                    levels[ring] += value;
                    counts[ring]++;
                }
            }
        }
        return normalised(radii, levels, counts, sky);
    }

    private static RadialProfile normalised(double[] radii, double[] levels, int[] counts, double sky) {
        int kept = 0;
        double peak = 0;
        for (int ring = 0; ring < counts.length; ring++) {
            if (counts[ring] > 0) {
                radii[kept] = radii[ring] / counts[ring];
                levels[kept] = levels[ring] / counts[ring] - sky;
                peak = Math.max(peak, levels[kept++]);
            }
        }
        for (int ring = 0; ring < kept; ring++) {
            levels[ring] = peak > 0 ? levels[ring] / peak : Double.NaN;
        }
        return new RadialProfile(Arrays.copyOf(radii, kept), Arrays.copyOf(levels, kept), peak);
    }

    /** Twice the radius at which the profile falls through half its peak: a ring-shaped star's outer diameter. */
    public double fwhm() {
        int ring = firstRingBelowHalf();
        if (ring == levels.length) {
            return Double.NaN;
        }
        double fraction = (levels[ring - 1] - 0.5) / (levels[ring - 1] - levels[ring]);
        return 2 * (radii[ring - 1] + fraction * (radii[ring] - radii[ring - 1]));
    }

    /** The radius of the first ring beyond half maximum that is below {@code cutoff}, or NaN. */
    public double radiusAt(double cutoff) {
        int ring = firstRingBelow(cutoff);
        return ring == levels.length ? Double.NaN : radii[ring];
    }

    /**
     * AstroImageJ's suggestion: 1, 2 and 4 times the radius at the cutoff, rounded up; or, if that is never reached,
     * 1.7, 3.4 and 6.8 times the FWHM, rounded down. Empty if there is no star.
     */
    public Optional<Apertures> suggestedApertures(double cutoff) {
        double end = radiusAt(cutoff);
        if (end > 0) {
            return Optional.of(ApertureChoice.endingAt(end));
        }
        double radius = FALLBACK_FWHMS * fwhm();
        return radius >= 1
                ? Optional.of(Apertures.of(Math.floor(radius), Math.floor(2 * radius), Math.floor(4 * radius)))
                : Optional.empty();
    }

    private boolean showsTheEnd() {
        return firstRingBelow(DEFAULT_CUTOFF) < levels.length - SPARE_RINGS;
    }

    private int firstRingBelow(double cutoff) {
        int ring = firstRingBelowHalf();
        while (ring < levels.length && levels[ring] >= cutoff) {
            ring++;
        }
        return ring;
    }

    /** Searches outwards from the brightest ring, passing over a dip that the next two rings both rise from. */
    private int firstRingBelowHalf() {
        boolean pastPeak = false;
        for (int ring = 1; ring < levels.length; ring++) {
            pastPeak |= levels[ring - 1] == 1;
            boolean dip = ring + 2 < levels.length && levels[ring + 1] > 0.5 && levels[ring + 2] > 0.5;
            if (pastPeak && levels[ring - 1] >= 0.5 && levels[ring] < 0.5 && !dip) {
                return ring;
            }
        }
        return levels.length;
    }
}
