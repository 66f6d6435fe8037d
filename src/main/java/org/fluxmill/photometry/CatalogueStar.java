package org.fluxmill.photometry;

import java.io.Serializable;
import org.fluxmill.image.Point;

/**
 * A star of a field.
 *
 * @param id from 1; it never changes within the field
 * @param chart the system of pixels that x and y are in: 0 for the field's first night and all that match it, and a
 *     new number for a night that matches no earlier one
 * @param flux rough, on a scale that the chart's stars share; 0 for a place at which no star has been seen
 * @param moving true for what is no star of the chart: a moving target, or a trace of one that was taken for a star
 */
public record CatalogueStar(int id, int chart, double x, double y, double flux, boolean moving, Drift drift)
        implements Serializable {

    /** A star at rest, of no known date. */
    public CatalogueStar(int id, int chart, double x, double y, double flux) {
        this(id, chart, x, y, flux, false, Drift.UNKNOWN);
    }

    public Point position() {
        return new Point(x, y);
    }
}
