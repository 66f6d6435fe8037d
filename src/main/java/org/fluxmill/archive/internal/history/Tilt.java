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
 * How one night's zero point differs between stars. The air is thicker on one side of a wide field, another camera
 * weighs colours otherwise, and a sky that is taken too high costs faint stars most. The BIC decides on each in turn.
 */
final class Tilt {

    static final Tilt NONE = new Tilt(List.of(), new double[0], 0);

    private static final int STARS_PER_TERM = 5;

    private final List<ToDoubleFunction<Place>> terms;
    private final double[] coefficients;
    private final double bic;

    /** What a star's zero point may depend on. Its faintness is the inverse of its flux. */
    record Place(double x, double y, double colour, double faintness) {}

    /** A steady star's departure from its mean. */
    record Residual(Place place, double mag, double weight) {}

    private Tilt(List<ToDoubleFunction<Place>> terms, double[] coefficients, double bic) {
        this.terms = terms;
        this.coefficients = coefficients;
        this.bic = bic;
    }

    static Tilt of(List<Residual> stars) {
        ToDoubleFunction<Place> x = standardised(stars, Place::x);
        ToDoubleFunction<Place> y = standardised(stars, Place::y);
        Tilt best = NONE;
        for (List<ToDoubleFunction<Place>> more : List.of(
                List.of(x, y),
                List.of(times(x, x), times(x, y), times(y, y)),
                List.of(standardised(stars, Place::colour)),
                List.of(standardised(stars, Place::faintness)))) {
            List<ToDoubleFunction<Place>> terms = both(best.terms.isEmpty() ? List.of(place -> 1) : best.terms, more);
            Tilt tried = stars.size() > STARS_PER_TERM * terms.size() ? fit(stars, terms) : NONE;
            best = tried.bic < best.bic ? tried : best;
        }
        return best;
    }

    /** In magnitudes. */
    double at(Place place) {
        return Vectors.dot(
                coefficients, Vectors.of(terms.size(), i -> terms.get(i).applyAsDouble(place)));
    }

    /** The BIC is counted from that of no term, with the scale of the errors fitted. */
    private static Tilt fit(List<Residual> stars, List<ToDoubleFunction<Place>> terms) {
        int count = stars.size();
        double[] roots = Vectors.of(count, i -> Math.sqrt(stars.get(i).weight()));
        double[] values = Vectors.of(count, i -> roots[i] * stars.get(i).mag());
        double[][] columns = terms.stream()
                .map(term -> Vectors.of(
                        count, i -> roots[i] * term.applyAsDouble(stars.get(i).place())))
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
        return new Tilt(terms, coefficients, count * Math.log(1 - explained) + (terms.size() - 1) * Math.log(count));
    }

    /** Zero where the value is unknown, and never carried beyond the range that the steady stars cover. */
    private static ToDoubleFunction<Place> standardised(List<Residual> stars, ToDoubleFunction<Place> value) {
        double[] values = stars.stream().map(Residual::place).mapToDouble(value).toArray();
        double lowest = Robust.quantile(values, 0);
        double highest = Robust.quantile(values, 1);
        double middle = Robust.median(values);
        return place -> {
            double share =
                    (Math.max(lowest, Math.min(highest, value.applyAsDouble(place))) - middle) / (highest - lowest);
            return Double.isNaN(share) ? 0 : share;
        };
    }

    private static ToDoubleFunction<Place> times(ToDoubleFunction<Place> one, ToDoubleFunction<Place> other) {
        return place -> one.applyAsDouble(place) * other.applyAsDouble(place);
    }

    private static List<ToDoubleFunction<Place>> both(
            List<ToDoubleFunction<Place>> first, List<ToDoubleFunction<Place>> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
