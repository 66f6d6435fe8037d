package org.fluxmill.archive.internal.periods;

import java.util.Arrays;
import org.fluxmill.archive.internal.periods.Band.Parts;
import org.fluxmill.numerics.Vectors;

/**
 * A linear model of one band, with the noise that it leaves. Every model has a level and a term in airmass, for the
 * star's colour. The noise has two free sizes: a factor on the points' errors within nights, and a random offset of each
 * night beyond its floor. So a model gains nothing by fitting a few nights' means that noise would explain as well.
 */
final class BandFit {

    /** Beyond this many errors a night's mean has a heavy tail: it loses its weight, and costs only a logarithm. */
    static final double OUTLIER_SIGMAS = 3;

    /** The stated errors count as this many points in the estimate of their factor. */
    private static final double TRUST = 4;

    private static final double LEVEL_VARIANCE = 1e4;
    private static final double EXTINCTION_VARIANCE = 0.03 * 0.03;
    private static final int NUISANCES = 2;
    private static final int MOST_ROUNDS = 8;

    /** A fit has settled when a round changes its cost by less. */
    private static final double SETTLED = 0.1;

    final Band band;
    private final double redness;
    private final Parts data;
    private final Parts[] columns;
    private final double[] prior;
    private final double[][] withinGram;
    private final double[] nightWeight;
    private double[][] covariance;
    private double[] coefficients;
    private double[] nightResidual;
    private double withinChi2;
    private double withinWeight;
    private double jitter;
    private double cost = Double.POSITIVE_INFINITY;

    /** A least-squares estimate of one more parameter is {@code pull / weight}, with variance {@code 1 / weight}. */
    record Step(double pull, double weight) {
        static final Step NONE = new Step(0, 0);

        Step plus(Step other) {
            return new Step(pull + other.pull, weight + other.weight);
        }
    }

    /**
     * Fits the shapes, whose coefficients have Gaussian priors about zero.
     *
     * @param redness the factor by which correlated noise raises variances within a night
     */
    BandFit(Band band, double[][] shapes, double[] priorVariance, double redness) {
        this.band = band;
        this.redness = redness;
        int size = shapes.length + NUISANCES;
        columns = new Parts[size];
        Arrays.setAll(
                columns,
                j -> band.parts(
                        j == 0 ? Vectors.filled(band.count(), 1) : j == 1 ? band.airmass() : shapes[j - NUISANCES]));
        prior = Vectors.of(
                size, j -> j == 0 ? LEVEL_VARIANCE : j == 1 ? EXTINCTION_VARIANCE : priorVariance[j - NUISANCES]);
        data = band.parts(band.value());
        double[][] within = new double[size + 1][];
        Arrays.setAll(within, j -> (j < size ? columns[j] : data).within());
        withinGram = Vectors.gram(within);
        withinChi2 = withinGram[size][size];
        // From the widest noise downwards, so that an eclipse is fitted before it can be taken for outliers.
        jitter = band.variance();
        nightWeight = Vectors.of(band.nightCount(), n -> 1 / (band.nightVariance()[n] + jitter));
        for (int round = 0; round < MOST_ROUNDS; round++) {
            double before = cost;
            solve();
            if (Math.abs(before - cost) < SETTLED) {
                break;
            }
            reweigh();
        }
    }

    /** Minus twice the logarithm of the model's evidence, but for a constant. */
    double cost() {
        return cost;
    }

    /** The part of it that lies within nights, were the noise white. */
    double withinCost() {
        return (band.count() - band.nightCount() + TRUST) * Math.log(withinChi2 + TRUST);
    }

    double level() {
        return coefficients[0];
    }

    double coefficient(int shape) {
        return coefficients[shape + NUISANCES];
    }

    /** The variance of this combination of the shapes' coefficients. */
    double variance(double[] combination) {
        double sum = 0;
        for (int j = 0; j < combination.length; j++) {
            for (int k = 0; k < combination.length; k++) {
                sum += combination[j] * covariance[j + NUISANCES][k + NUISANCES] * combination[k];
            }
        }
        return sum;
    }

    double withinWeight() {
        return withinWeight;
    }

    /** Of a night's mean, were it no outlier. */
    double nightVariance(int night) {
        return band.nightVariance()[night] + jitter;
    }

    double nightWeight(int night) {
        return nightWeight[night];
    }

    Parts residual() {
        double[] within = data.within().clone();
        for (int j = 0; j < columns.length; j++) {
            Vectors.addScaled(within, -coefficients[j], columns[j].within());
        }
        return new Parts(within, nightResidual);
    }

    /** A night's residual, no larger than an outlier's: what a scan may see of it. */
    double tamed(int night) {
        double most = OUTLIER_SIGMAS * Math.sqrt(nightVariance(night));
        return Math.max(-most, Math.min(most, nightResidual[night]));
    }

    /** The χ² of the residuals under the noise of another fit of the same band. */
    double chi2Under(BandFit noise) {
        return noise.withinWeight * withinChi2
                + Arrays.stream(Vectors.of(
                                nightResidual.length,
                                n -> Math.min(
                                        OUTLIER_SIGMAS * OUTLIER_SIGMAS,
                                        Math.pow(nightResidual[n], 2) / noise.nightVariance(n))))
                        .sum();
    }

    /** What the residuals say of one more shape, with all the coefficients free. */
    Step step(double[] shape) {
        Parts extra = band.parts(shape);
        double[] overlap = Vectors.of(columns.length, j -> dot(columns[j], extra));
        double absorbed = Vectors.dot(overlap, Vectors.of(overlap.length, j -> Vectors.dot(covariance[j], overlap)));
        return new Step(dot(extra, residual()), Math.max(0, dot(extra, extra) - absorbed));
    }

    private double dot(Parts a, Parts b) {
        double sum = withinWeight * Vectors.dot(a.within(), b.within());
        for (int n = 0; n < nightWeight.length; n++) {
            sum += nightWeight[n] * a.means()[n] * b.means()[n];
        }
        return sum;
    }

    private void solve() {
        int size = columns.length;
        double freedom = band.count() - band.nightCount() + TRUST;
        withinWeight = freedom / (withinChi2 + TRUST) / redness;
        double[][] normal = new double[size][size];
        double[] right = new double[size];
        double[] weighted = new double[nightWeight.length];
        for (int j = 0; j < size; j++) {
            double[] means = columns[j].means();
            for (int n = 0; n < weighted.length; n++) {
                weighted[n] = nightWeight[n] * means[n];
            }
            right[j] = withinWeight * withinGram[j][size] + Vectors.dot(weighted, data.means());
            for (int k = 0; k <= j; k++) {
                normal[j][k] = withinWeight * withinGram[j][k] + Vectors.dot(weighted, columns[k].means());
                normal[k][j] = normal[j][k];
            }
            normal[j][j] += 1 / prior[j];
        }
        cost = invert(normal);
        covariance = normal;
        coefficients = Vectors.of(size, j -> Vectors.dot(normal[j], right));
        nightResidual = data.means().clone();
        withinChi2 = withinGram[size][size];
        for (int j = 0; j < size; j++) {
            Vectors.addScaled(nightResidual, -coefficients[j], columns[j].means());
            withinChi2 += coefficients[j]
                    * (Vectors.dot(coefficients, Arrays.copyOf(withinGram[j], size)) - 2 * withinGram[j][size]);
            cost += coefficients[j] * coefficients[j] / prior[j] + Math.log(prior[j]);
        }
        withinChi2 = Math.max(0, withinChi2);
        cost += withinCost() / redness;
        for (int n = 0; n < nightWeight.length; n++) {
            double variance = widened(n);
            cost += nightResidual[n] * nightResidual[n] / variance + Math.log(variance);
        }
    }

    private double widened(int night) {
        double least = nightResidual[night] / OUTLIER_SIGMAS;
        return Math.max(nightVariance(night), least * least);
    }

    /** Fisher scoring of the nights' extra variance, allowing for the freedom that the fit took from their means. */
    private void reweigh() {
        double taken = 0;
        for (int j = 0; j < columns.length; j++) {
            taken += 1 - covariance[j][j] / prior[j];
            taken -= withinWeight * Vectors.dot(covariance[j], Arrays.copyOf(withinGram[j], columns.length));
        }
        int nights = nightWeight.length;
        double unbiased = nights / Math.max(1, nights - taken);
        for (int pass = 0; pass < 3; pass++) {
            double excess = 0;
            double total = 0;
            for (int n = 0; n < nights; n++) {
                double variance = nightVariance(n);
                double square = Math.min(
                        unbiased * nightResidual[n] * nightResidual[n], OUTLIER_SIGMAS * OUTLIER_SIGMAS * variance);
                excess += (square - band.nightVariance()[n]) / (variance * variance);
                total += 1 / (variance * variance);
            }
            jitter = Math.max(0, excess / total);
        }
        Arrays.setAll(nightWeight, n -> 1 / widened(n));
    }

    /** Inverts a positive definite matrix in place, and returns the logarithm of its determinant. */
    private static double invert(double[][] matrix) {
        double logDeterminant = 0;
        for (int j = 0; j < matrix.length; j++) {
            double[] row = matrix[j];
            double pivot = row[j];
            logDeterminant += Math.log(pivot);
            row[j] = 1;
            for (int k = 0; k < row.length; k++) {
                row[k] /= pivot;
            }
            for (int i = 0; i < matrix.length; i++) {
                if (i != j) {
                    double factor = matrix[i][j];
                    matrix[i][j] = 0;
                    Vectors.addScaled(matrix[i], -factor, row);
                }
            }
        }
        return logDeterminant;
    }
}
