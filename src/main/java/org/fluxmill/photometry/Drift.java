package org.fluxmill.photometry;

import java.io.Serializable;
import org.fluxmill.image.Point;

/**
 * A star's proper motion, in the pixels of its chart. What is unknown is NaN.
 *
 * @param epoch the Julian year in which the star was at its catalogued place
 * @param baselineYears over how long the motion was seen; NaN for one that the user stated
 */
public record Drift(double epoch, double xPerYear, double yPerYear, double baselineYears) implements Serializable {

    public static final Drift UNKNOWN = since(Double.NaN);

    /** For a star that has not been seen to move. */
    public static Drift since(double epoch) {
        return new Drift(epoch, Double.NaN, Double.NaN, Double.NaN);
    }

    /** Where a star that is catalogued at {@code place} is in a Julian year. */
    public Point carry(Point place, double year) {
        double years = year - epoch;
        return Double.isNaN(years * xPerYear)
                ? place
                : new Point(place.x() + years * xPerYear, place.y() + years * yPerYear);
    }
}
