package org.fluxmill.fits.frames;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fluxmill.fits.frames.TestFrames.DATE;
import static org.fluxmill.fits.frames.TestFrames.MILLISECOND;
import static org.fluxmill.fits.frames.TestFrames.START_JD;
import static org.fluxmill.fits.frames.TestFrames.inspector;
import static org.fluxmill.fits.frames.TestFrames.joined;
import static org.fluxmill.fits.frames.TestFrames.unit;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.fluxmill.fits.ByteSource;
import org.fluxmill.fits.FitsNames;
import org.fluxmill.fits.FitsReader;
import org.fluxmill.fits.Header;
import org.fluxmill.image.Point;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Broken files, and files whose pixels are not one plain image. */
class FilesTest {

    private static final String PRIMARY = "SIMPLE  = T;BITPIX  = 16;";
    private static final byte[] EMPTY_PRIMARY = unit(PRIMARY + "NAXIS   = 0;OBJECT  = 'M67';" + DATE, new short[0]);

    private static List<FrameInfo> describe(byte[] bytes, String... assignments) {
        return inspector(assignments).describe(ByteSource.of("a.fits", bytes));
    }

    private static String reason(byte[] bytes) {
        return describe(bytes).get(0).reason();
    }

    private static float[] pixels(FrameInfo frame, byte[] bytes) throws IOException {
        return FrameReader.open(frame, ByteSource.of("a.fits", bytes)).read().pixels();
    }

    private static byte[] extension(String name, int value) {
        return unit(
                "XTENSION= 'IMAGE';BITPIX  = 16;NAXIS   = 2;NAXIS1  = 1;NAXIS2  = 1;EXTNAME = '" + name + "'",
                new short[] {(short) value});
    }

    private static byte[] cube(String cards, short... planes) {
        return unit(
                PRIMARY + "NAXIS   = 3;NAXIS1  = 1;NAXIS2  = 1;NAXIS3  = " + planes.length + ";" + DATE + ";" + cards,
                planes);
    }

    private static byte[] sized(long width, long height) {
        return unit(PRIMARY + "NAXIS   = 2;NAXIS1  = " + width + ";NAXIS2  = " + height, new short[0]);
    }

    @Test
    void eachBrokenFileHasItsReason() {
        byte[] good = TestFrames.file(DATE, TestFrames.noise(1));
        byte[] endless = new String(good, StandardCharsets.ISO_8859_1)
                .replace("END ", "    ")
                .getBytes(StandardCharsets.ISO_8859_1);
        byte[] table = unit("XTENSION= 'BINTABLE';BITPIX  = 8;NAXIS   = 2;NAXIS1  = 2;NAXIS2  = 1", new short[1]);

        assertThat(reason(good)).isNull();
        assertThat(reason(new byte[0])).isEqualTo("the file is empty");
        assertThat(reason(Arrays.copyOf(good, 2900))).startsWith("truncated");
        assertThat(reason(endless)).contains("no END card");
        assertThat(reason(EMPTY_PRIMARY)).startsWith("no image");
        assertThat(reason(joined(EMPTY_PRIMARY, table))).contains("table");
        assertThat(reason(new byte[] {0, 5, 22, 7, 0, 2})).contains("macOS");
        assertThat(reason("<html>".getBytes(StandardCharsets.UTF_8))).startsWith("not a FITS file");
        assertThat(inspector()
                        .describe(ByteSource.of(Path.of("absent.fits")))
                        .get(0)
                        .reason())
                .contains("no such file");
    }

    @Test
    void limitsAreCheckedOnTheHeaderAlone() throws IOException {
        byte[] endless = new byte[5 << 20];
        Arrays.fill(endless, (byte) ' ');
        System.arraycopy(EMPTY_PRIMARY, 0, endless, 0, 80);

        assertThat(reason(sized(30_000, 30_000))).contains("limit is 400 megapixels");
        assertThat(reason(sized(1L << 40, 1L << 40))).contains("limit is 400 megapixels");
        assertThat(reason(sized(-5, 5))).isEqualTo("damaged header: NAXIS1 is -5");
        assertThat(reason(endless)).contains("limit of 4 MB");
        assertThat(FitsReader.firstImage(ByteSource.of("a", sized(14_192, 10_640)))
                        .width())
                .isEqualTo(14_192);
    }

    @Test
    void scalingAndBlanksAreApplied() throws IOException {
        byte[] file = unit(
                PRIMARY + "NAXIS   = 2;NAXIS1  = 2;NAXIS2  = 1;BSCALE  = 2;BZERO   = 10;BLANK   = -1;" + DATE,
                new short[] {3, -1});

        assertThat(pixels(describe(file).get(0), file)).containsExactly(16, Float.NaN);
    }

    @Test
    void anExtensionInheritsThePrimaryHeaderAndItsCompanionsAreIgnored() throws IOException {
        byte[] file = joined(EMPTY_PRIMARY, extension("BPM", 1), extension("CCD", 7), extension("ERR", 2));
        FrameInfo frame = describe(file).get(0);

        assertThat(frame.object()).isEqualTo("M67");
        assertThat(pixels(frame, file)).containsExactly(7);
    }

    @Test
    void severalImagesNeedAChoice() throws IOException {
        byte[] file = joined(EMPTY_PRIMARY, extension("LEFT", 1), extension("RIGHT", 2));

        assertThat(reason(file)).contains("1 (LEFT), 2 (RIGHT)", "frames.extension");
        assertThat(pixels(describe(file, "frames.extension=right").get(0), file))
                .containsExactly(2);
        assertThat(pixels(describe(file, "frames.extension=1").get(0), file)).containsExactly(1);
        assertThat(describe(file, "frames.extension=9").get(0).reason()).contains("frames.extension is 9");
    }

    @Test
    void thePlanesOfACubeAreFramesWithTheirOwnTimes() throws IOException {
        byte[] file = cube("EXPTIME = 10;KCT     = 12", new short[] {5, 6, 7, 8});
        List<FrameInfo> frames = describe(file);

        assertThat(frames).hasSize(4);
        assertThat(frames.get(3).jdUtc()).isCloseTo(START_JD + 41 / 86_400.0, within(MILLISECOND));
        assertThat(pixels(frames.get(3), file)).containsExactly(8);
        assertThat(Duplicates.resolve(frames)).allMatch(FrameInfo::usable);
        assertThat(Header.of(FrameReader.open(frames.get(3), ByteSource.of("a", file))
                                .cardsForCopy())
                        .text("DATE-OBS"))
                .contains("2024-03-01T22:00:36");
    }

    @Test
    void aCubeWithoutACadenceIsAnnouncedOrRefused() {
        assertThat(describe(cube("EXPTIME = 10", new short[4])).get(0).warnings())
                .anyMatch(text -> text.contains("cycle-time"));
        assertThat(reason(cube("", new short[4]))).contains("frames.cycle-time");
        assertThat(describe(cube("", new short[1]))).singleElement().matches(FrameInfo::usable);
    }

    @Test
    void colourPlanesAreSummedOrChosen() throws IOException {
        byte[] file = cube("BAYERPAT= 'GRBG'", new short[] {1, 20, 300});

        assertThat(pixels(describe(file).get(0), file)).containsExactly(321);
        assertThat(pixels(describe(file, "frames.colour=green").get(0), file)).containsExactly(20);
    }

    @Test
    void aMosaicBecomesSuperpixelsThatDoNotHideSaturation() throws IOException {
        byte[] file = unit(
                PRIMARY + "NAXIS   = 2;NAXIS1  = 5;NAXIS2  = 3;BAYERPAT= 'RGGB';RDNOISE = 3;SATURATE= 4000;" + DATE,
                new short[] {1, 2, 10, 4000, 9, 3, 4, 30, 40, 9, 9, 9, 9, 9, 9});
        FrameInfo frame = describe(file).get(0);

        assertThat(pixels(frame, file)).containsExactly(10, 16_000);
        assertThat(frame.detector().saturation()).isEqualTo(16_000);
        assertThat(frame.detector().readNoise()).isEqualTo(6);
        assertThat(frame.address().fromFile(new Point(3.5, 1.5))).isEqualTo(new Point(2, 1));
        assertThat(describe(file, "frames.bayer=none").get(0).width()).isEqualTo(5);
    }

    @ParameterizedTest
    @CsvSource({
        "a.FITS,true",
        "a.fit,true",
        "a.fts.gz,true",
        "a.fits.fz,true",
        "a.fits.bz2,true",
        "a.csv.gz,false",
        "fits,false"
    })
    void namesOfFitsFiles(String name, boolean expected) {
        assertThat(FitsNames.looksLikeFits(name)).isEqualTo(expected);
    }

    /** The cell is stored as 1, 20, 300, 4000. */
    @ParameterizedTest
    @CsvSource(
            quoteCharacter = '"',
            value = {
                "BAYERPAT= 'RGGB', green, 320, TG",
                "BAYERPAT= 'RGGB', red, 1, TR",
                "BAYERPAT= 'GRBG', blue, 300, TB",
                "BAYERPAT= 'RGGB';XBAYROFF= 1, red, 20, TR",
                "BAYERPAT= 'RGGB';YBAYROFF= 1, green, 4001, TG",
                "BAYERPAT= 'RGGB';ROWORDER= 'BOTTOM-UP', red, 300, TR",
                "BAYERPAT= 'RGGB';FILTER  = 'TG', auto, 320, TG",
                "BAYERPAT= 'RGGB';FILTER  = 'TG', blue, 4000, TB",
                "BAYERPAT= 'RGGB';FILTER  = 'TG', sum, 4321, RGB",
                "BAYERPAT= 'RGGB';FILTER  = 'IRCUT', green, 320, TG (IRCUT)",
                "BAYERPAT= 'RGGB';FILTER  = 'IRCUT', auto, 4321, IRCUT",
                "COLORCCD= 1;FILTER  = 'TG', green, 4321, RGB"
            })
    void oneColourOfAMosaicIsReadAndOnlyThenNamed(String cards, String colour, float sum, String filter)
            throws IOException {
        byte[] file = unit(
                PRIMARY + "NAXIS   = 2;NAXIS1  = 2;NAXIS2  = 2;IMAGETYP= 'LIGHT';" + DATE + ";" + cards,
                new short[] {1, 20, 300, 4000});
        FrameInfo frame = describe(file, "frames.colour=" + colour).get(0);

        assertThat(pixels(frame, file)).containsExactly(sum);
        assertThat(frame.filter()).isEqualTo(filter);
    }

    @ParameterizedTest
    @CsvSource({"RGGB,", "GBRG,a row out", "T,no Bayer pattern", "NONE,changes nothing"})
    void aColourThatCannotBeTrustedIsSaid(String pattern, String warning) {
        short[] sky = new short[200 * 4];
        Random noise = new Random(1);
        for (int i = 0; i < sky.length; i++) {
            sky[i] = (short) (600 + 100 * (i % 2 + i / 200 % 2) + 20 * noise.nextGaussian());
        }
        byte[] file = unit(
                PRIMARY + "NAXIS   = 2;NAXIS1  = 200;NAXIS2  = 4;IMAGETYP= 'LIGHT';" + DATE + ";BAYERPAT= '" + pattern
                        + "'",
                sky);

        assertThat(describe(file, "frames.colour=green").get(0).warnings())
                .filteredOn(said -> said.contains("frames.colour"))
                .hasSize(warning == null ? 0 : 1)
                .allMatch(said -> said.contains(warning));
    }
}
