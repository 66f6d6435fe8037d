package org.fluxmill.photometry;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fluxmill.image.FramePixels;
import org.fluxmill.image.Image;
import org.fluxmill.image.Point;
import org.fluxmill.photometry.internal.saturation.NightCeiling;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SaturationTest {

    /** A Gaussian of 3 px FWHM puts about 9 % of its flux in its brightest pixel. */
    private static Field fieldPeakingAt(double adu) {
        return Field.random(320, 240, 15, 24, adu / 0.09, 1);
    }

    private static Night night(Field field, Field.Optics optics, Function<Scene, Scene> detector) {
        return Night.of(
                5,
                i -> detector.apply(field.scene(field.pointing(0.7 * i, 0.4 * i, 0), optics, i)
                                .noisy())
                        .image());
    }

    @ParameterizedTest
    @ValueSource(floats = {4095, 62_000})
    void findsAHardCeilingAndFlagsOnlyTheStarsThatReachIt(float ceiling) {
        Night night = night(fieldPeakingAt(1.3 * ceiling), Field.focused(3), scene -> scene.clippedAt(ceiling));
        Plan plan = night.plan();
        assertThat(plan.ceilingAdu()).isEqualTo(ceiling);
        StarMeasurements stars = Night.measure(plan, night.frames().get(1)).stars();
        assertThat(flagged(stars, StarFlag.SATURATED)).containsExactly(0);
    }

    @Test
    void findsAFullWellThatVariesFromPixelToPixel() {
        Night night = night(fieldPeakingAt(150_000), Field.focused(3), scene -> scene.bleedingAt(62_000));
        assertThat(night.plan().ceilingAdu()).isBetween(58_000.0, 62_500.0);
    }

    @Test
    void findsAFullWellUnderStarsTooSharpForAPlateau() {
        Night night =
                night(Field.random(320, 240, 40, 20, 4e5, 1), Field.focused(1.3), scene -> scene.bleedingAt(62_000));
        assertThat(night.plan().ceilingAdu()).isBetween(58_000.0, 62_500.0);
    }

    @Test
    void takesNeitherSteadyPeaksNorDefocusedTopsNorAHotPixelForACeiling() {
        Field field = fieldPeakingAt(50_000);
        Point star = field.position(3);
        assertThat(night(field, Field.focused(3), scene -> scene).plan().ceilingAdu())
                .isNaN();
        assertThat(night(Field.random(320, 240, 6, 45, 1e7, 1), Field.defocused(24), scene -> scene)
                        .plan()
                        .ceilingAdu())
                .isNaN();
        Night hot = Night.of(
                9,
                i -> field.scene(field.pointing(0, 0, 0), Field.focused(3), i)
                        .addAt((int) star.x() + 2, (int) star.y(), 55_000)
                        .noisy()
                        .image());
        assertThat(hot.plan().ceilingAdu()).isNaN();
    }

    @Test
    void aFrameShowsACeilingThatTheSurveysMissed() {
        Field field = fieldPeakingAt(60_000);
        Plan plan = night(field, Field.focused(4.5), scene -> scene.clippedAt(40_000))
                .plan();
        Image sharp = field.scene(field.pointing(0, 0, 0), Field.focused(3), 9)
                .noisy()
                .clippedAt(40_000)
                .image();
        FrameMeasurement frame = Night.measure(plan, sharp);
        assertThat(plan.ceilingAdu()).isNaN();
        assertThat(frame.ceilingAdu()).isEqualTo(40_000);
        assertThat(flagged(frame.stars(), StarFlag.SATURATED)).containsExactly(0);
        assertThat(plan.withCeilingFrom(new double[] {40_000, Double.NaN, 9000}, List.of()))
                .isEmpty();
        assertThat(plan.withCeilingFrom(new double[] {40_000, Double.NaN, 40_000}, List.of())
                        .map(Plan::ceilingAdu))
                .contains(40_000.0);
    }

    /** The ceiling that 40 frames show together, when the surveys, of soft stars, show none. */
    private static double ceilingOfNight(double peakAdu, IntToDoubleFunction fwhm, Function<Scene, Scene> detector) {
        Field field = Field.random(160, 120, 5, 24, peakAdu / 0.09, 1);
        Plan plan = night(field, Field.focused(5), scene -> scene).plan();
        List<Crest> crests = IntStream.range(0, 40)
                .mapToObj(i ->
                        field.scene(field.pointing(0.13 * i, 0.07 * i, 0), Field.focused(fwhm.applyAsDouble(i)), i))
                .flatMap(scene ->
                        Night.measure(plan, detector.apply(scene.noisy()).image()).crests().stream())
                .toList();
        return plan.withCeilingFrom(new double[0], crests).map(Plan::ceilingAdu).orElse(Double.NaN);
    }

    @Test
    void findsAFullWellThatOneStarReachesInASpellOfGoodSeeingOrAllNight() {
        IntToDoubleFunction spell = i -> 4.2 - 1.2 * Math.exp(-Math.pow((i - 20) / 7.0, 2));
        assertThat(ceilingOfNight(85_000, spell, scene -> scene.bleedingAt(62_000)))
                .isBetween(58_000.0, 63_000.0);
        assertThat(ceilingOfNight(125_000, i -> 3.4 + 0.4 * Math.sin(i), scene -> scene.bleedingAt(62_000)))
                .isBetween(58_000.0, 63_000.0);
        assertThat(ceilingOfNight(85_000, spell, scene -> scene)).isNaN();
        assertThat(ceilingOfNight(85_000, i -> 4.5, scene -> scene)).isNaN();
    }

    @Test
    void cosmicRaysOnTheOnlyOtherStarMakeNoCeiling() {
        // The peak rises steadily to 30,000 ADU; in two of the highest frames the other star looks twice as sharp.
        List<Crest> crests = IntStream.range(0, 40)
                .mapToObj(i -> new Crest(0, false, 18_300 + 300 * i, 18_000 + 300 * i, i == 35 || i == 38 ? 0.5 : 1))
                .toList();
        assertThat(NightCeiling.of(crests)).isNaN();
    }

    /** Peaks are about 51,000, 24,000 and 17,000 ADU in the calibrated frame, and 10,000 more in the raw one. */
    @Test
    void declaredLevelsApplyToRawValues() {
        Night night = night(fieldPeakingAt(50_000), Field.focused(3), scene -> scene);
        FramePixels pixels = new BiasedFrame(night.frames().get(0), 10_000);
        StarMeasurements stars = Night.valueOf(
                        new FrameMeasurer(night.plan()).measure(pixels, new Sensor(1, 0, 0, 57_000, 30_000)))
                .stars();
        assertThat(flagged(stars, StarFlag.SATURATED)).containsExactly(0);
        assertThat(flagged(stars, StarFlag.NONLINEAR)).containsExactly(0, 1);
    }

    private static int[] flagged(StarMeasurements stars, StarFlag flag) {
        return IntStream.range(0, stars.count())
                .filter(i -> flag.isSet(stars.flags(i)))
                .toArray();
    }
}
