package org.fluxmill.archive.internal.history;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.fluxmill.numerics.Vectors;

/**
 * Solves m(group, star) = zero(group) + mean(star) by weighted least squares, for stars that come and go (Honeycutt
 * 1992, PASP 104, 435). A star's weight falls by what it varies, and an outlier's by its size. The cost is linear in the
 * readings, and the solution keeps none of them.
 */
public final class ZeroPoints implements Serializable {

    /** A star that scatters this many times its errors varies, and says nothing about the errors of others. */
    private static final double VARIABLE = 3;

    /** Any other counts with at most this χ² a reading, so that a few slight variables do not set the errors of all. */
    private static final double RESTLESS = 3;

    private static final long serialVersionUID = 1L;

    /** Beyond 3σ, a reading's pull on the solution shrinks. */
    private static final double OUTLYING_SQUARE = 9;

    private static final int MOST_ROUNDS = 30;
    private static final double SETTLED_MAG = 5e-5;
    private static final double SETTLED_FLOOR = 1.1;

    /** A reading with less than this share of freedom left was fitted exactly. */
    private static final double LEAST_FREEDOM = 1e-6;

    private final double[] zeros;
    private final double[] means;
    private final int[] islands;
    private final double[] groupWeights;
    private final double[] starWeights;

    /** Each star's variance beyond the error model's. */
    private final double[] excess;

    /** Each star's χ² for a degree of freedom, under the error model. */
    private final double[] unrest;

    private ErrorModel errors;

    /** A group's zero point, and its variance. Both are NaN for a group without readings. */
    public record Zero(double mag, double variance) {}

    private ZeroPoints(FirstGuess guess) {
        zeros = guess.zeros();
        means = guess.means();
        islands = guess.islands();
        errors = ErrorModel.withFloors(guess.floors());
        groupWeights = new double[zeros.length];
        starWeights = new double[means.length];
        excess = new double[means.length];
        unrest = new double[means.length];
    }

    /** Each island's level is arbitrary. */
    public static ZeroPoints solve(int groups, int stars, List<Reading> readings) {
        ZeroPoints solution = new ZeroPoints(FirstGuess.of(groups, stars, readings));
        solution.judgeStars(
                readings, Vectors.of(readings.size(), i -> Math.pow(solution.residual(readings.get(i)), 2)));
        int round = 0;
        while (round < MOST_ROUNDS && !solution.improve(readings)) {
            round++;
        }
        solution.step(readings, solution.weigh(readings));
        return solution;
    }

    public Zero zero(int group) {
        return new Zero(zeros[group], groupWeights[group] > 0 ? 1 / groupWeights[group] : Double.NaN);
    }

    /** The zero point by the other stars, so that a star does not hide its own changes; its own if there are none. */
    public Zero zeroWithout(Reading reading) {
        double weight = weight(reading);
        double others = groupWeights[reading.group()] - weight;
        return others > 1e-3 * weight
                ? new Zero(zeros[reading.group()] - weight / others * residual(reading), 1 / others)
                : zero(reading.group());
    }

    /** NaN for a star without readings. */
    public double mean(int star) {
        return means[star];
    }

    public boolean isSteady(int star) {
        return unrest[star] <= VARIABLE * VARIABLE;
    }

    /** The same number for groups that shared stars tie together. */
    public int island(int group) {
        return islands[group];
    }

    /** The true variance of steady stars' noise over the stated one; at least 1. */
    public double noiseFactor() {
        return errors.noiseFactor();
    }

    /** The variance that steady stars of any brightness have besides, in this group. */
    public double floor(int group) {
        return errors.floors()[group];
    }

    /** False if the stars or the groups were too few to show a floor. */
    public boolean knowsFloor() {
        return errors.measured();
    }

    double residual(Reading reading) {
        return reading.mag() - zeros[reading.group()] - means[reading.star()];
    }

    double weight(Reading reading) {
        double residual = residual(reading);
        return 1 / Math.max(errors.variance(reading) + excess[reading.star()], residual * residual / OUTLYING_SQUARE);
    }

    /** One round of all the unknowns. Returns whether they have settled. */
    private boolean improve(List<Reading> readings) {
        double[] weights = weigh(readings);
        double moved = step(readings, weights);
        double[] squares = Vectors.of(weights.length, i -> square(readings.get(i), weights[i]));
        judgeStars(readings, squares);
        ErrorModel before = errors;
        errors = errors.refitted(readings, Vectors.of(squares.length, i -> {
            int star = readings.get(i).star();
            return isSteady(star) ? squares[i] / Math.max(1, unrest[star] / RESTLESS) : Double.NaN;
        }));
        return moved < SETTLED_MAG && errors.changeFrom(before) < SETTLED_FLOOR;
    }

    private double[] weigh(List<Reading> readings) {
        double[] weights = Vectors.of(readings.size(), i -> weight(readings.get(i)));
        Arrays.fill(groupWeights, 0);
        Arrays.fill(starWeights, 0);
        for (int i = 0; i < weights.length; i++) {
            groupWeights[readings.get(i).group()] += weights[i];
            starWeights[readings.get(i).star()] += weights[i];
        }
        return weights;
    }

    /** Fits the means and then the zero points, and returns the root mean square of the latter's moves. */
    private double step(List<Reading> readings, double[] weights) {
        double[] starMoves = new double[means.length];
        for (int i = 0; i < weights.length; i++) {
            Reading reading = readings.get(i);
            starMoves[reading.star()] += weights[i] * residual(reading) / starWeights[reading.star()];
        }
        Vectors.addScaled(means, 1, starMoves);
        double[] groupMoves = new double[zeros.length];
        for (int i = 0; i < weights.length; i++) {
            Reading reading = readings.get(i);
            groupMoves[reading.group()] += weights[i] * residual(reading) / groupWeights[reading.group()];
        }
        Vectors.addScaled(zeros, 1, groupMoves);
        return Vectors.rms(groupMoves);
    }

    /** The squared residual, restored by what the reading's own pull on its mean and zero point took from it. */
    private double square(Reading reading, double weight) {
        double freedom = (1 - weight / groupWeights[reading.group()]) * (1 - weight / starWeights[reading.star()]);
        return freedom > LEAST_FREEDOM ? Math.pow(residual(reading), 2) / freedom : Double.NaN;
    }

    private void judgeStars(List<Reading> readings, double[] squares) {
        int[] counts = new int[means.length];
        double[] weights = new double[means.length];
        double[] chi2 = new double[means.length];
        for (int i = 0; i < squares.length; i++) {
            if (!Double.isNaN(squares[i])) {
                int star = readings.get(i).star();
                double variance = errors.variance(readings.get(i));
                counts[star]++;
                weights[star] += 1 / variance;
                chi2[star] += Math.min(squares[i], ErrorModel.LARGEST_SQUARE * (variance + excess[star])) / variance;
            }
        }
        for (int star = 0; star < means.length; star++) {
            // A steady star's χ² is its count, give or take the root of twice that.
            double beyond = chi2[star] - counts[star] - Math.sqrt(2.0 * counts[star]);
            excess[star] = beyond > 0 ? beyond / weights[star] : 0;
            unrest[star] = chi2[star] / Math.max(1, counts[star]);
        }
    }
}
