package org.fluxmill.fits.frames;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.fluxmill.fits.ByteSource;
import org.fluxmill.fits.Card;
import org.fluxmill.fits.FitsException;
import org.fluxmill.fits.FitsImage;
import org.fluxmill.fits.FitsReader;
import org.fluxmill.fits.Header;
import org.fluxmill.fits.WcsCards;
import org.fluxmill.image.Image;
import org.fluxmill.image.ShortImage;
import org.fluxmill.sky.JulianDate;
import org.fluxmill.sky.Wcs;

/** Reads the pixels that a {@link FrameInfo} describes. It keeps no file open, so hold on to it between strips. */
public final class FrameReader {

    /** How many pixels must share a colour frame's highest value before that is taken for saturation. */
    private static final int PLATEAU_PIXELS = 4;

    private static final Pattern FILE_GEOMETRY = Pattern.compile(
            "BAYERPAT|[XY]BAYROFF|COLORTYP|COLORCCD|(TRIM|DATA|BIAS)SEC|WCSAXES|(CTYPE|CRPIX|CRVAL|CDELT|CROTA|CUNIT)\\d"
                    + "|(CD|PC|PV)\\d+_\\d+|(CD|PC)\\d{6}|[AB]P?_(ORDER|\\d_\\d)");

    private final FrameInfo frame;
    private final ImageAddress address;
    private final FitsImage image;

    private FrameReader(FrameInfo frame, FitsImage image) {
        this.frame = frame;
        this.address = frame.address();
        this.image = image;
    }

    public static FrameReader open(FrameInfo frame, ByteSource source) throws IOException {
        ImageAddress address = frame.address();
        FitsImage image = FitsReader.image(source, address.hdu());
        if (image.width() / address.superpixel() != frame.width()
                || image.height() / address.superpixel() != frame.height()
                || image.planes() < address.plane() + address.summedPlanes()) {
            throw new FitsException("the file has changed since it was indexed");
        }
        return new FrameReader(frame, image);
    }

    public Header header() {
        return image.header();
    }

    /** The cards for a copy of the frame as it is read. Where pixels were merged, their old geometry is left out. */
    public List<Card> cardsForCopy() {
        List<Card> cards = new ArrayList<>(header().descriptiveCards());
        if (address.superpixel() > 1) {
            cards.removeIf(card -> FILE_GEOMETRY.matcher(card.keyword()).matches());
        }
        if (address.superpixel() > 1 || image.planes() > 1) {
            cards.add(Card.text("BAYERPAT", "NONE", "No colour mosaic remains"));
        }
        if (frame.filter() != null && (address.colour() != null || address.sumsColours())) {
            cards.removeIf(card -> card.keyword().equals("FILTER"));
            cards.add(Card.text("FILTER", frame.filter(), "With the colours that were read"));
        }
        if (address.plane() > 0 && frame.exposure() > 0 && !Double.isNaN(frame.jdUtc())) {
            cards.removeIf(card -> card.keyword().matches("(DATE|MJD|JD|TIME|UT)([-_].*)?|MIDPOINT|TIMESYS"));
            Instant start = JulianDate.toInstant(frame.jdUtc() - frame.exposure() / 2 / JulianDate.SECONDS_PER_DAY);
            cards.add(Card.text("DATE-OBS", start.toString().replace("Z", ""), "UTC at the start of this plane"));
        }
        return cards;
    }

    /** The plate solution, for the pixels as they are read. */
    public Optional<Wcs> wcs() {
        return WcsCards.read(header()).map(wcs -> wcs.binned(address.superpixel()));
    }

    public Image read() throws IOException {
        return read(null);
    }

    /**
     * The whole frame, stored in {@code buffer} if that has the right length.
     *
     * <p>One colour saturates before the others, which a sum would hide. So in a light, a sum that holds a saturated
     * pixel is raised to what it would be if all were saturated.
     */
    public Image read(float[] buffer) throws IOException {
        int count = frame.width() * frame.height();
        float[] pixels = buffer != null && buffer.length == count ? buffer : new float[count];
        read(0, frame.height(), pixels, frame.kind() == FrameKind.LIGHT);
        return new Image(frame.width(), frame.height(), pixels);
    }

    /** The frame as {@link FitsImage#readShorts} gives it; empty too if its pixels are sums of the file's. */
    public Optional<ShortImage> readShorts(byte[] buffer) throws IOException {
        return address.isAsStored() ? image.readShorts(address.plane(), buffer) : Optional.empty();
    }

    /** Fills the start of {@code into} with whole rows, counted from zero. */
    public void readRows(int firstRow, int rowCount, float[] into) throws IOException {
        read(firstRow, rowCount, into, false);
    }

    private void read(int firstRow, int rowCount, float[] into, boolean markSaturation) throws IOException {
        if (address.isAsStored()) {
            image.readRows(address.plane(), firstRow, rowCount, into);
            return;
        }
        int cell = address.superpixel();
        float[] stored = new float[rowCount * cell * image.width()];
        Arrays.fill(into, 0, rowCount * frame.width(), 0);
        float highestLevel = Float.NEGATIVE_INFINITY;
        for (int plane = address.plane(); plane < address.plane() + address.summedPlanes(); plane++) {
            image.readRows(plane, firstRow * cell, rowCount * cell, stored);
            float level = markSaturation ? saturationLevel(stored) : Float.NaN;
            highestLevel = level > highestLevel ? level : highestLevel;
            add(stored, rowCount * cell, level, into);
        }
        for (int i = 0; i < rowCount * frame.width(); i++) {
            into[i] = into[i] == Float.POSITIVE_INFINITY ? highestLevel * address.summedPixels() : into[i];
        }
    }

    /** Adds stored pixels to their sums, which a saturated one makes infinite. */
    private void add(float[] stored, int storedRows, float level, float[] sums) {
        int shift = address.superpixel() - 1;
        for (int row = 0; row < storedRows; row++) {
            int from = row * image.width();
            int to = (row >> shift) * frame.width();
            for (int column = 0; column < frame.width() << shift; column++) {
                float value = stored[from + column];
                if (address.reads(column, row)) {
                    sums[to + (column >> shift)] += value >= level ? Float.POSITIVE_INFINITY : value;
                }
            }
        }
    }

    /** The stated level, or else the highest value if it forms a plateau, or else the format's ceiling. */
    private float saturationLevel(float[] stored) {
        if (!Double.isNaN(frame.detector().saturation())) {
            return (float) (frame.detector().saturation() / address.summedPixels());
        }
        float highest = Float.NEGATIVE_INFINITY;
        int count = 0;
        for (float value : stored) {
            if (value >= highest) {
                count = value > highest ? 1 : count + 1;
                highest = value;
            }
        }
        return count >= PLATEAU_PIXELS ? highest : (float) image.ceiling();
    }
}
