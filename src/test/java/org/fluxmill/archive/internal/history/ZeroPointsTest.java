package org.fluxmill.archive.internal.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fluxmill.numerics.Robust;
import org.fluxmill.numerics.Vectors;
import org.junit.jupiter.api.Test;

/** The truth is drawn first, and the readings from it. */
class ZeroPointsTest {

    private static final int NIGHTS = 40;

    private final SplittableRandom random = new SplittableRandom(3);
    private final double[] zeros = Vectors.of(NIGHTS, night -> random.nextGaussian(0, 0.5));
    private final List<Reading> readings = new ArrayList<>();

    private void read(int night, int star, double stated, double offset) {
        readings.add(new Reading(night, star, zeros[night] + 10 + 0.1 * star + offset, stated * stated, 0));
    }

    private double[] misses(ZeroPoints solution) {
        double[] raw = Vectors.of(NIGHTS, night -> solution.zero(night).mag() - zeros[night]);
        double mean = Vectors.mean(raw);
        return Vectors.of(NIGHTS, night -> raw[night] - mean);
    }

    @Property(tries = 30, seed = "7")
    void exactReadingsGiveTheExactZeroPointsWhicheverAreMissing(@ForAll long seed) {
        SplittableRandom gaps = new SplittableRandom(seed);
        readings.clear();
        for (int night = 0; night < NIGHTS; night++) {
            for (int star = 0; star < 12; star++) {
                if (star == night % 12 || star == (night + 1) % 12 || gaps.nextBoolean()) {
                    read(night, star, 0.01, 0);
                }
            }
        }

        assertThat(Vectors.rms(misses(ZeroPoints.solve(NIGHTS, 12, readings)))).isLessThan(1e-9);
    }

    @Test
    void nightsThatShareNoStarAreTiedThroughThoseBetween() {
        for (int night = 0; night < NIGHTS; night++) {
            for (int star = night; star < night + 10; star++) {
                read(night, star, 0.003, random.nextGaussian(0, 0.003));
            }
        }

        ZeroPoints solution = ZeroPoints.solve(NIGHTS, NIGHTS + 10, readings);

        assertThat(solution.island(NIGHTS - 1)).isEqualTo(solution.island(0));
        // A walk of 40 steps of 0.003 × √(2/9) would stray by 0.009; a stars' mean over ten nights does better.
        assertThat(Vectors.rms(misses(solution))).isLessThan(0.004);
    }

    @Test
    void aVariableThatOutshinesAllOthersAndCosmicRaysMoveNothing() {
        for (int night = 0; night < NIGHTS; night++) {
            read(night, 0, 0.0005, 0.3 * Math.sin(night));
            for (int star = 1; star < 6; star++) {
                read(night, star, 0.01, random.nextGaussian(0, 0.01) - (night == 7 * star ? 1 : 0));
            }
        }

        ZeroPoints solution = ZeroPoints.solve(NIGHTS, 6, readings);

        assertThat(Vectors.rms(misses(solution))).isLessThan(1.3 * 0.01 / Math.sqrt(5));
        assertThat(IntStream.range(0, 6).filter(solution::isSteady)).containsExactly(1, 2, 3, 4, 5);
    }

    @Test
    void twoSteadyStarsOutvoteAThird() {
        for (int night = 0; night < NIGHTS; night++) {
            for (int star = 0; star < 3; star++) {
                read(night, star, 0.003, random.nextGaussian(0, 0.003) + (star == 1 ? 0.3 * Math.sin(night) : 0));
            }
        }

        ZeroPoints solution = ZeroPoints.solve(NIGHTS, 3, readings);

        assertThat(Vectors.rms(misses(solution))).isLessThan(1.3 * 0.003 / Math.sqrt(2));
        assertThat(solution.isSteady(1)).isFalse();
    }

    @Test
    void eachNightsFloorAndTheNoisesTrueScaleAreFound() {
        for (int night = 0; night < NIGHTS; night++) {
            for (int star = 0; star < 100; star++) {
                double stated = 0.001 * Math.pow(50, star / 100.0);
                double floor = night == 5 ? 0.03 : 0.005;
                double variation = star % 10 == 3 ? 0.3 * Math.sin(night * star) : 0;
                read(night, star, stated, variation + random.nextGaussian(0, Math.hypot(1.5 * stated, floor)));
            }
        }

        ZeroPoints solution = ZeroPoints.solve(NIGHTS, 100, readings);

        // About three errors each: 40 bright stars show a night's floor to 11 %.
        assertThat(Math.sqrt(solution.noiseFactor())).isCloseTo(1.5, within(0.12));
        assertThat(Math.sqrt(Robust.median(Vectors.of(NIGHTS, solution::floor))))
                .isCloseTo(0.005, within(0.0007));
        assertThat(Math.sqrt(solution.floor(5))).isCloseTo(0.03, within(0.01));
    }

    @Test
    void aStarIsLeftOutOfItsOwnZeroPoint() {
        for (int night = 0; night < NIGHTS; night++) {
            read(night, 0, 0.002, night == 9 ? 0.01 : 0);
            read(night, 1, 0.006, 0);
        }

        ZeroPoints solution = ZeroPoints.solve(NIGHTS, 2, readings);

        double change = solution.zeroWithout(readings.get(2 * 9)).mag()
                - solution.zeroWithout(readings.get(0)).mag();
        assertThat(change).isCloseTo(zeros[9] - zeros[0], within(2e-4));
    }

    @Test
    void groupsWithoutATieAreIslandsAndOneStarShowsNoFloor() {
        IntStream.range(0, NIGHTS - 1).forEach(night -> read(night, night < 20 ? 0 : 1, 0.01, 0));

        ZeroPoints solution = ZeroPoints.solve(NIGHTS, 2, readings);

        assertThat(IntStream.of(0, 19, 20, 38).map(solution::island)).containsExactly(0, 0, 20, 20);
        assertThat(solution.zero(NIGHTS - 1).mag()).isNaN();
        assertThat(solution.knowsFloor()).isFalse();
    }
}
