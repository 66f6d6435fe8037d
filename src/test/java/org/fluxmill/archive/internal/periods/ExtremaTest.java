package org.fluxmill.archive.internal.periods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.fluxmill.archive.internal.periods.Extrema.Extremum;
import org.junit.jupiter.api.Test;

/** The truth is what {@link Campaign} simulated. A time is right if it lies within four of its stated errors. */
class ExtremaTest {

    private static List<Extremum> times(Campaign campaign, DoubleUnaryOperator star, double period) {
        return Extrema.of(campaign.observe(1, "V", star), period, Campaign.START)
                .orElseThrow()
                .times();
    }

    @Test
    void bothEclipsesAreTimedOnEachNightThatShowsThem() {
        List<Extremum> times = times(Campaign.DENSE, Campaign.binary(0.37, 0.5, 0.3, 0.07), 0.37);

        assertThat(times).hasSizeGreaterThan(8).extracting(Extremum::kind).contains("primary", "secondary");
        assertThat(times).allSatisfy(time -> {
            assertThat(time.epoch() % 1).isEqualTo(time.kind().equals("primary") ? 0 : 0.5);
            assertThat(time.oMinusC()).isCloseTo(0, within(4 * time.error()));
            assertThat(time.error()).isLessThan(0.001);
        });
    }

    @Test
    void aChangingPeriodShowsInTheSeasonsOfOneFrameANight() {
        DoubleUnaryOperator late = days -> 0.15 * Math.pow(days / 800 - 1, 2);
        DoubleUnaryOperator star = days -> Campaign.sine(3.787, 0.6).applyAsDouble(days - late.applyAsDouble(days));

        List<Extremum> maxima = times(new Campaign(5, 30, 1, 0.01, 0.01), star, 3.787).stream()
                .filter(time -> time.kind().equals("maximum"))
                .toList();

        assertThat(maxima).hasSize(5).allSatisfy(time -> {
            assertThat(time.nights()).hasSize(30);
            assertThat(time.error()).isLessThan(0.02);
            assertThat(time.oMinusC())
                    .isCloseTo(late.applyAsDouble(time.time() - Campaign.START), within(4 * time.error()));
        });
    }

    @Test
    void aRoundedPeriodTiltsTheDiagramAndLosesNoCycle() {
        assertThat(times(Campaign.SPARSE, Campaign.sine(0.56789, 0.6), 0.568))
                .filteredOn(time -> time.kind().equals("maximum"))
                .hasSize(3)
                .allSatisfy(time ->
                        assertThat(time.oMinusC()).isCloseTo(-0.00011 * time.epoch(), within(4 * time.error())));
    }

    @Test
    void aConstantStarOrAWrongPeriodGivesNoTimes() {
        assertThat(times(Campaign.DENSE, days -> 0, 0.37)).isEmpty();
        assertThat(times(Campaign.SPARSE, Campaign.sine(3.787, 0.6), 2.9)).isEmpty();
    }
}
