package org.fluxmill.photometry.internal.pixels;

import org.fluxmill.image.Image;
import org.fluxmill.image.Point;

/** Sums of the light above the sky, times powers of the offset from a centre, over whole pixels within a radius. */
public record Moments(double total, double x, double y, double xx, double xy, double yy) {

    public static Moments of(Image image, Point centre, double radius, double sky) {
        return of(image, Window.around(image, centre, radius), centre, radius, sky);
    }

    public static Moments of(Image image, Window window, Point centre, double radius, double sky) {
        double total = 0;
        double x = 0;
        double y = 0;
        double xx = 0;
        double xy = 0;
        double yy = 0;
        for (int row = window.fromRow(); row < window.toRow(); row++) {
            double dy = row + 1 - centre.y();
            double reachSquared = radius * radius - dy * dy;
            double rowTotal = 0;
            double rowX = 0;
            double dx = window.fromColumn() + 1 - centre.x();
            for (int column = window.fromColumn(); column < window.toColumn(); column++, dx++) {
                double light = image.at(column, row) - sky;
                if (dx * dx <= reachSquared && Double.isFinite(light)) {
                    rowTotal += light;
                    rowX += light * dx;
                    xx += light * dx * dx;
                }
            }
            total += rowTotal;
            x += rowX;
            y += rowTotal * dy;
            xy += rowX * dy;
            yy += rowTotal * dy * dy;
        }
        return new Moments(total, x, y, xx, xy, yy);
    }

    /** The centre of the light, given the centre that the offsets were taken from. */
    public Point centroid(Point origin) {
        return new Point(origin.x() + x / total, origin.y() + y / total);
    }

    /** The variance of the light along its narrowest direction, about its own centre, in square pixels. */
    public double leastVariance() {
        double varianceX = (xx - x * x / total) / total;
        double varianceY = (yy - y * y / total) / total;
        double covariance = (xy - x * y / total) / total;
        return (varianceX + varianceY - Math.hypot(varianceX - varianceY, 2 * covariance)) / 2;
    }
}
