package org.fluxmill.photometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.fluxmill.image.Image;
import org.fluxmill.image.Point;
import org.fluxmill.photometry.internal.apertures.Cutout;
import org.fluxmill.photometry.internal.apertures.SigmaClipper;
import org.junit.jupiter.api.Test;

/** Single stars, against geometry and the closed forms of a Gaussian. */
class PhotometerTest {

    private static final Point CENTRE = new Point(40.3, 39.6);
    private static final Apertures APERTURES = Apertures.of(15, 22, 32);

    @Property(tries = 300, seed = "1")
    void pixelWeightsAddUpToTheCirclesArea(
            @ForAll @DoubleRange(min = 14, max = 16) double x,
            @ForAll @DoubleRange(min = 14, max = 16) double y,
            @ForAll @DoubleRange(min = 0.1, max = 12) double radius) {
        Cutout cutout = new Cutout();
        cutout.load(new Scene(30, 30, 0).image(), new Point(x, y), radius);
        assertThat(cutout.sums(new double[] {radius})[0] / Scene.SKY)
                .isCloseTo(Math.PI * radius * radius, within(1e-9));
    }

    @Property(tries = 100, seed = "2")
    void bucketedClippingEqualsPlainClipping(
            @ForAll @IntRange(min = 4, max = 900) int count, @ForAll @DoubleRange(min = 0.3, max = 300) double sigma) {
        SplittableRandom random = new SplittableRandom(count);
        float[] values = new float[count];
        for (int i = 0; i < count; i++) {
            values[i] = (float) (random.nextGaussian(500, sigma) + (i % 20 == 0 ? random.nextDouble(30_000) : 0));
        }
        SigmaClipper clipper = new SigmaClipper();
        assertThat(clipper.clip(clipper.selectAll(values, count)).mean())
                .isCloseTo(plainClipping(values), within(1e-6));
    }

    private static double plainClipping(float[] values) {
        double[] all = new double[values.length];
        Arrays.setAll(all, i -> values[i]);
        double[] kept = all;
        double previous = 0;
        for (int pass = 0; pass < 100; pass++) {
            double mean = Arrays.stream(kept).average().orElseThrow();
            double sigma = Math.sqrt(Arrays.stream(kept)
                    .map(value -> (value - mean) * (value - mean))
                    .average()
                    .orElseThrow());
            kept = Arrays.stream(all)
                    .filter(value -> Math.abs(value - mean) <= 2 * sigma)
                    .toArray();
            double next = Arrays.stream(kept).average().orElseThrow();
            if (Math.abs(next - previous) < 1e-4) {
                return next;
            }
            previous = next;
        }
        return previous;
    }

    /** The tolerance is the rounding of 700 single-precision pixels. */
    @Test
    void aPlaneRemovesASlopeEvenWhereTheEdgeCutsTheAnnulus() {
        Point nearEdge = new Point(18, 40);
        Image image = new Scene(80, 80, 0)
                .add((x, y) -> 3 * x - 2 * y)
                .star(nearEdge, 1e5, 3)
                .image();
        for (SkyMethod method : new SkyMethod[] {SkyMethod.PLANE, SkyMethod.CLIPPED_PLANE}) {
            ApertureFlux star = new Photometer(APERTURES, method)
                    .measure(image, nearEdge, Night.SENSOR)
                    .get(0);
            assertThat(star.flux()).isCloseTo(1e5, within(0.5));
        }
    }

    @Test
    void pixelsOffTheImageAreLeftOut() {
        ApertureFlux corner = new Photometer(APERTURES, SkyMethod.MEAN)
                .measure(new Scene(80, 80, 0).image(), new Point(0.5, 0.5), Night.SENSOR)
                .get(0);
        assertThat(corner.pixels()).isCloseTo(Math.PI * 15 * 15 / 4, within(1e-9));
        assertThat(corner.flux()).isCloseTo(0, within(1e-6));
    }

    /** Rings a pixel wide blur the profile by a few percent. A Gaussian falls to 1 % at 1.29 FWHM, here 10.3 px. */
    @Test
    void theProfileOfAGaussianGivesItsWidthAndEnd() {
        Image image = new Scene(80, 80, 0).star(CENTRE, 1e6, 8).image();
        RadialProfile profile = RadialProfile.of(image, CENTRE, Apertures.of(4, 22, 32));
        assertThat(profile.fwhm()).isCloseTo(8, withinPercentage(3));
        assertThat(profile.radiusAt(0.01)).isBetween(10.3, 11.3);
        Apertures suggested = profile.suggestedApertures(0.01).orElseThrow();
        assertThat(suggested.largest()).isEqualTo(11);
        assertThat(suggested.skyInner()).isBetween(21.0, 22.0);
        assertThat(suggested.skyOuter()).isBetween(42.0, 44.0);
    }

    @Test
    void theWidthOfARingIsItsOuterDiameter() {
        Image image = new Scene(80, 80, 0).doughnut(CENTRE, 1e6, 24).image();
        assertThat(RadialProfile.of(image, CENTRE, APERTURES).fwhm()).isCloseTo(24, withinPercentage(3));
    }

    @Test
    void emptySkyHasNoProfileAndNoCentroid() {
        Image image = new Scene(80, 80, 0).image();
        assertThat(RadialProfile.of(image, CENTRE, APERTURES).suggestedApertures(0.01))
                .isEmpty();
        assertThat(CentroidMethod.HOWELL.centre(image, CENTRE, APERTURES)).isEmpty();
        assertThat(CentroidMethod.MASS.centre(image, CENTRE, APERTURES)).isEmpty();
    }

    /** Widths are 2.776 σ, so 1.179 FWHM along each axis' projection. */
    @Test
    void momentsGiveAnEllipsesWidthsAngleAndRoundness() {
        Image image = new Scene(80, 80, 0).ellipse(CENTRE, 1e6, 8, 4, 30).image();
        StarShape shape = StarShape.of(image, CENTRE, 20, Scene.SKY);
        assertThat(shape.xWidth()).isCloseTo(1.179 * Math.sqrt(64 * 0.75 + 16 * 0.25), withinPercentage(0.5));
        assertThat(shape.yWidth()).isCloseTo(1.179 * Math.sqrt(64 * 0.25 + 16 * 0.75), withinPercentage(0.5));
        assertThat(shape.angleDegrees()).isCloseTo(30, within(0.1));
        assertThat(shape.roundness()).isCloseTo(0.5, within(0.005));
    }
}
