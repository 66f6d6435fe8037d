package org.fluxmill.lightcurve;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.fluxmill.transit.DetrendOptions;
import org.fluxmill.transit.Ephemeris;
import org.fluxmill.transit.FitOptions;

/**
 * The choices for one star.
 *
 * @param radius in pixels, of which the nearest measured one is used; NaN to let the data choose
 * @param terms the detrending terms that are always fitted; {@link #AUTOMATIC} among them lets the BIC add others
 * @param planet replaces what the targets file says
 */
public record StarOptions(
        double radius,
        EnsembleOptions ensemble,
        List<String> terms,
        DetrendOptions detrend,
        Regions regions,
        FitOptions fit,
        Planet planet)
        implements Serializable {

    public static final String AUTOMATIC = "auto";

    /** The terms that Fluxmill knows. A carried header keyword is a term under its own name. */
    public static final List<String> TERMS = List.of(
            Terms.AIRMASS,
            Terms.TIME,
            Terms.TIME_SQUARED,
            Terms.FWHM,
            Terms.SKY,
            Terms.X,
            Terms.Y,
            Terms.COMPARISON_COUNTS,
            Terms.CLOUD,
            Terms.FLIP);

    /** Whether a period asks for a transit fit. {@code AUTO} asks for one unless the star is seen to pulsate. */
    public enum Transit {
        AUTO,
        TRUE,
        FALSE
    }

    /** A period and epoch in days and a star's radius in solar radii, each NaN unless it is given. */
    public record Planet(double periodDays, double t0, double starRadius, Transit transit) implements Serializable {

        public static final Planet UNSTATED = new Planet(Double.NaN, Double.NaN, Double.NaN);

        /** The data decide whether there is a transit to fit. */
        public Planet(double periodDays, double t0, double starRadius) {
            this(periodDays, t0, starRadius, Transit.AUTO);
        }

        Optional<Ephemeris> over(Optional<Ephemeris> listed) {
            return listed.or(() ->
                            Optional.of(periodDays).filter(days -> days > 0).map(Ephemeris::ofPeriod))
                    .map(known -> known.with(periodDays, t0, starRadius));
        }
    }

    public StarOptions {
        terms = List.copyOf(terms);
    }

    public static StarOptions defaults() {
        return new StarOptions(
                Double.NaN,
                EnsembleOptions.defaults(),
                List.of(AUTOMATIC),
                DetrendOptions.defaults(),
                Regions.ALL,
                FitOptions.defaults(),
                Planet.UNSTATED);
    }

    StarOptions withComparisons(List<String> comparisons) {
        EnsembleOptions fixed =
                new EnsembleOptions(comparisons, ensemble.excluded(), ensemble.weighting(), ensemble.maxComparisons());
        return ensemble.comparisons().isEmpty()
                ? new StarOptions(radius, fixed, terms, detrend, regions, fit, planet)
                : this;
    }

    /** The same choices without posterior errors, which take most of a fit's time. No value changes. */
    public StarOptions withoutPosterior() {
        return new StarOptions(radius, ensemble, terms, detrend, regions, fit.withoutPosterior(), planet);
    }
}
