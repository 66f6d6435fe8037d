package org.fluxmill.archive.internal.periods;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fluxmill.archive.SearchOptions;
import org.fluxmill.archive.internal.history.Visit;
import org.fluxmill.numerics.Vectors;

/**
 * A star's periodogram, ready to draw, and the period that {@code search} gives it. Periods are days.
 *
 * @param periods rising, and about even in their logarithm
 * @param power the share of χ² that a sine removes: the highest of the trials that each period stands for
 * @param period the best with harmonics, which need not be the highest peak
 * @param aliases the strongest rivals
 */
public record Periodogram(
        double[] periods, double[] power, double period, double periodErr, double snr, List<Alias> aliases) {

    /** Noise alone stays below this {@code snr}. */
    public static final double CLEAR_SNR = 6;

    /**
     * Empty for a star with too few points.
     *
     * @param mostPoints to draw
     */
    public static Optional<Periodogram> of(List<Visit> visits, SearchOptions options, int mostPoints) {
        return Curve.of(visits, options.binDays()).flatMap(curve -> {
            WaveSearch search = new WaveSearch(curve, options.sine(), options.maxTrials());
            return search.best(new DipSearch(curve, options).best()).map(best -> {
                int[] shown = thinned(search, mostPoints);
                return new Periodogram(
                        Vectors.of(shown.length, i -> 1 / (search.lowest + shown[i] * search.step)),
                        Vectors.of(shown.length, i -> search.power[shown[i]]),
                        best.signal().period(),
                        best.periodError(),
                        best.signal().snr(),
                        best.aliases());
            });
        });
    }

    /** The lowest and the highest trial of each slice, which draw as all of them would. */
    private static int[] thinned(WaveSearch search, int mostPoints) {
        float[] power = search.power;
        double octaves = Math.log1p(power.length * search.step / search.lowest);
        int slices = Math.max(1, mostPoints / 2);
        IntStream.Builder shown = IntStream.builder();
        for (int slice = slices - 1, to = power.length; slice >= 0; slice--) {
            int from = (int) (search.lowest * Math.expm1(octaves * slice / slices) / search.step);
            if (from < to) {
                int low = from;
                int high = from;
                for (int i = from; i < to; i++) {
                    low = power[i] < power[low] ? i : low;
                    high = power[i] > power[high] ? i : high;
                }
                shown.add(Math.max(low, high)).add(Math.min(low, high));
                to = from;
            }
        }
        return shown.build().distinct().toArray();
    }
}
