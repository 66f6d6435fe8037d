package org.fluxmill.transit;

import java.io.Serializable;

/**
 * One fitted quantity. All but its value and status are NaN when the posterior was not sampled.
 *
 * @param value at the best fit
 * @param error such that value ± error holds 68.3 % of the posterior; NaN if locked or on a bound
 * @param lower the posterior's 15.9th percentile
 * @param upper the posterior's 84.1st percentile
 */
public record Estimate(double value, double error, double lower, double median, double upper, Status status)
        implements Serializable {

    public static final Estimate UNKNOWN =
            new Estimate(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Status.UNKNOWN);

    /** Where a value comes from. */
    public enum Status {
        FITTED,
        /** Fitted under a Gaussian prior, which may be all that constrains it. */
        PRIOR,
        LOCKED,
        /** The fit ended on a bound, so the value is a limit and not a measurement. */
        AT_BOUND,
        DERIVED,
        UNKNOWN
    }
}
