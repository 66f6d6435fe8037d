package org.fluxmill.fits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.fluxmill.image.Image;
import org.fluxmill.image.Point;
import org.fluxmill.registration.Spot;
import org.fluxmill.testing.Programs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class FitsRoundTripTest {

    private static Image noise(int width, int height, long seed, double spread) {
        Random random = new Random(seed);
        Image image = Image.blank(width, height);
        for (int i = 0; i < image.pixels().length; i++) {
            double value = random.nextInt(50) == 0 ? random.nextInt(65_536) : 30_000 + spread * random.nextGaussian();
            image.pixels()[i] = (float) Math.max(0, Math.min(65_535, Math.rint(value)));
        }
        return image;
    }

    private static byte[] written(Image image, PixelFormat format, Card... cards) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        FitsWriter.write(out, image, format, List.of(cards));
        return out.toByteArray();
    }

    private static FitsImage opened(byte[] file) throws IOException {
        return FitsReader.firstImage(ByteSource.of("test.fits", file));
    }

    @Property(seed = "1")
    void exactFormatsReturnEveryPixel(
            @ForAll @IntRange(min = 1, max = 150) int width, @ForAll @IntRange(max = 17) int bits, @ForAll long seed)
            throws IOException {
        Image image = noise(width, 5, seed, (1 << bits) - 1);
        for (PixelFormat format : List.of(PixelFormat.FLOAT, PixelFormat.UNSIGNED_16, PixelFormat.UNSIGNED_16_RICE)) {
            FitsImage read = opened(written(image, format));
            float[] strip = new float[2 * width];
            read.readRows(0, 2, 2, strip);

            assertThat(read.read().pixels()).isEqualTo(image.pixels());
            assertThat(strip).isEqualTo(Arrays.copyOfRange(image.pixels(), 2 * width, 4 * width));
        }
    }

    @Test
    void onlyPlainShortsAreGivenUndecoded() throws IOException {
        Image image = noise(300, 250, 1, 20);
        float[] decoded = new float[image.pixels().length];

        opened(written(image, PixelFormat.UNSIGNED_16))
                .readShorts(0, new byte[1])
                .orElseThrow()
                .decode(0, decoded.length, decoded, 0);

        assertThat(decoded).isEqualTo(image.pixels());
        assertThat(opened(written(image, PixelFormat.FLOAT)).readShorts(0, null))
                .isEmpty();
        assertThat(opened(written(image, PixelFormat.UNSIGNED_16_RICE)).readShorts(0, null))
                .isEmpty();
    }

    @Test
    void compressedFloatsKeepBlanksAndLoseFarLessThanTheNoise() throws IOException {
        Image image = noise(300, 20, 1, 20);
        image.pixels()[77] = Float.NaN;

        float[] read = opened(written(image, PixelFormat.FLOAT_RICE)).read().pixels();

        // Half a step is sigma / 64 = 0.31, and a row's estimate of sigma can be half as much again.
        assertThat(read).containsExactly(image.pixels(), within(0.5f));
    }

    @Test
    void sixteenBitsRoundAndClip() throws IOException {
        Image image = new Image(4, 1, new float[] {-5, 7.6f, 1e6f, Float.NaN});

        assertThat(opened(written(image, PixelFormat.UNSIGNED_16)).read().pixels())
                .containsExactly(0, 8, 65_535, 0);
    }

    @Test
    void riceKeepsJumpsAcrossTheWholeRange() throws IOException {
        Image image = new Image(6, 1, new float[] {0, 65_535, 100, 40_100, 7, 32_775});

        assertThat(opened(written(image, PixelFormat.UNSIGNED_16_RICE)).read().pixels())
                .containsExactly(0, 65_535, 100, 40_100, 7, 32_775);
    }

    @ParameterizedTest
    @EnumSource(PixelFormat.class)
    void aFullDiskIsReportedAsItIs(PixelFormat format) {
        IOException full = new IOException("No space left on device");
        OutputStream disk = new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                throw full;
            }
        };

        assertThatThrownBy(() -> FitsWriter.write(disk, noise(400, 400, 1, 500), format, List.of()))
                .isSameAs(full);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 3})
    void theStarTableIsAValidXylist(int count, @TempDir Path folder) throws IOException, InterruptedException {
        List<Spot> stars = Collections.nCopies(count, new Spot(new Point(1.5, 20.25), 300));
        Path file = Files.write(folder.resolve("stars.xyls"), StarTable.encode(stars, 640, 480));

        Programs.assertValidFits(file);
        String bytes = Files.readString(file, StandardCharsets.ISO_8859_1);
        assertThat(bytes).containsPattern("TTYPE3  = 'FLUX    '.*IMAGEW  = +640 +IMAGEH  = +480");
        // 1.5, 20.25 and 300 in IEEE 754, after two headers.
        assertThat(HexFormat.of().formatHex(Files.readAllBytes(file), 5760, 5760 + 12 * count))
                .isEqualTo("3fc0000041a2000043960000".repeat(count));
    }

    @Test
    void cardsSurvive() throws IOException {
        String longText = "Barnard's star / ".repeat(9) + "end";
        Header header = opened(written(
                        Image.blank(2, 2),
                        PixelFormat.FLOAT,
                        Card.text("OBJECT", "first", ""),
                        Card.text("OBJECT", longText, "name"),
                        Card.text("SITE", "Cançó", ""),
                        Card.number("BJD_TDB", 2458107.569857123, ""),
                        Card.number("ESO TEL GEOLAT", -2.5e-30, ""),
                        Card.number("AIRMASS", Double.NaN, ""),
                        Card.integer("BZERO", 5, "")))
                .header();

        assertThat(header.text("OBJECT")).contains(longText);
        assertThat(header.text("SITE")).contains("Canco");
        assertThat(header.number("BJD_TDB")).isEqualTo(2458107.569857123);
        assertThat(header.number("ESO TEL GEOLAT")).isEqualTo(-2.5e-30);
        assertThat(header.has("AIRMASS") || header.has("BZERO")).isFalse();
    }

    @ParameterizedTest
    @EnumSource(PixelFormat.class)
    void stripsGiveTheSameFileAsTheWhole(PixelFormat format) throws IOException {
        Image image = noise(40, 7, 2, 10);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (FitsWriter writer = FitsWriter.start(out, 40, 7, format, List.of())) {
            writer.writeRows(image.pixels(), 3);
            writer.writeRows(Arrays.copyOfRange(image.pixels(), 120, 280), 4);
        }

        assertThat(out.toByteArray()).isEqualTo(written(image, format));
    }

    @ParameterizedTest
    @EnumSource(PixelFormat.class)
    void fitsverifyAcceptsWhatIsWrittenAndFunpackReadsTheSame(PixelFormat format, @TempDir Path folder)
            throws IOException, InterruptedException {
        Image image = noise(100, 30, 3, 15);
        image.pixels()[5] = Float.NaN;
        byte[] bytes =
                written(image, format, Card.text("OBJECT", "é'".repeat(60), "long"), Card.history("step ".repeat(40)));
        Path file = Files.write(folder.resolve("a.fits.fz"), bytes);

        Programs.assertValidFits(file);
        Programs.run("funpack", file.toString());
        assertThat(FitsReader.firstImage(ByteSource.of(folder.resolve("a.fits")))
                        .read()
                        .pixels())
                .isEqualTo(opened(bytes).read().pixels());
    }
}
