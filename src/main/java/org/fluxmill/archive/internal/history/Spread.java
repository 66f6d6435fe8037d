package org.fluxmill.archive.internal.history;

import java.util.Arrays;
import java.util.List;
import org.fluxmill.archive.internal.history.FieldScale.Scaled;
import org.fluxmill.numerics.Vectors;

/**
 * What a star's nights come to, in one filter. All but the index are magnitudes, from the detections alone.
 *
 * @param mean weighted as if the star varied by as much as it is seen to
 * @param variability the root of χ² per degree of freedom of the fluxes, so that a star that vanishes counts too
 */
public record Spread(
        int detections, double mean, double meanErr, double scatter, double expectedScatter, double variability) {

    public static Spread of(List<Scaled> nights) {
        List<Scaled> seen = nights.stream().filter(night -> !night.isLimit()).toList();
        int count = seen.size();
        double[] mags = seen.stream().mapToDouble(Scaled::mag).toArray();
        double[] errors = seen.stream().mapToDouble(Scaled::magErr).toArray();
        double plain = Vectors.mean(mags);
        double scatter = Vectors.rms(Vectors.of(count, i -> mags[i] - plain)) * Math.sqrt(count / (count - 1.0));
        double expected = Vectors.rms(errors);
        double excess = scatter > expected ? scatter * scatter - expected * expected : 0;
        double[] weights = Vectors.of(count, i -> 1 / (errors[i] * errors[i] + excess));
        double total = Arrays.stream(weights).sum();
        return new Spread(
                count, Vectors.dot(weights, mags) / total, 1 / Math.sqrt(total), scatter, expected, index(nights));
    }

    private static double index(List<Scaled> nights) {
        double[] flux = nights.stream().mapToDouble(Scaled::flux).toArray();
        double[] weights = nights.stream()
                .mapToDouble(night ->
                        Math.pow(Math.hypot(night.fluxErr(), night.flux() * night.floor() / Mags.PER_FRACTION), -2))
                .toArray();
        double mean = Vectors.dot(weights, flux) / Arrays.stream(weights).sum();
        double chi2 = Vectors.dot(weights, Vectors.of(flux.length, i -> Math.pow(flux[i] - mean, 2)));
        return flux.length > 1 ? Math.sqrt(chi2 / (flux.length - 1)) : Double.NaN;
    }
}
