package org.fluxmill.photometry;

import java.io.Serializable;

/**
 * A star that the user pointed at, tonight or on an earlier night. It is always measured.
 *
 * @param starId its id in the catalogue, or 0 if it is given by position
 * @param frame the name of the survey whose pixels x and y are in
 * @param centroid true to move to the star nearby; false to measure this very place, as it moves with the field
 * @param errorPixels how far off x and y may be, if they are exact: it then moves to no star beyond that and a star's
 *     own radius, and is measured even if nothing is there. NaN for a rough position
 */
public record NamedStar(String name, int starId, String frame, double x, double y, boolean centroid, double errorPixels)
        implements Serializable {

    public NamedStar(String name, int starId, String frame, double x, double y, boolean centroid) {
        this(name, starId, frame, x, y, centroid, Double.NaN);
    }

    public NamedStar(String name, String frame, double x, double y, boolean centroid) {
        this(name, 0, frame, x, y, centroid);
    }

    public static NamedStar ofId(String name, int starId, boolean centroid) {
        return new NamedStar(name, starId, null, Double.NaN, Double.NaN, centroid);
    }
}
