package org.fluxmill.archive.internal.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.fluxmill.archive.SearchOptions;
import org.fluxmill.archive.internal.periods.Periodogram;
import org.fluxmill.fits.ByteSource;
import org.fluxmill.fits.FitsImage;
import org.fluxmill.fits.FitsReader;
import org.fluxmill.image.Point;
import org.fluxmill.numerics.Vectors;
import org.fluxmill.testing.Frames;
import org.fluxmill.testing.MoffatSky;
import org.fluxmill.testing.Shared;
import org.junit.jupiter.api.Test;

/** From pixels to one scale, against simulated truth and a real Cepheid. */
class FieldScaleTest {

    private static final int SIDE = 300;
    private static final double[] PERIODS = {0.61, 2.37, 5.9, 13.3, 41, 0.283};

    private record Truth(Point place, double flux, double colour, double period) {

        double variation(double jd) {
            double phase = 2 * Math.PI * jd / period;
            return Double.isNaN(period) ? 0 : 0.2 * Math.sin(phase) + 0.06 * Math.sin(2 * phase + 1);
        }
    }

    @Test
    void aYearOfChangingAirSeeingAndCameraLeavesSteadyStarsSteadyAndPeriodsWhole() {
        SplittableRandom random = new SplittableRandom(11);
        List<Truth> stars = new ArrayList<>();
        while (stars.size() < 10 * PERIODS.length) {
            Point place = new Point(random.nextDouble(40, SIDE - 40), random.nextDouble(40, SIDE - 40));
            if (stars.stream().allMatch(star -> star.place().distanceTo(place) > 12)) {
                double period = stars.size() < PERIODS.length ? PERIODS[stars.size()] : Double.NaN;
                stars.add(new Truth(
                        place, Math.pow(10, random.nextDouble(4, 5.7)), random.nextGaussian(0.7, 0.3), period));
            }
        }
        Season year = new Season();
        for (int night = 0; night < 60; night++) {
            double jd = 2460700.55 + 6 * night + random.nextInt(6) + random.nextDouble(0.3);
            expose(year, stars, jd, night >= 35, random);
        }

        double[] ratios = stars.stream()
                .skip(PERIODS.length)
                .map(star -> year.spread(star.place()))
                .mapToDouble(spread -> spread.scatter() / spread.expectedScatter())
                .toArray();
        assertThat(Vectors.rms(ratios)).isBetween(1 / 1.3, 1.3);
        for (Truth star : stars) {
            List<Visit> visits = year.visits(star.place());
            assertThat(visits).hasSize(60);
            if (Double.isNaN(star.period())) {
                assertThat(year.spread(star.place()).variability()).isLessThan(3);
            } else {
                assertThat(year.spread(star.place()).variability()).isGreaterThan(3);
                assertThat(period(visits) / star.period()).isCloseTo(1, within(0.005));
            }
        }
    }

    /** The second camera has larger pixels and another gain, is turned, and sees red stars fainter. */
    private static void expose(Season year, List<Truth> stars, double jd, boolean second, SplittableRandom random) {
        double pixel = second ? 1.3 : 1;
        double angle = second ? 0.4 : 0;
        double airmass = random.nextDouble(1, 2);
        double extinction = random.nextDouble(0.12, 0.35);
        double gradient = random.nextGaussian(0, 0.02) / SIDE;
        double background = random.nextDouble(100, 800);
        MoffatSky sky = new MoffatSky(SIDE, random.nextDouble(2.8, 5.2) / pixel, (x, y) -> background);
        for (Truth star : stars) {
            double x = star.place().x() - SIDE / 2.0;
            double y = star.place().y() - SIDE / 2.0;
            double mag = star.variation(jd)
                    + airmass * (extinction - 0.02 * star.colour() + gradient * x)
                    + (second ? 0.05 * star.colour() : 0);
            sky.star(
                    SIDE / 2.0 + (x * Math.cos(angle) - y * Math.sin(angle)) / pixel,
                    SIDE / 2.0 + (x * Math.sin(angle) + y * Math.cos(angle)) / pixel,
                    star.flux() * Math.pow(10, -0.4 * mag));
        }
        double gain = second ? 2.5 : 1;
        year.add(jd, sky.exposed(gain, random), gain);
    }

    /** A sep script gives 3.787 d, and 0.02 mag about four Fourier terms against one steady star. */
    @Test
    void aRealCepheidInACrowdedFieldKeepsItsCurve() throws IOException {
        Season season = new Season();
        List<Path> frames = new ArrayList<>(Frames.named(Shared.path("data/cepheids/frames"), "o"));
        frames.sort(Comparator.comparing(file -> !file.endsWith("o4201193.10.fts.fz")));
        for (Path file : frames) {
            FitsImage stored = FitsReader.firstImage(ByteSource.of(file));
            season.add(
                    stored.header().number("HELJD"),
                    stored.read(),
                    stored.header().number("GAIN"));
        }

        List<Visit> visits = season.visits(new Point(215, 240));
        double period = period(visits);
        OLSMultipleLinearRegression fourier = new OLSMultipleLinearRegression();
        fourier.newSampleData(
                visits.stream().mapToDouble(visit -> visit.diffMag(0)).toArray(),
                visits.stream()
                        .map(visit -> 2 * Math.PI * (visit.jdUtc()[0] / period % 1))
                        .map(phase -> IntStream.range(2, 10)
                                .mapToDouble(term -> Math.sin((term >> 1) * phase + term % 2 * Math.PI / 2))
                                .toArray())
                        .toArray(double[][]::new));
        assertThat(visits).hasSizeGreaterThanOrEqualTo(90);
        assertThat(period).isCloseTo(3.787, within(0.005));
        assertThat(Vectors.rms(fourier.estimateResiduals())).isLessThan(0.02);
    }

    private static double period(List<Visit> visits) {
        return Periodogram.of(visits, SearchOptions.defaults(), 100)
                .orElseThrow()
                .period();
    }
}
