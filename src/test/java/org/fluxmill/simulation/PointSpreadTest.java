package org.fluxmill.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.apache.commons.math3.special.Erf;
import org.fluxmill.image.Image;
import org.fluxmill.image.Point;
import org.junit.jupiter.api.Test;

class PointSpreadTest {

    private static final Scenario GAUSSIAN = Scenario.defaults().with(Parameter.MOFFAT_BETA, 0);
    private static final double FWHM_PER_SIGMA = 2 * Math.sqrt(2 * Math.log(2));

    private static Image drawn(Scenario scenario, double fwhm, Point centre) {
        Image image = Image.blank(80, 70);
        new PointSpread(scenario, fwhm).draw(image, centre, 1);
        return image;
    }

    private static double moment(Image image, Point about, int powerX, int powerY) {
        double sum = 0;
        for (int row = 0; row < image.height(); row++) {
            for (int column = 0; column < image.width(); column++) {
                sum += image.at(column, row)
                        * Math.pow(column + 1 - about.x(), powerX)
                        * Math.pow(row + 1 - about.y(), powerY);
            }
        }
        return sum;
    }

    private static double gaussianShare(double offset, double sigma) {
        return Erf.erf((offset - 0.5) / sigma / Math.sqrt(2), (offset + 0.5) / sigma / Math.sqrt(2)) / 2;
    }

    /** Reference: the error function. Cells of 1/6 px cost about 0.3 % of the peak, which is 0.09. */
    @Test
    void gaussianPixelsAreIntegralsOverThePixel() {
        Point centre = new Point(40.37, 33.81);
        Image image = drawn(GAUSSIAN, 3, centre);
        double sigma = 3 / FWHM_PER_SIGMA;
        for (int row = 28; row < 39; row++) {
            for (int column = 34; column < 45; column++) {
                double expected =
                        gaussianShare(column + 1 - centre.x(), sigma) * gaussianShare(row + 1 - centre.y(), sigma);
                assertThat((double) image.at(column, row)).isCloseTo(expected, within(3e-4));
            }
        }
    }

    /** The tolerances are single-precision rounding, and the centroid error of sampling a 2 px star. */
    @Property(tries = 25, seed = "7")
    void everyShapeKeepsItsFluxAndCentre(
            @ForAll @DoubleRange(min = 38, max = 42) double x,
            @ForAll @DoubleRange(min = 33, max = 37) double y,
            @ForAll @DoubleRange(min = 2, max = 5) double fwhm,
            @ForAll @DoubleRange(min = 0, max = 8) double defocus,
            @ForAll @DoubleRange(min = 0, max = 8) double trail) {
        Scenario scenario = Scenario.defaults().with(Parameter.DEFOCUS, defocus).with(Parameter.TRAIL, trail);
        Point centre = new Point(x, y);
        Image image = drawn(scenario, fwhm, centre);
        assertThat(moment(image, centre, 0, 0)).isCloseTo(1, within(1e-6));
        assertThat(moment(image, centre, 1, 0)).isCloseTo(0, within(1e-3));
        assertThat(moment(image, centre, 0, 1)).isCloseTo(0, within(1e-3));
    }

    /** Reference: a Moffat profile encloses 1 − (1 + r²/α²)^(1 − β). The tolerance covers the 1/6 px cells. */
    @Test
    void moffatGrowthFollowsItsFormula() {
        double[] growth = new PointSpread(Scenario.defaults(), 4).curveOfGrowth(1);
        double alphaSquared = 4 / (Math.pow(2, 0.25) - 1);
        for (int radius = 2; radius <= 10; radius++) {
            assertThat(growth[radius]).isCloseTo(1 - Math.pow(1 + radius * radius / alphaSquared, -3), within(0.005));
        }
    }

    @Test
    void defocusedStarsAreRings() {
        Image image = drawn(Scenario.defaults().with(Parameter.DEFOCUS, 10), 2.5, new Point(40, 35));
        assertThat(image.at(39, 34)).isLessThan(image.at(46, 34) / 5);
        assertThat(image.at(46, 34)).isCloseTo(image.at(39, 41), within(1e-7f));
    }

    /** Reference: a uniform trail of length L adds L²/12 to the variance. L is rounded to 1/6 px. */
    @Test
    void trailsWidenStarsAlongX() {
        Point centre = new Point(40, 35);
        Image image = drawn(GAUSSIAN.with(Parameter.TRAIL, 9), 3, centre);
        assertThat(moment(image, centre, 2, 0) - moment(image, centre, 0, 2)).isCloseTo(81.0 / 12, within(0.3));
    }

    @Test
    void aStarOnTheCornerLeavesAQuarterOfItsLight() {
        Point corner = new Point(0.5, 0.5);
        assertThat(moment(drawn(GAUSSIAN, 3, corner), corner, 0, 0)).isCloseTo(0.25, within(1e-6));
        assertThat(drawn(GAUSSIAN, 3, new Point(-100, 500)).pixels()).containsOnly(0f);
    }
}
