package org.fluxmill.fits;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.Set;
import java.util.zip.GZIPInputStream;

/** Turns one tile's bytes into pixel values. */
final class TileDecoder {

    private static final Set<String> ALGORITHMS =
            Set.of("RICE_1", "RICE_ONE", "GZIP_1", "GZIP_2", "HCOMPRESS_1", "PLIO_1", "NOCOMPRESS");

    private final String algorithm;
    private final Scaling scaling;
    private final Quantization quantization;
    private final RiceCode rice;

    TileDecoder(Header header, Scaling scaling) throws FitsException {
        this.scaling = scaling;
        algorithm = header.text("ZCMPTYPE").orElse("").toUpperCase(Locale.ROOT);
        if (!ALGORITHMS.contains(algorithm)) {
            throw new FitsException("the compression method '" + algorithm + "' is unknown");
        }
        quantization = Quantization.of(header);
        rice = new RiceCode(
                parameter(header, "BYTEPIX", Integer.BYTES), parameter(header, "BLOCKSIZE", RiceCode.BLOCK));
        if (!rice.isValid()) {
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
    void decode(long tile, TileTable.Entry entry, byte[] bytes, ImageSize size, int[] integers, float[] values)
            throws IOException {
        int count = size.width() * size.height() * size.planes();
        int length = (int) entry.bytes();
        boolean quantized = entry.storage() == TileTable.Storage.COMPRESSED_DATA && !Double.isNaN(entry.scale());
        switch (methodOf(entry)) {
            case "RICE_1", "RICE_ONE" -> RiceDecoder.decode(rice, bytes, length, integers, count);
            case "HCOMPRESS_1" -> RareCodecs.hcompress(ByteBuffer.wrap(bytes, 0, length), size, integers);
            case "PLIO_1" -> RareCodecs.plio(ByteBuffer.wrap(bytes, 0, length), count, integers);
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
            quantization.restore(tile, entry, scaling, integers, count, values);
        } else if (scaling.type().isFloating()) {
            throw new FitsException("damaged header: compressed floating-point pixels have no ZSCALE");
        } else {
            scaling.convert(integers, count, values, 0);
        }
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
        byte[] plain;
        try (InputStream stream = new GZIPInputStream(new ByteArrayInputStream(bytes, 0, length))) {
            plain = stream.readNBytes(Math.multiplyExact(count, Math.max(width, Integer.BYTES)) + 1);
        }
        return ByteBuffer.wrap(method.equals("GZIP_2") ? unshuffle(plain, count) : plain);
    }

    /** GZIP_2 stores every number's first byte, then every number's second byte, and so on. */
    private static byte[] unshuffle(byte[] shuffled, int count) {
        int width = shuffled.length / count;
        byte[] plain = new byte[shuffled.length];
        for (int place = 0; place < width; place++) {
            for (int i = 0; i < count; i++) {
                plain[i * width + place] = shuffled[place * count + i];
            }
        }
        return plain;
    }
}
