package org.fluxmill.photometry.internal.detection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.fluxmill.image.Filters;
import org.fluxmill.image.FramePixels;
import org.fluxmill.image.Image;
import org.fluxmill.image.Point;
import org.fluxmill.numerics.Kernels;
import org.fluxmill.photometry.Seeing;
import org.fluxmill.photometry.internal.pixels.Blob;
import org.fluxmill.photometry.internal.pixels.Peak;
import org.fluxmill.photometry.internal.pixels.PixelNoise;
import org.fluxmill.photometry.internal.pixels.RoughSky;
import org.fluxmill.photometry.internal.pixels.Window;
import org.fluxmill.registration.Spot;

/**
 * Finds a frame's brightest stars cheaply, when their size is known: one pass bins the raw pixels, and only the
 * patches around its peaks are calibrated and examined.
 */
public final class BrightStarFinder {

    private static final int MIN_BIN = 4;
    private static final int MAX_CANDIDATES = 120;
    private static final int ENOUGH_STARS = 40;
    private static final double DETECTION_SIGMAS = 5;
    private static final double MIN_SIZE_FRACTION = 0.4;

    /** A star covers up to two cells, so its surroundings begin this many cells away. */
    private static final int CLEAR_CELLS = 2;

    private BrightStarFinder() {}

    public static List<Spot> find(FramePixels pixels, Seeing seeing) {
        Image image = pixels.image();
        int bin = Math.max(MIN_BIN, 2 * (int) Math.ceil(seeing.size() / 2));
        if (image.width() < bin || image.height() < bin) {
            return List.of();
        }
        List<Spot> stars = new ArrayList<>();
        List<Peak> peaks = peaks(binnedWithoutHotPixels(pixels, bin));
        for (int i = 0; i < Math.min(peaks.size(), MAX_CANDIDATES) && stars.size() < ENOUGH_STARS; i++) {
            examine(pixels, Filters.unbinned(peaks.get(i).position(), bin), bin, seeing)
                    .filter(star ->
                            stars.stream().allMatch(known -> known.position().distanceTo(star.position()) > bin))
                    .ifPresent(stars::add);
        }
        return stars;
    }

    /** Sums the lesser of each two pixels that lie one above the other, which a hot pixel never is. */
    private static Image binnedWithoutHotPixels(FramePixels pixels, int bin) {
        Image image = pixels.image();
        int width = image.width();
        Image binned = Image.blank(width / bin, image.height() / bin);
        float[] lower = new float[width];
        float[] upper = new float[width];
        float[] sums = new float[width];
        for (int cellRow = 0; cellRow < binned.height(); cellRow++) {
            Arrays.fill(sums, 0);
            for (int row = cellRow * bin; row < (cellRow + 1) * bin; row += 2) {
                pixels.copyRawRow(row, lower);
                pixels.copyRawRow(row + 1, upper);
                addLesser(sums, lower, upper);
            }
            addRuns(sums, bin, binned, cellRow);
        }
        return binned;
    }

    private static void addLesser(float[] sums, float[] lower, float[] upper) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += Math.min(lower[i], upper[i]);
        }
    }

    private static void addRuns(float[] sums, int bin, Image binned, int cellRow) {
        float[] cells = binned.pixels();
        int start = cellRow * binned.width();
        int width = binned.width();
        for (int cell = 0; cell < width; cell++) {
            int first = cell * bin;
            // Written out for the least bin, where a loop's overhead would be most of the cost.
            float sum = (sums[first] + sums[first + 1]) + (sums[first + 2] + sums[first + 3]);
            for (int i = first + MIN_BIN; i < first + bin; i++) {
                sum += sums[i];
            }
            cells[start + cell] = sum;
        }
    }

    /** Peaks by their contrast with nearby cells, which needs no model of bias or vignetting. */
    private static List<Peak> peaks(Image cells) {
        float threshold = (float) (DETECTION_SIGMAS * PixelNoise.amongStars(cells, CLEAR_CELLS));
        List<Peak> peaks = new ArrayList<>();
        for (int row = 0; row < cells.height(); row++) {
            for (int column = nextCandidate(cells, 0, row, threshold);
                    column < cells.width();
                    column = nextCandidate(cells, column + 1, row, threshold)) {
                if (Peak.isAt(cells, column, row)) {
                    double contrast = Math.min(
                            Math.min(contrast(cells, column, row, 1, 0), contrast(cells, column, row, 0, 1)),
                            Math.min(contrast(cells, column, row, 1, 1), contrast(cells, column, row, 1, -1)));
                    if (contrast > threshold / 2) {
                        peaks.add(new Peak(column, row, contrast));
                    }
                }
            }
        }
        peaks.sort(Peak.HIGHEST_FIRST);
        return peaks;
    }

    /** The next column to stand out against one side, which most fail to do; the width if there is none. */
    private static int nextCandidate(Image cells, int from, int row, float threshold) {
        int column = from;
        for (; column < Math.min(CLEAR_CELLS, cells.width()); column++) {
            if (cells.at(column, row) - nearest(cells, CLEAR_CELLS - column, row) > threshold) {
                return column;
            }
        }
        int start = row * cells.width();
        return Kernels.current().nextRise(cells.pixels(), start + column, start + cells.width(), CLEAR_CELLS, threshold)
                - start;
    }

    private static double contrast(Image cells, int column, int row, int dx, int dy) {
        double ahead = nearest(cells, column + CLEAR_CELLS * dx, row + CLEAR_CELLS * dy);
        double behind = nearest(cells, column - CLEAR_CELLS * dx, row - CLEAR_CELLS * dy);
        return cells.at(column, row) - (ahead + behind) / 2;
    }

    private static float nearest(Image cells, int column, int row) {
        return cells.at(
                Math.max(0, Math.min(cells.width() - 1, column)), Math.max(0, Math.min(cells.height() - 1, row)));
    }

    private static Optional<Spot> examine(FramePixels pixels, Point cell, int bin, Seeing seeing) {
        Image image = pixels.image();
        double size = seeing.size();
        double search = Math.max(size, bin) + 1;
        Window.prepare(pixels, cell, search + RoughSky.reachFor(size) + size + 1);
        RoughSky sky = RoughSky.around(image, cell, size);
        Point centre = Blob.recentre(image, Blob.recentre(image, cell, search, sky.level()), size + 1, sky.level());
        Blob blob = Blob.measure(image, centre, size + 1, sky.level());
        boolean isStar = blob.size() >= MIN_SIZE_FRACTION * size
                && sky.significance(image, centre, size) >= DETECTION_SIGMAS
                && !SeeingRules.isTooThin(seeing, image, centre, sky.level(), sky.sigma());
        return isStar ? Optional.of(new Spot(centre, blob.flux())) : Optional.empty();
    }
}
