package org.fluxmill.jobs;

import org.fluxmill.jobs.internal.analyse.CurveRows;
import org.fluxmill.lake.TransitRow;
import org.fluxmill.lightcurve.Role;
import org.fluxmill.lightcurve.Star;
import org.fluxmill.transit.TransitFit;

/** A fit that was made outside any lake, in the lake's terms. It needs no Spark. */
public final class TableFits {

    private TableFits() {}

    /** The fit as a row of {@code transits}, for star 1 in no filter. */
    public static TransitRow row(String name, TransitFit fit) {
        return CurveRows.transit(null, new Star(1, name, Role.TARGET, Double.NaN, Double.NaN, Double.NaN), fit);
    }
}
