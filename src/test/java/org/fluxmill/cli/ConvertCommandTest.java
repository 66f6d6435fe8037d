package org.fluxmill.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.fluxmill.config.Observatory;
import org.fluxmill.sky.Equatorial;
import org.fluxmill.testing.Fluxmill;
import org.fluxmill.testing.Reference;
import org.fluxmill.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConvertCommandTest {

    private static final double MILLISECOND = 1e-3 / 86_400;
    private static final double ARCSEC = 1 / 3600.0;
    private static final String SITE = " --lat 31.68 --lon -110.88 --elevation 1268 --zone America/Phoenix ";
    private static final String STAR = " --ra 31.04283 --dec 46.68783 ";
    private static final String TIME = " --utc 2017-12-28T03:00:00 ";

    @TempDir
    Path folder;

    private static Fluxmill.Result convert(String words) {
        return Fluxmill.run(("convert " + words).split(" +"));
    }

    private static double separation(JsonNode values, String longitude, String latitude, double lon, double lat) {
        return new Equatorial(
                        values.get(longitude).asDouble(), values.get(latitude).asDouble())
                .separationDeg(new Equatorial(lon, lat));
    }

    /** The reference is astropy 5.2, and the tolerances are those published with it. */
    @Test
    void agreesWithEveryColumnOfTheReference() {
        for (CSVRecord row : Reference.times()) {
            JsonNode values = convert(Stream.of("utc", "ra", "dec", "lat", "lon", "elevation")
                            .map(key -> "--" + key + " " + row.get(key))
                            .collect(Collectors.joining(" ", "--json ", "")))
                    .json();
            assertThat(values.get("utc").asText()).isEqualTo(row.get("utc"));
            Map.of(
                            "jd_utc",
                            MILLISECOND,
                            "hjd_utc",
                            MILLISECOND,
                            "bjd_tdb",
                            MILLISECOND,
                            "lst_hours",
                            1 / 3600.0,
                            "altitude",
                            0.01,
                            "azimuth",
                            0.01,
                            "lat",
                            1e-9,
                            "lon",
                            1e-9,
                            "elevation",
                            1e-9)
                    .forEach((key, tolerance) -> assertThat(values.get(key).asDouble())
                            .as(key)
                            .isCloseTo(Shared.number(row, key), within(tolerance)));
            Map.of("ra", "dec", "galactic_l", "galactic_b", "ecliptic_lon", "ecliptic_lat", "ra_b1950", "dec_b1950")
                    .forEach((lon, lat) -> assertThat(
                                    separation(values, lon, lat, Shared.number(row, lon), Shared.number(row, lat)))
                            .as(lon)
                            .isLessThan(ARCSEC));
        }
    }

    @Test
    void everyFormOfTimeAndPlaceLeadsBack() {
        JsonNode first = convert("--json" + SITE + STAR + TIME).json();
        for (String words : List.of(
                "--bjd {bjd_tdb} --horizontal {altitude} {azimuth}",
                "--hjd {hjd_utc} --galactic {galactic_l} {galactic_b}",
                "--jd {jd_utc} --ecliptic {ecliptic_lon} {ecliptic_lat}",
                "--local 2017/12/27T20:00 --ecliptic {ecliptic_lon_of_date} {ecliptic_lat_of_date} --equinox of-date",
                "--local {local} --ra {ra_of_date} --dec {dec_of_date} --equinox of-date",
                "--utc {utc}Z --ra {ra_b1950} --dec {dec_b1950} --equinox b1950",
                "--utc {utc} --ra {ra_hms} --dec {dec_dms}")) {
            JsonNode back = convert("--json" + SITE
                            + Pattern.compile("\\{(\\w+)}")
                                    .matcher(words)
                                    .replaceAll(key -> first.get(key.group(1)).asText()))
                    .json();
            assertThat(back.get("utc").asText()).as(words).isEqualTo("2017-12-28T03:00:00.000");
            // Sexagesimal output is rounded to 0.015″.
            assertThat(separation(back, "ra", "dec", 31.04283, 46.68783))
                    .as(words)
                    .isLessThan(0.02 * ARCSEC);
        }
    }

    /** From astropy 5.2: get_body, AltAz and TETE. Positions are printed to 0.01°, and the Sun moves that far in 3 s. */
    @Test
    void theAlmanacAgreesWithAstropy() {
        JsonNode values = convert("--json" + SITE + STAR + TIME).json();
        double[][] altitudeAndDistance = {
            {-31.495, 123.072},
            {63.887, 41.158},
            {-49.982, 136.441},
            {-34.323, 125.523},
            {-71.044, 146.970},
            {-69.996, 147.157},
            {-36.358, 126.762},
            {66.149, 38.450},
            {29.907, 69.203}
        };
        for (int i = 0; i < altitudeAndDistance.length; i++) {
            assertThat(values.at("/bodies/" + i + "/altitude").asDouble())
                    .isCloseTo(altitudeAndDistance[i][0], within(0.02));
            assertThat(values.at("/bodies/" + i + "/distance").asDouble())
                    .isCloseTo(altitudeAndDistance[i][1], within(0.02));
        }
        assertThat(separation(values, "ra_of_date", "dec_of_date", 31.3300923, 46.7749605))
                .isLessThan(0.1 * ARCSEC);
        assertThat(LocalDateTime.parse(values.get("dusk_utc").asText()))
                .isBetween("2017-12-28T01:25:00", "2017-12-28T01:25:06");
        assertThat(LocalDateTime.parse(values.get("dawn_utc").asText()))
                .isBetween("2017-12-28T13:24:59", "2017-12-28T13:25:05");
        assertThat(values.get("moon_illumination").asDouble()).isCloseTo(0.684, within(0.01));
        assertThat(values.get("moon_phase").asText()).isEqualTo("waxing");
        assertThat(convert("--json --utc 2020-06-21 --lat 60 --lon 0")
                        .json()
                        .get("dusk_utc")
                        .isNull())
                .isTrue();
    }

    @Test
    void aNewLeapSecondMovesLaterTimesOnly() throws IOException {
        Map<String, String> tables = Map.of(
                "leap-seconds.list", "# IANA\n3692217600\t37\t# 1 Jan 2017\n4102444800\t38\t# 1 Jan 2030\n",
                "Leap_Second.dat", "\uFEFF    57754.0    1  1 2017       37\r\n    62502.0    1  1 2030       38\r\n",
                "tai-utc.dat",
                        " 1968 FEB  1 =JD 2439887.5  TAI-UTC=   4.2131700 S + (MJD - 39126.) X 0.002592 S\n"
                                + " 2030 JAN  1 =JD 2462502.5  TAI-UTC=  38.0       S + (MJD - 41317.) X 0.0      S\n");
        for (Map.Entry<String, String> table : tables.entrySet()) {
            Path file = Files.writeString(folder.resolve(table.getKey()), table.getValue());
            Map.of("2029-12-31T23:59", 0, "2030-01-01T00:01", 1).forEach((time, seconds) -> {
                String words = "--json --utc " + time + STAR;
                double moved = convert(words + "--leap-seconds " + file)
                                .json()
                                .get("bjd_tdb")
                                .asDouble()
                        - convert(words).json().get("bjd_tdb").asDouble();
                assertThat(moved).isCloseTo(seconds / 86_400.0, within(MILLISECOND));
            });
        }
        Path old = Files.writeString(folder.resolve("old.list"), "3644697600 36\n");
        assertThat(convert("--leap-seconds " + old).refusal(2)).contains("older than the built-in");
    }

    /** The first frame of HAT-P-32, whose middle is BJD_TDB 2458107.569857. */
    @Test
    void addsColumnsToATable() throws IOException {
        Path table = Files.writeString(
                folder.resolve("t.tbl"), "Label\tJ.D.-2400000\nfirst, of 142\t58107.565432\nlost\tNaN\n");
        String words = "--table " + table + " --time-column J.D.-2400000 --time-kind rjd" + STAR;
        List<String> lines = convert(words + "--observatory whipple --add airmass,bjd_tdb")
                .succeeded()
                .out()
                .lines()
                .toList();
        assertThat(lines)
                .hasSize(3)
                .startsWith("Label,J.D.-2400000,airmass,bjd_tdb")
                .endsWith("lost,NaN,,");
        assertThat(lines.get(1)).startsWith("\"first, of 142\",58107.565432,1.");
        assertThat(Double.parseDouble(lines.get(1).replaceAll(".*,", ""))).isCloseTo(2458107.569857, within(2e-6));
        assertThat(convert(words + "--add airmass").refusal(2)).contains("not given");
        assertThat(convert(words.replace("rjd", "jd")).refusal(2)).contains("line 2", "1900 to 2100");
    }

    @Test
    void refusesWhatItCannotKnow() {
        Map.of(
                        "--bjd 2458107.5",
                        "needs the object's coordinates",
                        "--utc 2017-02-30T00:00",
                        "is not a time",
                        "--local 2024-11-03T01:30 --zone America/Denver",
                        "clocks of America/Denver change",
                        "--local 2024-01-03T01:30",
                        "needs --zone",
                        "--horizontal 40 10",
                        "needs a site",
                        "--galactic 1 2" + STAR,
                        "give one position",
                        "--ra 25:00:00 --dec 0",
                        "neither degrees",
                        "--lat 91 --lon 0",
                        "--lat",
                        "--observatory mount",
                        "Mount John or Mount Wilson",
                        "--observatory paranel",
                        "did you mean 'Paranal'")
                .forEach((words, message) ->
                        assertThat(convert(words).refusal(2)).contains(message));
    }

    /** A zone's offset follows longitude to within two hours, which a wrong sign in the table would break. */
    @Test
    void observatoriesLieInTheirZones() {
        assertThat(Observatory.all()).isNotEmpty().allSatisfy(known -> {
            assertThat(known.zone()
                                    .getRules()
                                    .getStandardOffset(Instant.parse("2020-01-01T00:00:00Z"))
                                    .getTotalSeconds()
                            / 3600.0)
                    .isCloseTo(known.site().longitudeDeg() / 15, within(2.0));
            assertThat(Observatory.named(known.name())).isEqualTo(known);
        });
    }
}
