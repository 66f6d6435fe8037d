package org.fluxmill.transit.internal.fit;

import org.fluxmill.numerics.Vectors;
import org.fluxmill.transit.internal.noise.Baseline;
import org.fluxmill.transit.internal.noise.FitPoints;
import org.fluxmill.transit.internal.noise.Trend;

/**
 * A transit and its baseline, fitted together.
 *
 * @param sigma the size of the white noise, in flux, at a point of relative error 1
 */
public record Solution(TransitShape shape, Baseline baseline, double sigma) {

    public double bic() {
        return baseline.bic();
    }

    public Trend trend() {
        return baseline.trend();
    }

    public double[] level(FitPoints points) {
        return Baseline.level(points, baseline.coefficients());
    }

    /** What the transit adds to the flux of each point. */
    double[] dip(FitPoints points) {
        double[] rest = shape.withBaseline(0).withoutTransit(points, level(points));
        return Vectors.of(rest.length, i -> points.flux()[i] - rest[i]);
    }
}
