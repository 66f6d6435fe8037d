package org.fluxmill.jobs.internal.frames;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fluxmill.image.Image;

/** Some rows of a stack. The same rows of every image fit in memory, however deep the stack. */
public record Strip(int firstRow, int rows) implements Serializable {

    private static final long MOST_BYTES = 96L << 20;

    /** Below this, opening each image again costs more than a second core saves. */
    private static final long LEAST_BYTES = 4L << 20;

    /** Fills an image with a strip of one member of the stack. */
    @FunctionalInterface
    public interface Source<M> {
        void read(M member, Image rows) throws IOException;
    }

    /** The strips of {@code depth} images, about one for each task. */
    public static List<Strip> cut(int width, int height, int depth, int tasks) {
        long bytesPerRow = (long) Float.BYTES * width * depth;
        long bytes = Math.min(MOST_BYTES, Math.max(LEAST_BYTES, bytesPerRow * height / tasks));
        int step = (int) Math.max(1, Math.min(height, bytes / bytesPerRow));
        return IntStream.iterate(0, row -> row < height, row -> row + step)
                .mapToObj(row -> new Strip(row, Math.min(step, height - row)))
                .toList();
    }

    public <M> float[] combine(List<M> stack, int width, Source<M> source, Function<List<float[]>, float[]> statistic)
            throws IOException {
        List<float[]> layers = new ArrayList<>();
        for (M member : stack) {
            Image layer = Image.blank(width, rows);
            source.read(member, layer);
            layers.add(layer.pixels());
        }
        return statistic.apply(layers);
    }
}
