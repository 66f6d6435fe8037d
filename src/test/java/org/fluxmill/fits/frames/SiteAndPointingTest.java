package org.fluxmill.fits.frames;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fluxmill.fits.frames.TestFrames.DATE;
import static org.fluxmill.fits.frames.TestFrames.frame;

import java.util.List;
import org.fluxmill.sky.Equatorial;
import org.fluxmill.sky.Site;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SiteAndPointingTest {

    /** A row of times.csv: from longitude -85.5672, RA 100.947153 stood at an altitude of 22.286°. */
    private static final String OBSERVED =
            "DATE-OBS= '2021-10-08T15:32:45';EXPTIME = 2;EGAIN   = 1;SITELAT = -34.5681;DEC     = -1.697238;";

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            OBJCTRA = '02 04 00';OBJCTDEC= '-00:30:00'                              | 31 | -0.5
            RA      = 31.0;DEC     = '-0.5'                                         | 31 | -0.5
            RA      = 2.5 / [h] J2000;DEC     = 10                                  | 37.5 | 10
            RA      = 2.5 / degrees, not hours;DEC     = 10                         | 2.5 | 10
            OBJCTRA = '00 00 00';OBJCTDEC= '+00 00 00';RA      = 40;DEC     = 5     | 40 | 5
            RA      = 41.547214;DEC     = 49.348483;EQUINOX = 2028.867              | 41.054063 | 49.227750
            """)
    void readsThePointing(String cards, double ra, double dec) {
        // The last row is example 21.b of Meeus's Astronomical Algorithms, whose older precession differs by 0.1″.
        assertThat(frame(DATE + ";" + cards).pointing().separationDeg(new Equatorial(ra, dec)))
                .isLessThan(0.2 / 3600);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            SITELONG= '-00 30 00'                            | -0.5
            SITELONG= 249.12                                 | -110.88
            SITELONG= '110:52:48 W'                          | -110.88
            LONGITUD= 110.88 / degrees, west positive        | -110.88
            LONGITUD= 110.88 / east positive, west negative  | 110.88
            LONGITUD= -110.88 / west                         | -110.88
            """)
    void readsTheLongitude(String cards, double expected) {
        assertThat(frame(DATE + ";SITELAT = 31.68;" + cards).site().longitudeDeg())
                .isCloseTo(expected, within(1e-9));
    }

    @Test
    void readsAGeocentricSite() {
        Site site = frame(DATE + ";OBSGEO-X= 0;OBSGEO-Y= -6379137;OBSGEO-Z= 0").site();

        assertThat(site.longitudeDeg()).isCloseTo(-90, within(1e-9));
        assertThat(site.elevationM()).isCloseTo(1000, within(1e-3));
    }

    @Test
    void placeholdersAreNotData() {
        FrameInfo frame =
                frame(DATE + ";AIRMASS = -1;SITELAT = 0;SITELONG= 0;RA      = 0;DEC     = 0;OBJECT  = 'Unknown'");

        assertThat(frame.usable()).isTrue();
        assertThat(frame.headerAirmass()).isNaN();
        assertThat(frame.site()).isNull();
        assertThat(frame.pointing()).isNull();
        assertThat(frame.object()).isNull();
    }

    @Test
    void aConsistentHeaderDrawsNoWarning() {
        assertThat(frame(OBSERVED + "SITELONG= -85.5672;RA      = 100.947153;AIRMASS = 2.62")
                        .warnings())
                .isEmpty();
    }

    @Test
    void theHeadersAltitudeExposesAWestPositiveLongitudeOrHours() {
        FrameInfo west = frame(OBSERVED + "SITELONG= 85.5672;RA      = 100.947153;AIRMASS = 2.62");
        FrameInfo hours = frame(OBSERVED + "SITELONG= -85.5672;RA      = 6.72981;OBJCTALT= 22.3");

        assertThat(west.site().longitudeDeg()).isEqualTo(-85.5672);
        assertThat(west.warnings()).singleElement().asString().contains("west-positive");
        assertThat(hours.pointing().raDeg()).isCloseTo(100.94715, within(1e-9));
        assertThat(hours.warnings()).singleElement().asString().contains("hours");
    }

    @Test
    void whatOneHeaderProvesHoldsForThoseThatCannotTell() {
        String west = OBSERVED + "SITELONG= 85.5672;RA      = 100.947153";
        String hours = OBSERVED + "SITELONG= -85.5672;RA      = 6.72981";

        assertThat(Mending.spread(List.of(frame(west), frame(west + ";AIRMASS = 2.62"))))
                .allMatch(frame -> frame.site().longitudeDeg() == -85.5672);
        assertThat(Mending.spread(List.of(frame(hours), frame(hours + ";AIRMASS = 2.62"))))
                .allMatch(frame -> Math.abs(frame.pointing().raDeg() - 100.94715) < 1e-9);
        assertThat(frame(hours).warnings()).singleElement().asString().contains("frames.ra-unit");
    }

    @Test
    void whatTheUserSetsIsKeptButQuestioned() {
        FrameInfo frame = frame(OBSERVED + "RA      = 100.947153;AIRMASS = 2.62", "frames.longitude=85:34:02");

        assertThat(frame.site().longitudeDeg()).isPositive();
        assertThat(frame.warnings()).singleElement().asString().contains("disagree");
    }
}
