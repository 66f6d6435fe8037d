package org.fluxmill.transit;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fluxmill.numerics.Vectors;
import org.fluxmill.transit.internal.fit.Cancellation;
import org.fluxmill.transit.internal.fit.Estimates;
import org.fluxmill.transit.internal.fit.FitNotes;
import org.fluxmill.transit.internal.fit.ParameterSpace;
import org.fluxmill.transit.internal.fit.Refinement;
import org.fluxmill.transit.internal.fit.Sampler;
import org.fluxmill.transit.internal.fit.Solution;
import org.fluxmill.transit.internal.fit.TransitEvidence;
import org.fluxmill.transit.internal.fit.TransitSearch;
import org.fluxmill.transit.internal.fit.TransitShape;
import org.fluxmill.transit.internal.noise.Baseline;
import org.fluxmill.transit.internal.noise.Cleaning;
import org.fluxmill.transit.internal.noise.FitPoints;
import org.fluxmill.transit.internal.noise.NoiseModel;
import org.fluxmill.transit.internal.noise.Trend;
import org.fluxmill.transit.internal.noise.TrendMixture;
import org.fluxmill.transit.internal.noise.TrendSelection;

/** Finds a transit in a light curve, fits it together with linear trends, judges it and samples its errors. */
public final class TransitFitter {

    /** The fewest usable points that can be fitted. */
    public static final int MIN_POINTS = 12;

    /** Longer curves are binned for the sampler, in bins that stay short beside ingress. */
    private static final int MOST_POINTS_SAMPLED = 400;

    private static final double LONGEST_BIN_SHARE_OF_INGRESS = 0.25;

    /** A fit, and the light curve as it sees it. */
    public record Result(TransitFit fit, FittedCurve curve) {}

    private final Observations observations;
    private final Ephemeris ephemeris;
    private final DetrendOptions detrendOptions;
    private final FitOptions options;
    private final FitPoints points;
    private final ParameterSpace space;
    private final TrendSelection selection;
    private final Refinement refinement;
    private final Baseline withoutTransit;

    /** Prepares to fit the points that are no outliers of {@code residual}. */
    private TransitFitter(
            Observations observations,
            double[] residual,
            Ephemeris ephemeris,
            DetrendOptions detrendOptions,
            FitOptions options) {
        this.observations = observations;
        this.ephemeris = ephemeris;
        this.detrendOptions = detrendOptions;
        this.options = options;
        points = Cleaning.points(observations, residual, detrendOptions);
        space = new ParameterSpace(points, ephemeris, options);
        selection = new TrendSelection(points, observations.regressors(), space.solvesBaseline(), detrendOptions);
        refinement = new Refinement(points, space, selection, options.optimiser());
        withoutTransit = Detrending.solve(observations, points, detrendOptions);
    }

    /** Fits observations that have at least {@link #MIN_POINTS} usable points. The same input gives the same result. */
    public static Result fit(
            Observations observations,
            TimeSystem timeSystem,
            Ephemeris ephemeris,
            DetrendOptions detrendOptions,
            FitOptions options) {
        if (observations.usableCount() < MIN_POINTS) {
            throw new IllegalArgumentException("a transit fit needs at least " + MIN_POINTS + " usable points");
        }
        TransitFitter rough = new TransitFitter(observations, observations.flux(), ephemeris, detrendOptions, options);
        Optional<Solution> found = rough.search();
        if (found.isEmpty()) {
            return rough.noTransit(timeSystem, TransitEvidence.NONE);
        }
        // Outliers are judged again once the transit and the trends no longer hide or mimic them.
        FittedCurve curve = rough.curve(found.get());
        double[] residual = Vectors.of(curve.used().length, i -> curve.residual()[i] * curve.baseline()[i]);
        TransitFitter clean = new TransitFitter(observations, residual, ephemeris, detrendOptions, options);
        Solution best = clean.refinement.from(found.get().shape());
        return Cancellation.culprit(observations, clean.points, best)
                .map(term -> fit(observations.without(term), timeSystem, ephemeris, detrendOptions, options))
                .orElseGet(() -> clean.result(best, timeSystem));
    }

    private Optional<Solution> search() {
        Trend everything = selection.simplest();
        for (int column : selection.optionalColumns()) {
            everything = everything.with(column);
        }
        List<Trend> trends = List.of(
                selection.simplest(),
                withoutTransit.trend(),
                selection.simplest().with(withoutTransit.trend().noise()),
                everything);
        return TransitSearch.starts(points, space, trends).stream()
                .map(refinement::from)
                .min(Comparator.comparing((Solution solution) -> TransitEvidence.isBrief(points, solution))
                        .thenComparingDouble(Solution::bic));
    }

    private Result result(Solution best, TimeSystem timeSystem) {
        TransitEvidence evidence =
                TransitEvidence.of(points, best, withoutTransit, refinement.signalToNoise(best), ephemeris);
        if (evidence.verdict() == Verdict.NONE) {
            return noTransit(timeSystem, evidence);
        }
        FittedCurve curve = curve(best);
        FitStatistics statistics =
                statistics(curve, best.trend().columns().size() + space.varied().size(), evidence);
        Sampler.Draws draws = options.posterior() ? sample(best) : Sampler.Draws.NONE;
        Map<Quantity, Estimate> estimates = Estimates.of(best, draws.shapes(), space, ephemeris.starRadius());
        Posterior posterior = Estimates.posterior(draws, space);
        double predicted = ephemeris.transitNearest(best.shape().orbit().tc());
        List<String> notes = FitNotes.of(evidence, estimates, predicted, statistics.beta(), posterior);
        return new Result(fitOf(timeSystem, evidence, predicted, estimates, statistics, posterior, notes), curve);
    }

    private Result noTransit(TimeSystem timeSystem, TransitEvidence evidence) {
        FittedCurve curve = Detrending.curve(observations, points, withoutTransit);
        FitStatistics statistics =
                statistics(curve, withoutTransit.trend().columns().size(), evidence);
        double predicted = ephemeris.transitNearest(points.time()[points.count() / 2]);
        List<String> notes = FitNotes.noTransit(points, predicted, evidence);
        return new Result(fitOf(timeSystem, evidence, predicted, Map.of(), statistics, Posterior.NONE, notes), curve);
    }

    private TransitFit fitOf(
            TimeSystem timeSystem,
            TransitEvidence evidence,
            double predicted,
            Map<Quantity, Estimate> estimates,
            FitStatistics statistics,
            Posterior posterior,
            List<String> notes) {
        return new TransitFit(
                timeSystem,
                evidence.verdict(),
                ephemeris.periodDays(),
                options.eccentricity(),
                options.omegaDegrees(),
                predicted,
                Map.copyOf(estimates),
                statistics,
                posterior,
                notes);
    }

    private FittedCurve curve(Solution solution) {
        double[] model = solution.shape().flux(observations.time(), observations.exposureSeconds());
        return Detrending.curve(observations, points, solution.baseline(), model);
    }

    private Sampler.Draws sample(Solution best) {
        FitPoints sampled = points;
        if (points.count() > MOST_POINTS_SAMPLED) {
            TransitShape shape = best.shape();
            double ingress = shape.t14() * shape.k() / (1 + shape.k());
            double group = Math.ceil((double) points.count() / MOST_POINTS_SAMPLED) + 0.5;
            sampled = points.binned(Math.min(group * points.cadence(), LONGEST_BIN_SHARE_OF_INGRESS * ingress));
        }
        double[] level = best.level(sampled);
        double[] rest = best.shape().withoutTransit(sampled, level);
        TrendMixture trends =
                new TrendMixture(sampled, selection, best.trend(), NoiseModel.candidates(detrendOptions), rest);
        return new Sampler(sampled, space, trends, level, options.seed())
                .sample(best.shape(), refinement.conditionalErrors(best), options.maxSteps());
    }

    private FitStatistics statistics(FittedCurve curve, int parameters, TransitEvidence evidence) {
        int count = points.count();
        int[] rows = points.rows();
        double[] pulls = Vectors.of(
                count,
                i -> curve.residual()[rows[i]]
                        * curve.baseline()[rows[i]]
                        / observations.error()[rows[i]]);
        double[] known = Vectors.select(pulls, Vectors.where(count, i -> Double.isFinite(pulls[i])));
        int dof = count - parameters;
        double chi2 = known.length == 0 ? dof : Vectors.dot(known, known) * count / known.length;
        List<BinnedScatter> binned = BinnedScatter.of(observations.time(), curve.residual(), curve.used());
        return new FitStatistics(
                count,
                dof,
                curve.rms(),
                chi2,
                chi2 + parameters * Math.log(count),
                evidence.deltaBic(),
                evidence.snr(),
                BinnedScatter.beta(binned),
                binned);
    }
}
