package org.fluxmill.archive.internal.brightness;

import java.io.Serializable;
import java.util.List;
import org.fluxmill.numerics.Vectors;

/**
 * The night's curve of growth, pooled from its reference stars one ring at a time (Stetson 1990, PASP 102, 932).
 *
 * @param enclosed a lone star's light in each aperture, over that in the largest that any reference star has
 * @param error the fractional error of each, against the smallest
 * @param scatter by how much stars differ in the share that each ring adds
 */
record Growth(double[] radii, double[] enclosed, double[] error, double[] scatter) implements Serializable {

    /** Most of a star lies within the aperture that holds this share; what lies beyond shows its background. */
    private static final double BODY = 0.8;

    /** No two stars are more alike in width than this fraction. */
    private static final double LEAST_WIDENING = 0.01;

    static Growth of(double[] radii, List<Sums> references) {
        int count = references.stream().mapToInt(Sums::count).max().orElse(0);
        double[] enclosed = Vectors.filled(count, 1);
        double[] error = new double[count];
        double[] scatter = new double[count];
        for (int k = 1; k < count; k++) {
            Pooled ring = ring(references, k);
            boolean known = Double.isFinite(ring.mean());
            enclosed[k] = enclosed[k - 1] * (1 + (known ? Math.max(0, ring.mean()) : 0));
            error[k] = known ? Math.hypot(error[k - 1], ring.error()) : 1;
            scatter[k] = known ? ring.scatter() : 0;
        }
        return new Growth(
                Vectors.of(count, k -> radii[k]),
                Vectors.of(count, k -> enclosed[k] / enclosed[count - 1]),
                error,
                scatter);
    }

    int count() {
        return radii.length;
    }

    /** The first aperture that holds most of a star. */
    int body() {
        return Vectors.where(count(), k -> enclosed[k] >= BODY)[0];
    }

    double area(int aperture) {
        return Math.PI * radii[aperture] * radii[aperture];
    }

    /** By how much a star's whole light differs between its core and the aperture just beyond its body. */
    double misfit(Sums star) {
        int outer = Math.min(body() + 1, star.count() - 1);
        return Math.abs(star.flux()[outer] / enclosed[outer] - star.flux()[0] / enclosed[0]);
    }

    /** The fraction of its light that an aperture loses for each fraction by which the star is wider. */
    double lossByWidening(int aperture) {
        int inner = Math.max(0, aperture - 1);
        int outer = Math.min(count() - 1, aperture + 1);
        return inner == outer ? 0 : Math.log(enclosed[outer] / enclosed[inner]) / Math.log(radii[outer] / radii[inner]);
    }

    /** By what fraction a star's width may differ from the curve's: as far as others do, or as it is seen to. */
    double widening(Sums star) {
        int body = Math.min(Math.max(1, body()), star.count() - 1);
        double effect = lossByWidening(0) - lossByWidening(body);
        if (!(effect > 0 && star.flux()[0] > 0 && star.flux()[body] > 0)) {
            return LEAST_WIDENING;
        }
        double seen = Math.log(star.flux()[body] / star.flux()[0] * enclosed[0] / enclosed[body]);
        double noise = star.ringVariance(0, body) / Math.pow(star.flux()[body], 2);
        double beyondNoise = Math.sqrt(Math.max(0, seen * seen - 4 * noise));
        return Math.max(
                LEAST_WIDENING,
                Math.max(beyondNoise, Vectors.mean(Vectors.of(body, k -> scatter[k + 1])) * body) / effect);
    }

    private static Pooled ring(List<Sums> references, int k) {
        List<Sums> stars = references.stream()
                .filter(star -> star.count() > k && star.flux()[k - 1] > 0)
                .toList();
        return Pooled.of(
                Vectors.of(
                        stars.size(), i -> stars.get(i).flux()[k] / stars.get(i).flux()[k - 1] - 1),
                Vectors.of(
                        stars.size(),
                        i -> stars.get(i).ringVariance(k - 1, k)
                                / Math.pow(stars.get(i).flux()[k - 1], 2)));
    }
}
