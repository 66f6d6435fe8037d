package org.fluxmill.transit.internal.fit;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.fluxmill.numerics.Robust;
import org.fluxmill.numerics.Vectors;
import org.fluxmill.transit.Constraint;
import org.fluxmill.transit.Estimate;
import org.fluxmill.transit.Estimate.Status;
import org.fluxmill.transit.Posterior;
import org.fluxmill.transit.Quantity;
import org.fluxmill.transit.internal.noise.FitPoints;

/** Sums up a best fit and the draws from its posterior. */
public final class Estimates {

    /** The share of a normal distribution within one standard deviation. */
    private static final double ONE_SIGMA = 0.682689;

    private static final int KEPT_DRAWS = 1000;

    private Estimates() {}

    public static Map<Quantity, Estimate> of(
            Solution best, List<TransitShape> draws, ParameterSpace space, double starRadius) {
        TransitShape shape = best.shape().withBaseline(best.baseline().coefficients()[FitPoints.CONSTANT]);
        Map<Quantity, Estimate> estimates = new EnumMap<>(Quantity.class);
        for (Quantity quantity : Quantity.values()) {
            double unit = quantity == Quantity.PLANET_RADIUS ? starRadius : 1;
            double[] values = Vectors.of(draws.size(), i -> unit * draws.get(i).value(quantity));
            estimates.put(quantity, estimate(unit * shape.value(quantity), values, status(quantity, shape, space)));
        }
        return estimates;
    }

    public static Posterior posterior(Sampler.Draws draws, ParameterSpace space) {
        List<TransitShape> shapes = draws.shapes();
        if (shapes.isEmpty()) {
            return Posterior.NONE;
        }
        int kept = Math.min(KEPT_DRAWS, shapes.size());
        double stride = (double) shapes.size() / kept;
        return new Posterior(
                space.varied(),
                space.varied().stream()
                        .map(parameter -> Vectors.of(
                                kept, i -> shapes.get((int) (i * stride)).value(parameter)))
                        .toArray(double[][]::new),
                draws.steps(),
                draws.convergence().rHat(),
                draws.convergence().effectiveSamples(),
                draws.converged());
    }

    private static Estimate estimate(double value, double[] draws, Status status) {
        if (Double.isNaN(value)) {
            return Estimate.UNKNOWN;
        }
        if (status == Status.LOCKED) {
            return new Estimate(value, Double.NaN, Double.NaN, Double.NaN, Double.NaN, status);
        }
        double error = Robust.quantile(Vectors.of(draws.length, i -> Math.abs(draws[i] - value)), ONE_SIGMA);
        return new Estimate(
                value,
                status == Status.AT_BOUND || error == 0 ? Double.NaN : error,
                Robust.quantile(draws, (1 - ONE_SIGMA) / 2),
                Robust.median(draws),
                Robust.quantile(draws, (1 + ONE_SIGMA) / 2),
                status);
    }

    private static Status status(Quantity quantity, TransitShape shape, ParameterSpace space) {
        if (!Quantity.PARAMETERS.contains(quantity)) {
            return Status.DERIVED;
        }
        Constraint constraint = space.priors().of(quantity);
        if (constraint.isLocked()) {
            return Status.LOCKED;
        }
        if (space.isOnBound(quantity, shape)) {
            return Status.AT_BOUND;
        }
        return constraint.hasPrior() ? Status.PRIOR : Status.FITTED;
    }
}
