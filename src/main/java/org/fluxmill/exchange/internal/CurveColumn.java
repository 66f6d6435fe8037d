package org.fluxmill.exchange.internal;

import java.util.Collection;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.fluxmill.lightcurve.CurvePoints;

/** The values of a light curve, under the lake's names. The CSV files have them in this order. */
public enum CurveColumn {
    REL_FLUX(CurvePoints::relFlux),
    REL_FLUX_ERR(CurvePoints::relFluxErr),
    NORM_FLUX(CurvePoints::normFlux),
    NORM_FLUX_ERR(CurvePoints::normFluxErr),
    DETRENDED(CurvePoints::detrended),
    MODEL(CurvePoints::model),
    RESIDUAL(CurvePoints::residual),
    MAG(CurvePoints::magnitude),
    MAG_ERR(CurvePoints::magnitudeErr);

    @SuppressWarnings("ImmutableEnumChecker") // A method reference holds no state.
    private final Function<CurvePoints, double[]> values;

    CurveColumn(Function<CurvePoints, double[]> values) {
        this.values = values;
    }

    public static String header(Collection<CurveColumn> columns) {
        return columns.stream().map(CurveColumn::key).collect(Collectors.joining(","));
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public double[] of(CurvePoints points) {
        return values.apply(points);
    }
}
