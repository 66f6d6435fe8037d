package org.fluxmill.transit.internal.noise;

import org.fluxmill.numerics.Vectors;

/**
 * A fitted trend.
 *
 * @param coefficients one for each of {@link FitPoints#columns()}
 * @param bic of the whole fit, with any transit, for comparison with other fits of the same points
 */
public record Baseline(Trend trend, double[] coefficients, double bic) {

    /** The sum of the columns times their coefficients. */
    public static double[] level(FitPoints points, double[] coefficients) {
        double[] level = new double[points.count()];
        for (int column = 0; column < coefficients.length; column++) {
            Vectors.addScaled(level, coefficients[column], points.columns()[column]);
        }
        return level;
    }
}
