package org.fluxmill.archive.internal.periods;

import java.util.List;
import java.util.stream.IntStream;
import org.fluxmill.numerics.Vectors;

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

    /** The star is constant but for a slope through the night of this time. */
    static Model drift(Curve curve, double time, double redness) {
        List<BandFit> fits = curve.bands.stream()
                .map(band -> {
                    double[] since = Vectors.of(band.count(), i -> band.time()[i] - time);
                    double[] slope = Vectors.of(since.length, i -> Math.abs(since[i]) < 0.5 ? since[i] : 0);
                    double prior = band.variance() / Math.max(1e-9, Math.pow(Vectors.rms(slope), 2));
                    return new BandFit(band, new double[][] {slope}, new double[] {prior}, redness);
                })
                .toList();
        return new Model(curve, fits, redness);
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
