package org.fluxmill.fits;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import nom.tam.util.FitsOutputStream;
import org.fluxmill.fits.internal.compression.Quantization;
import org.fluxmill.fits.internal.compression.RiceDecoder;
import org.fluxmill.fits.internal.compression.RiceTiles;
import org.fluxmill.image.Image;

/**
 * Writes one image as a FITS file, whole or in strips of rows. The writer supplies the cards that describe the storage
 * and ignores any such that it is given. Of two cards with one keyword the last wins, and one without a value is left
 * out. The stream stays open.
 */
public final class FitsWriter implements Closeable {

    private static final int BUFFER_BYTES = 1 << 16;

    /** FITS has only signed 16-bit integers, so unsigned ones are stored less this BZERO. */
    private static final int UNSIGNED_OFFSET = 32_768;

    private final FitsOutputStream out;
    private final int width;
    private final int height;
    private final boolean floating;
    private final short[] shorts;
    private final List<Card> cards = new ArrayList<>();

    /** Null for a plain image. Tiles wait in memory, since the header gives their size. */
    private final RiceTiles tiles;

    private int rowsLeft;
    private boolean closed;

    private FitsWriter(OutputStream out, int width, int height, PixelFormat format, Header given) {
        this.out = new FitsOutputStream(out, BUFFER_BYTES);
        this.width = width;
        this.height = height;
        rowsLeft = height;
        shorts = new short[width];
        floating = format == PixelFormat.FLOAT || format == PixelFormat.FLOAT_RICE;
        tiles = switch (format) {
            case FLOAT, UNSIGNED_16 -> null;
            case FLOAT_RICE, UNSIGNED_16_RICE -> new RiceTiles(width, height, floating);
        };
        if (!floating) {
            cards.add(Card.integer("BSCALE", 1, ""));
            cards.add(Card.integer("BZERO", UNSIGNED_OFFSET, "Unsigned integers"));
        }
        cards.addAll(given.descriptiveCards());
        // Only the caller knows whether it keeps one whole number for pixels without a value.
        given.card("BLANK").filter(card -> !floating).ifPresent(cards::add);
    }

    public static void write(OutputStream out, Image image, PixelFormat format, List<Card> cards) throws IOException {
        try (FitsWriter writer = start(out, image.width(), image.height(), format, cards)) {
            writer.writeRows(image.pixels(), image.height());
        }
    }

    /** Begins a file, whose rows must then all be written. */
    public static FitsWriter start(OutputStream out, int width, int height, PixelFormat format, List<Card> cards)
            throws IOException {
        FitsWriter writer = new FitsWriter(out, width, height, format, Header.of(cards));
        if (writer.tiles == null) {
            writer.out.write(CardWriter.encode(writer.header("", List.of())));
        }
        return writer;
    }

    /** Writes the next rows, from the start of {@code rows}. */
    public void writeRows(float[] rows, int rowCount) throws IOException {
        Objects.checkFromIndexSize(0, rowCount, rowsLeft);
        for (int row = 0; row < rowCount; row++) {
            int from = row * width;
            if (tiles == null && floating) {
                out.write(rows, from, width);
            } else if (tiles == null) {
                out.write(rounded(rows, from), 0, width);
            } else if (floating) {
                tiles.add(rows, from);
            } else {
                tiles.add(rounded(rows, from));
            }
        }
        rowsLeft -= rowCount;
    }

    private short[] rounded(float[] rows, int from) {
        for (int i = 0; i < width; i++) {
            int clipped = Math.max(0, Math.min(Math.round(rows[from + i]), 2 * UNSIGNED_OFFSET - 1));
            shorts[i] = (short) (clipped - UNSIGNED_OFFSET);
        }
        return shorts;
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
        if (tiles == null) {
            out.write(new byte[Hdu.padding((long) width * height * pixelBytes())]);
            out.flush();
        } else {
            List<Card> header = new ArrayList<>(List.of(
                    Card.text("TFORM1", "1PB(" + tiles.longestTile() + ")", ""), Card.flag("ZIMAGE", true, "")));
            header.addAll(header("Z", compressionCards()));
            TableFile.write(out, tiles.table(), header);
        }
    }

    private int pixelBytes() {
        return floating ? Float.BYTES : Short.BYTES;
    }

    /** A tiled image keeps its own type and size behind a prefix. */
    private List<Card> header(String prefix, List<Card> storage) {
        List<Card> header = new ArrayList<>(List.of(
                Card.flag(prefix + "SIMPLE", true, ""),
                Card.integer(prefix + "BITPIX", floating ? -Float.SIZE : Short.SIZE, ""),
                Card.integer(prefix + "NAXIS", 2, ""),
                Card.integer(prefix + "NAXIS1", width, ""),
                Card.integer(prefix + "NAXIS2", height, "")));
        header.addAll(storage);
        header.addAll(cards);
        return header;
    }

    private List<Card> compressionCards() {
        List<Card> storage = new ArrayList<>(List.of(
                Card.integer("ZTILE1", width, ""),
                Card.integer("ZTILE2", 1, ""),
                Card.text("ZCMPTYPE", "RICE_1", ""),
                Card.text("ZNAME1", "BLOCKSIZE", ""),
                Card.integer("ZVAL1", RiceDecoder.BLOCK, ""),
                Card.text("ZNAME2", "BYTEPIX", ""),
                Card.integer("ZVAL2", pixelBytes(), ""),
                Card.text("EXTNAME", "COMPRESSED_IMAGE", "")));
        if (floating) {
            storage.add(Card.text("ZQUANTIZ", Quantization.METHOD, ""));
            storage.add(Card.integer("ZDITHER0", Quantization.SEED, ""));
            storage.add(Card.integer("ZBLANK", Quantization.BLANK, ""));
        }
        return storage;
    }
}
