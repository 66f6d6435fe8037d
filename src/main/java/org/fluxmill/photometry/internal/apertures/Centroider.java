package org.fluxmill.photometry.internal.apertures;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.fluxmill.image.Image;
import org.fluxmill.image.Point;
import org.fluxmill.photometry.CentroidMethod;
import org.fluxmill.photometry.internal.pixels.Moments;
import org.fluxmill.photometry.internal.pixels.Window;

/** Iterates a {@link CentroidMethod} in a square window that follows the star. Holds scratch buffers. */
public final class Centroider {

    public static final double MIN_RADIUS = 3;
    private static final int MAX_PASSES = 100;
    private static final double SETTLED_PIXELS = 0.01;

    private final CentroidMethod method;
    private final double radius;
    private final int span;
    private final double[] columnSums;
    private final double[] rowSums;

    public Centroider(CentroidMethod method, double radius) {
        this.method = method;
        this.radius = Math.max(MIN_RADIUS, radius);
        this.span = (int) (2 * this.radius);
        this.columnSums = new double[span + 1];
        this.rowSums = new double[span + 1];
    }

    /** How far from its start a search can read. */
    public double reach() {
        return span + radius + 2;
    }

    public Optional<Point> centre(Image image, Point start, ToDoubleFunction<Point> skyAt) {
        // AstroImageJ rounds the window in coordinates that start at the top left corner.
        double top = image.height() + 0.5;
        int left = (int) (start.x() - 0.5 - radius);
        int down = (int) (top - start.y() - radius);
        Point centre = start;
        for (int pass = 0; pass < MAX_PASSES; pass++) {
            int bottom = image.height() - 1 - down - span;
            Point next = method == CentroidMethod.HOWELL
                    ? howell(image, left, bottom, centre, skyAt)
                    : mass(image, left, bottom, centre, skyAt.applyAsDouble(centre));
            if (!(offset(next, start) <= span)) {
                return Optional.empty();
            }
            int nextLeft = (int) (next.x() - 0.5) - span / 2;
            int nextDown = (int) (top - next.y()) - span / 2;
            boolean wouldRepeat = method == CentroidMethod.HOWELL && nextLeft == left && nextDown == down;
            if (wouldRepeat || offset(next, centre) < SETTLED_PIXELS) {
                return Optional.of(next);
            }
            centre = next;
            left = nextLeft;
            down = nextDown;
        }
        return Optional.of(centre);
    }

    private static double offset(Point a, Point b) {
        return Math.max(Math.abs(a.x() - b.x()), Math.abs(a.y() - b.y()));
    }

    private Window window(Image image, int left, int bottom) {
        return new Window(
                Math.max(0, left),
                Math.max(0, bottom),
                Math.min(image.width(), left + span + 1),
                Math.min(image.height(), bottom + span + 1));
    }

    private Point howell(Image image, int left, int bottom, Point centre, ToDoubleFunction<Point> skyAt) {
        // A level sky cancels against the profiles' means, so it is needed only when pixels are missing.
        if (sumProfiles(image, left, bottom, 0) < columnSums.length * rowSums.length) {
            sumProfiles(image, left, bottom, skyAt.applyAsDouble(centre));
        }
        return new Point(left + 1 + meanAboveAverage(columnSums), bottom + 1 + meanAboveAverage(rowSums));
    }

    /** Returns the number of pixels summed. */
    private int sumProfiles(Image image, int left, int bottom, double sky) {
        Arrays.fill(columnSums, 0);
        Arrays.fill(rowSums, 0);
        Window window = window(image, left, bottom);
        int count = 0;
        for (int row = window.fromRow(); row < window.toRow(); row++) {
            double rowSum = 0;
            for (int column = window.fromColumn(); column < window.toColumn(); column++) {
                double value = image.at(column, row) - sky;
                if (Double.isFinite(value)) {
                    columnSums[column - left] += value;
                    rowSum += value;
                    count++;
                }
            }
            rowSums[row - bottom] = rowSum;
        }
        return count;
    }

    private static double meanAboveAverage(double[] profile) {
        double average = 0;
        for (double value : profile) {
            average += value;
        }
        average /= profile.length;
        double weight = 0;
        double moment = 0;
        for (int i = 0; i < profile.length; i++) {
            double excess = Math.max(0, profile[i] - average);
            weight += excess;
            moment += excess * i;
        }
        return moment / weight;
    }

    private Point mass(Image image, int left, int bottom, Point centre, double sky) {
        return Moments.of(image, window(image, left, bottom), centre, radius, sky)
                .centroid(centre);
    }
}
