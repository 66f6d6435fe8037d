package org.fluxmill.fits;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Optional;
import org.fluxmill.fits.internal.samples.Pixels;
import org.fluxmill.fits.internal.samples.Scaling;
import org.fluxmill.image.ShortImage;

/** Uncompressed pixels, read in pieces that stay in the processor's cache. */
record PlainPixels(FitsInput input, long dataStart, ImageSize shape, Scaling scaling) implements Pixels {

    private static final int PIECE_BYTES = 1 << 17;

    @Override
    public void readRows(int plane, int firstRow, int rowCount, float[] into) throws IOException {
        int bytes = scaling.type().bytes();
        int total = rowCount * shape.width();
        int perPiece = Math.min(total, PIECE_BYTES / bytes);
        byte[] piece = new byte[perPiece * bytes];
        long offset = dataStart + ((long) plane * shape.height() + firstRow) * shape.width() * bytes;
        try (InputStream stream = input.open(offset)) {
            for (int done = 0; done < total; done += perPiece) {
                int count = Math.min(perPiece, total - done);
                FitsInput.readFully(stream, piece, count * bytes);
                scaling.convert(ByteBuffer.wrap(piece), count, into, done);
            }
        }
    }

    @Override
    public Optional<ShortImage> readShorts(int plane, byte[] buffer) throws IOException {
        long length = (long) shape.width() * shape.height() * Short.BYTES;
        if (!scaling.isOffsetOnly() || length > ImageSize.MAX_PIXELS) {
            return Optional.empty();
        }
        byte[] bytes = buffer != null && buffer.length == length ? buffer : new byte[(int) length];
        try (InputStream stream = input.open(dataStart + plane * length)) {
            for (int done = 0; done < bytes.length; done += PIECE_BYTES) {
                FitsInput.readFully(stream, bytes, done, Math.min(PIECE_BYTES, bytes.length - done));
            }
        }
        return Optional.of(new ShortImage(shape.width(), shape.height(), bytes, (float) scaling.zero()));
    }
}
