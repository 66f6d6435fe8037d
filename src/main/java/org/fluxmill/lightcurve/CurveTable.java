package org.fluxmill.lightcurve;

import java.io.Serializable;
import java.util.Map;
import org.fluxmill.numerics.Vectors;
import org.fluxmill.transit.TimeSystem;

/**
 * A bare light curve, with its rows in any order. Errors and exposures may be NaN.
 *
 * @param time full Julian dates
 * @param flux in any unit, but not magnitudes
 * @param regressors what the flux may depend on besides time, by name
 */
public record CurveTable(
        TimeSystem timeSystem,
        double[] time,
        double[] flux,
        double[] error,
        double[] exposureSeconds,
        Map<String, double[]> regressors)
        implements Serializable {

    /** A table of times, fluxes and errors alone. */
    public static CurveTable of(TimeSystem timeSystem, double[] time, double[] flux, double[] error) {
        return new CurveTable(timeSystem, time, flux, error, Vectors.filled(time.length, Double.NaN), Map.of());
    }

    /** A star's relative flux, with what was measured beside it. Its times are the frames' unless barycentric. */
    static CurveTable ofStar(StarSeries series, FrameTable frames, boolean barycentric, RelativeFlux relative) {
        return new CurveTable(
                barycentric ? TimeSystem.BJD_TDB : TimeSystem.JD_UTC,
                barycentric ? series.bjdTdb() : frames.jdUtc(),
                relative.flux(),
                relative.error(),
                frames.exposureSeconds(),
                Terms.measured(series, frames, relative.ensembleFlux()));
    }
}
