package org.fluxmill.archive.internal.periods;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.fluxmill.archive.SearchOptions;
import org.fluxmill.archive.Signal;

/** Scans for a sine, fits a Fourier series at each of the highest peaks and at their multiples, and weighs them. */
final class WaveSearch {

    private static final int TRIALS_PER_PEAK = 5;
    private static final int PEAKS = 10;

    /** So many of the best fits are also tried at two and three times their period. */
    private static final int MULTIPLIED = 3;

    private static final int ECLIPSE_HARMONICS = 8;

    /** By default the shortest period is two steps of the cadence, within these bounds. */
    private static final SearchOptions.Periods SHORTEST = new SearchOptions.Periods(0.02, 0.05);

    final double lowest;
    final double step;
    final float[] power;
    private final boolean coarse;
    private final Curve curve;
    private final double highest;

    /**
     * A fit, and its cost with that of its period.
     *
     * @param error of the frequency
     */
    private record Trial(Wave wave, double error, double cost) {

        /** Periods are as likely in one octave as in another, and a narrow peak holds few of them. */
        static Trial of(Wave wave) {
            double error = wave.frequencyError();
            return new Trial(wave, error, wave.cost() + 2 * Math.log(Math.max(1, wave.frequency() / error)));
        }
    }

    WaveSearch(Curve curve, SearchOptions.Periods range, int maxTrials) {
        this.curve = curve;
        double shortest = range.shortest();
        double longest = range.longest();
        if (Double.isNaN(shortest)) {
            shortest = Math.max(SHORTEST.shortest(), Math.min(SHORTEST.longest(), 2 * curve.cadence()));
            shortest = longest < 2 * shortest ? longest / 2 : shortest;
        }
        highest = 1 / shortest;
        lowest = 1 / (Double.isNaN(longest) ? Math.max(2 * curve.span, shortest) : longest);
        double needed = Math.ceil((highest - lowest) * curve.span * TRIALS_PER_PEAK) + 1;
        int trials = (int) Math.min(needed, maxTrials);
        coarse = trials < needed;
        step = (highest - lowest) / trials;
        power = WaveScan.power(Model.flat(curve, 1), lowest, step, step > 0 ? trials + 1 : 1);
    }

    /** The wave in a narrow range of periods, where a binary shows only at half of them. */
    static Wave near(Curve curve, SearchOptions.Periods range, int maxTrials) {
        Wave best = Fold.fit(curve, 2 / (range.shortest() + range.longest()), false);
        for (int times = 1; times <= 2; times++) {
            SearchOptions.Periods part = new SearchOptions.Periods(range.shortest() / times, range.longest() / times);
            WaveSearch search = new WaveSearch(curve, part, maxTrials);
            for (double peak : search.peaks().stream().limit(1).toList()) {
                Wave wave = Wave.best(curve, peak / times, times, best.model().redness(), true);
                boolean inside = wave.period() > range.shortest() && wave.period() < range.longest();
                best = inside && wave.cost() < best.cost() ? wave : best;
            }
        }
        return Fold.fit(curve, best.frequency(), false);
    }

    /** The periods of clear {@code dips} are tried too, since narrow eclipses leave a sine little to find. */
    Optional<Finding> best(Optional<Finding> dips) {
        List<Double> peaks = peaks();
        if (peaks.isEmpty()) {
            return Optional.empty();
        }
        double redness = peaks.stream()
                .limit(MULTIPLIED)
                .map(frequency -> Wave.best(curve, frequency, 1, 1, true))
                .min(Comparator.comparingDouble(Wave::cost))
                .orElseThrow()
                .redness();
        List<Trial> trials = new ArrayList<>();
        peaks.forEach(frequency -> add(trials, frequency, 1, redness));
        if (trials.get(0).wave.harmonics() > 1) {
            // Few nights pull a sine's peak well off the period of a curve that is no sine.
            for (double shift : new double[] {-0.5, -0.25, 0.25, 0.5}) {
                add(trials, Math.max(lowest, peaks.get(0) + shift / curve.span), 2, redness);
            }
        }
        dips.filter(Finding::isClear)
                .map(found -> 1 / found.signal().period())
                .filter(frequency -> frequency > lowest && frequency < highest)
                .ifPresent(frequency -> add(trials, frequency, ECLIPSE_HARMONICS, redness));
        for (Trial trial : List.copyOf(trials.subList(0, Math.min(MULTIPLIED, trials.size())))) {
            multiply(trials, trial.wave, redness);
        }
        Wave leader = trials.get(0).wave;
        if (!leader.shape(0).isSingle()) {
            multiply(trials, leader, redness);
            // Many harmonics of a long period can draw a short one.
            add(trials, Math.min(highest, leader.frequency() * leader.shape(0).strongest()), 1, redness);
        }
        Trial best = trials.get(0);
        Wave wave = fit(best.wave.frequency(), best.wave.harmonics(), best.wave.redness());
        double minimum = wave.extreme(true);
        Signal signal = new Signal(
                Signal.Method.SINE,
                wave.period(),
                minimum - wave.period() * Math.floor((minimum - curve.origin + curve.span / 2) / wave.period()),
                Double.NaN,
                wave.range(),
                wave.model().snr(),
                wave.model().power(),
                0,
                coarse);
        double error = wave.frequencyError() * wave.period() * wave.period();
        return Optional.of(new Finding(signal, error, wave.harmonics(), aliases(trials), wave));
    }

    private List<Double> peaks() {
        Peaks peaks = new Peaks(PEAKS);
        int count = curve.count();
        for (int i = 0; i < power.length; i++) {
            if (power[i] > 0
                    && (i == 0 || power[i] > power[i - 1])
                    && (i + 1 == power.length || power[i] >= power[i + 1])) {
                peaks.offer(i, -count * Math.log(Math.max(1e-6, 1 - power[i])) - 2 * Math.log(lowest + i * step));
            }
        }
        return peaks.trials().stream().map(i -> lowest + i * step).toList();
    }

    /** A sine finds an eclipsing binary at a half, a third or a quarter of its period. */
    private void multiply(List<Trial> trials, Wave wave, double redness) {
        for (int times = 2; times <= 3; times++) {
            if (wave.frequency() / times >= lowest) {
                add(trials, wave.frequency() / times, Math.min(times * wave.harmonics(), 4 * times), redness);
            }
        }
    }

    /** Keeps the list in order of cost. */
    private void add(List<Trial> trials, double frequency, int fewest, double redness) {
        trials.add(Trial.of(fit(frequency, fewest, redness)));
        trials.sort(Comparator.comparingDouble(Trial::cost));
    }

    /** Stays inside the range that was asked for. */
    private Wave fit(double frequency, int fewest, double redness) {
        Wave wave = Wave.best(curve, frequency, fewest, redness, true);
        double within = Math.max(lowest, Math.min(highest, wave.frequency()));
        return within == wave.frequency() ? wave : Wave.best(curve, within, fewest, redness, false);
    }

    private List<Alias> aliases(List<Trial> trials) {
        Trial best = trials.get(0);
        List<Alias> aliases = new ArrayList<>();
        List<Double> named = new ArrayList<>(List.of(best.wave.frequency()));
        // Two equal eclipses cannot be told from one, but a lopsided curve is no eclipse.
        if (best.wave.shape(0).isSingle() && best.wave.isSymmetric()) {
            aliases.add(new Alias(2 * best.wave.period(), Alias.BINARY, true));
        }
        for (Trial trial : trials) {
            double frequency = trial.wave.frequency();
            double resolution = Math.min(Alias.RESOLUTION / curve.span, 3 * Math.hypot(trial.error, best.error));
            // A multiple of the period always fits, and is no rival unless it fits better.
            boolean multiple = Math.abs(Math.IEEEremainder(best.wave.frequency(), frequency)) < resolution;
            if (!multiple && named.stream().allMatch(other -> Math.abs(other - frequency) > resolution)) {
                named.add(frequency);
                aliases.add(Alias.of(
                        1 / frequency, best.wave.period(), curve.span, trial.cost - best.cost < Alias.RULED_OUT));
            }
        }
        return aliases;
    }
}
