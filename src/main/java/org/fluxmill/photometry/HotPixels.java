package org.fluxmill.photometry;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.fluxmill.image.FramePixels;
import org.fluxmill.image.Image;
import org.fluxmill.image.Point;
import org.fluxmill.numerics.Robust;
import org.fluxmill.numerics.Vectors;
import org.fluxmill.numerics.internal.ByKey;
import org.fluxmill.photometry.internal.pixels.Window;

/**
 * Single pixels that stand above their neighbours, and by how much. Those that do so all night are what a missing dark
 * leaves behind, and each makes a step in a light curve as an aperture drifts over it. Their excess is subtracted as a
 * dark's would be, which is right under a star too, where interpolation is not.
 */
public final class HotPixels implements Serializable {

    static final HotPixels NONE = new HotPixels(0, List.of());

    private static final long serialVersionUID = 1L;

    private static final double LEAST_SIGMAS = 5;

    /** A star of {@link #SMALLEST_STARS} or more has several times this share of its peak in the pixels beside it. */
    private static final double NEIGHBOUR_SHARE = 0.07;

    private static final double SMALLEST_STARS = 1.8;

    /** A hot pixel stands this many times as high as its surroundings vary; a knot on a defocused star does not. */
    private static final double LEAST_OVER_RELIEF = 2;

    /** Stars hide a hot pixel in some surveys, and cosmic rays do not strike one pixel this often. */
    private static final int FEWEST_SIGHTINGS = 3;

    private static final int MOST_PIXELS = 30_000;

    /** The hottest few give each frame's scale, which follows its exposure and temperature. */
    private static final int GAUGES = 15;

    private record Spike(int index, double excess) {}

    private final int width;
    private final int[] indices;
    private final double[] excess;
    private final int[] gauges;

    private HotPixels(int width, List<Spike> spikes) {
        List<Spike> kept = spikes.stream()
                .sorted(Comparator.comparingDouble(Spike::excess).reversed())
                .limit(MOST_PIXELS)
                .sorted(Comparator.comparingInt(Spike::index))
                .toList();
        this.width = width;
        indices = kept.stream().mapToInt(Spike::index).toArray();
        excess = kept.stream().mapToDouble(Spike::excess).toArray();
        gauges = ByKey.sorted(IntStream.range(0, kept.size()), i -> -kept.get(i).excess())
                .limit(GAUGES)
                .toArray();
    }

    /** Those of one frame, cosmic rays included, given its sky and the scatter of one pixel. */
    static HotPixels in(Image image, double sky, double noise) {
        float[] pixels = image.pixels();
        int width = image.width();
        float threshold = (float) (sky + LEAST_SIGMAS * noise);
        List<Spike> spikes = new ArrayList<>();
        for (int row = 2; row < image.height() - 2; row++) {
            for (int i = row * width + 2; i < (row + 1) * width - 2; i++) {
                if (pixels[i] > threshold && isSpike(image, i, noise)) {
                    spikes.add(new Spike(i, excessAt(image, i)));
                }
            }
        }
        return new HotPixels(width, spikes);
    }

    /** Those that several frames of a night share. There are none if its stars are so small as to look like them. */
    static HotPixels sharedBy(List<HotPixels> frames, double starSize) {
        if (!(starSize >= SMALLEST_STARS)) {
            return NONE;
        }
        int width = frames.get(0).width;
        Map<Integer, List<Double>> sightings = new TreeMap<>();
        for (HotPixels frame : frames) {
            for (int i = 0; frame.width == width && i < frame.indices.length; i++) {
                sightings
                        .computeIfAbsent(frame.indices[i], index -> new ArrayList<>())
                        .add(frame.excess[i]);
            }
        }
        List<Spike> shared = new ArrayList<>();
        sightings.forEach((index, seen) -> {
            if (seen.size() >= FEWEST_SIGHTINGS) {
                shared.add(new Spike(index, Robust.median(Vectors.of(seen.size(), seen::get))));
            }
        });
        return new HotPixels(width, shared);
    }

    int count() {
        return indices.length;
    }

    /** Subtracts, in place, those within {@code reach} of any of the stars. A saturated pixel stays so. */
    void subtract(FramePixels pixels, List<Point> stars, double reach, double saturatedAdu) {
        Image image = pixels.image();
        if (count() == 0 || image.width() != width || indices[count() - 1] + width >= image.pixels().length) {
            return;
        }
        double scale = scaleOf(pixels);
        BitSet done = new BitSet();
        for (int star = 0; scale > 0 && star < stars.size(); star++) {
            Window window = Window.around(image, stars.get(star), reach);
            int found = Arrays.binarySearch(indices, Math.min(window.fromRow(), image.height()) * width);
            for (int i = found < 0 ? -found - 1 : found; i < count() && indices[i] / width < window.toRow(); i++) {
                int column = indices[i] % width;
                if (column >= window.fromColumn() && column < window.toColumn() && !done.get(i)) {
                    done.set(i);
                    prepare(pixels, indices[i]);
                    if (pixels.rawAt(indices[i]) < saturatedAdu) {
                        image.pixels()[indices[i]] -= (float) (scale * excess[i]);
                    }
                }
            }
        }
    }

    private double scaleOf(FramePixels pixels) {
        return Robust.median(Vectors.of(gauges.length, i -> {
            prepare(pixels, indices[gauges[i]]);
            return excessAt(pixels.image(), indices[gauges[i]]) / excess[gauges[i]];
        }));
    }

    private void prepare(FramePixels pixels, int index) {
        int column = index % width;
        int row = index / width;
        pixels.prepare(column - 1, row - 1, column + 2, row + 2);
    }

    private static boolean isSpike(Image image, int index, double noise) {
        double above = excessAt(image, index);
        if (!(above > LEAST_SIGMAS * noise)) {
            return false;
        }
        float[] pixels = image.pixels();
        int up = image.width();
        double around = middleOfFour(pixels, index, 2 * up - 2, 2 * up + 2);
        if (!(pixels[index] - above - around < NEIGHBOUR_SHARE * above + noise)) {
            return false;
        }
        double[] nearby = IntStream.of(1, up, 2 * up - 2, 2 * up + 2)
                .flatMap(step -> IntStream.of(index - step, index + step))
                .mapToDouble(i -> pixels[i])
                .sorted()
                .toArray();
        // The highest may be another hot pixel.
        return above > LEAST_OVER_RELIEF * (nearby[nearby.length - 2] - nearby[0]);
    }

    private static double excessAt(Image image, int index) {
        return image.pixels()[index] - middleOfFour(image.pixels(), index, 1, image.width());
    }

    /** The median of the pixels that lie two given steps to either side. */
    private static double middleOfFour(float[] pixels, int index, int step, int otherStep) {
        float a = pixels[index - step];
        float b = pixels[index + step];
        float c = pixels[index - otherStep];
        float d = pixels[index + otherStep];
        return (Math.max(Math.min(a, b), Math.min(c, d)) + Math.min(Math.max(a, b), Math.max(c, d))) / 2.0;
    }
}
