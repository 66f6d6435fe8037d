package org.fluxmill.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.io.file.PathUtils;
import org.fluxmill.archive.internal.history.StarHistory;
import org.fluxmill.archive.internal.history.Visit;
import org.fluxmill.fits.Card;
import org.fluxmill.fits.PixelFormat;
import org.fluxmill.lake.HistoryNightRow;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.LightCurveRow;
import org.fluxmill.lake.Storage;
import org.fluxmill.lake.Tables;
import org.fluxmill.lake.internal.history.FieldHistory;
import org.fluxmill.numerics.Robust;
import org.fluxmill.numerics.Vectors;
import org.fluxmill.photometry.StarFlag;
import org.fluxmill.testing.Fluxmill;
import org.fluxmill.testing.Frames;
import org.fluxmill.testing.LakeRows;
import org.fluxmill.testing.MoffatSky;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Three nights of a supernova on a galaxy, and of a star that fades and vanishes beside a steady one. */
class HistoryTest {

    private static final double[][] STEADY = {
        {30, 32, 2e5},
        {200, 36, 1.5e5},
        {36, 204, 1e5},
        {206, 208, 2.5e5},
        {120, 26, 6e4},
        {214, 110, 1.2e5},
        {110, 214, 5e4}
    };
    private static final double[] SUPERNOVA = {6e4, 1.5e4, 3e4};
    private static final double[] FADING = {1.5e5, 1.5e4, 0};
    private static final int FRAMES = 6;

    @TempDir
    static Path folder;

    private static Path lake;
    private static String warnings;

    private static double mag(double electrons) {
        return 25 - 2.5 * Math.log10(electrons);
    }

    @BeforeAll
    static void run() throws IOException {
        SplittableRandom random = new SplittableRandom(4);
        for (int night = 0; night < 3; night++) {
            Path raw = Files.createDirectories(folder.resolve(night < 2 ? "early" : "late"));
            for (int frame = 0; frame < FRAMES; frame++) {
                double air = (1 - 0.2 * night) * (1 - 0.03 * frame);
                MoffatSky sky = new MoffatSky(
                        240,
                        3.3 + 0.3 * night,
                        (x, y) -> 200 + air * 900 * Math.exp(-Math.hypot(x - 66, (y - 106) / 0.6) / 12));
                for (double[] star : STEADY) {
                    sky.star(star[0], star[1], air * star[2]);
                }
                sky.star(80, 110, air * SUPERNOVA[night])
                        .star(150, 150, air * FADING[night])
                        .star(161, 150, air * 1e5);
                Frames.write(
                        raw.resolve(night + "-" + frame + ".fits"),
                        sky.exposed(1, random),
                        PixelFormat.UNSIGNED_16,
                        List.of(
                                Card.text("IMAGETYP", "LIGHT", ""),
                                Card.text("OBJECT", "Test", ""),
                                Card.text("FILTER", "V", ""),
                                Card.text("DATE-OBS", "2025-01-1" + (2 * night + 1) + "T03:0" + frame + ":00", ""),
                                Card.number("EXPTIME", 30, ""),
                                Card.number("EGAIN", 1, "")));
            }
        }
        Path targets = Files.writeString(
                folder.resolve("targets.csv"),
                "name,role,x,y,mag\nSN,,80,110,\nFading,,150,150,\n"
                        + IntStream.range(0, 3)
                                .mapToObj(i -> String.format(
                                        Locale.ROOT,
                                        "S%d,comparison,%.0f,%.0f,%.3f%n",
                                        i,
                                        STEADY[i][0],
                                        STEADY[i][1],
                                        mag(STEADY[i][2])))
                                .collect(Collectors.joining()));
        lake = folder.resolve("lake");
        warnings = Fluxmill.run("run", folder.resolve("early"), "--targets", targets, "--lake", lake)
                .succeeded()
                .err();
        PathUtils.copyDirectory(lake, folder.resolve("two-nights"));
        Fluxmill.run("run", folder.resolve("late"), "--lake", lake).succeeded();
    }

    private static List<Visit> visits(Path location, String name) throws IOException {
        return FieldHistory.of(Lake.open(new Storage(), location.toString()), "Test", id -> true).stream()
                .filter(star -> name.equals(star.name()))
                .map(StarHistory::visits)
                .reduce((one, other) -> {
                    throw new AssertionError("two stars are called " + name);
                })
                .orElseThrow();
    }

    private static double median(Visit visit) {
        return Robust.median(Vectors.of(visit.count(), visit::mag));
    }

    private static double nightly(String name, int night) {
        return Robust.median(LakeRows.of(lake, Tables.LIGHTCURVES).stream()
                .filter(row -> name.equals(row.name()))
                .skip((long) FRAMES * night)
                .limit(FRAMES)
                .mapToDouble(LightCurveRow::mag)
                .toArray());
    }

    /** Left in, the galaxy would add up to 0.65 mag. Its light under the star can only be estimated, and the error says so. */
    @Test
    void aGalaxyIsTakenFromUnderItsSupernovaWithAWarning() throws IOException {
        List<Visit> visits = visits(lake, "SN");

        assertThat(visits).hasSize(3);
        for (int night = 0; night < 3; night++) {
            double stated = visits.get(night).magErr(0);
            assertThat(stated).isLessThan(0.2);
            assertThat(median(visits.get(night))).isCloseTo(mag(SUPERNOVA[night]), within(stated));
            assertThat(nightly("SN", night)).isCloseTo(mag(SUPERNOVA[night]), within(stated));
            assertThat(StarFlag.UNEVEN_SKY.isSet(visits.get(night).flags()[0])).isTrue();
        }
        assertThat(warnings).contains("SN: The background around the star is uneven");
        assertThat(visits(lake, "S0")).noneMatch(visit -> StarFlag.UNEVEN_SKY.isSet(visit.flags()[0]));
    }

    /** Left in, the neighbour would add 0.1 mag, and be a detection on the last night. */
    @Test
    void aNeighboursLightIsTakenOutAndAnAbsentStarIsALimit() throws IOException {
        List<Visit> visits = visits(lake, "Fading");

        for (int night = 0; night < 2; night++) {
            assertThat(median(visits.get(night))).isCloseTo(mag(FADING[night]), within(0.025));
            assertThat(nightly("Fading", night)).isCloseTo(mag(FADING[night]), within(0.025));
        }
        assertThat(IntStream.range(0, FRAMES)).allMatch(visits.get(2)::isLimit);
        assertThat(median(visits.get(2))).isBetween(16.0, 19.0);
    }

    @Test
    void theViewAndTheReaderAgree() throws IOException {
        JsonNode rows = Fluxmill.run(
                        "sql",
                        "--lake",
                        lake,
                        "--format",
                        "json",
                        "select * from history where name = 'Fading' order by jd_utc")
                .json();

        assertThat(rows).hasSize(3 * FRAMES);
        int next = 0;
        for (Visit visit : visits(lake, "Fading")) {
            for (int i = 0; i < visit.count(); i++) {
                JsonNode row = rows.get(next++);
                assertThat(row.get("night").asText()).isEqualTo(visit.night());
                assertThat(row.get("is_limit").asBoolean()).isEqualTo(visit.isLimit(i));
                Map.of(
                                "diff_mag",
                                visit.diffMag(i),
                                "diff_mag_err",
                                visit.diffMagErr(i),
                                "mag",
                                visit.mag(i),
                                "mag_err",
                                visit.magErr(i))
                        .forEach((column, value) -> assertThat(
                                        row.get(column).isNull()
                                                ? Double.NaN
                                                : row.get(column).asDouble())
                                .as(column)
                                .isCloseTo(value, within(1e-9)));
            }
        }
    }

    @Test
    void aNewNightNeitherReadsNorWritesTheOldOnesPoints(@TempDir Path copy) throws IOException {
        PathUtils.copyDirectory(folder.resolve("two-nights"), copy);
        for (String table : List.of("measurements", "brightness")) {
            for (String file : LakeRows.files(copy.resolve(table)).keySet()) {
                Files.writeString(copy.resolve(table).resolve(file), "unreadable");
            }
        }
        Map<String, String> before = LakeRows.files(copy.resolve("brightness"));

        Fluxmill.run("index", folder.resolve("late"), "--lake", copy).succeeded();
        Fluxmill.run("measure", "--lake", copy).succeeded();
        Fluxmill.run("analyse", "--lake", copy).succeeded();

        assertThat(LakeRows.files(copy.resolve("brightness"))).containsAllEntriesOf(before);
        assertThat(LakeRows.of(copy, Tables.HISTORY_NIGHTS)).isEqualTo(LakeRows.of(lake, Tables.HISTORY_NIGHTS));
    }

    @Test
    void anImportedTableJoinsByItsStarsNames(@TempDir Path copy) throws IOException {
        PathUtils.copyDirectory(folder.resolve("two-nights"), copy.resolve("lake"));
        Path table = copy.resolve("late.tbl");
        String night = visits(lake, "SN").get(2).night();
        Fluxmill.run("export", "--lake", lake, "--target", "S0", "--night", night, "--format", "aij", "--out", table)
                .succeeded();
        Path targets = Files.writeString(
                copy.resolve("targets.csv"), "name,role,x,y\nS0,,30,32\nS1,comparison,200,36\nS2,comparison,36,204\n");

        Fluxmill.run(
                        "import",
                        table,
                        "--lake",
                        copy.resolve("lake"),
                        "--field",
                        "Test",
                        "--filter",
                        "V",
                        "--targets",
                        targets)
                .succeeded();

        List<HistoryNightRow> nights = LakeRows.of(copy.resolve("lake"), Tables.HISTORY_NIGHTS).stream()
                .filter(row -> "S0".equals(row.name()))
                .toList();
        assertThat(nights)
                .hasSize(3)
                .allMatch(row -> row.starId() == nights.get(0).starId());
        assertThat(nights.get(2).measuredAs()).isNotEqualTo(nights.get(0).starId());
        assertThat(nights.get(2).diffMag()).isCloseTo(nights.get(0).diffMag(), within(0.01));
    }

    @Test
    void aLakeOfTheFirstFormatGainsItsHistoryOnItsNextAnalysis(@TempDir Path old) throws IOException {
        PathUtils.copyDirectory(Path.of("src/test/resources/lakes/v1"), old);

        Fluxmill.run("analyse", "--lake", old).succeeded();

        assertThat(LakeRows.of(old, Tables.HISTORY_NIGHTS)).hasSize(4).allMatch(row -> row.n() == 30);
    }
}
