package org.fluxmill.photometry.internal.apertures;

import org.fluxmill.numerics.Kernels;

/**
 * The exact overlap of a circle with the cells of a square grid of pixels.
 *
 * <p>With the circle at the origin, let F(t) = ∫₀ᵗ √(r² − u²) du. The circle's area inside the rectangle from the
 * origin to (x, y) is x·y if that corner is inside the circle, and F(x) + F(y) − πr²/4 otherwise. A cell's overlap is
 * the alternating sum of that area over its corners, so F is needed once per grid line, not per pixel.
 */
final class CircleGrid {

    private final Lines columns = new Lines();
    private final Lines rows = new Lines();
    private double radiusSquared = Double.NaN;
    private double quarterArea;

    /** The grid lines along one axis that bound a cell which the circle reaches. Arrays start at the first. */
    private static final class Lines {
        private double[] integrals = new double[0];
        private double[] halfChords = new double[0];
        private double centre;
        private int first;
        private int last;

        void place(double newCentre, double radius) {
            centre = newCentre;
            first = (int) (centre - radius);
            last = (int) (centre + radius) + 1;
            int count = last - first + 1;
            if (integrals.length < count + Kernels.PADDING) {
                integrals = new double[count + Kernels.PADDING];
                halfChords = new double[count + Kernels.PADDING];
            }
            Kernels.current().cutCircle(radius, offset(first), count, halfChords, integrals);
        }

        double offset(int line) {
            return line - centre;
        }

        double halfChord(int line) {
            return halfChords[line - first];
        }

        double integral(int line) {
            return integrals[line - first];
        }
    }

    /** Places a circle that lies wholly inside a grid whose lines are at 0, 1, 2 and so on. */
    void place(double centreX, double centreY, double radius) {
        if (radius * radius == radiusSquared && centreX == columns.centre && centreY == rows.centre) {
            return;
        }
        radiusSquared = radius * radius;
        quarterArea = Math.PI * radiusSquared / 4;
        columns.place(centreX, radius);
        rows.place(centreY, radius);
    }

    /** The area of a cell that lies inside the circle. */
    double overlap(int column, int row) {
        if (column < columns.first || column >= columns.last || row < rows.first || row >= rows.last) {
            return 0;
        }
        return strip(column + 1, row) - strip(column, row);
    }

    /**
     * The sum of values times overlaps. Each row of {@code running} has {@code stride} entries: zero, then the running
     * sum of that row's values.
     */
    double sum(double[] running, int stride) {
        double total = 0;
        for (int row = rows.first; row < rows.last; row++) {
            double below = rows.halfChord(row);
            double above = rows.halfChord(row + 1);
            boolean holdsCentre = rows.offset(row) < 0 && rows.offset(row + 1) > 0;
            double narrow = below < above ? below : above;
            double wide = holdsCentre ? Math.sqrt(radiusSquared) : below + above - narrow;
            int from = Math.max(columns.first, (int) (columns.centre - wide));
            int to = Math.min(columns.last, (int) (columns.centre + wide) + 1);
            int wholeFrom = (int) (columns.centre - narrow) + 1;
            int wholeTo = Math.max(wholeFrom, (int) (columns.centre + narrow));
            int start = row * stride;
            total += partial(running, start, row, from, wholeFrom)
                    + (running[start + wholeTo] - running[start + wholeFrom])
                    + partial(running, start, row, wholeTo, to);
        }
        return total;
    }

    private double partial(double[] running, int start, int row, int from, int to) {
        double total = 0;
        double left = strip(from, row);
        for (int column = from; column < to; column++) {
            double right = strip(column + 1, row);
            total += (right - left) * (running[start + column + 1] - running[start + column]);
            left = right;
        }
        return total;
    }

    /** The circle's signed area in a row, from the centre to a vertical line. */
    private double strip(int line, int row) {
        return corner(line, row + 1) - corner(line, row);
    }

    private double corner(int columnLine, int rowLine) {
        double x = columns.offset(columnLine);
        double y = rows.offset(rowLine);
        if (x * x + y * y <= radiusSquared) {
            return x * y;
        }
        double area = columns.integral(columnLine) + rows.integral(rowLine) - quarterArea;
        return x * y < 0 ? -area : area;
    }
}
