package org.fluxmill.archive.internal.brightness;

import java.io.Serializable;
import org.fluxmill.lightcurve.StarSeries;
import org.fluxmill.numerics.Robust;

/**
 * The little that its neighbours need to know of a star.
 *
 * @param x in the night's middle frame
 * @param core its median flux in the smallest aperture
 */
public record Footprint(int starId, double x, double y, double core) implements Serializable {

    public static Footprint of(StarSeries series) {
        int middle = series.x().length / 2;
        return new Footprint(
                series.star().id(), series.x()[middle], series.y()[middle], Robust.median(series.flux()[0]));
    }
}
