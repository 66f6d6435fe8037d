package org.fluxmill.fits;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.fluxmill.fits.internal.compression.RiceDecoder;
import org.fluxmill.fits.internal.samples.Pixels;
import org.fluxmill.fits.internal.samples.Scaling;

/**
 * A tile-compressed image (FITS Standard 4.0, section 10.1). Only the tiles that hold the wanted rows are read, where
 * nom.tam.fits would load all of them.
 */
final class TiledPixels implements Pixels {

    private static final int BUFFER_BYTES = 1 << 16;

    private final FitsInput input;
    private final ImageSize shape;
    private final TileTable table;
    private final TileDecoder decoder;
    private final ImageSize tile;
    private final int tilesAcross;
    private final int tilesDown;

    TiledPixels(FitsInput input, Hdu hdu, ImageSize shape, Scaling scaling) throws FitsException {
        this.input = input;
        this.shape = shape;
        Header header = hdu.header();
        table = new TileTable(hdu);
        decoder = new TileDecoder(header, scaling);
        tile = new ImageSize(
                side(header.count("ZTILE1", shape.width()), shape.width()),
                side(header.count("ZTILE2", 1), shape.height()),
                side(header.count("ZTILE3", 1), shape.planes()));
        tilesAcross = tilesAlong(shape.width(), tile.width());
        tilesDown = tilesAlong(shape.height(), tile.height());
        long tiles = (long) tilesAcross * tilesDown * tilesAlong(shape.planes(), tile.planes());
        if (tiles != header.count("NAXIS2")
                || (long) tile.width() * tile.height() * tile.planes() > ImageSize.MAX_PIXELS) {
            throw new FitsException("damaged header: the tiles do not match the size of the image");
        }
    }

    private static int side(long stated, int whole) {
        return (int) Math.max(1, Math.min(stated, whole));
    }

    private static int tilesAlong(int whole, int side) {
        return (whole + side - 1) / side;
    }

    @Override
    public void readRows(int plane, int firstRow, int rowCount, float[] into) throws IOException {
        int firstBand = firstRow / tile.height();
        int bands = (firstRow + rowCount - 1) / tile.height() - firstBand + 1;
        int layer = plane / tile.planes();
        int depth = Math.min(tile.planes(), shape.planes() - layer * tile.planes());
        long firstTile = ((long) layer * tilesDown + firstBand) * tilesAcross;
        List<TileTable.Entry> entries = table.read(input, firstTile, bands * tilesAcross);
        float[] values = new float[tile.width() * tile.height() * depth];
        int[] integers = new int[values.length];
        try (Heap heap = new Heap()) {
            for (int i = 0; i < entries.size(); i++) {
                int left = i % tilesAcross * tile.width();
                int top = (firstBand + i / tilesAcross) * tile.height();
                int width = Math.min(tile.width(), shape.width() - left);
                int height = Math.min(tile.height(), shape.height() - top);
                TileTable.Entry entry = entries.get(i);
                decoder.decode(firstTile + i, entry, heap.read(entry), width * height * depth, integers, values);
                for (int row = Math.max(top, firstRow); row < Math.min(top + height, firstRow + rowCount); row++) {
                    int from = (plane % tile.planes() * height + row - top) * width;
                    System.arraycopy(values, from, into, (row - firstRow) * shape.width() + left, width);
                }
            }
        }
    }

    /** Reads tiles through one stream for as long as they come in order, as they nearly always do. */
    private final class Heap implements Closeable {

        private InputStream stream = InputStream.nullInputStream();
        private long position = Long.MAX_VALUE;
        private byte[] bytes = new byte[0];

        /** The tile's bytes, in an array that is longer than they are and is used again. */
        byte[] read(TileTable.Entry entry) throws IOException {
            if (entry.start() < position) {
                stream.close();
                stream = new BufferedInputStream(input.open(table.heapStart() + entry.start()), BUFFER_BYTES);
            } else {
                stream.skipNBytes(entry.start() - position);
            }
            int count = Math.toIntExact(entry.bytes());
            if (bytes.length < count + RiceDecoder.READ_AHEAD_BYTES) {
                bytes = new byte[count + count / Byte.SIZE + RiceDecoder.READ_AHEAD_BYTES];
            }
            FitsInput.readFully(stream, bytes, count);
            position = entry.start() + count;
            return bytes;
        }

        @Override
        public void close() throws IOException {
            stream.close();
        }
    }
}
