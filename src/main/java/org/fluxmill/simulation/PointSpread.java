package org.fluxmill.simulation;

import java.util.function.DoubleUnaryOperator;
import org.fluxmill.image.Image;
import org.fluxmill.image.Point;
import org.fluxmill.numerics.Vectors;

/**
 * The image of a point source in one frame. It is sampled on cells finer than the pixels and kept as a summed-area
 * table, so a star at any position is integrated over each pixel and its flux is conserved.
 */
final class PointSpread {

    private static final int CELLS_PER_PIXEL = 6;

    /** A Moffat profile of index 4 keeps 99.9 % of its light within this many FWHM. */
    private static final double REACH_IN_FWHM = 3.5;

    /** The shadow of the secondary mirror, as a fraction of a defocused star's radius. */
    private static final double OBSTRUCTION = 0.45;

    private static final int PROFILE_STEPS_PER_PIXEL = 20;

    private final int reach;
    private final int cells;
    private final double[] light;
    private final double[] summed;

    PointSpread(Scenario scenario, double fwhm) {
        double defocus = scenario.get(Parameter.DEFOCUS);
        double trail = scenario.get(Parameter.TRAIL);
        double roundReach = REACH_IN_FWHM * fwhm + defocus;
        reach = (int) Math.ceil(roundReach + trail / 2);
        cells = 2 * reach * CELLS_PER_PIXEL;
        DoubleUnaryOperator seeing = seeing(fwhm, scenario.get(Parameter.MOFFAT_BETA));
        double[] profile = tabulated(seeing, roundReach);
        light = trailed(sampled(defocus > 0 ? defocused(profile, defocus, fwhm) : profile), trail);
        summed = summedArea();
    }

    /** A radius that holds most of a star's light in ordinary seeing, in pixels. */
    static double typicalRadius(Scenario scenario) {
        return 1.5 * scenario.get(Parameter.FWHM) + scenario.get(Parameter.DEFOCUS) + scenario.get(Parameter.TRAIL) / 2;
    }

    void draw(Image image, Point centre, double flux) {
        int fromColumn = Math.max(0, (int) Math.floor(centre.x() - reach - 0.5));
        int toColumn = Math.min(image.width(), (int) Math.ceil(centre.x() + reach - 0.5));
        int fromRow = Math.max(0, (int) Math.floor(centre.y() - reach - 0.5));
        int toRow = Math.min(image.height(), (int) Math.ceil(centre.y() + reach - 0.5));
        if (fromColumn >= toColumn) {
            return;
        }
        double[] below = new double[toColumn - fromColumn];
        for (int row = fromRow; row < toRow; row++) {
            double top = row + 1.5 - centre.y();
            double left = fractionUpTo(fromColumn + 0.5 - centre.x(), top);
            for (int column = fromColumn; column < toColumn; column++) {
                double edge = column + 1.5 - centre.x();
                if (row == fromRow) {
                    below[column - fromColumn] = fractionUpTo(edge, top - 1) - fractionUpTo(edge - 1, top - 1);
                }
                double right = fractionUpTo(edge, top);
                double strip = right - left;
                image.pixels()[row * image.width() + column] += (float) (flux * (strip - below[column - fromColumn]));
                below[column - fromColumn] = strip;
                left = right;
            }
        }
    }

    /** The fraction of the light within each radius, for radii of 0, step, 2 step and so on, up to all of it. */
    double[] curveOfGrowth(double step) {
        double[] enclosed = new double[(int) Math.ceil(Math.sqrt(2) * reach / step) + 1];
        for (int row = 0; row < cells; row++) {
            for (int column = 0; column < cells; column++) {
                enclosed[(int) Math.ceil(radiusOf(column, row) / step)] += light[row * cells + column];
            }
        }
        for (int i = 1; i < enclosed.length; i++) {
            enclosed[i] += enclosed[i - 1];
        }
        return enclosed;
    }

    /** The fraction of the light in the brightest pixel. */
    double peakFraction(Point centre) {
        Image stamp = Image.blank(2 * reach + 2, 2 * reach + 2);
        draw(stamp, new Point(reach + 1 + centre.x() % 1, reach + 1 + centre.y() % 1), 1);
        return stamp.finiteValues().max().orElse(0);
    }

    /** The fraction of the light below and to the left of an offset from the centre. */
    private double fractionUpTo(double dx, double dy) {
        double u = Math.max(0, Math.min(cells, (dx + reach) * CELLS_PER_PIXEL));
        double v = Math.max(0, Math.min(cells, (dy + reach) * CELLS_PER_PIXEL));
        int column = Math.min((int) u, cells - 1);
        int row = Math.min((int) v, cells - 1);
        int lower = row * (cells + 1) + column;
        int upper = lower + cells + 1;
        double alongLower = summed[lower] + (u - column) * (summed[lower + 1] - summed[lower]);
        double alongUpper = summed[upper] + (u - column) * (summed[upper + 1] - summed[upper]);
        return alongLower + (v - row) * (alongUpper - alongLower);
    }

    /** Moffat (1969): (1 + r²/α²)^−β with FWHM = 2α √(2^(1/β) − 1); or a Gaussian when β ≤ 1 (infinite flux). */
    private static DoubleUnaryOperator seeing(double fwhm, double beta) {
        double halfWidthSquared = fwhm * fwhm / 4;
        if (beta <= 1) {
            return r -> Math.pow(2, -r * r / halfWidthSquared);
        }
        double alphaSquared = halfWidthSquared / (Math.pow(2, 1 / beta) - 1);
        return r -> Math.pow(1 + r * r / alphaSquared, -beta);
    }

    private static double[] tabulated(DoubleUnaryOperator profile, double radius) {
        return Vectors.of(
                (int) (radius * PROFILE_STEPS_PER_PIXEL),
                i -> profile.applyAsDouble((double) i / PROFILE_STEPS_PER_PIXEL));
    }

    private static double lookUp(double[] profile, double radius) {
        double position = radius * PROFILE_STEPS_PER_PIXEL;
        int i = (int) position;
        return i + 1 < profile.length ? profile[i] + (position - i) * (profile[i + 1] - profile[i]) : 0;
    }

    /** The evenly lit pupil blurred by the seeing, summed over points a third of the FWHM apart. */
    private static double[] defocused(double[] seeing, double outer, double fwhm) {
        double inner = OBSTRUCTION * outer;
        int rings = (int) Math.ceil(3 * (outer - inner) / fwhm);
        int spokes = (int) Math.ceil(3 * Math.PI * outer / fwhm);
        double[] profile = new double[seeing.length];
        for (int ring = 0; ring < rings; ring++) {
            double radius = inner + (ring + 0.5) * (outer - inner) / rings;
            for (int spoke = 0; spoke < spokes; spoke++) {
                double x = radius * Math.cos(Math.PI * (spoke + 0.5) / spokes);
                double ySquared = radius * radius - x * x;
                for (int i = 0; i < profile.length; i++) {
                    double dx = (double) i / PROFILE_STEPS_PER_PIXEL - x;
                    profile[i] += radius * lookUp(seeing, Math.sqrt(dx * dx + ySquared));
                }
            }
        }
        return profile;
    }

    private double radiusOf(int column, int row) {
        double dx = (column + 0.5) / CELLS_PER_PIXEL - reach;
        double dy = (row + 0.5) / CELLS_PER_PIXEL - reach;
        return Math.sqrt(dx * dx + dy * dy);
    }

    private double[] sampled(double[] profile) {
        double[] grid = new double[cells * cells];
        double total = 0;
        for (int row = 0; row < cells; row++) {
            for (int column = 0; column < cells; column++) {
                grid[row * cells + column] = lookUp(profile, radiusOf(column, row));
                total += grid[row * cells + column];
            }
        }
        for (int i = 0; i < grid.length; i++) {
            grid[i] /= total;
        }
        return grid;
    }

    private double[] trailed(double[] round, double trail) {
        int half = (int) (trail * CELLS_PER_PIXEL / 2);
        if (half == 0) {
            return round;
        }
        double[] grid = new double[round.length];
        for (int row = 0; row < cells; row++) {
            for (int column = half; column < cells - half; column++) {
                double share = round[row * cells + column] / (2 * half + 1);
                for (int shift = -half; shift <= half; shift++) {
                    grid[row * cells + column + shift] += share;
                }
            }
        }
        return grid;
    }

    private double[] summedArea() {
        int stride = cells + 1;
        double[] table = new double[stride * stride];
        for (int row = 0; row < cells; row++) {
            double alongRow = 0;
            for (int column = 0; column < cells; column++) {
                alongRow += light[row * cells + column];
                table[(row + 1) * stride + column + 1] = table[row * stride + column + 1] + alongRow;
            }
        }
        return table;
    }
}
