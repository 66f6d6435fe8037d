package org.fluxmill.photometry.internal.pixels;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fluxmill.image.FramePixels;
import org.fluxmill.image.Image;
import org.fluxmill.image.Point;

/** A rectangle of an image's pixels, perhaps empty. Bounds are zero-based, and the upper ones exclusive. */
public record Window(int fromColumn, int fromRow, int toColumn, int toRow) {

    private static final int PIXELS_PER_CACHE_LINE = 16;

    /** The pixels whose centres are within {@code reach} of a position along both axes. */
    public static Window around(Image image, Point centre, double reach) {
        return new Window(
                Math.max(0, (int) Math.ceil(centre.x() - 1 - reach)),
                Math.max(0, (int) Math.ceil(centre.y() - 1 - reach)),
                Math.min(image.width(), (int) Math.floor(centre.x() + reach)),
                Math.min(image.height(), (int) Math.floor(centre.y() + reach)));
    }

    /** Calibrates the pixels within {@code reach} of a position. */
    public static void prepare(FramePixels pixels, Point centre, double reach) {
        Window window = around(pixels.image(), centre, reach);
        if (window.fromColumn < window.toColumn && window.fromRow < window.toRow) {
            pixels.prepare(window.fromColumn, window.fromRow, window.toColumn, window.toRow);
        }
    }

    /**
     * Reads a pixel from each of the window's cache lines, so that memory fetches them together and not one after
     * another. Keep the result, which means nothing, or the compiler drops the reads.
     */
    public int fetch(Image image) {
        int bits = 0;
        for (int column = fromColumn; column < toColumn + PIXELS_PER_CACHE_LINE - 1; column += PIXELS_PER_CACHE_LINE) {
            int within = Math.min(column, toColumn - 1);
            for (int row = fromRow; row < toRow; row++) {
                bits |= Float.floatToRawIntBits(image.at(within, row));
            }
        }
        return bits;
    }

    /** The index of the brightest pixel, or −1 if none has a value. */
    public int brightest(Image image) {
        int brightest = -1;
        for (int row = fromRow; row < toRow; row++) {
            for (int i = row * image.width() + fromColumn; i < row * image.width() + toColumn; i++) {
                float value = image.pixels()[i];
                if (Float.isFinite(value) && (brightest < 0 || value > image.pixels()[brightest])) {
                    brightest = i;
                }
            }
        }
        return brightest;
    }

    /** The raw values of the pixels that have a value. */
    public DoubleStream raw(FramePixels pixels) {
        Image image = pixels.image();
        return IntStream.range(fromRow, toRow)
                .flatMap(row -> IntStream.range(row * image.width() + fromColumn, row * image.width() + toColumn))
                .filter(i -> Float.isFinite(image.pixels()[i]))
                .mapToDouble(pixels::rawAt);
    }
}
