package org.fluxmill.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fluxmill.config.Targets;
import org.fluxmill.fits.Card;
import org.fluxmill.fits.Header;
import org.fluxmill.fits.PixelFormat;
import org.fluxmill.fits.WcsCards;
import org.fluxmill.image.Image;
import org.fluxmill.image.Point;
import org.fluxmill.lake.Tables;
import org.fluxmill.registration.Transform;
import org.fluxmill.sky.Equatorial;
import org.fluxmill.sky.Sexagesimal;
import org.fluxmill.sky.Wcs;
import org.fluxmill.testing.Fluxmill;
import org.fluxmill.testing.Frames;
import org.fluxmill.testing.LakeRows;
import org.fluxmill.testing.Starfields;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An asteroid is drawn on a known path while the field drifts. The stars' places hold to a few hundredths of 1″. */
class MovingTargetTest {

    private static final int FRAMES = 8;
    private static final int BLENDED = 3;
    private static final Point CENTRE = new Point(80, 80);

    @TempDir
    Path folder;

    private static Point asteroid(int frame) {
        return new Point(30 + 11.3 * frame, 138 - 0.7 * frame);
    }

    private static Transform drift(int frame) {
        return Transform.shift(1.4 * frame, -frame);
    }

    @Test
    void reportsItsPositionAndMagnitudeInEachClearFrame() throws IOException {
        Path frames = Files.createDirectory(folder.resolve("frames"));
        for (int i = 0; i < FRAMES; i++) {
            Image image = Starfields.image(drift(i)::apply, i);
            Point place = drift(i).apply(asteroid(i));
            Starfields.add(image, place, Starfields.STARS.get(0).flux() / 10, Starfields.SIGMA);
            Starfields.add(image, new Point(place.x(), place.y() + 3), i == BLENDED ? 10_000 : 0, Starfields.SIGMA);
            List<Card> cards = Starfields.cards(2 * i);
            cards.addAll(i == 0 ? Starfields.wcs(CENTRE) : List.of());
            Frames.write(frames.resolve(i + ".fits"), image, PixelFormat.FLOAT, cards);
        }
        Point standard = Starfields.STARS.get(0).position();
        Path targets = Files.writeString(
                folder.resolve("targets.csv"),
                "name,role,x,y,frame,mag\n2004 JX20,,43,136,1.fits,\n" + "C1,comparison," + standard.x() + ","
                        + standard.y() + ",0.fits,12\n");
        Path lake = folder.resolve("lake");
        Fluxmill.run("run", frames, "--targets", targets, "--lake", lake).succeeded();

        Fluxmill.Result result = Fluxmill.run(
                        "export", "--lake", lake, "--target", "2004 JX20", "--format", "mpc", "--out", "-")
                .succeeded();

        assertThat(LakeRows.of(lake, Tables.LIGHTCURVES))
                .filteredOn(row -> "2004 JX20".equals(row.name()))
                .hasSize(FRAMES);
        List<String> records = result.out().lines().skip(2).toList();
        assertThat(result.err()).contains("1 of 8 frames are left out");
        assertThat(records).hasSize(FRAMES - 1);
        Wcs truth = WcsCards.read(Header.of(Starfields.wcs(CENTRE))).orElseThrow();
        for (int k = 0; k < records.size(); k++) {
            int frame = k < BLENDED ? k : k + 1;
            String line = records.get(k);
            Equatorial reported = new Equatorial(
                    Sexagesimal.parseRaDeg(line.substring(32, 44)), Sexagesimal.parse(line.substring(44, 56)));
            assertThat(line)
                    .hasSize(80)
                    .startsWith("     K04J20X  C2025 01 15.")
                    .endsWith("14.5 R      XXX");
            assertThat(Double.parseDouble(line.substring(25, 31))).isCloseTo((180.5 + 2 * frame) / 1440, within(1e-5));
            // The format rounds to 0.07″ in each coordinate.
            assertThat(3600 * reported.separationDeg(truth.toSky(asteroid(frame))))
                    .isLessThan(0.2);
        }
        Path xml = folder.resolve("ades.xml");
        Fluxmill.run("export", "--lake", lake, "--target", "2004 JX20", "--format", "ades", "--out", xml)
                .succeeded();
        assertThat(xml).content().contains("<provID>2004 JX20</provID>", "<obsTime>2025-01-15T03:00:30.00Z</obsTime>");
        assertThat(Fluxmill.run("export", "--lake", lake, "--target", "C1", "--format", "mpc", "--out", "-")
                        .refusal(2))
                .contains("not a moving target");
    }

    @Test
    void onlyPlacesOnDifferentFramesMayShareAName() {
        for (String rows : List.of(
                "A,1,1,a.fits\nA,2,2,a.fits\n",
                "A,1,1,\nA,2,2,b.fits\n",
                "A,1,1,a.fits\nA,2,2,b.fits\nA,3,3,a.fits\n")) {
            assertThatThrownBy(
                            () -> Targets.parse("t.csv", ("name,x,y,frame\n" + rows).getBytes(StandardCharsets.UTF_8)))
                    .hasMessageContaining("already listed");
        }
    }
}
