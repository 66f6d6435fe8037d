package org.fluxmill.transit;

import java.io.Serializable;

/**
 * What the user says about one parameter: nothing, a value, bounds, a Gaussian prior, or a prior within bounds.
 *
 * @param centre of the prior, or NaN
 * @param sigma of the prior: 0 locks the parameter, and infinity means no prior
 */
public record Constraint(double centre, double sigma, double min, double max) implements Serializable {

    public static final Constraint FREE = bounded(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    public Constraint {
        if (!(min < max && sigma >= 0) || (Double.isFinite(sigma) && !(centre >= min && centre <= max))) {
            throw new IllegalArgumentException("a constraint needs rising bounds around its centre");
        }
    }

    public static Constraint locked(double value) {
        return gaussian(value, 0);
    }

    public static Constraint gaussian(double centre, double sigma) {
        return new Constraint(centre, sigma, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    public static Constraint bounded(double min, double max) {
        return new Constraint(Double.NaN, Double.POSITIVE_INFINITY, min, max);
    }

    public boolean isLocked() {
        return sigma == 0;
    }

    public boolean hasPrior() {
        return sigma > 0 && Double.isFinite(sigma);
    }
}
