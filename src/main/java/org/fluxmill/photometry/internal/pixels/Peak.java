package org.fluxmill.photometry.internal.pixels;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.fluxmill.image.Image;
import org.fluxmill.image.Point;

/** A pixel that none of its eight neighbours exceeds. Column and row are zero-based. */
public record Peak(int column, int row, double height) {

    public static final Comparator<Peak> HIGHEST_FIRST =
            Comparator.comparingDouble(Peak::height).reversed();

    private static final int AXES_PER_WIDTH = 12;

    /** The least fall must be this much of the greatest. */
    private static final double FALL_FRACTION = 0.3;

    /** The peaks above a threshold, highest first, leaving out the image's border. */
    public static List<Peak> above(Image image, double threshold) {
        List<Peak> peaks = new ArrayList<>();
        for (int row = 1; row < image.height() - 1; row++) {
            for (int column = 1; column < image.width() - 1; column++) {
                if (image.at(column, row) > threshold && isAt(image, column, row)) {
                    peaks.add(new Peak(column, row, image.at(column, row)));
                }
            }
        }
        peaks.sort(HIGHEST_FIRST);
        return peaks;
    }

    public static boolean isAt(Image image, int column, int row) {
        float value = image.at(column, row);
        for (int y = Math.max(0, row - 1); y <= Math.min(image.height() - 1, row + 1); y++) {
            for (int x = Math.max(0, column - 1); x <= Math.min(image.width() - 1, column + 1); x++) {
                if (image.at(x, y) > value) {
                    return false;
                }
            }
        }
        return true;
    }

    /**
     * Whether the image falls away from this peak along every axis, which along a ridge it does not. One side of each
     * axis is enough, since the other may hold a neighbour.
     *
     * @param widths the radius in widths of the narrowest ridge that must not slip between the axes
     */
    public boolean fallsWithin(Image image, double radius, int widths, double minFall) {
        double least = Double.POSITIVE_INFINITY;
        double most = 0;
        int axes = AXES_PER_WIDTH * widths;
        for (int axis = 0; axis < axes && least > minFall; axis++) {
            double dx = radius * Math.cos(Math.PI * axis / axes);
            double dy = radius * Math.sin(Math.PI * axis / axes);
            double fall = Math.max(fallTo(image, column + dx, row + dy), fallTo(image, column - dx, row - dy));
            if (Double.isFinite(fall)) {
                least = Math.min(least, fall);
                most = Math.max(most, fall);
            }
        }
        return most > 0 && least > Math.max(minFall, FALL_FRACTION * most);
    }

    /** Interpolated bilinearly at a zero-based position; minus infinity off the image. */
    private double fallTo(Image image, double x, double y) {
        if (x < 0 || y < 0 || x >= image.width() - 1 || y >= image.height() - 1) {
            return Double.NEGATIVE_INFINITY;
        }
        int left = (int) x;
        int bottom = (int) y;
        double lower = image.at(left, bottom) * (left + 1 - x) + image.at(left + 1, bottom) * (x - left);
        double upper = image.at(left, bottom + 1) * (left + 1 - x) + image.at(left + 1, bottom + 1) * (x - left);
        return height - lower * (bottom + 1 - y) - upper * (y - bottom);
    }

    public Point position() {
        return new Point(column + 1, row + 1);
    }

    /** The top of the parabolas through this pixel and its neighbours. */
    public Point vertex(Image image) {
        return new Point(
                column + 1 + offset(image.at(column - 1, row), image.at(column + 1, row)),
                row + 1 + offset(image.at(column, row - 1), image.at(column, row + 1)));
    }

    private double offset(double before, double after) {
        double curvature = 2 * height - before - after;
        return curvature > 0 ? (after - before) / (2 * curvature) : 0;
    }
}
