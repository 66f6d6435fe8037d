package org.fluxmill.fits;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.fluxmill.fits.internal.samples.Pixels;
import org.fluxmill.fits.internal.samples.Scaling;
import org.fluxmill.image.Image;
import org.fluxmill.image.ShortImage;

/** An image in a FITS file. It remembers where the pixels lie and keeps no file open. Safe to share between threads. */
public final class FitsImage {

    private final int hdu;
    private final Header header;
    private final ImageSize shape;
    private final Scaling scaling;
    private final Pixels pixels;

    FitsImage(FitsInput input, Hdu unit, Header primary) throws FitsException {
        hdu = unit.index();
        header = hdu == 0 ? primary : inheriting(unit.header(), primary);
        shape = ImageSize.of(unit);
        scaling = unit.scaling();
        pixels = unit.isTiled()
                ? new TiledPixels(input, unit, shape, scaling)
                : new PlainPixels(input, unit.dataStart(), shape, scaling);
    }

    private static Header inheriting(Header own, Header primary) {
        List<Card> cards = new ArrayList<>(own.cards());
        primary.descriptiveCards().stream()
                .filter(card -> !own.has(card.keyword()))
                .forEach(cards::add);
        return Header.of(cards);
    }

    /** Its place in the file; the primary header is 0. */
    public int hdu() {
        return hdu;
    }

    /** Its own cards, then those of the primary header that it does not repeat. */
    public Header header() {
        return header;
    }

    public int width() {
        return shape.width();
    }

    public int height() {
        return shape.height();
    }

    public int planes() {
        return shape.planes();
    }

    /** The largest value that the file's integers can stand for; NaN for floating-point pixels. */
    public double ceiling() {
        return scaling.zero() + scaling.scale() * scaling.type().largest();
    }

    /** The first plane, with BSCALE and BZERO applied and blank pixels as NaN. */
    public Image read() throws IOException {
        return read(null);
    }

    /** The first plane, stored in {@code buffer} if that has the right length. */
    public Image read(float[] buffer) throws IOException {
        int count = width() * height();
        float[] values = buffer != null && buffer.length == count ? buffer : new float[count];
        readRows(0, 0, height(), values);
        return new Image(width(), height(), values);
    }

    /**
     * A plane as it is stored, in {@code buffer} if that has the right length. It is empty, and nothing is read, unless
     * the pixels are plain 16-bit integers with no scale and no blank.
     */
    public Optional<ShortImage> readShorts(int plane, byte[] buffer) throws IOException {
        Objects.checkIndex(plane, planes());
        try {
            return pixels.readShorts(plane, buffer);
        } catch (IOException e) {
            throw FitsInput.explained(e);
        } catch (RuntimeException e) {
            throw damaged(e);
        }
    }

    /** Fills the start of {@code into} with whole rows. The plane and the row count from zero. */
    public void readRows(int plane, int firstRow, int rowCount, float[] into) throws IOException {
        Objects.checkIndex(plane, planes());
        Objects.checkFromIndexSize(firstRow, rowCount, height());
        Objects.checkFromIndexSize(0, rowCount * width(), into.length);
        if (rowCount == 0) {
            return;
        }
        try {
            pixels.readRows(plane, firstRow, rowCount, into);
        } catch (IOException e) {
            throw FitsInput.explained(e);
        } catch (RuntimeException e) {
            throw damaged(e);
        }
    }

    /** Decoders trust their input for speed, and damaged input runs them off the end of an array. */
    private static FitsException damaged(RuntimeException cause) {
        return new FitsException("damaged data: the pixels cannot be decoded", cause);
    }
}
