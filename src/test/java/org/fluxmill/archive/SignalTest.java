package org.fluxmill.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.fluxmill.config.ArchiveSettings;
import org.fluxmill.config.Settings;
import org.fluxmill.numerics.Vectors;
import org.junit.jupiter.api.Test;

/** The truth is what was simulated: twelve six-hour nights with 0.3 % noise, each on a level of its own. */
class SignalTest {

    private static final double START = 2459000.3;

    private static List<Stretch> nights(int count, long seed, DoubleUnaryOperator signal) {
        Random random = new Random(seed);
        return IntStream.range(0, count)
                .mapToObj(night -> {
                    double[] time = Vectors.of(120, i -> START + night + i / 480.0);
                    double level = 0.01 * random.nextGaussian();
                    double[] flux = Vectors.of(
                            120, i -> 1 + level + signal.applyAsDouble(time[i]) + 0.003 * random.nextGaussian());
                    // The stated errors are ten times too small, as a wrong gain would make them.
                    return Stretch.of(time, flux, Vectors.filled(120, 0.0003), 1e-4)
                            .orElseThrow();
                })
                .toList();
    }

    private static DoubleUnaryOperator dips(double period) {
        return time -> Math.abs(Math.IEEEremainder(time - START - 0.12, period)) < 0.045 ? -0.008 : 0;
    }

    @Test
    void aTransitIsRecovered() {
        List<Signal> found = Signal.search(nights(12, 1, dips(1.4931)), SearchOptions.defaults());
        Signal box = found.get(0);

        // Only every second transit falls in a night, and the longest period that fits is given.
        assertThat(box.period()).isCloseTo(2 * 1.4931, within(0.003));
        assertThat(box.depth()).isCloseTo(0.008, within(0.001));
        assertThat(box.duration()).isCloseTo(0.09, within(0.01));
        assertThat(Math.IEEEremainder(box.t0() - START - 0.12, 1.4931)).isCloseTo(0, within(0.005));
        assertThat(box.events()).isEqualTo(4);
        assertThat(box.power()).isGreaterThan(found.get(1).power());
    }

    @Test
    void oneDipHasNoPeriod() {
        Signal box =
                Signal.search(nights(1, 2, dips(5)), SearchOptions.defaults()).get(0);

        assertThat(box.period()).isNaN();
        assertThat(box.t0()).isCloseTo(START + 0.12, within(0.005));
    }

    @Test
    void aVariableIsRecovered() {
        List<Signal> found = Signal.search(
                nights(12, 3, time -> -0.004 * Math.cos(2 * Math.PI * (time - START - 0.05) / 0.1731)),
                SearchOptions.defaults());
        Signal sine = found.get(1);

        assertThat(sine.period()).isCloseTo(0.1731, within(1e-4));
        assertThat(sine.depth()).isCloseTo(0.008, within(0.0007));
        assertThat(sine.t0()).isCloseTo(START + 0.05, within(0.005));
        assertThat(sine.power()).isGreaterThan(found.get(0).power());
    }

    @Test
    void noiseStaysBelowSixSigma() {
        for (int seed = 0; seed < 10; seed++) {
            assertThat(Signal.search(nights(12, seed, time -> 0), SearchOptions.defaults()))
                    .hasSize(2)
                    .allMatch(signal -> signal.snr() < 6);
        }
    }

    @Test
    void defaultsAreThoseOfTheSettings() {
        assertThat(ArchiveSettings.search(Settings.defaults())).isEqualTo(SearchOptions.defaults());
        assertThat(ArchiveSettings.neighbours(Settings.defaults())).isEqualTo(NeighbourOptions.defaults());
    }
}
