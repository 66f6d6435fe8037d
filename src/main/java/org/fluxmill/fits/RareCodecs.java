package org.fluxmill.fits;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import nom.tam.fits.compression.algorithm.hcompress.HCompressor;
import nom.tam.fits.compression.algorithm.hcompress.HCompressorOption;
import nom.tam.fits.compression.algorithm.plio.PLIOCompress;

/** The compression methods that are left to nom.tam.fits, which is loaded only when a file needs them. */
final class RareCodecs {

    private RareCodecs() {}

    static void hcompress(ByteBuffer bytes, ImageSize size, int[] into) throws IOException {
        HCompressorOption option = new HCompressorOption();
        option.setTileWidth(size.width());
        option.setTileHeight(size.height());
        IntBuffer values = IntBuffer.wrap(into, 0, size.width() * size.height());
        new HCompressor.IntHCompressor(option).decompress(bytes, values);
    }

    static void plio(ByteBuffer bytes, int count, int[] into) {
        new PLIOCompress.IntPLIOCompressor().decompress(bytes, IntBuffer.wrap(into, 0, count));
    }
}
