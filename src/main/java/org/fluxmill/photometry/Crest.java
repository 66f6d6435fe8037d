package org.fluxmill.photometry;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.fluxmill.numerics.Robust;
import org.fluxmill.photometry.internal.saturation.Ceiling;

/**
 * The brightest pixel of one of a frame's highest unsaturated stars. A night's crests can show a ceiling that no single
 * frame does.
 *
 * @param star its place in the plan
 * @param rawPeak in raw ADU
 * @param height above the sky
 * @param sharpness its height per unit of flux, over that of the frame's other bright stars; NaN without any
 */
public record Crest(int star, boolean flipped, double rawPeak, double height, double sharpness)
        implements Serializable {

    private static final int STARS_FOLLOWED = 3;
    private static final int STARS_COMPARED = 8;

    /** The crests of a measured frame, whose fluxes are taken in the aperture with the given index. */
    static List<Crest> of(StarMeasurements stars, double[] rawPeaks, int aperture, boolean flipped) {
        List<Integer> highest = IntStream.range(0, stars.count())
                .filter(i -> rawPeaks[i] > 0 && stars.flux(i, aperture) > 0)
                .filter(i -> !StarFlag.SATURATED.isSet(stars.flags(i)))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -rawPeaks[i]))
                .limit(STARS_COMPARED)
                .toList();
        return highest.stream()
                .limit(STARS_FOLLOWED)
                .map(star -> {
                    double usual = Robust.median(highest.stream()
                            .filter(other -> !other.equals(star) && isClean(stars, other, aperture))
                            .mapToDouble(other -> height(stars, other) / stars.flux(other, aperture))
                            .toArray());
                    double height = height(stars, star);
                    return new Crest(
                            star, flipped, rawPeaks[star], height, height / stars.flux(star, aperture) / usual);
                })
                .toList();
    }

    private static boolean isClean(StarMeasurements stars, int star, int aperture) {
        double pixelNoise = stars.fluxError(star, aperture) / Math.sqrt(stars.pixels(star, aperture));
        return height(stars, star) > Ceiling.CLEAN_PEAK_SIGMAS * pixelNoise;
    }

    private static double height(StarMeasurements stars, int star) {
        return stars.peak(star) - stars.sky(star);
    }
}
