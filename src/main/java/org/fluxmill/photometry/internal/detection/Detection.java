package org.fluxmill.photometry.internal.detection;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import org.fluxmill.image.Point;
import org.fluxmill.registration.PointIndex;
import org.fluxmill.registration.Spot;

/** A star that was found, with its rough flux in ADU and its height above the sky's noise in sigmas. */
public record Detection(Point position, double flux, double significance) implements Serializable {

    public static final Comparator<Detection> BRIGHTEST_FIRST =
            Comparator.comparingDouble(Detection::flux).reversed();

    public static List<Spot> spots(List<Detection> stars) {
        return stars.stream().map(star -> new Spot(star.position, star.flux)).toList();
    }

    public static PointIndex index(List<Detection> stars) {
        return new PointIndex(stars.stream().map(Detection::position).toList());
    }
}
