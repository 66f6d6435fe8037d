package org.fluxmill.transit.internal.fit;

import java.util.Optional;
import org.fluxmill.numerics.Vectors;
import org.fluxmill.transit.Observations;
import org.fluxmill.transit.Regressor;
import org.fluxmill.transit.internal.noise.FitPoints;

/**
 * Finds a fitted dip that is not in the data, but only undoes a bump of the trend. The ensemble's counts do this: they
 * share noise with the curve, so their term can take the comparison stars back out, and then a cloud is a transit.
 */
public final class Cancellation {

    private static final double MOST_OF_THE_DIP = 0.5;

    private Cancellation() {}

    /** A chosen term of last resort whose bump fills most of the fitted dip. */
    public static Optional<Regressor> culprit(Observations observations, FitPoints points, Solution solution) {
        double[] dip = withoutSlope(points, solution.dip(points));
        return solution.trend().columns().stream()
                .filter(column -> column != FitPoints.CONSTANT)
                .filter(column -> {
                    double bump =
                            solution.baseline().coefficients()[column] * Vectors.dot(points.columns()[column], dip);
                    return -bump > MOST_OF_THE_DIP * Vectors.dot(dip, dip);
                })
                .map(column -> observations.regressors().get(column - 1))
                .filter(term -> term.lastResort() && !term.required())
                .findFirst();
    }

    /** A straight line hides nothing, so only what the dip has beyond one is compared. */
    private static double[] withoutSlope(FitPoints points, double[] values) {
        double middle = Vectors.mean(points.time());
        double mean = Vectors.mean(values);
        double[] time = Vectors.of(values.length, i -> points.time()[i] - middle);
        double slope = Vectors.dot(time, values) / Vectors.dot(time, time);
        return Vectors.of(values.length, i -> values[i] - mean - slope * time[i]);
    }
}
