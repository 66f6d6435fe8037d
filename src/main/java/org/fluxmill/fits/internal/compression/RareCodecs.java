package org.fluxmill.fits.internal.compression;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.zip.GZIPInputStream;
import nom.tam.fits.compression.algorithm.gzip2.GZip2Compressor;
import nom.tam.fits.compression.algorithm.hcompress.HCompressor;
import nom.tam.fits.compression.algorithm.plio.PLIOCompress;

/** Every method but Rice. nom.tam.fits is loaded only when a file needs it. */
public final class RareCodecs {

    private RareCodecs() {}

    public static void hcompress(ByteBuffer tile, int count, int[] into) {
        new HCompressor.IntHCompressor().decompress(tile, IntBuffer.wrap(into, 0, count));
    }

    /** Adds {@code offset} to every value. */
    public static void plio(ByteBuffer tile, int count, int offset, int[] into) {
        new PLIOCompress.IntPLIOCompressor() {
            // The library's own version keeps only the low 16 bits.
            @Override
            protected void put(int index, int pixel) {
                into[index] = pixel + offset;
            }
        }.decompress(tile, IntBuffer.wrap(into, 0, count));
    }

    /** At most {@code limit} bytes. The library's GZIP_1 loses its place in a tile of over 64 kB. */
    public static byte[] gunzip(byte[] tile, int length, int limit) throws IOException {
        try (InputStream stream = new GZIPInputStream(new ByteArrayInputStream(tile, 0, length))) {
            return stream.readNBytes(limit);
        }
    }

    /** GZIP_2 stores every number's first byte, then every number's second byte, and so on. */
    public static byte[] unshuffle(byte[] shuffled, int count) {
        return switch (shuffled.length / count) {
            case Short.BYTES -> new GZip2Compressor.ShortGZip2Compressor().unshuffle(shuffled);
            case Integer.BYTES -> new GZip2Compressor.IntGZip2Compressor().unshuffle(shuffled);
            case Long.BYTES -> new GZip2Compressor.LongGZip2Compressor().unshuffle(shuffled);
            default -> shuffled;
        };
    }
}
