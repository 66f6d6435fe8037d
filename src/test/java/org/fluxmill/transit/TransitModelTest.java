package org.fluxmill.transit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fluxmill.testing.Shared.number;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.apache.commons.csv.CSVRecord;
import org.fluxmill.testing.Reference;
import org.fluxmill.transit.internal.model.Occultation;
import org.junit.jupiter.api.Test;

class TransitModelTest {

    @Test
    void agreesWithThirtyDigitQuadrature() {
        for (CSVRecord row : Reference.transitFlux()) {
            Occultation star = new Occultation(number(row, "k"), number(row, "u1"), number(row, "u2"));

            assertThat(star.flux(number(row, "z"))).as("%s", row).isCloseTo(number(row, "flux"), within(1e-9));
        }
    }

    @Property(seed = "1", tries = 200)
    void isContinuousWhereTheFormulaChanges(@ForAll @DoubleRange(min = 0.01, max = 1.5) double k) {
        Occultation star = new Occultation(k, 0.4, 0.26);
        for (double z : new double[] {0, k, Math.abs(1 - 2 * k), Math.abs(1 - k), 1, 1 + k}) {
            for (double step = 1e-16; step < 1e-8; step *= 7) {
                // The slope of the flux in z is below 1.
                assertThat(star.flux(z + step)).isCloseTo(star.flux(z), within(step + 1e-9));
                assertThat(star.flux(Math.abs(z - step))).isCloseTo(star.flux(z), within(step + 1e-9));
            }
        }
    }

    @Test
    void contactsFallAtHalfTheDurationAndThereIsNoSecondaryEclipse() {
        Orbit orbit = Orbit.circular(3, 10, 8, 0.5);
        // Seager & Mallén-Ornelas 2003, Eq. 3.
        double t14 = 3 / Math.PI * Math.asin(Math.sqrt((1.21 - 0.25) / (64 - 0.25)));

        assertThat(orbit.durationDays(1.1)).isCloseTo(t14, within(1e-12));
        assertThat(orbit.separation(13 + t14 / 2)).isCloseTo(1.1, within(1e-10));
        assertThat(new TransitModel(orbit, 0.1, 0.4, 0.2).flux(11.5)).isEqualTo(1);
    }

    @Property(seed = "1", tries = 200)
    void eccentricOrbitsFollowKeplersLaws(
            @ForAll @DoubleRange(min = 0.01, max = 0.9) double e,
            @ForAll @DoubleRange(max = 360) double omega,
            @ForAll @DoubleRange(min = -1, max = 1) double angleFromTransit) {
        // The direct problem needs no iteration: true anomaly to time, and Winn 2010, Eq. 5.
        double w = Math.toRadians(omega);
        double f = Math.PI / 2 - w + angleFromTransit;
        double time = 5 * (meanAnomaly(f, e) - meanAnomaly(Math.PI / 2 - w, e)) / (2 * Math.PI);
        double cosI = 0.4 / 30 * (1 + e * Math.sin(w)) / (1 - e * e);
        double r = 30 * (1 - e * e) / (1 + e * Math.cos(f));
        double expected = r * Math.hypot(Math.cos(w + f), Math.sin(w + f) * cosI);

        assertThat(new Orbit(5, 0, 30, 0.4, e, omega).separation(time)).isCloseTo(expected, within(1e-8));
    }

    @Test
    void anExposureIsTheMeanOfItsInstants() {
        TransitModel model = new TransitModel(Orbit.circular(3, 0, 8, 0.3), 0.1, 0.4, 0.2);
        for (double seconds : new double[] {30, 120, 1800}) {
            for (double time = -0.09; time < 0.09; time += 0.0007) {
                double sum = 0;
                for (int i = 0; i < 400; i++) {
                    sum += model.flux(time + ((i + 0.5) / 400 - 0.5) * seconds / 86_400);
                }
                // 5 ppm is a two-thousandth of the depth.
                assertThat(model.flux(time, seconds)).isCloseTo(sum / 400, within(5e-6));
            }
        }
    }

    private static double meanAnomaly(double trueAnomaly, double e) {
        double anomaly = 2 * Math.atan(Math.sqrt((1 - e) / (1 + e)) * Math.tan(trueAnomaly / 2));
        return anomaly - e * Math.sin(anomaly);
    }
}
