package org.fluxmill.archive.internal.periods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fluxmill.archive.SearchOptions;
import org.fluxmill.archive.Signal;
import org.fluxmill.archive.internal.history.Mags;
import org.fluxmill.archive.internal.history.Visit;
import org.fluxmill.numerics.Vectors;
import org.fluxmill.photometry.StarFlag;
import org.fluxmill.transit.TimeSystem;
import org.junit.jupiter.api.Test;

/** The truth is what {@link Campaign} simulated. A period is right if it lies within four of its stated errors. */
class PeriodSearchTest {

    private static final SearchOptions OPTIONS = SearchOptions.defaults();
    private static final Campaign ONE_NIGHT = new Campaign(1, 1, 140, 0.005, 0);

    private static Finding find(Signal.Method method, List<Visit> visits) {
        return Finding.search(Curve.of(visits, OPTIONS.binDays()).orElseThrow(), OPTIONS).stream()
                .filter(finding -> finding.signal().method() == method)
                .findFirst()
                .orElseThrow();
    }

    private static void assertFinds(Signal.Method method, List<Visit> visits, double period) {
        Finding found = find(method, visits);
        assertThat(found.isClear()).isTrue();
        assertThat(found.periodError()).isLessThan(period / 100);
        assertThat(found.signal().period()).isCloseTo(period, within(4 * found.periodError()));
    }

    @Test
    void aCepheidComesBackDespiteBadFrames() {
        List<Visit> visits = Campaign.SPARSE.observe(1, "V", Campaign.sawtooth(3.787, 0.15));
        visits.get(10).flux()[0] *= 0.2;
        visits.get(50).flux()[0] *= 4;

        assertFinds(Signal.Method.SINE, visits, 3.787);
        assertThat(find(Signal.Method.SINE, visits).aliases()).isNotEmpty().noneMatch(Alias::likely);
    }

    @Test
    void runsOfFramesShowPeriodsOfHoursAndOfDays() {
        for (double period : new double[] {0.11, 5.858}) {
            assertFinds(Signal.Method.SINE, Campaign.DENSE.observe(12, "V", Campaign.sawtooth(period, 0.6)), period);
        }
    }

    @Test
    void aMiraCountsWhileItIsALimit() {
        List<Visit> visits = new Campaign(3, 31, 1, 0.3, 0.01).observe(2, "V", Campaign.sine(210, 6));

        assertThat(visits.stream().filter(visit -> visit.isLimit(0)).count()).isGreaterThan(30);
        assertFinds(Signal.Method.SINE, visits, 210);
    }

    @Test
    void filtersShareAPeriodButNoMeanOrAmplitude() {
        Campaign few = new Campaign(1, 20, 1, 0.01, 0.01);
        List<Visit> visits = Stream.concat(
                        few.observe(3, "V", Campaign.sine(7.3, 0.2)).stream(),
                        few.observe(4, "B", Campaign.sine(7.3, 0.3).andThen(mag -> mag + 0.8)).stream())
                .toList();
        Fold fold = Fold.of(visits, 7.3).orElseThrow();
        double[] maximum = {Campaign.START};

        assertFinds(Signal.Method.SINE, visits, 7.3);
        // Each maximum rests on 20 points of 0.015 to 0.025 mag.
        assertThat(fold.diffMag("V", maximum)[0]).isCloseTo(Mags.of(10_000) - 0.1, within(0.02));
        assertThat(fold.diffMag("B", maximum)[0]).isCloseTo(Mags.of(10_000) + 0.65, within(0.03));
        assertThat(fold.diffMag("R", maximum)[0]).isNaN();
        assertThat(Math.IEEEremainder((fold.epoch() - Campaign.START) / 7.3 - 0.5, 1))
                .isCloseTo(0, within(0.03));
    }

    @Test
    void aBinaryHasItsWholePeriodOrThatIsNamed() {
        assertFinds(Signal.Method.SINE, Campaign.SPARSE.observe(5, "V", Campaign.binary(0.41, 0.5, 0.42, 0.09)), 0.41);
        assertFinds(Signal.Method.BOX, Campaign.SPARSE.observe(6, "V", Campaign.binary(2.93, 0.7, 0.3, 0.025)), 2.93);

        Finding twins =
                find(Signal.Method.SINE, Campaign.SPARSE.observe(7, "V", Campaign.binary(0.41, 0.5, 0.5, 0.09)));
        assertThat(twins.aliases().get(0).period()).isCloseTo(0.41, within(1e-4));
        assertThat(twins.notes()).anyMatch(note -> note.contains(Alias.BINARY));
    }

    @Test
    void framesAtOneHourOfTheNightLeaveADailyAlias() {
        List<Visit> visits = Campaign.SPARSE.observe(
                8, "V", days -> Campaign.sawtooth(0.7, 0.5).applyAsDouble(Math.floor(days)));
        visits.forEach(visit -> visit.bjdTdb()[0] = Campaign.START + Math.floor(visit.bjdTdb()[0] - Campaign.START));

        assertThat(find(Signal.Method.SINE, visits).aliases())
                .anyMatch(alias ->
                        alias.likely() && alias.cause().equals("daily") && Math.abs(alias.period() - 0.7) < 0.001);
    }

    @Test
    void nightsThatScatterBeyondTheirFloorAreNoPeriod() {
        for (int seed = 0; seed < 5; seed++) {
            List<Visit> visits = new Campaign(1, 6, 100, 0.005, 0.001)
                    .observe(seed, "V", days -> 0.05 * Math.sin(1000 * Math.pow(Math.floor(days), 2.5)));
            assertThat(find(Signal.Method.SINE, visits).isClear()).isFalse();
        }
    }

    @Test
    void aTransitOutranksDeeperArtefacts() {
        double dusk = ONE_NIGHT.observe(9, "V", days -> 0).get(0).bjdTdb()[0] - Campaign.START;
        double transit = boxSnr(ONE_NIGHT.observe(9, "V", days -> Math.abs(days - dusk - 0.15) < 0.05 ? 0.02 : 0));
        List<Visit> atEdge = ONE_NIGHT.observe(9, "V", days -> days - dusk < 0.04 ? 2 : 0);
        Arrays.fill(atEdge.get(0).flags(), 0, 20, StarFlag.EDGE.bit());
        DoubleUnaryOperator glitch = days -> Math.abs(days - dusk - 0.1) < 0.003 ? 0.3 : 0;

        assertThat(transit).isGreaterThan(10);
        assertThat(boxSnr(atEdge)).isLessThan(Periodogram.CLEAR_SNR);
        assertThat(boxSnr(ONE_NIGHT.observe(9, "V", glitch))).isLessThan(Periodogram.CLEAR_SNR);
        assertThat(boxSnr(ONE_NIGHT.observe(9, "V", days -> days - dusk))).isLessThan(Periodogram.CLEAR_SNR);
    }

    private static double boxSnr(List<Visit> visits) {
        return find(Signal.Method.BOX, visits).signal().snr();
    }

    /** The mean square of 30 honest errors lies in this range 199 times in 200. */
    @Test
    void periodErrorsAreHonest() {
        SearchOptions.Periods range = new SearchOptions.Periods(2, 20);
        double meanSquare = IntStream.range(0, 30)
                .mapToObj(seed -> Curve.of(Campaign.SPARSE.observe(seed, "V", Campaign.sine(5.3, 0.08)), 0.001)
                        .orElseThrow())
                .map(curve -> new WaveSearch(curve, range, 10_000)
                        .best(Optional.empty())
                        .orElseThrow())
                .mapToDouble(found -> Math.pow((found.signal().period() - 5.3) / found.periodError(), 2))
                .average()
                .orElseThrow();

        assertThat(meanSquare).isBetween(0.42, 1.9);
    }

    @Test
    void aThinnedPeriodogramKeepsItsPeak() {
        Periodogram drawn = Periodogram.of(Campaign.SPARSE.observe(10, "V", Campaign.sine(0.3131, 0.2)), OPTIONS, 400)
                .orElseThrow();
        double[] power = drawn.power();

        assertThat(drawn.periods()).hasSizeLessThanOrEqualTo(400).isSorted();
        assertThat(drawn.periods()[Vectors.indexOfLowest(Vectors.of(power.length, i -> -power[i]))])
                .isCloseTo(0.3131, within(3e-5));
        assertThat(Periodogram.of(List.of(), OPTIONS, 400)).isEmpty();
    }

    /** The references are astropy 5.2's LombScargle.power and BoxLeastSquares.compute_stats. The scan sums floats. */
    @Test
    void oneNightAgreesWithAstropy() {
        double[] time = Vectors.of(200, i -> 0.01 * i + 0.003 * Math.sin(i));
        Band band = new Band(
                "V",
                List.of("night"),
                new int[] {0, 200},
                time,
                Vectors.of(200, i -> -Math.sin(17 * time[i]) - Math.cos(i * i)),
                Vectors.of(200, i -> Math.pow(1 + 0.1 * (i % 5), -2)),
                new double[200],
                new double[] {100},
                1,
                1e9);
        Curve curve = new Curve(List.of(band), 0, 2, TimeSystem.BJD_TDB);
        Dips box = Dips.at(curve, 0.37, List.of(new Dips.Dip(0.28, 0.08, 1e-9, 0)), 1);

        assertThat(WaveScan.power(Model.flat(curve, 1), 2.6, 0.05, 3)[2]).isCloseTo(0.5470908756f, within(1e-6f));
        assertThat(box.depth(0)).isCloseTo(1.4918758781, within(1e-6));
    }
}
