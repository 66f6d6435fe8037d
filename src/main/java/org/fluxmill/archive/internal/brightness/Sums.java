package org.fluxmill.archive.internal.brightness;

import java.util.List;
import org.fluxmill.archive.internal.brightness.Transparency.Levelled;
import org.fluxmill.numerics.Vectors;

/**
 * A star's mean flux over a night, in each aperture from the smallest that has one in nearly all its frames.
 *
 * @param error of each mean
 * @param pointError of a typical frame
 */
record Sums(double[] flux, double[] error, double[] pointError) {

    /** An aperture may lack this share of the frames that the smallest has, as at the image's edge. */
    private static final double MOST_LOST = 0.05;

    /** All apertures weigh the frames alike, so a star's changes cancel in their ratios. */
    static Sums of(List<Levelled> apertures) {
        Levelled core = apertures.get(0);
        Pooled frames = Pooled.of(core.flux(), Vectors.of(core.flux().length, i -> Math.pow(core.error()[i], 2)));
        int usable = usable(core);
        int count = (int) apertures.stream()
                .takeWhile(aperture -> usable > 0 && usable(aperture) >= (1 - MOST_LOST) * usable)
                .count();
        return new Sums(
                Vectors.of(count, k -> frames.meanOf(apertures.get(k).flux())),
                Vectors.of(count, k -> frames.errorOf(apertures.get(k).error())),
                Vectors.of(count, k -> frames.meanOf(apertures.get(k).error())));
    }

    int count() {
        return flux.length;
    }

    Sums minus(double[] light) {
        return new Sums(Vectors.of(count(), k -> flux[k] - light[k]), error, pointError);
    }

    /** The variance of the light between two apertures. */
    double ringVariance(int inner, int outer) {
        return Math.max(0, error[outer] * error[outer] - error[inner] * error[inner]);
    }

    private static int usable(Levelled aperture) {
        return Vectors.where(aperture.flux().length, i -> Double.isFinite(aperture.flux()[i])).length;
    }
}
