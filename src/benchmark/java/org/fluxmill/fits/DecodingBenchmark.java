package org.fluxmill.fits;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ShortBuffer;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import nom.tam.fits.BasicHDU;
import nom.tam.fits.BinaryTable;
import nom.tam.fits.Fits;
import nom.tam.fits.compression.algorithm.rice.RiceCompressOption;
import nom.tam.fits.compression.algorithm.rice.RiceCompressor.ShortRiceCompressor;
import nom.tam.image.compression.hdu.CompressedImageHDU;
import org.fluxmill.image.Image;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * A whole 2048² frame of sky noise, from a file in memory to floats, by Fluxmill's reader on the scalar kernels and by
 * nom.tam.fits. Both work on one thread, as in a task.
 */
@State(Scope.Thread)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class DecodingBenchmark {

    private static final int SIDE = 2048;
    private static final float BZERO = 32_768;

    @Param({"UNSIGNED_16", "UNSIGNED_16_RICE", "FLOAT"})
    public PixelFormat format;

    private final float[] pixels = new float[SIDE * SIDE];
    private byte[] file;

    @Setup
    public void prepare() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < pixels.length; i++) {
            pixels[i] = Math.round(random.nextGaussian(1000, 15));
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        FitsWriter.write(bytes, new Image(SIDE, SIDE, pixels), format, List.of());
        file = bytes.toByteArray();
    }

    @Benchmark
    public Image fluxmill() throws IOException {
        return FitsReader.firstImage(ByteSource.of("frame.fits", file)).read(pixels);
    }

    @Benchmark
    public float[] nomTamFits() throws IOException {
        try (Fits fits = new Fits(new ByteArrayInputStream(file))) {
            BasicHDU<?> hdu = fits.getHDU(format == PixelFormat.UNSIGNED_16_RICE ? 1 : 0);
            if (hdu instanceof CompressedImageHDU compressed) {
                decompress(compressed.getData());
            } else if (hdu.getKernel() instanceof short[][] rows) {
                for (int y = 0; y < SIDE; y++) {
                    store(rows[y], y);
                }
            } else if (hdu.getKernel() instanceof float[][] rows) {
                for (int y = 0; y < SIDE; y++) {
                    System.arraycopy(rows[y], 0, pixels, y * SIDE, SIDE);
                }
            }
        }
        return pixels;
    }

    /** Calls the codec directly, since {@code asImageHDU} would spread the tiles over every core. */
    private void decompress(BinaryTable tiles) {
        ShortRiceCompressor codec = new ShortRiceCompressor(new RiceCompressOption().setBytePix(Short.BYTES));
        short[] row = new short[SIDE];
        for (int y = 0; y < SIDE; y++) {
            codec.decompress(ByteBuffer.wrap((byte[]) tiles.getElement(y, 0)), ShortBuffer.wrap(row));
            store(row, y);
        }
    }

    private void store(short[] row, int y) {
        for (int x = 0; x < SIDE; x++) {
            pixels[y * SIDE + x] = row[x] + BZERO;
        }
    }
}
