package org.fluxmill.photometry.internal.apertures;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.fluxmill.image.Image;
import org.fluxmill.image.Point;

/**
 * A square copy of the pixels around one star, summed over circles with exact partial pixels. Pixels that are off the
 * image or have no value are left out. The buffers are reused from star to star.
 */
public final class Cutout {

    /** A pixel counts towards the peak if more than this much of it is inside the aperture. */
    private static final double PEAK_OVERLAP = 0.01;

    private static final double HALF_DIAGONAL = Math.sqrt(0.5);

    private final CircleGrid circle = new CircleGrid();
    private float[] values = new float[0];
    private double[] running = new double[0];
    private int side;
    private int firstColumn;
    private int firstRow;
    private int imageWidth;
    private double centreX;
    private double centreY;
    private boolean complete;

    /** Interpolated pixels: their light above the sky, and the least radius that touches one. */
    public record Repair(double light, double radius) {
        public static final Repair NONE = new Repair(0, Double.POSITIVE_INFINITY);
    }

    public void load(Image image, Point centre, double radius) {
        int half = (int) radius + 2;
        side = 2 * half + 1;
        firstColumn = (int) Math.floor(centre.x() - 0.5) - half;
        firstRow = (int) Math.floor(centre.y() - 0.5) - half;
        centreX = centre.x() - 0.5 - firstColumn;
        centreY = centre.y() - 0.5 - firstRow;
        imageWidth = image.width();
        if (values.length < side * side) {
            values = new float[side * side];
            running = new double[side * (side + 1)];
        }
        int from = Math.max(0, -firstColumn);
        int length = Math.min(side, imageWidth - firstColumn) - from;
        int fromRow = Math.max(0, -firstRow);
        int toRow = Math.min(side, image.height() - firstRow);
        if (length < side || toRow - fromRow < side) {
            Arrays.fill(values, 0, side * side, Float.NaN);
        }
        for (int row = fromRow; row < toRow && length > 0; row++) {
            System.arraycopy(image.pixels(), imageIndex(row * side + from), values, row * side + from, length);
        }
        complete = accumulateValues();
    }

    public boolean isComplete() {
        return complete;
    }

    /** The sum of the pixels in each circle. */
    public double[] sums(double[] radii) {
        if (!complete) {
            accumulate(cell -> values[cell]);
        }
        return overCircles(radii);
    }

    /** The area of each circle that has pixels. */
    public double[] areas(double[] radii) {
        if (complete) {
            double[] areas = new double[radii.length];
            Arrays.setAll(areas, k -> Math.PI * radii[k] * radii[k]);
            return areas;
        }
        accumulate(cell -> 1);
        return overCircles(radii);
    }

    /** The sum of a sloping sky over the pixels in each circle. */
    public double[] skySums(double[] radii, Sky sky) {
        accumulate(cell -> sky.at(dx(cell), dy(cell)));
        double[] sums = overCircles(radii);
        accumulateValues();
        return sums;
    }

    /** The image index of the brightest pixel in a circle, or −1 if it has none. */
    public int peakIndex(double radius) {
        int peak = -1;
        // Starting just below the central pixel, where that is surely inside, passes over nearly all the others.
        float central = values[((int) centreY) * side + (int) centreX];
        float highest = radius > 2 * HALF_DIAGONAL && Float.isFinite(central)
                ? Math.nextDown(central)
                : Float.NEGATIVE_INFINITY;
        for (int row = (int) (centreY - radius); row <= (int) (centreY + radius); row++) {
            for (int column = (int) (centreX - radius); column <= (int) (centreX + radius); column++) {
                int cell = row * side + column;
                if (!(values[cell] > highest) || Float.isInfinite(values[cell])) {
                    continue;
                }
                if (countsTowardsPeak(column, row, radius)) {
                    highest = values[cell];
                    peak = cell;
                }
            }
        }
        return peak < 0 ? -1 : imageIndex(peak);
    }

    private boolean countsTowardsPeak(int column, int row, double radius) {
        double distance = length(column + 0.5 - centreX, row + 0.5 - centreY);
        if (Math.abs(distance - radius) >= HALF_DIAGONAL) {
            return distance < radius;
        }
        circle.place(centreX, centreY, radius);
        return circle.overlap(column, row) > PEAK_OVERLAP;
    }

    /** The largest radius that touches no missing pixel. */
    public double clearRadius() {
        double clear = Double.POSITIVE_INFINITY;
        for (int cell = 0; !complete && cell < side * side; cell++) {
            if (!Float.isFinite(values[cell])) {
                clear = Math.min(clear, gap(cell));
            }
        }
        return clear;
    }

    /** Fills each missing pixel that lies between two good ones with their mean: lone pixels, columns and rows. */
    public Repair repair(double sky) {
        float[] original = Arrays.copyOf(values, side * side);
        double light = 0;
        double radius = Double.POSITIVE_INFINITY;
        for (int row = 1; row < side - 1; row++) {
            for (int cell = row * side + 1; cell < (row + 1) * side - 1; cell++) {
                if (!Float.isFinite(original[cell])) {
                    values[cell] = between(original, cell);
                    if (Float.isFinite(values[cell])) {
                        light += values[cell] - sky;
                        radius = Math.min(radius, gap(cell));
                    }
                }
            }
        }
        complete = accumulateValues();
        return new Repair(light, radius);
    }

    private float between(float[] pixels, int cell) {
        float across = (pixels[cell - 1] + pixels[cell + 1]) / 2;
        float along = (pixels[cell - side] + pixels[cell + side]) / 2;
        if (Float.isFinite(across) && Float.isFinite(along)) {
            return (across + along) / 2;
        }
        return Float.isFinite(across) ? across : along;
    }

    private double[] overCircles(double[] radii) {
        double[] sums = new double[radii.length];
        for (int k = 0; k < radii.length; k++) {
            circle.place(centreX, centreY, radii[k]);
            sums[k] = circle.sum(running, side + 1);
        }
        return sums;
    }

    /** The common case, with no test per pixel; says whether every pixel had a value. */
    private boolean accumulateValues() {
        double total = 0;
        for (int row = 0; row < side; row++) {
            int start = row * (side + 1);
            double sum = 0;
            running[start] = 0;
            for (int column = 0; column < side; column++) {
                sum += values[row * side + column];
                running[start + column + 1] = sum;
            }
            total += sum;
        }
        return Double.isFinite(total);
    }

    private void accumulate(IntToDoubleFunction valueOfCell) {
        for (int row = 0; row < side; row++) {
            int start = row * (side + 1);
            running[start] = 0;
            for (int column = 0; column < side; column++) {
                int cell = row * side + column;
                double value = Float.isFinite(values[cell]) ? valueOfCell.applyAsDouble(cell) : 0;
                running[start + column + 1] = running[start + column] + value;
            }
        }
    }

    /** The distance from the centre to the nearest point of a cell. */
    private double gap(int cell) {
        return length(Math.max(0, Math.abs(dx(cell)) - 0.5), Math.max(0, Math.abs(dy(cell)) - 0.5));
    }

    private static double length(double x, double y) {
        return Math.sqrt(x * x + y * y);
    }

    private double dx(int cell) {
        return cell % side + 0.5 - centreX;
    }

    private double dy(int cell) {
        int row = cell / side;
        return row + 0.5 - centreY;
    }

    private int imageIndex(int cell) {
        return (firstRow + cell / side) * imageWidth + firstColumn + cell % side;
    }
}
