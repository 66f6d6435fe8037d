package org.fluxmill.fits.internal.compression;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Decodes Rice compression (FITS Standard 4.0, section 10.4.1) from 64-bit windows, so that a pixel costs a few shifts
 * and no loop over bits. {@code DecodingBenchmark} shows the gain over nom.tam.fits.
 *
 * <p>A tile starts with its first pixel in full. Differences between neighbours follow, folded to be positive, in
 * blocks. A block starts with a selector: 0 if all its differences are zero, {@code verbatim} if they are written in
 * full, and otherwise one more than the number of low bits that follow each difference's unary high part.
 */
public final class RiceDecoder {

    /** The usual number of pixels in a block. */
    public static final int BLOCK = 32;

    /** The input array must be this much longer than the tile. */
    public static final int READ_AHEAD_BYTES = 2 * Long.BYTES;

    /** A window loaded at any bit position holds at least this many bits of the input. */
    private static final int WINDOW_BITS = 57;

    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

    private final byte[] bytes;
    private final int pixelBits;
    private final int verbatim;
    private long bit;
    private int previous;

    /** For one tile, whose pixels have 1, 2 or 4 bytes. */
    public RiceDecoder(byte[] bytes, int pixelBytes) {
        this.bytes = bytes;
        pixelBits = pixelBytes * Byte.SIZE;
        verbatim = switch (pixelBytes) {
            case 1 -> 7;
            case 2 -> 15;
            default -> 26;
        };
    }

    /** Returns the number of bits used, which in a damaged tile can be more than it has. */
    public long decode(int blockSize, int[] into, int count) {
        previous = take(pixelBits);
        for (int from = 0; from < count; from += blockSize) {
            block(into, from, Math.min(count, from + blockSize));
        }
        wrap(into, count);
        return bit;
    }

    /** Differences wrap around at the pixel's width. Bytes are unsigned, and wider integers signed. */
    private void wrap(int[] values, int count) {
        int spare = Integer.SIZE - pixelBits;
        int mask = pixelBits == Byte.SIZE ? 0xff : -1;
        for (int i = 0; i < count; i++) {
            values[i] = (values[i] << spare >> spare) & mask;
        }
    }

    private void block(int[] into, int from, int to) {
        int selector = take(Integer.numberOfTrailingZeros(pixelBits));
        if (selector == 0) {
            Arrays.fill(into, from, to, previous);
        } else if (selector == verbatim) {
            for (int i = from; i < to; i++) {
                previous += unfold(take(pixelBits));
                into[i] = previous;
            }
        } else {
            splitBlock(selector - 1, into, from, to);
        }
    }

    private void splitBlock(int lowBits, int[] into, int from, int to) {
        int value = previous;
        long position = bit;
        long window = 0;
        int available = 0;
        for (int i = from; i < to; i++) {
            int zeros = Long.numberOfLeadingZeros(window);
            int used = zeros + 1 + lowBits;
            int skipped = 0;
            while (used > available) {
                window = window(position);
                available = WINDOW_BITS;
                zeros = Long.numberOfLeadingZeros(window);
                used = zeros + 1 + lowBits;
                if (used > available) {
                    // A unary part that is too long for the window is counted in pieces.
                    int piece = Math.min(zeros, WINDOW_BITS);
                    skipped += piece;
                    position += piece;
                }
            }
            // The bits taken include the unary part's closing 1, which the "- 1" cancels.
            value += unfold(((skipped + zeros - 1) << lowBits) + (int) (window >>> -used));
            into[i] = value;
            window <<= used;
            available -= used;
            position += used;
        }
        previous = value;
        bit = position;
    }

    private int take(int count) {
        int value = (int) (window(bit) >>> -count);
        bit += count;
        return value;
    }

    private long window(long position) {
        return (long) LONGS.get(bytes, (int) (position >>> 3)) << (position & 7);
    }

    private static int unfold(int folded) {
        return (folded >>> 1) ^ -(folded & 1);
    }
}
