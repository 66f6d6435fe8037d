package org.fluxmill.fits;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.fluxmill.image.Image;

/**
 * Writes one image as a FITS file, whole or in strips of rows. The writer supplies the cards that describe the storage
 * and ignores any such that it is given. Of two cards with one keyword the last wins, and one without a value is left
 * out. The stream stays open.
 */
public final class FitsWriter implements Closeable {

    private static final int BUFFER_BYTES = 1 << 16;

    private final OutputStream out;
    private final RowEncoder encoder;
    private final int width;
    private int rowsLeft;
    private boolean closed;

    private FitsWriter(OutputStream out, RowEncoder encoder, ImageSize shape) {
        this.out = out;
        this.encoder = encoder;
        width = shape.width();
        rowsLeft = shape.height();
    }

    public static void write(OutputStream out, Image image, PixelFormat format, List<Card> cards) throws IOException {
        try (FitsWriter writer = start(out, image.width(), image.height(), format, cards)) {
            writer.writeRows(image.pixels(), image.height());
        }
    }

    /** Begins a file, whose rows must then all be written. */
    public static FitsWriter start(OutputStream out, int width, int height, PixelFormat format, List<Card> cards)
            throws IOException {
        OutputStream buffered = new BufferedOutputStream(out, BUFFER_BYTES);
        ImageSize shape = new ImageSize(width, height, 1);
        List<Card> descriptive = new ArrayList<>(Header.of(cards).descriptiveCards());
        boolean floating = format == PixelFormat.FLOAT || format == PixelFormat.FLOAT_RICE;
        // Only the caller knows whether it keeps one whole number for pixels without a value.
        Header.of(cards).card("BLANK").filter(card -> !floating).ifPresent(descriptive::add);
        RowEncoder encoder = switch (format) {
            case FLOAT, UNSIGNED_16 -> new PlainEncoder(buffered, shape, floating, descriptive);
            case FLOAT_RICE, UNSIGNED_16_RICE -> new TileEncoder(buffered, shape, floating, descriptive);
        };
        return new FitsWriter(buffered, encoder, shape);
    }

    /** Writes the next rows, from the start of {@code rows}. */
    public void writeRows(float[] rows, int rowCount) throws IOException {
        Objects.checkFromIndexSize(0, rowCount, rowsLeft);
        for (int row = 0; row < rowCount; row++) {
            encoder.row(rows, row * width);
        }
        rowsLeft -= rowCount;
    }

    /** Completes the file, or fails if rows are missing. */
    @Override
    public void close() throws IOException {
        if (closed) {
            return;
        }
        closed = true;
        if (rowsLeft > 0) {
            throw new IOException("the image was closed with " + rowsLeft + " rows unwritten");
        }
        out.write(new byte[Hdu.padding(encoder.finish())]);
        out.flush();
    }
}
