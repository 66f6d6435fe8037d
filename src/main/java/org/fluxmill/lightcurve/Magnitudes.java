package org.fluxmill.lightcurve;

import java.util.Arrays;
import java.util.List;
import org.fluxmill.numerics.Vectors;

/** Apparent magnitudes and their errors, from comparisons of known magnitude (Collins et al. 2017, Eqs. 10–12). */
record Magnitudes(double[] value, double[] error) {

    /** The paper's ratio of flux for one magnitude, rounded as it is there. */
    private static final double POGSON = 2.512;

    private static final double MAGNITUDES_PER_DECADE = 2.5;

    static Magnitudes unknown(int count) {
        return new Magnitudes(Vectors.filled(count, Double.NaN), Vectors.filled(count, Double.NaN));
    }

    /** A star's magnitudes against {@code standards}; a sound standard keeps its own magnitude. */
    static Magnitudes of(StarSeries series, int aperture, Standards checked) {
        List<Candidate> standards = checked.sound();
        double[] flux = series.flux()[aperture];
        double[] error = series.error()[aperture];
        if (standards.stream()
                .anyMatch(standard -> standard.star().id() == series.star().id())) {
            double known = series.star().magnitude();
            return new Magnitudes(Vectors.of(flux.length, i -> flux[i] > 0 ? known : Double.NaN), errors(flux, error));
        }
        if (standards.isEmpty()) {
            return unknown(flux.length);
        }
        double brightness = standards.stream()
                .mapToDouble(standard -> Math.pow(POGSON, -standard.star().magnitude()))
                .sum();
        double combined = -Math.log(brightness) / Math.log(POGSON);
        RelativeFlux relative = new Ensemble(standards, false).divide(flux, error);
        double[] ratio = relative.flux();
        return new Magnitudes(
                Vectors.of(
                        flux.length,
                        i -> ratio[i] > 0 ? combined - MAGNITUDES_PER_DECADE * Math.log10(ratio[i]) : Double.NaN),
                Arrays.stream(errors(ratio, relative.error()))
                        .map(own -> Math.hypot(own, checked.doubt()))
                        .toArray());
    }

    static boolean isStandard(Star star) {
        return star.role() == Role.COMPARISON && Double.isFinite(star.magnitude());
    }

    private static double[] errors(double[] flux, double[] error) {
        return Vectors.of(
                flux.length,
                i -> flux[i] > 0 ? MAGNITUDES_PER_DECADE * Math.log10(1 + error[i] / flux[i]) : Double.NaN);
    }
}
