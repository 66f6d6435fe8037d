package org.fluxmill.photometry;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.fluxmill.image.FramePixels;
import org.fluxmill.image.Image;
import org.fluxmill.image.Point;
import org.fluxmill.registration.Track;
import org.fluxmill.registration.Transform;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Objects are drawn on known paths among stars 3 px wide. A tenth of that width loses no light from any aperture. */
class MovingTargetsTest {

    private static final Field FIELD = Field.random(200, 160, 12, 24, 3e5, 4);
    private static final int FRAMES = 9;
    private static final double JD = 2_460_000;

    /** A strip along the frame's edge, which the field leaves empty. */
    private static final double LANE = 12;

    private record Run(List<Image> frames, IntFunction<Transform> pointing, Plan plan) {

        static Run of(IntFunction<Transform> pointing, BiConsumer<Scene, Integer> extra, int frame, Point mark) {
            List<Image> frames = IntStream.range(0, FRAMES)
                    .mapToObj(i -> {
                        Scene scene = FIELD.scene(pointing.apply(i), Field.focused(3), i);
                        extra.accept(scene, i);
                        return scene.cosmicRays(3).noisy().image();
                    })
                    .toList();
            List<Survey> surveys = IntStream.range(0, FRAMES)
                    .mapToObj(i -> Survey.of(Integer.toString(i), FramePixels.of(frames.get(i)), jd(i)))
                    .toList();
            NamedStar named = Night.named("T", frame, pointing.apply(frame).apply(mark));
            MovingTarget target = new MovingTarget("T", 0, false, List.of(named), Map.of());
            return new Run(
                    frames,
                    pointing,
                    Night.valueOf(Planner.plan(
                            surveys, Catalogue.EMPTY, List.of(named), List.of(target), PhotometryOptions.defaults())));
        }

        StarMeasurements measure(int frame) {
            return Night.valueOf(
                            new FrameMeasurer(plan).measure(FramePixels.of(frames.get(frame)), Night.SENSOR, jd(frame)))
                    .stars();
        }

        int target() {
            return plan.stars().stream()
                    .map(PlannedStar::id)
                    .toList()
                    .indexOf(plan.placements().get(0).starId());
        }
    }

    private static double jd(int frame) {
        return JD + frame / 48.0;
    }

    @ParameterizedTest
    @CsvSource({
        // Pixels in the night, bend, flux, marked frame, first flipped frame, greatest miss.
        "3, 0, 30000, 0, 9, 0.3",
        "12, 0, 30000, 8, 4, 0.3",
        "140, 5, 30000, 5, 3, 0.3",
        "40, 0, 1600, 2, 9, 0.7"
    })
    void findsTheTrackFromOneMark(double travel, double bend, double flux, int marked, int flipped, double miss) {
        IntFunction<Point> path = i -> new Point(30 + travel * i / 8, LANE + bend * i * i / 64);
        IntFunction<Transform> pointing = i -> FIELD.pointing(0.7 * i, 0.1 * i, i < flipped ? 0 : 180);
        Point click = Transform.shift(1, -1).apply(path.apply(marked));

        Run run = Run.of(
                pointing, (scene, i) -> scene.star(pointing.apply(i).apply(path.apply(i)), flux, 3), marked, click);

        assertThat(run.plan.catalogue().stars())
                .filteredOn(star -> !star.moving())
                .hasSameSizeAs(FIELD.stars());
        for (int i = 0; i < FRAMES; i++) {
            assertThat(Night.centre(run.measure(i), run.target())
                            .distanceTo(pointing.apply(i).apply(path.apply(i))))
                    .isLessThan(miss);
        }
    }

    @Test
    void flagsBothWhileItPassesTheStarThatItStartsBeside() {
        Point star = new Point(56, LANE);
        IntFunction<Point> path = i -> new Point(60 + 8 * i, LANE);

        Run run = Run.of(
                i -> Transform.IDENTITY,
                (scene, i) -> scene.star(star, 1e5, 3).star(path.apply(i), 2e4, 3),
                0,
                path.apply(0));

        StarMeasurements close = run.measure(0);
        StarMeasurements clear = run.measure(4);
        assertThat(StarFlag.PASSING.isSet(close.flags(run.target()))).isTrue();
        assertThat(StarFlag.PASSING.isSet(close.flags(Night.nearest(close, star))))
                .isTrue();
        assertThat(clear.flags(run.target())).isZero();
        assertThat(clear.flags(Night.nearest(clear, star))).isZero();
        // The fourth aperture holds 96 % of a Gaussian or more, and the noise is 1.5 %.
        assertThat(clear.flux(run.target(), 3)).isBetween(0.9 * 2e4, 1.06 * 2e4);
        assertThat(run.measure(1).flux(run.target(), 7)).isNaN();
    }

    @Test
    void aStarStaysAStarThoughAnAsteroidPassesOrItsBlendFades() {
        Point star = new Point(100, LANE);

        Run passed = Run.of(
                i -> Transform.IDENTITY,
                (scene, i) -> scene.star(star, 5e4, 3).star(new Point(68 + 8 * i, LANE + 7), 5e4, 3),
                4,
                new Point(101, LANE + 2));
        Run fading = Run.of(
                i -> Transform.IDENTITY,
                (scene, i) -> scene.star(star, 1e5 - 1.1e4 * i, 3).star(new Point(103, LANE), 4e4, 3),
                0,
                star);

        assertThat(passed.plan.movers()).isEmpty();
        assertThat(Night.centre(passed.measure(0), passed.target()).distanceTo(star))
                .isLessThan(0.3);
        assertThat(fading.plan.movers()).isEmpty();
    }

    @Test
    void aTrackKnowsHowNearItComes() {
        Track corner = new Track(List.of(
                new Track.Fix(0, new Point(0, 0)),
                new Track.Fix(1, new Point(10, 0)),
                new Track.Fix(2, new Point(10, 10))));

        assertThat(corner.distanceTo(new Point(5, -3), 0, 2)).isEqualTo(3);
        assertThat(corner.distanceTo(new Point(13, 14), 0, 2)).isEqualTo(5);
        assertThat(corner.distanceTo(new Point(13, 14), 0, 3)).isEqualTo(3);
    }
}
