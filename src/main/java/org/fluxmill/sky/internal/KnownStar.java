package org.fluxmill.sky.internal;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.fluxmill.image.Point;
import org.fluxmill.sky.Equatorial;
import org.fluxmill.sky.PlateFit;
import org.fluxmill.sky.Wcs;

/** A star with both a place in some pixels and coordinates. */
public record KnownStar(Point place, Equatorial direction) implements Serializable {

    /** Enough to average out centroid errors, and near enough together that distortion hardly bends their plane. */
    private static final int NEIGHBOURS = 16;

    /** The linear plate solution through these stars; empty if they are too few. */
    public static Optional<Wcs> plate(List<KnownStar> stars) {
        return PlateFit.linear(
                stars.stream().map(KnownStar::place).toList(),
                stars.stream().map(KnownStar::direction).toList());
    }

    /** The coordinates of a point, from the stars nearest to it. */
    public static Optional<Equatorial> directionAt(Point point, List<KnownStar> stars) {
        return plateAt(point, stars).map(wcs -> wcs.toSky(point));
    }

    /** The plate solution through the stars nearest to a point. */
    public static Optional<Wcs> plateAt(Point point, List<KnownStar> stars) {
        return plate(stars.stream()
                .sorted(Comparator.comparingDouble(star -> star.place.distanceTo(point)))
                .limit(NEIGHBOURS)
                .toList());
    }
}
