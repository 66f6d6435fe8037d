package org.fluxmill.lightcurve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fluxmill.lightcurve.FakeField.TC;
import static org.fluxmill.lightcurve.FakeField.TIME;

import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.fluxmill.transit.Ephemeris;
import org.fluxmill.transit.Orbit;
import org.fluxmill.transit.TransitModel;
import org.junit.jupiter.api.Test;

/** A star that is given a period and nothing else, on a night of five hours with 0.2 % noise. */
class PulsationTest {

    private static StarCurve curve(double period, String transit, IntToDoubleFunction signal) {
        FakeField field = FakeField.withTarget(4e5, 4e5, 3e5);
        int id = field.add(Role.NONE, 4e5, signal).star().id();
        return field.curve(
                id, "overrides = [{star = %d, period = %s, fit.transit = %s}]".formatted(id, period, transit));
    }

    private static IntToDoubleFunction wave(double period, double amplitude, double phase) {
        return i -> {
            double angle = 2 * Math.PI * ((TIME[i] - TC) / period + phase);
            return 1 + amplitude * Math.sin(angle) + amplitude / 3 * Math.sin(2 * angle);
        };
    }

    @Test
    void aPulsatorIsNotFittedAtAnyPhase() {
        for (double phase = 0; phase < 1; phase += 0.25) {
            for (StarCurve curve : new StarCurve[] {
                curve(0.11, "auto", wave(0.11, 0.02, phase)), curve(0.55, "auto", wave(0.55, 0.3, phase))
            }) {
                assertThat(curve.fit()).isEmpty();
                assertThat(curve.notes()).anyMatch(note -> note.contains("folded"));
                assertThat(curve.detrend()).doesNotContain("time", "airmass");
            }
        }
    }

    @Test
    void aTransitIsFittedWhetherDeepPartialOrOnATrend() {
        for (double k : new double[] {0, 0.12, 0.4}) {
            for (double late : new double[] {0, 0.09}) {
                TransitModel planet =
                        new TransitModel(Orbit.circular(1.5, TC + late, 6, 0.5), Math.max(k, 1e-4), 0.4, 0.25);

                assertThat(curve(1.5, "auto", i -> planet.flux(TIME[i]) * (1 + 0.15 * (TIME[i] - TC)))
                                .fit())
                        .isPresent();
            }
        }
    }

    @Test
    void theSettingDecidesOutright() {
        StarCurve refused = curve(3, "false", FakeField::transit);

        assertThat(refused.fit()).isEmpty();
        assertThat(refused.notes()).noneMatch(note -> note.contains("transit"));
        assertThat(curve(0.55, "true", wave(0.55, 0.3, 0)).fit()).isPresent();
    }

    @Test
    void aBarePeriodAsksNothingOfOneFrame() {
        StarOptions options = StarOptions.defaults();

        assertThat(TransitRequest.of(options, Optional.of(Ephemeris.ofPeriod(3.787)), 1))
                .isEmpty();
        assertThat(TransitRequest.of(options, Optional.of(FakeField.EPHEMERIS), 1))
                .isPresent();
    }
}
