package org.fluxmill.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.fluxmill.fits.Card;
import org.fluxmill.fits.PixelFormat;
import org.fluxmill.image.Image;
import org.fluxmill.image.Point;
import org.fluxmill.lake.MeasurementRow;
import org.fluxmill.lake.StarRow;
import org.fluxmill.lake.Tables;
import org.fluxmill.testing.Fluxmill;
import org.fluxmill.testing.Frames;
import org.fluxmill.testing.LakeRows;
import org.fluxmill.testing.Starfields;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Names are given after some nights are measured, to things that were drawn at known places. */
class NewNamesTest {

    private static final int FRAMES = 4;

    @TempDir
    Path folder;

    private Path night(String date, BiConsumer<Image, Integer> extra) throws IOException {
        Path frames = Files.createDirectories(folder.resolve("raw").resolve(date));
        for (int i = 0; i < FRAMES; i++) {
            Image image = Starfields.image(point -> point, date.hashCode() + i);
            extra.accept(image, i);
            List<Card> cards = Starfields.cards(0);
            cards.set(3, Card.text("DATE-OBS", date + "T0" + (2 + i) + ":00:00", ""));
            cards.addAll(Starfields.wcs(new Point(80, 140)));
            Frames.write(frames.resolve(date + "_" + i + ".fits"), image, PixelFormat.FLOAT, cards);
        }
        return frames;
    }

    private Fluxmill.Result measure(Path frames, String targets) throws IOException {
        Path lake = folder.resolve("lake");
        Fluxmill.run("index", frames, "--lake", lake).succeeded();
        return (targets.isEmpty()
                        ? Fluxmill.run("measure", "--lake", lake)
                        : Fluxmill.run(
                                "measure",
                                "--lake",
                                lake,
                                "--targets",
                                Files.writeString(folder.resolve("t.csv"), targets)))
                .succeeded();
    }

    private List<MeasurementRow> rowsOf(String name) {
        List<StarRow> named = LakeRows.of(folder.resolve("lake"), Tables.STARS).stream()
                .filter(star -> name.equals(star.name()))
                .toList();
        assertThat(named).hasSize(1);
        return LakeRows.of(folder.resolve("lake"), Tables.MEASUREMENTS).stream()
                .filter(row -> row.starId() == named.get(0).starId())
                .toList();
    }

    private static void star(Image image, double x, double flux) {
        Starfields.add(image, new Point(x, 140), flux, Starfields.SIGMA);
    }

    @Test
    void anOldNightIsMeasuredOnceForANovaAndForAStarThatMoves() throws IOException {
        // The solution has 1″ pixels, east to the left; the dwarf goes 2″ a year west from x = 80 in 2000.
        measure(night("2020-01-01", (image, i) -> star(image, 86, 3e4)), "");
        Path later = night("2024-01-01", (image, i) -> {
            star(image, 86, 3e4);
            star(image, 80, 6e4);
            star(image, 128, 5e4);
        });
        String targets = "name,ra,dec,pm_ra,pm_dec\nNova,150,20,,\nDwarf,150,20,-2000,0\n";
        Path lake = folder.resolve("lake");

        Fluxmill.run("run", later, "--lake", lake, "--targets", Files.writeString(folder.resolve("t.csv"), targets))
                .succeeded();

        assertThat(rowsOf("Nova")).hasSize(2 * FRAMES).allMatch(row -> Math.abs(row.x() - 80) < 0.3);
        assertThat(rowsOf("Dwarf"))
                .hasSize(2 * FRAMES)
                .allMatch(row -> Math.abs(row.x() - 80 - 2 * (row.jdUtc() - 2_451_545) / 365.25) < 0.3);
        Map<String, String> files = LakeRows.files(lake.resolve("measurements"));
        measure(later, targets);
        assertThat(LakeRows.files(lake.resolve("measurements"))).isEqualTo(files);
    }

    @Test
    void anAsteroidMarkedLaterIsFoundOnTheNextNightAndMissedAloudOnAThird() throws IOException {
        night("2024-01-01", (image, i) -> star(image, 30 + 2 * i, 3e4));
        night("2024-01-02", (image, i) -> star(image, 78 + 2 * i, 3e4));
        night("2024-01-09", (image, i) -> star(image, 30, 0));
        measure(folder.resolve("raw"), "");

        Fluxmill.Result result = measure(folder.resolve("raw"), "name,x,y,frame\nA,80,140,2024-01-02_1.fits\n");

        assertThat(result.err()).contains("A moves, and is not measured on this night");
        // 2 px an hour from the middle of the first frame.
        double start = 2_460_310.5 + 2 / 24.0 + 30 / 86_400.0;
        assertThat(rowsOf("A"))
                .hasSize(2 * FRAMES)
                .allMatch(row -> Math.abs(row.x() - 30 - 48 * (row.jdUtc() - start)) < 0.3);
        assertThat(LakeRows.of(folder.resolve("lake"), Tables.STARS))
                .filteredOn(star -> !star.moving())
                .hasSameSizeAs(Starfields.STARS);
    }
}
