package org.fluxmill.fits.internal.compression;

import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.Arrays;
import nom.tam.fits.BinaryTable;
import nom.tam.fits.compression.algorithm.rice.RiceCompressOption;
import nom.tam.fits.compression.algorithm.rice.RiceCompressor.IntRiceCompressor;

/**
 * The table of a Rice-compressed image, filled a row to a tile. The library's {@code CompressedImageHDU} would need the
 * whole image in memory, and a pool of threads.
 */
public final class RiceTiles {

    private final boolean floating;
    private final IntRiceCompressor compressor;
    private final int[] stored;
    private final ByteBuffer bytes;
    private final byte[][] tiles;
    private final double[] scales;
    private int count;

    public RiceTiles(int width, int height, boolean floating) {
        this.floating = floating;
        int pixelBytes = floating ? Integer.BYTES : Short.BYTES;
        compressor = new IntRiceCompressor(
                new RiceCompressOption().setBlockSize(RiceDecoder.BLOCK).setBytePix(pixelBytes));
        stored = new int[width];
        // No block takes as much as a byte a pixel more than its verbatim form.
        bytes = ByteBuffer.allocate((width + 2) * (pixelBytes + 1));
        tiles = new byte[height][];
        scales = new double[height];
    }

    public void add(float[] values, int from) {
        scales[count] = Quantization.quantize(count, values, from, stored);
        compress();
    }

    /** The library garbles a jump of over 32,767, so each is given to it the short way round, modulo 65,536. */
    public void add(short[] row) {
        stored[0] = row[0];
        for (int i = 1; i < stored.length; i++) {
            stored[i] = stored[i - 1] + (short) (row[i] - row[i - 1]);
        }
        compress();
    }

    private void compress() {
        compressor.compress(IntBuffer.wrap(stored), bytes.clear());
        tiles[count++] = Arrays.copyOf(bytes.array(), bytes.position());
    }

    public int longestTile() {
        return Arrays.stream(tiles).mapToInt(tile -> tile.length).max().orElse(0);
    }

    /** Once every row is added. */
    public BinaryTable table() {
        BinaryTable table = new BinaryTable();
        table.getDescriptor(table.addVariableSizeColumn(tiles) - 1).name("COMPRESSED_DATA");
        if (floating) {
            table.getDescriptor(table.addColumn(scales) - 1).name("ZSCALE");
            table.getDescriptor(table.addColumn(new double[count]) - 1).name("ZZERO");
        }
        return table;
    }
}
