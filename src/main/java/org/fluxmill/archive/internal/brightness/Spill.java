package org.fluxmill.archive.internal.brightness;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fluxmill.image.Point;
import org.fluxmill.lightcurve.internal.blend.StarProfile;
import org.fluxmill.numerics.Vectors;
import org.fluxmill.registration.PointIndex;

/** The light that the night's stars spill into each other's apertures. */
final class Spill {

    /** Fewer apertures do not show a star's profile. */
    private static final int FEWEST_APERTURES = 3;

    /** The profile ends at twice the largest radius. */
    private static final double REACH_IN_RADII = 3;

    private static final int STEPS = 240;

    /** Each star's core holds some of its neighbours' light too, so their fluxes are solved together. */
    private static final int SWEEPS = 30;

    private final double step;

    /** By distance, a star's light in each aperture, over that in its own smallest. */
    private final double[][] table;

    private record Neighbour(int star, double[] light) {}

    private Spill(Growth growth, double fwhm) {
        double[] enclosed = growth.enclosed();
        StarProfile profile = new StarProfile(
                growth.radii(),
                Vectors.of(enclosed.length, k -> k == 0 ? 1 : (enclosed[k] - enclosed[k - 1]) / enclosed[0]),
                fwhm);
        step = REACH_IN_RADII * growth.radii()[enclosed.length - 1] / STEPS;
        table = IntStream.rangeClosed(0, STEPS + 1)
                .mapToObj(i -> profile.growth(i * step))
                .toArray(double[][]::new);
    }

    /** By star id, the neighbours' light in each aperture. Stars that have no neighbour are left out. */
    static Map<Integer, double[]> of(List<Footprint> census, Growth growth, double fwhm) {
        List<Footprint> stars = census.stream()
                .filter(star -> Double.isFinite(star.x() + star.y() + star.core()))
                .toList();
        return growth.count() < FEWEST_APERTURES || stars.isEmpty() ? Map.of() : new Spill(growth, fwhm).among(stars);
    }

    private Map<Integer, double[]> among(List<Footprint> stars) {
        List<Point> points =
                stars.stream().map(star -> new Point(star.x(), star.y())).toList();
        PointIndex index = new PointIndex(points);
        List<List<Neighbour>> neighbours = IntStream.range(0, stars.size())
                .mapToObj(star -> index.within(points.get(star), STEPS * step).stream()
                        .filter(other -> other != star)
                        .map(other -> new Neighbour(other, at(points.get(star).distanceTo(points.get(other)))))
                        .toList())
                .toList();
        double[] own =
                Vectors.of(stars.size(), star -> Math.max(0, stars.get(star).core()));
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (int star = 0; star < own.length; star++) {
                own[star] = Math.max(0, stars.get(star).core() - light(neighbours.get(star), own, 0));
            }
        }
        Map<Integer, double[]> spilt = new HashMap<>();
        for (int star = 0; star < own.length; star++) {
            List<Neighbour> near = neighbours.get(star);
            if (!near.isEmpty()) {
                spilt.put(stars.get(star).starId(), Vectors.of(table[0].length, k -> light(near, own, k)));
            }
        }
        return spilt;
    }

    private static double light(List<Neighbour> neighbours, double[] own, int aperture) {
        double sum = 0;
        for (Neighbour neighbour : neighbours) {
            sum += own[neighbour.star()] * neighbour.light()[aperture];
        }
        return sum;
    }

    private double[] at(double distance) {
        int below = (int) (distance / step);
        double beyond = distance / step - below;
        return Vectors.of(table[0].length, k -> (1 - beyond) * table[below][k] + beyond * table[below + 1][k]);
    }
}
