package org.fluxmill.fits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fluxmill.image.Image;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files written by astropy and fpack, through {@code make-fixtures.py}. */
class FitsReaderTest {

    private static final int WIDTH = 37;
    private static final int HEIGHT = 12;

    private static byte[] fixture(String name) throws IOException {
        try (InputStream in = FitsReaderTest.class.getResourceAsStream(name)) {
            return in.readAllBytes();
        }
    }

    private static FitsImage open(byte[] bytes) throws IOException {
        return FitsReader.images(ByteSource.of("fixture", bytes)).get(0);
    }

    private static float[] pattern(int firstRow, int rows) {
        float[] values = new float[rows * WIDTH];
        for (int i = 0; i < values.length; i++) {
            long index = (long) firstRow * WIDTH + i;
            values[i] = (float) (index * index * 7919 % 251);
        }
        return values;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "uint8.fits",
                "uint16.fits",
                "int32.fits",
                "uint64.fits",
                "float64.fits",
                "uint16.fits.gz",
                "uint16.fits.bz2",
                "rice-8.fits.fz",
                "rice-32.fits.fz",
                "rice-tiles.fits.fz",
                "rice-cube.fits.fz",
                "gzip-1.fits.fz",
                "gzip-2.fits.fz",
                "gzip-2-float.fits.fz",
                "gzip-2-double.fits.fz",
                "hcompress.fits.fz",
                "plio.fits.fz"
            })
    void everyStorageGivesTheSameNumbers(String name) throws IOException {
        FitsImage image = open(fixture(name));
        assertThat(image.read().pixels()).isEqualTo(pattern(0, HEIGHT));

        for (int plane = 0; plane < image.planes(); plane++) {
            float[] strip = new float[7 * WIDTH];
            image.readRows(plane, 4, 7, strip);
            assertThat(strip).isEqualTo(pattern(plane * HEIGHT + 4, 7));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"dither-1", "dither-2", "undithered"})
    void quantizedFloatsEqualFunpacksAndKeepTheirBlanks(String name) throws IOException {
        Image read = open(fixture(name + ".fits.fz")).read();

        assertThat(read.pixels())
                .isEqualTo(open(fixture(name + ".unpacked.fits")).read().pixels());
        assertThat(read.at(3, 0)).isNaN();
    }

    @ParameterizedTest
    @CsvSource({"plio-uint16.fits.fz, 1400", "plio-int32.fits.fz, 140000"})
    void plioKeepsValuesBeyondSignedShorts(String name, int factor) throws IOException {
        float[] packed = new float[WIDTH * HEIGHT];
        for (int i = 0; i < packed.length; i++) {
            int run = i / 10;
            packed[i] = (float) run * factor;
        }

        assertThat(open(fixture(name)).read().pixels()).isEqualTo(packed);
    }

    @Test
    void riceOneIsRice() throws IOException {
        String file = new String(fixture("rice-32.fits.fz"), StandardCharsets.ISO_8859_1);
        byte[] renamed = file.replace("'RICE_1  '", "'RICE_ONE'").getBytes(StandardCharsets.ISO_8859_1);

        assertThat(open(renamed).header().text("ZCMPTYPE")).contains("RICE_ONE");
        assertThat(open(renamed).read().pixels()).isEqualTo(pattern(0, HEIGHT));
    }

    @Test
    void theLastBlockMayBeUnpadded() throws IOException {
        byte[] unpadded = Arrays.copyOf(fixture("uint16.fits"), 2880 + 2 * WIDTH * HEIGHT);

        assertThat(open(unpadded).read().pixels()).isEqualTo(pattern(0, HEIGHT));
    }

    @Test
    void aBufferOfTheRightLengthIsUsed() throws IOException {
        float[] buffer = new float[WIDTH * HEIGHT];

        assertThat(open(fixture("uint16.fits")).read(buffer).pixels()).isSameAs(buffer);
    }

    @ParameterizedTest
    @CsvSource({"uint16.fits, 3000", "uint16.fits.gz, 400", "rice-32.fits.fz, 5900"})
    void aShortFileIsCalledTruncated(String name, int length) throws IOException {
        byte[] cut = Arrays.copyOf(fixture(name), length);

        assertThatThrownBy(() -> open(cut)).isInstanceOf(FitsException.class).hasMessageStartingWith("truncated");
    }

    @Property(seed = "1", tries = 600)
    void damageGivesPixelsOrAReasonAndNothingElse(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        List<String> names = List.of("rice-tiles.fits.fz", "dither-1.fits.fz", "gzip-1.fits.fz", "uint16.fits");
        byte[] bytes = fixture(names.get(random.nextInt(names.size())));
        for (int i = 0; i < 20; i++) {
            bytes[random.nextInt(bytes.length)] = (byte) ('0' + random.nextInt(10));
        }
        try {
            FitsImage image = open(bytes);
            assertThat(image.read().pixels()).hasSize(image.width() * image.height());
        } catch (FitsException e) {
            assertThat(e.getMessage()).isNotBlank().doesNotContain("\n");
        }
    }
}
