package org.fluxmill.archive.internal.brightness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fluxmill.lightcurve.FrameTable;
import org.fluxmill.lightcurve.Role;
import org.fluxmill.lightcurve.Star;
import org.fluxmill.lightcurve.StarSeries;
import org.fluxmill.numerics.Vectors;
import org.junit.jupiter.api.Test;

/** Stars of Moffat index 4 along one line, whose apertures are summed by quadrature. The first three stand alone. */
class NightScaleTest {

    private static final double[] LADDER = {2.5, 3, 3.7, 4.5, 5.5, 6.7, 8.2, 10};
    private static final int SUBJECT = 3;

    /** The subject's light over a lone star's of 100,000, 7 px from a neighbour of 150,000. */
    private static Brightness measure(double flux, double[] radii, double[] fwhm) {
        double[] places = {0, 100, 200, 300, 307};
        double[] fluxes = {1e5, 1e5, 1e5, flux, 1.5e5};
        int frames = fwhm.length;
        double[] none = Vectors.filled(frames, Double.NaN);
        List<StarSeries> stars = IntStream.range(0, places.length)
                .mapToObj(star -> {
                    double[][] sums = Arrays.stream(radii)
                            .mapToObj(radius -> Vectors.of(
                                    frames,
                                    i -> Vectors.dot(
                                            fluxes,
                                            Vectors.of(
                                                    places.length,
                                                    other -> share(places[other] - places[star], radius, fwhm[i])))))
                            .toArray(double[][]::new);
                    double[][] errors = Arrays.stream(sums)
                            .map(sum -> Vectors.of(frames, i -> Math.sqrt(sum[i] + 5000)))
                            .toArray(double[][]::new);
                    return new StarSeries(
                            new Star(star, null, Role.NONE, Double.NaN, places[star], 0),
                            none,
                            none,
                            Vectors.filled(frames, places[star]),
                            new double[frames],
                            none,
                            fwhm,
                            new int[frames],
                            sums,
                            errors);
                })
                .toList();
        List<String> ids = Collections.nCopies(frames, "frame");
        boolean[] all = Vectors.mask(frames, i -> true);
        FrameTable table = new FrameTable(ids, ids, new double[frames], none, none, fwhm, none, all, Map.of(), radii);
        return new NightScale(
                        table,
                        stars.subList(0, SUBJECT),
                        stars.stream().map(Footprint::of).toList(),
                        all)
                .measure(stars.get(SUBJECT), all)
                .orElseThrow();
    }

    private static double share(double distance, double radius, double fwhm) {
        double alpha = fwhm / 2 / Math.sqrt(Math.pow(2, 0.25) - 1);
        int steps = Math.abs(distance) > 50 ? 0 : 40;
        double sum = 0;
        for (int ring = 0; ring < steps; ring++) {
            for (int spoke = 0; spoke < steps; spoke++) {
                double r = (ring + 0.5) * radius / steps;
                double square =
                        r * r + distance * distance - 2 * r * distance * Math.cos(Math.PI * (spoke + 0.5) / steps);
                sum += r * Math.pow(1 + square / (alpha * alpha), -4);
            }
        }
        return steps == 0 ? 0 : sum * 6 * radius / (alpha * alpha * steps * steps);
    }

    /** One subtraction for the whole night would leave a ramp of 60 %. */
    @Test
    void aNeighboursLightFollowsTheSeeing() {
        Brightness light = measure(2e4, LADDER, new double[] {3, 3.5, 4, 4.5, 5});

        for (int frame = 0; frame < 5; frame++) {
            assertThat(light.flux()[frame])
                    .isCloseTo(
                            2e4,
                            within(Math.hypot(light.error()[frame], light.mean().doubt())));
        }
        assertThat(light.mean().doubt()).isLessThan(0.1 * 2e4);
        assertThat(light.isCrowded()).isTrue();
    }

    @Test
    void anAbsentStarIsNoDetectionEvenInOneAperture() {
        assertThat(measure(0, LADDER, new double[] {3.5}).mean().isDetected()).isFalse();
        assertThat(measure(0, new double[] {5}, new double[] {3.5}).mean().isDetected())
                .isFalse();
        assertThat(measure(1e5, new double[] {5}, new double[] {3.5}).mean().isDetected())
                .isTrue();
    }

    @Test
    void ofTwoAperturesTheOneWithoutTheNeighbourIsTaken() {
        assertThat(measure(2e4, new double[] {3, 8}, new double[] {3}).mean().flux())
                .isCloseTo(2e4, within(0.05 * 2e4));
    }
}
