package org.fluxmill.fits;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.fluxmill.numerics.Robust;

/** Writes a Rice-compressed image, a row to a tile. Tiles wait in memory, since their table must precede them. */
final class TileEncoder implements RowEncoder {

    /** Rounding to this many steps per standard deviation adds 0.004 % to the noise. */
    private static final int STEPS_PER_SIGMA = 32;

    /** Keeps stored integers clear of the values reserved at the bottom of their range. */
    private static final double MAX_STEPS = 1 << 30;

    private static final int DITHER_SEED = 1;

    private final OutputStream out;
    private final ImageSize shape;
    private final boolean floating;
    private final List<Card> cards;
    private final RiceCode code;
    private final RiceEncoder encoder;
    private final int[] stored;
    private final ByteBuffer table;
    private final List<byte[]> tiles = new ArrayList<>();
    private int heapBytes;

    TileEncoder(OutputStream out, ImageSize shape, boolean floating, List<Card> cards) {
        this.out = out;
        this.shape = shape;
        this.floating = floating;
        this.cards = cards;
        code = new RiceCode(floating ? Integer.BYTES : Short.BYTES, RiceCode.BLOCK);
        encoder = new RiceEncoder(code, shape.width());
        stored = new int[shape.width()];
        table = ByteBuffer.allocate(shape.height() * (2 * Integer.BYTES + (floating ? 2 * Double.BYTES : 0)));
    }

    @Override
    public void row(float[] values, int from) {
        double step = floating ? step(values, from) : 1;
        Dither dither = new Dither(tiles.size(), DITHER_SEED);
        for (int i = 0; i < stored.length; i++) {
            float value = values[from + i];
            stored[i] = floating ? quantized(value / step + dither.next() - 0.5) : RowEncoder.storedShort(value);
        }
        byte[] tile = encoder.encode(stored);
        table.putInt(tile.length).putInt(heapBytes);
        if (floating) {
            table.putDouble(step).putDouble(0);
        }
        tiles.add(tile);
        heapBytes = Math.addExact(heapBytes, tile.length);
    }

    private static int quantized(double steps) {
        return Double.isFinite(steps) ? (int) Math.round(steps) : Quantization.BLANK;
    }

    /** The noise comes from second differences, which stars and gradients hardly touch; theirs is √6 times larger. */
    private double step(float[] values, int from) {
        float[] curvatures = new float[stored.length];
        int count = 0;
        double largest = Float.MIN_NORMAL;
        for (int i = from; i < from + stored.length; i++) {
            if (Float.isFinite(values[i])) {
                largest = Math.max(largest, Math.abs(values[i]));
            }
            float curvature = i < from + 2 ? Float.NaN : values[i - 2] - 2 * values[i - 1] + values[i];
            if (Float.isFinite(curvature)) {
                curvatures[count++] = Math.abs(curvature);
            }
        }
        double sigma = count == 0 ? 0 : Robust.SIGMA_PER_MAD * Robust.medianInPlace(curvatures, count) / Math.sqrt(6);
        return Math.max(sigma / STEPS_PER_SIGMA, largest / MAX_STEPS);
    }

    @Override
    public long finish() throws IOException {
        out.write(CardWriter.encode(List.of(
                Card.flag("SIMPLE", true, ""),
                Card.integer("BITPIX", Byte.SIZE, ""),
                Card.integer("NAXIS", 0, ""),
                Card.flag("EXTEND", true, ""))));
        out.write(CardWriter.encode(header()));
        out.write(table.array());
        for (byte[] tile : tiles) {
            out.write(tile);
        }
        return (long) table.capacity() + heapBytes;
    }

    private List<Card> header() {
        int longest = tiles.stream().mapToInt(tile -> tile.length).max().orElse(0);
        List<Card> header = new ArrayList<>(List.of(Card.text("XTENSION", "BINTABLE", "")));
        header.addAll(RowEncoder.shapeCards("", Byte.SIZE, table.capacity() / shape.height(), shape.height()));
        header.addAll(List.of(
                Card.integer("PCOUNT", heapBytes, ""),
                Card.integer("GCOUNT", 1, ""),
                Card.integer("TFIELDS", floating ? 3 : 1, ""),
                Card.text("TTYPE1", "COMPRESSED_DATA", ""),
                Card.text("TFORM1", "1PB(" + longest + ")", ""),
                Card.flag("ZIMAGE", true, ""),
                Card.flag("ZSIMPLE", true, "")));
        header.addAll(RowEncoder.shapeCards("Z", floating ? -Float.SIZE : Short.SIZE, shape.width(), shape.height()));
        header.addAll(List.of(
                Card.integer("ZTILE1", shape.width(), ""),
                Card.integer("ZTILE2", 1, ""),
                Card.text("ZCMPTYPE", "RICE_1", ""),
                Card.text("ZNAME1", "BLOCKSIZE", ""),
                Card.integer("ZVAL1", code.blockSize(), ""),
                Card.text("ZNAME2", "BYTEPIX", ""),
                Card.integer("ZVAL2", code.bytesPerPixel(), ""),
                Card.text("EXTNAME", "COMPRESSED_IMAGE", "")));
        header.addAll(floating ? quantizationCards() : RowEncoder.unsignedCards());
        header.addAll(cards);
        return header;
    }

    private static List<Card> quantizationCards() {
        return List.of(
                Card.text("TTYPE2", "ZSCALE", ""),
                Card.text("TFORM2", "1D", ""),
                Card.text("TTYPE3", "ZZERO", ""),
                Card.text("TFORM3", "1D", ""),
                Card.text("ZQUANTIZ", "SUBTRACTIVE_DITHER_1", ""),
                Card.integer("ZDITHER0", DITHER_SEED, ""),
                Card.integer("ZBLANK", Quantization.BLANK, ""));
    }
}
