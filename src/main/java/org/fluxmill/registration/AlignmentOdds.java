package org.fluxmill.registration;

import org.fluxmill.image.Point;
import org.fluxmill.numerics.Vectors;

/**
 * Weighs trial alignments and remembers the best. The weight is the log odds of a true alignment against chance, in
 * the manner of Lang et al. 2010: each bright star of the frame adds to it by landing on a reference star of fitting
 * brightness, and takes from it by landing on empty sky. One scale thus serves two stars and thousands.
 */
final class AlignmentOdds {

    /** How many of the frame's stars are tested. */
    private static final int WITNESSES = 40;

    /** The chance that a bright detection is a star that the reference holds. */
    private static final double GENUINE = 0.6;

    /** Most true pairs agree to this fraction of the tolerance. */
    private static final double CLOSE_FRACTION = 1.0 / 3;

    private static final double CLOSE_SHARE = 0.7;

    /** Scatter of a star's log flux between lists: in one filter, between filters, and between unrelated stars. */
    private static final double SAME_FILTER_SIGMA = 0.12;

    private static final double OTHER_FILTER_SIGMA = 0.5;
    private static final double UNRELATED_SIGMA = 1.2;
    private static final double ODD_FLUX_SHARE = 0.15;

    /** A detection is expected in the reference only if it is this much brighter, in log flux, than its faintest. */
    private static final double COMPLETENESS_MARGIN = 0.7;

    /** A trial that has fallen this far below its start is abandoned. */
    private static final double HOPELESS = -8;

    /** Two trials are the same alignment if they put the brightest stars within this many tolerances. */
    private static final double AGREEMENT_TOLERANCES = 4;

    private static final int AGREEMENT_STARS = 3;

    private final StarPattern reference;
    private final StarPattern frame;
    private final double tolerance;
    private final double harmonicSum;
    private final int[] claimedInTrial;

    /** For each witness, the log odds that it costs by landing on empty sky. */
    private final double[] missCosts;

    private int trial;
    private Transform best = Transform.IDENTITY;
    private double bestLogOdds = Double.NEGATIVE_INFINITY;
    private double rivalLogOdds = Double.NEGATIVE_INFINITY;

    AlignmentOdds(StarPattern reference, StarPattern frame, double tolerance) {
        this.reference = reference;
        this.frame = frame;
        this.tolerance = tolerance;
        this.harmonicSum = Math.log(reference.size()) + 1;
        this.claimedInTrial = new int[reference.size()];
        this.missCosts = Vectors.of(WITNESSES, star -> Math.log(1 - genuine(star)));
    }

    /** The best alignment so far, from the frame's pixels to the reference's. */
    Transform best() {
        return best;
    }

    double logOdds() {
        return bestLogOdds;
    }

    /** The log odds of the best alignment against the best different one. */
    double lead() {
        return bestLogOdds - rivalLogOdds;
    }

    /** The tolerance in the reference's pixels. Coarser pixels there do not make its positions better. */
    double reach(Transform toReference) {
        return tolerance * Math.max(toReference.scale(), 0.5);
    }

    void weigh(Guess guess) {
        double logOdds = logOddsOf(guess);
        if (logOdds > rivalLogOdds && !agreesWithBest(guess.toReference())) {
            rivalLogOdds = Math.min(logOdds, bestLogOdds);
        }
        if (logOdds > bestLogOdds) {
            best = guess.toReference();
            bestLogOdds = logOdds;
        }
    }

    private boolean agreesWithBest(Transform other) {
        for (int star = 0; star < Math.min(frame.size(), AGREEMENT_STARS); star++) {
            Point position = frame.position(star);
            if (best.apply(position).distanceTo(other.apply(position)) > AGREEMENT_TOLERANCES * reach(best)) {
                return false;
            }
        }
        return true;
    }

    private double logOddsOf(Guess guess) {
        Transform toReference = guess.toReference();
        double reach = reach(toReference);
        double frameArea = frame.bounds().area() * toReference.scale() * toReference.scale();
        double places = Math.max(reference.bounds().area(), frameArea) / (Math.PI * reach * reach);
        double fluxOffset = reference.logFlux(guess.referenceStar()) - frame.logFlux(guess.frameStar());
        double completeAbove = reference.logFlux(reference.size() - 1) + COMPLETENESS_MARGIN;
        claimedInTrial[guess.referenceStar()] = ++trial;
        double sum = 0;
        for (int star = 0; star < Math.min(frame.size(), WITNESSES) && sum > HOPELESS; star++) {
            if (star == guess.frameStar()) {
                continue;
            }
            Point landed = toReference.apply(frame.position(star));
            double logFlux = frame.logFlux(star) + fluxOffset;
            int partner = reference.nearest(landed, reach);
            if (partner >= 0 && claimedInTrial[partner] != trial) {
                claimedInTrial[partner] = trial;
                double ratio = places
                        * rankPrior(partner)
                        * closenessRatio(landed.distanceTo(reference.position(partner)) / reach)
                        * fluxRatio(logFlux - reference.logFlux(partner));
                sum += Math.log(1 - genuine(star) + genuine(star) * ratio);
            } else if (logFlux > completeAbove && reference.bounds().contains(landed)) {
                sum += missCosts[star];
            }
        }
        return sum + guess.logPrior() + Math.log(rankPrior(guess.referenceStar()) / (guess.frameStar() + 1));
    }

    /** A short reference list cannot account for many detections. */
    private double genuine(int star) {
        return GENUINE * Math.min(1, (double) reference.size() / (star + 1));
    }

    /** The chance that a bright detection is the reference star of this rank: half uniform, half falling as 1/rank. */
    private double rankPrior(int rank) {
        return (1.0 / reference.size() + 1 / ((rank + 1) * harmonicSum)) / 2;
    }

    private static double closenessRatio(double fractionOfReach) {
        double close = fractionOfReach < CLOSE_FRACTION ? CLOSE_SHARE / (CLOSE_FRACTION * CLOSE_FRACTION) : 0;
        return close + 1 - CLOSE_SHARE;
    }

    private static double fluxRatio(double difference) {
        double related = (gaussian(difference, SAME_FILTER_SIGMA) + gaussian(difference, OTHER_FILTER_SIGMA)) / 2;
        return ODD_FLUX_SHARE + (1 - ODD_FLUX_SHARE) * related * UNRELATED_SIGMA;
    }

    private static double gaussian(double value, double sigma) {
        return Math.exp(-value * value / (2 * sigma * sigma)) / sigma;
    }
}
