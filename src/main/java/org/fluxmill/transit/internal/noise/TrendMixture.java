package org.fluxmill.transit.internal.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.fluxmill.numerics.Vectors;

/**
 * The trends over which the posterior averages: the chosen terms, as they are or with any one added or dropped, under every
 * kind of noise (after Gibson 2014, MNRAS 445, 3401). The coefficients and the size of the noise are integrated out
 * exactly. So the errors allow for wrong input errors, for red noise, and for a trend too weak to be chosen.
 */
public final class TrendMixture {

    /** The prior probability that the noise is white; the kinds of red noise share the rest. */
    private static final double WHITE_PRIOR = 0.2;

    /** Proposals follow the likelihood at the best fit to this power, so that those that suit other fits come up. */
    private static final double PROPOSAL_POWER = 0.5;

    private final FitPoints points;
    private final TrendSelection selection;
    private final List<LinearSystem> systems = new ArrayList<>();
    private final List<Double> logWeights = new ArrayList<>();
    private final double[] logProposal;
    private final double[] cumulativeProposal;
    private final int likeliest;

    /** Prepares the trends around {@code chosen}; {@code rest} is the flux without the best-fitting transit. */
    public TrendMixture(
            FitPoints points, TrendSelection selection, Trend chosen, List<NoiseModel> kinds, double[] rest) {
        this.points = points;
        this.selection = selection;
        List<Whitener> whiteners = Whitener.of(points, kinds);
        add(chosen.columns(), whiteners);
        selection.optionalColumns().forEach(column -> add(chosen.toggled(column).columns(), whiteners));
        double[] atBest = Vectors.of(systems.size(), i -> logLikelihood(i, rest));
        double highest = Arrays.stream(atBest).max().orElseThrow();
        likeliest = Vectors.where(atBest.length, i -> atBest[i] == highest)[0];
        logProposal = Vectors.of(atBest.length, i -> PROPOSAL_POWER * (atBest[i] - highest));
        cumulativeProposal = Vectors.of(atBest.length, i -> Math.exp(logProposal[i]));
        for (int i = 1; i < atBest.length; i++) {
            cumulativeProposal[i] += cumulativeProposal[i - 1];
        }
    }

    /** Each coefficient has the BIC's prior, which is worth one point under white noise (Kass &amp; Wasserman 1995). */
    private void add(List<Integer> columns, List<Whitener> whiteners) {
        double whiteNormal = new LinearSystem(points, columns, whiteners.get(0)).normalLogDeterminant();
        for (Whitener whitener : whiteners) {
            LinearSystem system = new LinearSystem(points, columns, whitener);
            double prior = whitener.noise().equals(NoiseModel.WHITE)
                    ? WHITE_PRIOR
                    : (1 - WHITE_PRIOR) / (whiteners.size() - 1);
            double occam = system.normalLogDeterminant() - whiteNormal + columns.size() * Math.log(points.count());
            systems.add(system);
            logWeights.add(Math.log(prior) - (system.noiseLogDeterminant() + occam) / 2);
        }
    }

    public int likeliest() {
        return likeliest;
    }

    /** With the trend's prior, up to a constant. */
    public double logLikelihood(int trend, double[] rest) {
        double chi2 = selection.floored(systems.get(trend).chi2(rest));
        return logWeights.get(trend) - (points.count() - systems.get(0).size()) / 2.0 * Math.log(chi2);
    }

    public int propose(SplittableRandom random) {
        double drawn = random.nextDouble() * cumulativeProposal[cumulativeProposal.length - 1];
        int found = Arrays.binarySearch(cumulativeProposal, drawn);
        return found < 0 ? -found - 1 : found;
    }

    public double logProposal(int trend) {
        return logProposal[trend];
    }

    /** A draw from the posterior of the constant term. */
    public double drawConstant(int trend, double[] rest, SplittableRandom random) {
        LinearSystem system = systems.get(trend);
        double sigma = Math.sqrt(system.chi2(rest) / Math.max(1, points.count() - system.size()));
        double[] offsets = Vectors.of(system.size(), i -> sigma * random.nextGaussian());
        return system.coefficients(rest, offsets)[FitPoints.CONSTANT];
    }
}
