package org.fluxmill.lightcurve;

import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.fluxmill.numerics.Vectors;

/**
 * The frames of one night, field and filter, in time order. Each list and array but {@code radii} has one value for
 * each frame.
 *
 * @param flipped the side of the meridian flip
 * @param keywords header cards that are carried for detrending
 * @param radii the typical radius of each aperture, in pixels, rising
 */
public record FrameTable(
        List<String> ids,
        List<String> fileNames,
        double[] jdUtc,
        double[] exposureSeconds,
        double[] airmass,
        double[] fwhm,
        double[] sky,
        boolean[] flipped,
        Map<String, double[]> keywords,
        double[] radii)
        implements Serializable {

    public FrameTable {
        for (int i = 1; i < jdUtc.length; i++) {
            if (jdUtc[i] < jdUtc[i - 1]) {
                throw new IllegalArgumentException("frame " + ids.get(i) + " is out of time order");
            }
        }
        ids = List.copyOf(ids);
        fileNames = List.copyOf(fileNames);
        keywords = Collections.unmodifiableMap(new TreeMap<>(keywords));
    }

    public int count() {
        return jdUtc.length;
    }

    /** True for each frame whose id or file name is not listed. */
    public boolean[] without(List<String> excluded) {
        return Vectors.mask(count(), i -> !excluded.contains(ids.get(i)) && !excluded.contains(fileNames.get(i)));
    }
}
