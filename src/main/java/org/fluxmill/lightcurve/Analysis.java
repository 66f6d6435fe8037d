package org.fluxmill.lightcurve;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.fluxmill.numerics.Robust;
import org.fluxmill.numerics.Vectors;
import org.fluxmill.photometry.Outcome;
import org.fluxmill.transit.Ephemeris;
import org.fluxmill.transit.FittedCurve;
import org.fluxmill.transit.TransitFit;
import org.fluxmill.transit.TransitFitter;

/** Makes a star's light curve and fits its transit. The same input always gives the same result. */
public final class Analysis {

    /** The reason for a star that nothing can be compared with. Its raw counts are never passed off as a curve. */
    public static final String NO_COMPARISON = "no usable comparison star";

    /** Above this variability, slow terms would take a star's own changes for trends. */
    private static final double CLEARLY_VARIABLE = 2;

    private static final Set<String> HARMLESS_TO_VARIABLES = Set.of(Terms.FWHM, Terms.FLIP);

    private Analysis() {}

    /**
     * Analyses one star, in a time that does not depend on the number of stars.
     *
     * @param ephemeris asks for a transit fit, unless the star is seen to pulsate at its period
     */
    public static Outcome<StarCurve> of(
            StarSeries series, ComparisonPool pool, StarOptions options, Optional<Ephemeris> ephemeris) {
        Subject subject = new Subject(series, pool, options);
        List<Subject.Reduction> reductions = subject.reductions();
        if (reductions.isEmpty()) {
            return new Outcome.Rejected<>(NO_COMPARISON);
        }
        Subject.Reduction quietest = quietest(subject, reductions);
        if (!(Robust.median(quietest.relative().flux()) > 0)) {
            return new Outcome.Rejected<>("no flux above the sky in the frames that have a comparison");
        }
        return new Outcome.Done<>(TransitRequest.of(options, ephemeris, series.bjdTdb().length)
                .map(request -> withTransit(subject, reductions, quietest, request))
                .orElseGet(() -> withoutTransit(subject, quietest, List.of())));
    }

    /** Fits a transit to a bare table. The options for aperture, ensemble and frames do not apply. */
    public static Outcome<TableFit> ofTable(CurveTable table, Ephemeris ephemeris, StarOptions options) {
        CurveFitter fitter = new CurveFitter(table, Vectors.mask(table.time().length, i -> true), options);
        if (!fitter.canFitTransit()) {
            return new Outcome.Rejected<>(tooFewPoints(fitter));
        }
        if (!(Robust.median(table.flux()) > Robust.sigma(table.flux()))) {
            return new Outcome.Rejected<>("the flux is not clearly above zero; is it a magnitude or a residual?");
        }
        Ephemeris planet = options.planet().over(Optional.of(ephemeris)).orElseThrow();
        TransitFitter.Result result = fitter.transit(planet);
        FittedCurve curve = result.curve();
        List<String> notes = Stream.concat(
                        fitter.notes().stream(), ChoiceExplanation.outlierNote(fitter, curve).stream())
                .toList();
        CurvePoints points = fitter.points(curve, Magnitudes.unknown(table.time().length));
        return new Outcome.Done<>(new TableFit(points, curve.terms(), result.fit(), notes));
    }

    /** For a constant star both factors count; a variable's total is alike in all apertures, and the first decides. */
    private static Subject.Reduction quietest(Subject subject, List<Subject.Reduction> reductions) {
        return reductions.get(Vectors.indexOfLowest(Vectors.of(reductions.size(), i -> {
            Subject.Reduction reduction = reductions.get(i);
            Scatter scatter =
                    subject.scatter(reduction.aperture(), reduction.relative().flux(), reduction.good());
            double score = scatter.white() * scatter.variance();
            // With too few frames to tell, the middle aperture.
            return Double.isNaN(score) ? Float.MAX_VALUE * (1.0 + Math.abs(i - reductions.size() / 2)) : score;
        })));
    }

    private static StarCurve withTransit(
            Subject subject, List<Subject.Reduction> reductions, Subject.Reduction start, TransitRequest request) {
        Ephemeris ephemeris = request.ephemeris();
        Predicate<Subject.Reduction> fittable =
                reduction -> subject.fitter(reduction).canFitTransit();
        if (!fittable.test(start)) {
            return withoutTransit(
                    subject, start, List.of("No transit was fitted: " + tooFewPoints(subject.fitter(start)) + "."));
        }
        Subject.Reduction best =
                Tuning.best(subject, reductions.stream().filter(fittable).toList(), start, ephemeris);
        CurveFitter fitter = subject.fitter(best);
        TransitFitter.Result result = TargetFit.of(subject, best, ephemeris);
        Optional<String> objection = request.objection(result, fitter.table());
        if (objection.isPresent()) {
            return withoutTransit(subject, start, List.of(objection.get()));
        }
        double variability = variability(subject, best, best.relative().flux(), fitter.usable());
        return curve(subject, best, fitter, result.curve(), variability, result.fit(), List.of());
    }

    /** Time is never offered as a term here: without a model of the signal, it would remove the signal. */
    private static StarCurve withoutTransit(Subject subject, Subject.Reduction reduction, List<String> remarks) {
        CurveFitter fitter = subject.fitter(reduction);
        double variability =
                variability(subject, reduction, reduction.relative().flux(), fitter.usable());
        if (variability > CLEARLY_VARIABLE) {
            // A blend follows the seeing, and only looks variable.
            FittedCurve fit = fitter.trend(HARMLESS_TO_VARIABLES::contains);
            double[] steadied = Vectors.of(fit.used().length, i -> 1 + fit.residual()[i]);
            variability = variability(subject, reduction, steadied, fitter.usable());
            if (variability > CLEARLY_VARIABLE) {
                List<String> notes = new ArrayList<>(remarks);
                notes.add("The star varies, so no slow trend was removed unless the settings ask for it.");
                return curve(subject, reduction, fitter, fit, variability, null, notes);
            }
        }
        FittedCurve fit = fitter.trend(name -> !name.equals(Terms.TIME) && !name.equals(Terms.TIME_SQUARED));
        return curve(subject, reduction, fitter, fit, variability, null, remarks);
    }

    private static double variability(Subject subject, Subject.Reduction reduction, double[] flux, boolean[] usable) {
        Scatter scatter = subject.scatter(reduction.aperture(), flux, usable);
        double usual = scatter.white() + subject.pool().at(reduction.aperture()).usualSlowVariance();
        return Math.sqrt((scatter.white() + scatter.slow()) / usual);
    }

    private static StarCurve curve(
            Subject subject,
            Subject.Reduction reduction,
            CurveFitter fitter,
            FittedCurve fit,
            double variability,
            TransitFit transit,
            List<String> remarks) {
        StarSeries series = subject.series();
        int aperture = reduction.aperture();
        ChoiceExplanation explanation = new ChoiceExplanation(subject, reduction);
        boolean thorough = transit != null || series.star().role() == Role.TARGET;
        double dilution = thorough ? subject.neighbourShare(aperture) : Double.NaN;
        return new StarCurve(
                series.star(),
                fitter.table().timeSystem(),
                fitter.points(
                        fit, Magnitudes.of(series, aperture, reduction.choice().standards())),
                aperture,
                subject.pool().frames().radii()[aperture],
                thorough ? explanation.candidates(fit) : explanation.members(),
                fit.terms(),
                variability,
                transit,
                Stream.concat(remarks.stream(), explanation.notes(fitter, fit, dilution).stream())
                        .toList(),
                dilution);
    }

    private static String tooFewPoints(CurveFitter fitter) {
        return "a fit needs " + TransitFitter.MIN_POINTS + " usable points, not " + fitter.usableCount();
    }
}
