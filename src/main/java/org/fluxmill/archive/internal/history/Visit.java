package org.fluxmill.archive.internal.history;

import java.io.Serializable;
import java.util.List;

/**
 * One star's usable frames of one night and filter, in time order, on the scale of all its field's nights.
 *
 * @param filter null if unknown
 * @param flux whose {@link Mags#of magnitude} is {@code diff_mag}; around zero where the star is absent
 * @param fluxErr the noise of each point alone
 * @param flags the bits of {@link org.fluxmill.photometry.StarFlag}
 * @param floor the error that all these points share, in magnitudes
 * @param standardOffset from {@code diff_mag} to the standard magnitude; NaN if unknown
 * @param transformed whether that offset holds a colour term
 */
public record Visit(
        String night,
        String filter,
        List<String> frameIds,
        double[] jdUtc,
        double[] bjdTdb,
        double[] airmass,
        double[] flux,
        double[] fluxErr,
        int[] flags,
        double floor,
        double standardOffset,
        double standardOffsetErr,
        boolean transformed)
        implements Serializable {

    public int count() {
        return flux.length;
    }

    public boolean isLimit(int i) {
        return Mags.isLimit(flux[i], fluxErr[i]);
    }

    public double diffMag(int i) {
        return Mags.orLimit(flux[i], fluxErr[i]);
    }

    /** With the floor; NaN for a limit. */
    public double diffMagErr(int i) {
        return Mags.error(flux[i], fluxErr[i], floor);
    }

    public double mag(int i) {
        return diffMag(i) + standardOffset;
    }

    public double magErr(int i) {
        return Math.hypot(diffMagErr(i), standardOffsetErr);
    }
}
