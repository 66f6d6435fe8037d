package org.fluxmill.sky;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.apache.commons.csv.CSVRecord;
import org.fluxmill.testing.Reference;
import org.fluxmill.testing.Shared;
import org.junit.jupiter.api.Test;

/** The reference is astropy 5.2, in {@code times.csv}; the tolerances are those stated with that table. */
class VantageTest {

    private static final double MILLISECOND = 0.001 / 86_400;
    private static final Equatorial STAR = new Equatorial(31.04283, 46.68783);

    @Test
    void timesAndPlacesAgreeWithAstropy() {
        List<CSVRecord> rows = Reference.times();
        assertThat(rows).isNotEmpty();
        for (CSVRecord row : rows) {
            double jd = JulianDate.of(Instant.parse(row.get("utc") + "Z"));
            Equatorial star = new Equatorial(Shared.number(row, "ra"), Shared.number(row, "dec"));
            Site site = new Site(Shared.number(row, "lat"), Shared.number(row, "lon"), Shared.number(row, "elevation"));
            Vantage vantage = Vantage.at(jd, site);
            Horizontal place = vantage.horizontal(star);

            assertThat(jd).isCloseTo(Shared.number(row, "jd_utc"), within(MILLISECOND));
            assertThat(vantage.hjdUtc(star)).isCloseTo(Shared.number(row, "hjd_utc"), within(MILLISECOND));
            assertThat(vantage.bjdTdb(star)).isCloseTo(Shared.number(row, "bjd_tdb"), within(MILLISECOND));
            assertThat(vantage.siderealHours()).isCloseTo(Shared.number(row, "lst_hours"), within(1 / 3600.0));
            assertThat(place.altitudeDeg()).isCloseTo(Shared.number(row, "altitude"), within(0.01));
            assertThat(place.azimuthDeg()).isCloseTo(Shared.number(row, "azimuth"), within(0.01));
        }
    }

    @Test
    void hourAngleAndAirmassAgreeWithATelescopesOwn() {
        // The Asiago 1.82 m wrote HA -00:30:41 and airmass 1.168, from a clock and encoders good to a few seconds.
        Vantage vantage = Vantage.at(2459667.263105, new Site(45.8485832, 11.5689993, 1376));
        Equatorial pointing = new Equatorial(119.78742, 15.42139);

        assertThat(vantage.horizontal(pointing).hourAngleHours()).isCloseTo(-0.5114, within(0.002));
        assertThat(vantage.airmass(pointing)).isCloseTo(1.168, within(0.002));
    }

    @Test
    void theGeocentreGivesTimesButNoAirmass() {
        Vantage centre = Vantage.at(2458107.565, null);
        double atSite =
                Vantage.at(2458107.565, new Site(31.68, -110.88, Double.NaN)).bjdTdb(STAR);

        // Light crosses the Earth's radius in 21.3 ms.
        assertThat(centre.bjdTdb(STAR)).isCloseTo(atSite, within(21.4 * MILLISECOND));
        assertThat(centre.airmass(STAR)).isNaN();
    }

    @Test
    void datesAfterTheLastKnownLeapSecondKeepItsOffset() {
        assertThat(TimeScales.ttMinusUtc(JulianDate.of(Instant.parse("2041-06-01T00:00:00Z"))))
                .isEqualTo(69.184);
    }

    @Test
    void airmassFollowsTheTablesAndEndsAtTheHorizon() {
        // At an apparent altitude of 30°, Kasten & Young (1989) give 1.994; models differ by 0.1 % there. At 10°,
        // AstroImageJ's formula worked by hand gives 5.7588 - 0.2038. The refraction taken off is good to 0.002°.
        assertThat(Airmass.atAltitude(30 - 0.028)).isCloseTo(1.994, within(0.002));
        assertThat(Airmass.atAltitude(10 - 0.089)).isCloseTo(5.555, within(0.002));
        assertThat(Airmass.atAltitude(-1)).isNaN();
    }

    @Property(seed = "1", tries = 20)
    void barycentricAndHeliocentricTimesInvert(@ForAll @DoubleRange(min = 2450000, max = 2470000) double jd) {
        Vantage vantage = Vantage.at(jd, null);

        assertThat(Vantage.jdUtcOfBjd(vantage.bjdTdb(STAR), STAR, null)).isCloseTo(jd, within(MILLISECOND));
        assertThat(Vantage.jdUtcOfHjd(vantage.hjdUtc(STAR), STAR, null)).isCloseTo(jd, within(MILLISECOND));
    }
}
