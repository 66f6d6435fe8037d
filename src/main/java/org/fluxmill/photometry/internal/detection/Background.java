package org.fluxmill.photometry.internal.detection;

import org.fluxmill.image.Image;
import org.fluxmill.numerics.Robust;
import org.fluxmill.numerics.Vectors;
import org.fluxmill.photometry.internal.pixels.Window;

/**
 * The smooth sky of a whole frame, for finding stars: medians on a coarse mesh, interpolated bilinearly about
 * the dome that vignetting gives a frame with no flat.
 */
final class Background {

    private static final int MIN_CELL_PIXELS = 64;

    /** A cell this many stars wide has a median that no star can move. */
    private static final int CELL_SIZES = 4;

    private static final int SAMPLES_PER_SIDE = 21;

    // Vignetting bends the whole mesh alike, as a nebula, a star or noise does not.
    private static final int FEWEST_DIFFERENCES = 3;
    private static final double DOME_SIGMAS = 2;

    private Background() {}

    /** Whether stars of this size need larger cells than small stars do. */
    static boolean isTooFineFor(double starSize) {
        return CELL_SIZES * starSize > MIN_CELL_PIXELS;
    }

    /** A copy of the image with its sky at zero. Pixels without a value become zero too. */
    static Image subtractedFrom(Image image, double starSize) {
        Image cells = medians(image, Math.max(MIN_CELL_PIXELS, (int) (CELL_SIZES * starSize)));
        Image residual = Image.blank(image.width(), image.height());
        Axis columns = new Axis(image.width(), cells.width(), curvature(cells, 1, 0));
        Axis rows = new Axis(image.height(), cells.height(), curvature(cells, 0, 1));
        for (int cell = 0; cell < cells.pixels().length; cell++) {
            int row = cell / cells.width();
            cells.pixels()[cell] -= columns.domeAt(cell % cells.width()) + rows.domeAt(row);
        }
        Image mesh = withoutOutliers(cells);
        float[] levels = new float[mesh.width()];
        for (int row = 0; row < image.height(); row++) {
            for (int cell = 0; cell < levels.length; cell++) {
                levels[cell] = rows.between(row, mesh.at(cell, rows.below[row]), mesh.at(cell, rows.above[row]));
            }
            for (int column = 0; column < image.width(); column++) {
                float sky = columns.between(column, levels[columns.below[column]], levels[columns.above[column]]);
                float light = image.at(column, row) - sky;
                residual.pixels()[row * image.width() + column] = Float.isFinite(light) ? light : 0;
            }
        }
        return residual;
    }

    /** For each pixel along an axis, the two nearest cells and the weight of the upper; edges are extrapolated. */
    private static final class Axis {
        private final int[] below;
        private final int[] above;
        private final float[] weight;
        private final float[] dome;
        private final double middle;
        private final double curvature;

        Axis(int pixels, int cells, double curvature) {
            this.curvature = curvature;
            middle = (cells - 1) / 2.0;
            dome = new float[pixels];
            below = new int[pixels];
            above = new int[pixels];
            weight = new float[pixels];
            for (int pixel = 0; pixel < pixels; pixel++) {
                double place = (pixel + 0.5) * cells / pixels - 0.5;
                below[pixel] = Math.max(0, Math.min(cells - 2, (int) place));
                above[pixel] = Math.min(cells - 1, below[pixel] + 1);
                weight[pixel] = (float) (place - below[pixel]);
                dome[pixel] = domeAt(place);
            }
        }

        float domeAt(double cell) {
            return (float) (curvature / 2 * (cell - middle) * (cell - middle));
        }

        float between(int pixel, float lower, float upper) {
            return lower + weight[pixel] * (upper - lower) + dome[pixel];
        }
    }

    /** The median second difference of the cells in one direction, if they agree on a dome; otherwise 0. */
    private static double curvature(Image mesh, int across, int along) {
        int columns = Math.max(0, mesh.width() - 2 * across);
        double[] differences = Vectors.of(columns * Math.max(0, mesh.height() - 2 * along), i -> {
            int column = i % columns;
            int row = i / columns;
            return mesh.at(column, row)
                    - 2 * mesh.at(column + across, row + along)
                    + mesh.at(column + 2 * across, row + 2 * along);
        });
        double median = Robust.median(differences);
        boolean isDome = differences.length >= FEWEST_DIFFERENCES && median < -DOME_SIGMAS * Robust.sigma(differences);
        return isDome ? median : 0;
    }

    private static Image medians(Image image, int side) {
        Image mesh = Image.blank(Math.max(1, image.width() / side), Math.max(1, image.height() / side));
        float[] sample = new float[4 * side * side];
        for (int cell = 0; cell < mesh.pixels().length; cell++) {
            int column = cell % mesh.width();
            int row = cell / mesh.width();
            Window window = new Window(
                    column * image.width() / mesh.width(),
                    row * image.height() / mesh.height(),
                    (column + 1) * image.width() / mesh.width(),
                    (row + 1) * image.height() / mesh.height());
            mesh.pixels()[cell] = median(image, window, side / SAMPLES_PER_SIDE, sample);
        }
        return mesh;
    }

    /** Replaces each cell by the median of those around it, taken symmetrically so that a gradient is kept. */
    private static Image withoutOutliers(Image mesh) {
        Image filtered = mesh.copy();
        float[] sample = new float[mesh.pixels().length];
        float overall = median(mesh, new Window(0, 0, mesh.width(), mesh.height()), 1, sample);
        for (int cell = 0; cell < sample.length; cell++) {
            int column = cell % mesh.width();
            int row = cell / mesh.width();
            int across = column > 0 && column < mesh.width() - 1 ? 1 : 0;
            int along = row > 0 && row < mesh.height() - 1 ? 1 : 0;
            Window around = new Window(column - across, row - along, column + across + 1, row + along + 1);
            float level = median(mesh, around, 1, sample);
            filtered.pixels()[cell] = Float.isNaN(level) ? overall : level;
        }
        return filtered;
    }

    private static float median(Image image, Window window, int step, float[] sample) {
        int count = 0;
        for (int row = window.fromRow(); row < window.toRow(); row += step) {
            for (int column = window.fromColumn(); column < window.toColumn(); column += step) {
                if (Float.isFinite(image.at(column, row))) {
                    sample[count++] = image.at(column, row);
                }
            }
        }
        return Robust.medianInPlace(sample, count);
    }
}
