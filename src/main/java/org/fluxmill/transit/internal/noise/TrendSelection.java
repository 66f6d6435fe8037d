package org.fluxmill.transit.internal.noise;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.fluxmill.numerics.SweptMatrix;
import org.fluxmill.numerics.Vectors;
import org.fluxmill.transit.DetrendOptions;
import org.fluxmill.transit.Regressor;

/**
 * Chooses regressors and noise by the BIC (Collins et al. 2017, Eq. 6). The scale of the errors is fitted too, which
 * turns χ² into n ln(χ²/n). Red noise competes with the regressors, so that a slow term does not stay for following a
 * chance wiggle.
 */
public final class TrendSelection {

    /** With fewer points for each term than this, the BIC's penalty is too mild. */
    private static final int POINTS_PER_TERM = 10;

    /** No light curve is better than this share of its flux; the floor keeps exact data from giving ln 0. */
    private static final double FINEST_SCATTER = 1e-7;

    /** "Very strong" evidence, on the scale of Kass &amp; Raftery (1995). */
    private static final double LAST_RESORT_BIC = 10;

    private final FitPoints points;
    private final DetrendOptions options;
    private final List<Integer> required = new ArrayList<>();
    private final List<Integer> optional = new ArrayList<>();
    private final List<Whitener> whiteners;
    private final double leastChi2;
    private final double logCount;
    private final double[] price;

    public TrendSelection(FitPoints points, List<Regressor> regressors, boolean fitsConstant, DetrendOptions options) {
        this.points = points;
        this.options = options;
        if (fitsConstant) {
            required.add(FitPoints.CONSTANT);
        }
        for (int j = 0; j < regressors.size(); j++) {
            (regressors.get(j).required() ? required : optional).add(j + 1);
        }
        whiteners = Whitener.of(points, NoiseModel.candidates(options));
        leastChi2 = FINEST_SCATTER * FINEST_SCATTER * Vectors.dot(points.flux(), points.flux());
        logCount = Math.log(points.count());
        price = new double[points.columns().length];
        for (int column : optional) {
            price[column] = logCount
                    + options.bicThreshold()
                    + (regressors.get(column - 1).lastResort() ? LAST_RESORT_BIC : 0);
        }
    }

    public Trend simplest() {
        return new Trend(List.copyOf(required), NoiseModel.WHITE);
    }

    public List<Integer> optionalColumns() {
        return List.copyOf(optional);
    }

    /** The χ² of a fit, but no less than round-off allows. */
    public double floored(double chi2) {
        return Math.max(chi2, leastChi2);
    }

    /** The BIC, with the threshold that each optional term must pass added to it. */
    public double bic(Trend trend, LinearSystem system, double chi2) {
        double paid =
                trend.columns().stream().mapToDouble(column -> price[column]).sum();
        return bic(chi2, system.noiseLogDeterminant(), paid, trend.noise());
    }

    /** The trend of least BIC. */
    public Trend choose(double[] values) {
        return choose(values, List.of(), 0);
    }

    /**
     * The trend to fit beside a transit. Two or three slow terms can follow red noise well enough to pass for white,
     * and then they bend the transit. Most nights have some red noise, so here the terms must beat it on equal terms:
     * it pays nothing for its parameters until the terms are chosen.
     *
     * @param derivatives of the transit model, which are fitted with every trend
     */
    public Trend chooseBesideTransit(double[] values, List<double[]> derivatives) {
        Trend trend = choose(values, derivatives, logCount);
        List<double[]> columns = new ArrayList<>(derivatives);
        trend.columns().forEach(column -> columns.add(points.columns()[column]));
        columns.add(centred(values));
        double[] bics = Vectors.of(whiteners.size(), i -> {
            SweptMatrix fit = new SweptMatrix(whiteners.get(i).gram(columns));
            IntStream.range(0, columns.size() - 1).forEach(fit::toggle);
            return bic(
                    fit.sumOfSquares(),
                    whiteners.get(i).logDeterminant(),
                    0,
                    whiteners.get(i).noise());
        });
        return trend.with(whiteners.get(Vectors.indexOfLowest(bics)).noise());
    }

    /** Gives {@code refund} back for each parameter of the noise. */
    private Trend choose(double[] values, List<double[]> alongside, double refund) {
        List<double[]> columns = new ArrayList<>(List.of(points.columns()));
        columns.addAll(alongside);
        columns.add(centred(values));
        Trend best = simplest();
        double lowest = Double.POSITIVE_INFINITY;
        for (Whitener whitener : whiteners) {
            SweptMatrix fit = new SweptMatrix(whitener.gram(columns));
            required.forEach(fit::toggle);
            IntStream.range(points.columns().length, columns.size() - 1).forEach(fit::toggle);
            // From no terms and from all: terms that only work together are missed on the way up.
            for (int pass = 0; pass < 2; pass++) {
                double bic = descend(fit, whitener) - refund * whitener.noise().parameters();
                if (bic < lowest) {
                    lowest = bic;
                    List<Integer> fitted = IntStream.range(0, points.columns().length)
                            .filter(column -> fit.isFitted(column) || required.contains(column))
                            .boxed()
                            .toList();
                    best = new Trend(fitted, whitener.noise());
                }
                optional.stream().filter(column -> !fit.isFitted(column)).forEach(fit::toggle);
            }
        }
        return best;
    }

    /** Without its mean, a series loses no digits in the normal equations. */
    private double[] centred(double[] values) {
        double mean = required.contains(FitPoints.CONSTANT) ? Vectors.mean(values) : 0;
        return Vectors.of(values.length, i -> values[i] - mean);
    }

    /** Adds or drops the term that helps most until none helps, and returns the BIC reached. */
    private double descend(SweptMatrix fit, Whitener whitener) {
        int limit = Math.min(options.maxTerms(), points.count() / POINTS_PER_TERM);
        int terms = (int) optional.stream().filter(fit::isFitted).count();
        double paid = optional.stream()
                .filter(fit::isFitted)
                .mapToDouble(column -> price[column])
                .sum();
        double current = bic(fit.sumOfSquares(), whitener.logDeterminant(), paid, whitener.noise());
        // The count of steps only guards against round-off making a cycle.
        for (int step = 0; step < 4 * optional.size(); step++) {
            double lowest = terms > limit ? Double.POSITIVE_INFINITY : current;
            int chosen = -1;
            for (int column : optional) {
                if (fit.canToggle(column) && (fit.isFitted(column) || terms < limit)) {
                    double chi2 = fit.sumOfSquaresIfToggled(column);
                    double bic = bic(
                            chi2,
                            whitener.logDeterminant(),
                            paid + change(fit, column) * price[column],
                            whitener.noise());
                    if (bic < lowest) {
                        lowest = bic;
                        chosen = column;
                    }
                }
            }
            if (chosen < 0) {
                break;
            }
            terms += change(fit, chosen);
            paid += change(fit, chosen) * price[chosen];
            fit.toggle(chosen);
            current = lowest;
        }
        return current;
    }

    private static int change(SweptMatrix fit, int column) {
        return fit.isFitted(column) ? -1 : 1;
    }

    private double bic(double chi2, double logDeterminant, double termPrices, NoiseModel noise) {
        return points.count() * Math.log(floored(chi2) / points.count())
                + logDeterminant
                + termPrices
                + noise.parameters() * logCount;
    }
}
