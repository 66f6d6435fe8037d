package org.fluxmill.transit.internal.fit;

import java.util.function.UnaryOperator;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.fluxmill.numerics.Vectors;

/** Least squares by the downhill simplex (Nelder &amp; Mead 1965), the method of Collins et al. 2017. */
final class Simplex {

    private static final int MAX_ITERATIONS = 3000;

    /** A simplex can collapse before it arrives, and the usual cure is to start it again from there. */
    private static final int STARTS = 2;

    private Simplex() {}

    /** Finds the least sum of squares. Residuals of NaN rule a point out; {@code steps} size the first simplex. */
    static double[] minimise(UnaryOperator<double[]> residuals, double[] start, double[] steps, double tolerance) {
        ObjectiveFunction chi2 = new ObjectiveFunction(point -> {
            double[] values = residuals.apply(point);
            double sum = Vectors.dot(values, values);
            return Double.isNaN(sum) ? Double.POSITIVE_INFINITY : sum;
        });
        double[] best = start;
        for (int i = 0; i < STARTS; i++) {
            best = new SimplexOptimizer(new SimpleValueChecker(0, tolerance * tolerance, MAX_ITERATIONS))
                    .optimize(
                            chi2,
                            GoalType.MINIMIZE,
                            new InitialGuess(best),
                            new NelderMeadSimplex(steps),
                            MaxEval.unlimited())
                    .getPoint();
        }
        return best;
    }
}
