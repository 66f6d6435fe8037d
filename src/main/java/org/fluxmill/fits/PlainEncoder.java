package org.fluxmill.fits;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Writes an uncompressed primary image, row by row. */
final class PlainEncoder implements RowEncoder {

    private final OutputStream out;
    private final ImageSize shape;
    private final boolean floating;
    private final ByteBuffer row;

    PlainEncoder(OutputStream out, ImageSize shape, boolean floating, List<Card> cards) throws IOException {
        this.out = out;
        this.shape = shape;
        this.floating = floating;
        row = ByteBuffer.allocate(shape.width() * (floating ? Float.BYTES : Short.BYTES));
        List<Card> header = new ArrayList<>(List.of(Card.flag("SIMPLE", true, "")));
        header.addAll(RowEncoder.shapeCards("", floating ? -Float.SIZE : Short.SIZE, shape.width(), shape.height()));
        header.addAll(floating ? List.of() : RowEncoder.unsignedCards());
        header.addAll(cards);
        out.write(CardWriter.encode(header));
    }

    @Override
    public void row(float[] values, int from) throws IOException {
        if (floating) {
            row.asFloatBuffer().put(values, from, shape.width());
        } else {
            for (int i = 0; i < shape.width(); i++) {
                row.putShort(i * Short.BYTES, (short) RowEncoder.storedShort(values[from + i]));
            }
        }
        out.write(row.array());
    }

    @Override
    public long finish() {
        return (long) row.capacity() * shape.height();
    }
}
