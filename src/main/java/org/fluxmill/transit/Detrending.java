package org.fluxmill.transit;

import java.util.List;
import org.fluxmill.numerics.Vectors;
import org.fluxmill.transit.internal.noise.Baseline;
import org.fluxmill.transit.internal.noise.Cleaning;
import org.fluxmill.transit.internal.noise.FitPoints;
import org.fluxmill.transit.internal.noise.LinearSystem;
import org.fluxmill.transit.internal.noise.Trend;
import org.fluxmill.transit.internal.noise.TrendSelection;

/** Fits a light curve that has no transit: a constant and linear trends (Collins et al. 2017, Eq. 5). */
public final class Detrending {

    private Detrending() {}

    /** Fits observations that have at least one usable point. */
    public static FittedCurve fit(Observations observations, DetrendOptions options) {
        if (observations.usableCount() == 0) {
            throw new IllegalArgumentException("a light curve needs a usable point");
        }
        FitPoints points = Cleaning.points(observations, observations.flux(), options);
        return curve(observations, points, solve(observations, points, options));
    }

    /** The best trend, as a solution without a transit. */
    static Baseline solve(Observations observations, FitPoints points, DetrendOptions options) {
        TrendSelection selection = new TrendSelection(points, observations.regressors(), true, options);
        Trend trend = selection.choose(points.flux());
        LinearSystem system = new LinearSystem(points, trend);
        double bic = selection.bic(trend, system, system.chi2(points.flux()));
        return new Baseline(trend, system.coefficients(points.flux()), bic);
    }

    static FittedCurve curve(Observations observations, FitPoints points, Baseline baseline) {
        return curve(observations, points, baseline, Vectors.filled(observations.time().length, 1));
    }

    /** Carries a fit to every point of the observations, used or not. */
    static FittedCurve curve(Observations observations, FitPoints points, Baseline fit, double[] model) {
        int count = model.length;
        double[] baseline = Vectors.filled(count, fit.coefficients()[FitPoints.CONSTANT]);
        List<Integer> columns = fit.trend().columns().stream()
                .filter(column -> column != FitPoints.CONSTANT)
                .toList();
        for (int column : columns) {
            double[] values = observations.regressors().get(column - 1).values();
            for (int i = 0; i < count; i++) {
                baseline[i] += fit.coefficients()[column] * (values[i] - points.columnMeans()[column]);
            }
        }
        boolean[] used = new boolean[count];
        double[] relativeError = Vectors.filled(count, Double.NaN);
        for (int i = 0; i < points.count(); i++) {
            used[points.rows()[i]] = true;
            relativeError[points.rows()[i]] = points.sigma()[i];
        }
        return new FittedCurve(
                baseline,
                model,
                Vectors.of(count, i -> observations.flux()[i] / baseline[i] - model[i]),
                used,
                relativeError,
                columns.stream()
                        .map(column -> observations.regressors().get(column - 1).name())
                        .toList(),
                Math.exp(fit.bic() / (2.0 * points.count())) / Math.abs(fit.coefficients()[FitPoints.CONSTANT]));
    }
}
