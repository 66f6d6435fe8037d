package org.fluxmill.archive.internal.periods;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.fluxmill.numerics.Vectors;

/** The mean and standard deviation of one parameter, whose cost need not be a parabola. */
record Posterior(double mean, double error) {

    private static final int STEPS = 12;
    private static final int MOST_ZOOMS = 8;

    /**
     * Sums over a grid, which closes in until it resolves the peak.
     *
     * @param cost minus twice the logarithm of the likelihood
     * @param reach from zero to either side
     */
    static Posterior of(DoubleUnaryOperator cost, double reach) {
        Posterior found = new Posterior(0, reach);
        double step = reach / STEPS;
        for (int zoom = 0; zoom < MOST_ZOOMS; zoom++) {
            found = over(cost, found.mean, step);
            if (!(found.error < step)) {
                break;
            }
            step = Math.max(step / 6, found.error / 2);
        }
        return found;
    }

    private static Posterior over(DoubleUnaryOperator cost, double centre, double step) {
        double[] places = Vectors.of(2 * STEPS + 1, i -> centre + (i - STEPS) * step);
        double[] costs = Arrays.stream(places).map(cost).toArray();
        double least = costs[Vectors.indexOfLowest(costs)];
        double[] odds = Vectors.of(costs.length, i -> Math.exp((least - costs[i]) / 2));
        double total = Arrays.stream(odds).sum();
        double mean = Vectors.dot(odds, places) / total;
        return new Posterior(
                mean,
                Math.sqrt(Vectors.dot(odds, Vectors.of(odds.length, i -> Math.pow(places[i] - mean, 2))) / total));
    }
}
