package org.fluxmill.registration;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.fluxmill.image.Point;
import org.fluxmill.numerics.Robust;
import org.fluxmill.numerics.Vectors;

/**
 * A transform plus a polynomial for what it leaves: optical distortion after a flip or a drift, and differential
 * refraction. The degree, at most three, grows with the number of stars, and stray stars are left out of the fit.
 */
public final class Warp {

    /** The terms of a polynomial in two variables of degree 3, 2 and 1. */
    private static final int[] TERM_COUNTS = {10, 6, 3};

    private static final int STARS_PER_TERM = 4;

    /** Damps the terms that the stars do not fix, as when they lie in a line: (0.1 px of noise over 1 px) squared. */
    private static final double RIDGE = 0.01;

    private static final int CLIPPING_PASSES = 3;

    /** Three medians of a two-dimensional Gaussian's distances are 3.5 σ. */
    private static final double CLIP_MEDIANS = 3;

    private static final double NEVER_CLIPPED_PIXELS = 0.3;

    private final Transform base;
    private final Point centre;
    private final double halfSize;
    private final double[] xTerms;
    private final double[] yTerms;

    private Warp(Transform base, Point centre, double halfSize, double[] xTerms, double[] yTerms) {
        this.base = base;
        this.centre = centre;
        this.halfSize = halfSize;
        this.xTerms = xTerms;
        this.yTerms = yTerms;
    }

    /** Fits the map that takes each point of {@code from} to its partner in {@code to}. With none it is the base. */
    public static Warp fit(Transform base, List<Point> from, List<Point> to) {
        Bounds bounds = Bounds.around(from, 1);
        double halfSize = Math.max(bounds.right() - bounds.left(), bounds.top() - bounds.bottom()) / 2;
        int count = from.size();
        double[] dx = new double[count];
        double[] dy = new double[count];
        for (int i = 0; i < count; i++) {
            Point expected = base.apply(from.get(i));
            dx[i] = to.get(i).x() - expected.x();
            dy[i] = to.get(i).y() - expected.y();
        }
        double[] xOffset = {count == 0 ? 0 : Robust.median(dx)};
        double[] yOffset = {count == 0 ? 0 : Robust.median(dy)};
        Warp warp = new Warp(base, bounds.centre(), halfSize, xOffset, yOffset);
        int terms = Arrays.stream(TERM_COUNTS)
                .filter(candidate -> candidate * STARS_PER_TERM <= count)
                .findFirst()
                .orElse(0);
        for (int pass = 0; pass < CLIPPING_PASSES && terms > 0; pass++) {
            warp = warp.refitted(terms, from, warp.inliers(from, to), dx, dy);
        }
        return warp;
    }

    public Point apply(Point point) {
        Point moved = base.apply(point);
        double[] basis = basis(point);
        double x = moved.x();
        double y = moved.y();
        for (int term = 0; term < xTerms.length; term++) {
            x += xTerms[term] * basis[term];
            y += yTerms[term] * basis[term];
        }
        return new Point(x, y);
    }

    /** Beyond the fitted stars the correction stays at its edge value, since a cubic soon runs wild. */
    private double[] basis(Point point) {
        double u = Math.max(-1, Math.min(1, (point.x() - centre.x()) / halfSize));
        double v = Math.max(-1, Math.min(1, (point.y() - centre.y()) / halfSize));
        return new double[] {1, u, v, u * u, u * v, v * v, u * u * u, u * u * v, u * v * v, v * v * v};
    }

    private boolean[] inliers(List<Point> from, List<Point> to) {
        double[] distances = Vectors.of(from.size(), i -> apply(from.get(i)).distanceTo(to.get(i)));
        double limit = Math.max(NEVER_CLIPPED_PIXELS, CLIP_MEDIANS * Robust.median(distances));
        return Vectors.mask(distances.length, i -> distances[i] <= limit);
    }

    private Warp refitted(int terms, List<Point> from, boolean[] used, double[] dx, double[] dy) {
        double[][] normal = new double[terms][terms];
        double[] xSums = new double[terms];
        double[] ySums = new double[terms];
        for (int i = 0; i < used.length; i++) {
            double[] basis = basis(from.get(i));
            for (int row = 0; row < terms && used[i]; row++) {
                xSums[row] += basis[row] * dx[i];
                ySums[row] += basis[row] * dy[i];
                for (int column = 0; column < terms; column++) {
                    normal[row][column] += basis[row] * basis[column];
                }
            }
        }
        for (int term = 1; term < terms; term++) {
            normal[term][term] += RIDGE;
        }
        DecompositionSolver solver = new LUDecomposition(new Array2DRowRealMatrix(normal, false)).getSolver();
        return new Warp(
                base,
                centre,
                halfSize,
                solver.solve(new ArrayRealVector(xSums, false)).toArray(),
                solver.solve(new ArrayRealVector(ySums, false)).toArray());
    }
}
