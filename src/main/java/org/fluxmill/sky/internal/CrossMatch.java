package org.fluxmill.sky.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.fluxmill.image.Point;
import org.fluxmill.sky.Equatorial;
import org.fluxmill.sky.Wcs;

/** Pairs the stars of a solved frame with a catalogue's objects. */
public final class CrossMatch {

    /** A catalogued position and a detection are one star within this many pixels, or else within the stars' width. */
    private static final double LEAST_PIXELS = 2;

    /** A star's place in the frame, and the object that it is. */
    public record Pair<T>(Point star, T object, double distanceDeg) {}

    private CrossMatch() {}

    /** Each star in turn claims the nearest free object, so the brightest should come first. */
    public static <T> List<Pair<T>> of(
            List<Point> stars, double fwhm, Wcs wcs, List<T> objects, Function<T, Equatorial> position) {
        double reachDeg = Math.max(LEAST_PIXELS, fwhm / 2) * wcs.scaleArcsec() / 3600;
        List<T> unclaimed = new ArrayList<>(objects);
        List<Pair<T>> pairs = new ArrayList<>();
        for (Point star : stars) {
            Equatorial seen = wcs.toSky(star);
            unclaimed.stream()
                    .map(object -> new Pair<>(star, object, seen.separationDeg(position.apply(object))))
                    .filter(pair -> pair.distanceDeg() <= reachDeg)
                    .min(Comparator.comparingDouble(Pair::distanceDeg))
                    .ifPresent(pair -> {
                        unclaimed.remove(pair.object());
                        pairs.add(pair);
                    });
        }
        return pairs;
    }
}
