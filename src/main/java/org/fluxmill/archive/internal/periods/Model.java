package org.fluxmill.archive.internal.periods;

import java.util.List;
import java.util.stream.IntStream;

/** One hypothesis, fitted to each band of a curve. */
record Model(Curve curve, List<BandFit> fits, double redness) {

    /** Fewer bins than this say nothing of correlated noise. */
    private static final int FEWEST_BINS = 3;

    /** The star is constant. */
    static Model flat(Curve curve, double redness) {
        return new Model(
                curve,
                curve.bands.stream()
                        .map(band -> new BandFit(band, new double[0][], new double[0], redness))
                        .toList(),
                redness);
    }

    double cost() {
        return fits.stream().mapToDouble(BandFit::cost).sum();
    }

    /** About what the cost would be under other correlated noise, so that two models can be compared. */
    double costUnder(double other) {
        return cost()
                + (1 / other - 1 / redness)
                        * fits.stream().mapToDouble(BandFit::withinCost).sum();
    }

    /** The root of twice the logarithm of the odds against a constant star. For a weak signal it is depth over error. */
    double snr() {
        return Math.sqrt(Math.max(0, flat(curve, redness).cost() - cost()));
    }

    /** The share of a constant star's χ² that is explained. */
    double power() {
        List<BandFit> flat = flat(curve, redness).fits;
        double left = IntStream.range(0, fits.size())
                .mapToDouble(i -> fits.get(i).chi2Under(flat.get(i)))
                .sum();
        return Math.max(
                0,
                1 - left / flat.stream().mapToDouble(fit -> fit.chi2Under(fit)).sum());
    }

    /** By what factor the variance of residuals averaged over {@code days} exceeds that of white noise; at least 1. */
    double rednessOver(double days) {
        double binned = 0;
        int freedom = 0;
        for (BandFit fit : fits) {
            Band band = fit.band;
            double[] pulls = fit.residual().within();
            for (int n = 0; n < band.nightCount(); n++) {
                int end = band.first()[n + 1];
                for (int i = band.first()[n]; i < end; freedom++) {
                    double until = band.time()[i] + days;
                    double sum = 0;
                    double weight = 0;
                    for (; i < end && band.time()[i] < until; i++) {
                        sum += pulls[i] * Math.sqrt(band.weight()[i]);
                        weight += band.weight()[i];
                    }
                    binned += sum * sum / weight * fit.withinWeight() * redness;
                }
                freedom--;
            }
        }
        return freedom < FEWEST_BINS ? 1 : Math.max(1, binned / freedom);
    }
}
