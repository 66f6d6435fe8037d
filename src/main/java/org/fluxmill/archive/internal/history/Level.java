package org.fluxmill.archive.internal.history;

import java.io.Serializable;
import java.util.List;

/**
 * One star on one night in one filter, on that night's own scale.
 *
 * @param own the mean of its points, which are in the aperture that suits it within the night
 * @param rungs its mean in each of {@link #RUNGS}, since only many nights can show which compares them best
 * @param x where it lay on the detector; NaN if unknown
 * @param colour any index that the field's stars share; NaN if unknown
 * @param mayAnchor whether it may tie nights together: not a target, an excluded star or a known variable
 */
@SuppressWarnings("serial") // The JDK's lists are serializable.
public record Level(Light own, List<Light> rungs, double x, double y, double colour, boolean mayAnchor)
        implements Serializable {

    /** Radii in the night's FWHM, from the best for faint and crowded stars to one that holds nearly all the light. */
    public static final List<Double> RUNGS = List.of(0.75, 1.1, 1.6, 2.3);

    /** Whether its nights can be compared in any rung. */
    boolean isClear() {
        return own.isDetected() && rungs.stream().allMatch(rung -> rung.flux() > 0);
    }
}
