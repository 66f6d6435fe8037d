package org.fluxmill.fits;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.Set;
import org.fluxmill.fits.internal.compression.Quantization;
import org.fluxmill.fits.internal.compression.RareCodecs;
import org.fluxmill.fits.internal.compression.RiceDecoder;
import org.fluxmill.fits.internal.samples.SampleType;
import org.fluxmill.fits.internal.samples.Scaling;

/** Turns one tile's bytes into pixel values. */
final class TileDecoder {

    private static final Set<String> ALGORITHMS =
            Set.of("RICE_1", "RICE_ONE", "GZIP_1", "GZIP_2", "HCOMPRESS_1", "PLIO_1", "NOCOMPRESS");

    private final String algorithm;
    private final Scaling scaling;
    private final String dithering;
    private final int ditherSeed;
    private final int riceBytes;
    private final int riceBlock;

    TileDecoder(Header header, Scaling scaling) throws FitsException {
        this.scaling = scaling;
        algorithm = header.text("ZCMPTYPE").orElse("").toUpperCase(Locale.ROOT);
        if (!ALGORITHMS.contains(algorithm)) {
            throw new FitsException("the compression method '" + algorithm + "' is unknown");
        }
        dithering = header.text("ZQUANTIZ").orElse("");
        ditherSeed = (int) header.number("ZDITHER0", 1);
        riceBytes = parameter(header, "BYTEPIX", Integer.BYTES);
        riceBlock = parameter(header, "BLOCKSIZE", RiceDecoder.BLOCK);
        if (riceBlock <= 0 || (riceBytes != 1 && riceBytes != 2 && riceBytes != 4)) {
            throw new FitsException("the Rice parameters BYTEPIX and BLOCKSIZE have values that cannot be read");
        }
    }

    private static int parameter(Header header, String name, int otherwise) {
        for (int i = 1; header.has("ZNAME" + i); i++) {
            if (header.text("ZNAME" + i).orElseThrow().equalsIgnoreCase(name)) {
                return (int) header.number("ZVAL" + i, otherwise);
            }
        }
        return otherwise;
    }

    /** Fills {@code values}, using {@code integers} as working space. {@code tile} counts from zero. */
    void decode(long tile, TileTable.Entry entry, byte[] bytes, int count, int[] integers, float[] values)
            throws IOException {
        int length = (int) entry.bytes();
        boolean quantized = entry.storage() == TileTable.Storage.COMPRESSED_DATA && !Double.isNaN(entry.scale());
        switch (methodOf(entry)) {
            case "RICE_1", "RICE_ONE" -> {
                if (new RiceDecoder(bytes, riceBytes).decode(riceBlock, integers, count) > (long) length * Byte.SIZE) {
                    throw new FitsException("damaged compressed data: a tile ends before its pixels do");
                }
            }
            case "HCOMPRESS_1" -> RareCodecs.hcompress(ByteBuffer.wrap(bytes, 0, length), count, integers);
            case "PLIO_1" -> RareCodecs.plio(ByteBuffer.wrap(bytes, 0, length), count, plioOffset(), integers);
            default -> {
                int width = quantized ? Integer.BYTES : scaling.type().bytes();
                ByteBuffer stored = unpack(methodOf(entry), bytes, length, count, width);
                if (!quantized && stored.limit() == count * width) {
                    scaling.convert(stored, count, values, 0);
                    return;
                }
                stored.asIntBuffer().get(integers, 0, count);
            }
        }
        if (quantized) {
            new Quantization(dithering, ditherSeed, entry.scale(), entry.zero(), entry.blank())
                    .restore(tile, scaling, integers, count, values);
        } else if (scaling.type().isFloating()) {
            throw new FitsException("damaged header: compressed floating-point pixels have no ZSCALE");
        } else {
            scaling.convert(integers, count, values, 0);
        }
    }

    /** PLIO has no negative numbers, so unsigned 16-bit pixels are stored as they are, in spite of their BZERO. */
    private int plioOffset() {
        return scaling.type() == SampleType.SHORT && scaling.zero() == -Short.MIN_VALUE ? Short.MIN_VALUE : 0;
    }

    private String methodOf(TileTable.Entry entry) {
        return switch (entry.storage()) {
            case COMPRESSED_DATA -> algorithm;
            case GZIP_COMPRESSED_DATA -> "GZIP_1";
            case UNCOMPRESSED_DATA -> "NOCOMPRESS";
        };
    }

    /** The stored numbers. Old writers widen short integers to four bytes. */
    private static ByteBuffer unpack(String method, byte[] bytes, int length, int count, int width) throws IOException {
        if (method.equals("NOCOMPRESS")) {
            return ByteBuffer.wrap(bytes, 0, length);
        }
        byte[] plain = RareCodecs.gunzip(bytes, length, Math.multiplyExact(count, Math.max(width, Integer.BYTES)) + 1);
        return ByteBuffer.wrap(method.equals("GZIP_2") ? RareCodecs.unshuffle(plain, count) : plain);
    }
}
