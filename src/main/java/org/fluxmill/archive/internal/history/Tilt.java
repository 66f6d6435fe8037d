package org.fluxmill.archive.internal.history;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.fluxmill.numerics.Robust;
import org.fluxmill.numerics.Vectors;

/**
 * How one night's zero point changes across the detector and with colour: the air is thicker on one side of a wide
 * field, and another camera weighs colours otherwise. The BIC chooses among none, a plane and a quadric, each with or
 * without a colour term.
 */
final class Tilt {

    static final Tilt NONE = new Tilt(List.of(), new double[0], 0);

    private static final int STARS_PER_TERM = 5;

    private final List<ToDoubleFunction<Level>> terms;
    private final double[] coefficients;
    private final double bic;

    /** A steady star's departure from its mean. */
    record Residual(Level level, double mag, double weight) {}

    private Tilt(List<ToDoubleFunction<Level>> terms, double[] coefficients, double bic) {
        this.terms = terms;
        this.coefficients = coefficients;
        this.bic = bic;
    }

    static Tilt of(List<Residual> stars) {
        ToDoubleFunction<Level> x = standardised(stars, Level::x);
        ToDoubleFunction<Level> y = standardised(stars, Level::y);
        List<ToDoubleFunction<Level>> colour = List.of(standardised(stars, Level::colour));
        List<ToDoubleFunction<Level>> plane = List.of(x, y);
        List<ToDoubleFunction<Level>> quadric = List.of(x, y, times(x, x), times(x, y), times(y, y));
        Tilt best = NONE;
        for (List<ToDoubleFunction<Level>> terms :
                List.of(colour, plane, both(plane, colour), quadric, both(quadric, colour))) {
            Tilt tried = stars.size() > STARS_PER_TERM * (terms.size() + 1) ? fit(stars, terms) : NONE;
            best = tried.bic < best.bic ? tried : best;
        }
        return best;
    }

    /** In magnitudes. */
    double at(Level level) {
        return Vectors.dot(
                coefficients, Vectors.of(terms.size(), i -> terms.get(i).applyAsDouble(level)));
    }

    /** The BIC is counted from that of no term, with the scale of the errors fitted. */
    private static Tilt fit(List<Residual> stars, List<ToDoubleFunction<Level>> wanted) {
        List<ToDoubleFunction<Level>> terms = both(List.of(level -> 1), wanted);
        int count = stars.size();
        double[] roots = Vectors.of(count, i -> Math.sqrt(stars.get(i).weight()));
        double[] values = Vectors.of(count, i -> roots[i] * stars.get(i).mag());
        double[][] columns = terms.stream()
                .map(term -> Vectors.of(
                        count, i -> roots[i] * term.applyAsDouble(stars.get(i).level())))
                .toArray(double[][]::new);
        DecompositionSolver solver = new QRDecomposition(
                        MatrixUtils.createRealMatrix(Vectors.gram(columns)), 1e-9 * Vectors.dot(roots, roots))
                .getSolver();
        if (!solver.isNonSingular()) {
            return NONE;
        }
        double[] products = Vectors.of(columns.length, i -> Vectors.dot(columns[i], values));
        double[] coefficients = solver.solve(new ArrayRealVector(products)).toArray();
        double explained = Vectors.dot(coefficients, products) / Vectors.dot(values, values);
        return new Tilt(terms, coefficients, count * Math.log(1 - explained) + wanted.size() * Math.log(count));
    }

    /** Zero where the value is unknown, and never carried beyond the range that the steady stars cover. */
    private static ToDoubleFunction<Level> standardised(List<Residual> stars, ToDoubleFunction<Level> value) {
        double[] values = stars.stream().map(Residual::level).mapToDouble(value).toArray();
        double lowest = Robust.quantile(values, 0);
        double highest = Robust.quantile(values, 1);
        double middle = Robust.median(values);
        return level -> {
            double place =
                    (Math.max(lowest, Math.min(highest, value.applyAsDouble(level))) - middle) / (highest - lowest);
            return Double.isNaN(place) ? 0 : place;
        };
    }

    private static ToDoubleFunction<Level> times(ToDoubleFunction<Level> one, ToDoubleFunction<Level> other) {
        return level -> one.applyAsDouble(level) * other.applyAsDouble(level);
    }

    private static List<ToDoubleFunction<Level>> both(
            List<ToDoubleFunction<Level>> first, List<ToDoubleFunction<Level>> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
