package org.fluxmill.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fluxmill.fits.Card;
import org.fluxmill.fits.PixelFormat;
import org.fluxmill.image.Image;
import org.fluxmill.image.Point;
import org.fluxmill.lake.KnownVariableRow;
import org.fluxmill.lake.LightCurveRow;
import org.fluxmill.lake.StandardRow;
import org.fluxmill.lake.Tables;
import org.fluxmill.testing.Fluxmill;
import org.fluxmill.testing.Frames;
import org.fluxmill.testing.LakeRows;
import org.fluxmill.testing.Starfields;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Frames of stars whose magnitudes are known, through {@code run} and {@code export}. */
class MagnitudesTest {

    private static final int FRAMES = 12;

    /** A bright star's noise is 0.005 a frame. */
    private static final double CLOSE = 0.02;

    @TempDir
    Path folder;

    /** Star 0 is the target: a red one, whose V is 12.5. */
    private static double v(int star) {
        return 12.5 + 0.1 * star;
    }

    private static double colour(int star) {
        return star == 0 ? 1.6 : 0.15 * (star % 8);
    }

    private static Point place(int star) {
        return Starfields.STARS.get(star).position();
    }

    private static Image image(IntToDoubleFunction mag, long seed) {
        Image image = Image.blank(Starfields.SIDE, Starfields.SIDE);
        IntStream.range(0, 12)
                .forEach(star ->
                        Starfields.add(image, place(star), Math.pow(10, 0.4 * (25 - mag.applyAsDouble(star))), 2.2));
        Random noise = new Random(seed);
        for (int i = 0; i < image.pixels().length; i++) {
            image.pixels()[i] += (float) (100 + Math.sqrt(100 + image.pixels()[i]) * noise.nextGaussian());
        }
        return image;
    }

    private void save(int day, int minute, String filter, Image image, Card... more) throws IOException {
        List<Card> cards = Starfields.cards(minute);
        cards.removeIf(card -> card.keyword().matches("FILTER|DATE-OBS"));
        cards.add(Card.text("FILTER", filter, ""));
        cards.add(Card.text("DATE-OBS", String.format(Locale.ROOT, "2025-01-%dT03:%02d:00", 10 + day, minute), ""));
        cards.addAll(Starfields.wcs(new Point(80, 80)));
        cards.addAll(List.of(more));
        Path file = Files.createDirectories(folder.resolve("raw")).resolve(day + "-" + minute + ".fits");
        Frames.write(file, image, PixelFormat.UNSIGNED_16, cards);
    }

    /** RA and Dec, by the solution of {@link Starfields#wcs}. */
    private static String sky(int star) {
        return (150 - (place(star).x() - 80) / 3600 / Math.cos(Math.toRadians(20))) + ","
                + (20 + (place(star).y() - 80) / 3600);
    }

    private Path table(String name, String header, IntStream stars, IntFunction<String> row) throws IOException {
        return Files.writeString(
                folder.resolve(name), stars.mapToObj(row).collect(Collectors.joining("\n", header + "\n", "\n")));
    }

    /** The target and three comparisons with a lone mag, of which C2's is wrong by {@code slip}. */
    private Path targets(double slip) throws IOException {
        return table(
                "targets.csv",
                "name,role,x,y,mag",
                IntStream.range(0, 4),
                i -> (i == 0 ? "T,target," : "C" + i + ",comparison,") + place(i).x() + "," + place(i).y() + ","
                        + (i == 0 ? "" : v(i) + (i == 2 ? slip : 0)));
    }

    private Fluxmill.Result run(Comparable<?>... options) {
        return Fluxmill.run(Stream.concat(
                                Stream.<Comparable<?>>of(
                                        "run", folder.resolve("raw"), "--lake", folder.resolve("lake")),
                                Stream.of(options))
                        .toArray(Comparable<?>[]::new))
                .succeeded();
    }

    private Fluxmill.Result export(String format) {
        return Fluxmill.run(
                        "export", "--lake", folder.resolve("lake"), "--target", "T", "--format", format, "--out", "-")
                .succeeded();
    }

    private static List<List<String>> rows(Fluxmill.Result export) {
        return export.out()
                .lines()
                .filter(line -> line.startsWith("T,"))
                .map(line -> List.of(line.split(",", -1)))
                .toList();
    }

    private static double mag(List<String> row) {
        return Double.parseDouble(row.get(2).replace("<", ""));
    }

    /** A night in V with a flare, one on which the star is gone, and one in B. */
    @Test
    void anExportKeepsTheFlareGivesLimitsAndServesOneBandWithoutTheOddStandard() throws IOException {
        for (int i = 0; i < FRAMES; i++) {
            double flare = i == 6 ? -1.5 : 0;
            save(0, i, "V", image(star -> v(star) + (star == 0 ? flare : 0), i));
        }
        for (int i = 0; i < 3; i++) {
            save(1, i, "V", image(star -> star == 0 ? 30 : v(star), 20 + i));
            save(2, i, "B", image(star -> v(star) + colour(star), 30 + i));
        }

        assertThat(run("--targets", targets(0.5)).err())
                .contains("standard C2 (listed 13.200", "no comparison has a mag_B");

        Fluxmill.Result export = export("aavso-extended");
        List<List<String>> rows = rows(export);
        assertThat(export.err()).contains("in B is left out", "the lone mag is taken as V", "standard C2");
        assertThat(rows).hasSize(FRAMES + 3).allMatch(row -> row.subList(4, 6).equals(List.of("V", "NO")));
        assertThat(mag(rows.get(0))).isCloseTo(12.5, within(CLOSE));
        assertThat(mag(rows.get(6))).isCloseTo(11.0, within(CLOSE));
        assertThat(rows.subList(FRAMES, FRAMES + 3))
                .allMatch(row -> row.get(2).startsWith("<")
                        && mag(row) > 16
                        && row.get(3).equals("na"));
        assertThat(rows(export("history"))).hasSize(FRAMES + 6);
        List<LightCurveRow> curves = LakeRows.of(folder.resolve("lake"), Tables.LIGHTCURVES);
        assertThat(curves)
                .filteredOn(row -> row.filter().equals("B"))
                .isNotEmpty()
                .allMatch(row -> Double.isNaN(row.mag()));
        assertThat(curves.stream()
                        .filter(row -> "T".equals(row.name()))
                        .findFirst()
                        .orElseThrow()
                        .mag())
                .isCloseTo(12.5, within(CLOSE));
        assertThat(Fluxmill.run(
                                "export",
                                "--lake",
                                folder.resolve("lake"),
                                "--target",
                                "T",
                                "--night",
                                "2025-01-09",
                                "--format",
                                "etd",
                                "--out",
                                "-")
                        .err())
                .contains("1 of the others stand out");
    }

    /** The camera's b is B − 0.1 (B−V), and its v is V + 0.08 (B−V). On the second night the target is bluer. */
    @Test
    void aSequenceGivesColourTermsAndAKnownVariableIsNamedAndShunned() throws IOException {
        for (int i = 0; i < 6; i++) {
            int day = i / 2;
            IntToDoubleFunction colour = star -> star == 0 && day == 1 ? 0.4 : colour(star);
            save(day, i, "V", image(star -> v(star) + 0.08 * colour.applyAsDouble(star), i));
            if (day < 2) {
                save(day, 10 + i, "B", image(star -> v(star) + 0.9 * colour.applyAsDouble(star) - 1, 10 + i));
            }
        }
        Path sequence = table(
                "sequence.csv",
                "auid,ra,dec,mag_V,mag_B,chart",
                IntStream.range(1, 12),
                i -> "000-" + i + "," + sky(i) + "," + v(i) + "," + (v(i) + colour(i)) + ",X1A");
        Path variables = table("vsx.csv", "name,ra,dec,type", IntStream.of(1), i -> "RR Tst," + sky(i) + ",RRAB");

        run(
                "--targets", table("t.csv", "name,ra,dec", IntStream.of(0), i -> "T," + sky(i)),
                "--set", "catalogs.sequences=" + sequence,
                "--set", "catalogs.variables=" + variables);
        Fluxmill.run("analyse", "--lake", folder.resolve("lake")).succeeded();

        List<List<String>> rows = rows(export("aavso-extended"));
        assertThat(rows).allMatch(row -> row.get(13).equals("X1A") && row.get(9).startsWith("000-"));
        assertThat(rows.stream().map(row -> row.get(4) + row.get(5)))
                .containsExactly("VYES", "VYES", "BYES", "BYES", "VYES", "VYES", "BYES", "BYES", "VNO", "VNO");
        double[] truth = {12.5, 12.5, 14.1, 14.1, 12.5, 12.5, 12.9, 12.9};
        assertThat(rows.stream().limit(8).mapToDouble(MagnitudesTest::mag).toArray())
                .containsExactly(truth, within(CLOSE));
        assertThat(Math.abs(mag(rows.get(8)) - 12.5))
                .isLessThan(1.5 * Double.parseDouble(rows.get(8).get(3)));
        KnownVariableRow variable =
                LakeRows.of(folder.resolve("lake"), Tables.KNOWN_VARIABLES).get(0);
        assertThat(LakeRows.of(folder.resolve("lake"), Tables.SERIES))
                .noneMatch(row -> row.comparisons().contains(variable.starId()))
                .anyMatch(row -> "RR Tst".equals(row.name()));
        assertThat(LakeRows.of(folder.resolve("lake"), Tables.STANDARDS))
                .filteredOn(row -> row.starId() == variable.starId())
                .extracting(StandardRow::status)
                .containsOnly(StandardRow.Use.UNUSABLE);
    }

    @Test
    void tgIsTheGreenPixelsOfARedStar() throws IOException {
        for (int i = 0; i < 3; i++) {
            Image mosaic = image(MagnitudesTest::v, i);
            Image red = image(star -> v(star) - (star == 0 ? 1.2 : 0), 10 + i);
            for (int at = 0; at < mosaic.pixels().length; at += 2) {
                mosaic.pixels()[at] = (at / Starfields.SIDE % 2 == 0 ? red : mosaic).pixels()[at];
            }
            save(0, i, "TG", mosaic, Card.text("BAYERPAT", "RGGB", ""));
        }

        run("--targets", targets(0));

        assertThat(rows(export("aavso-extended")))
                .hasSize(3)
                .allMatch(row -> row.get(4).equals("TG") && Math.abs(mag(row) - 12.5) < CLOSE);

        run("--set", "frames.colour=sum", "--set", "frames.filter=V");

        assertThat(Fluxmill.run(
                                "export",
                                "--lake",
                                folder.resolve("lake"),
                                "--target",
                                "T",
                                "--format",
                                "aavso-extended",
                                "--out",
                                "-",
                                "--set",
                                "export.aavso.filter=TG")
                        .refusal(2))
                .contains("all were summed");
    }
}
