package org.fluxmill.archive.internal.brightness;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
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

    private final StarProfile profile;
    private final double step;

    private record Neighbour(int star, double distance) {}

    private Spill(Growth growth, double fwhm) {
        double[] enclosed = growth.enclosed();
        profile = enclosed.length < FEWEST_APERTURES
                ? new StarProfile(growth.radii(), fwhm)
                : new StarProfile(
                        growth.radii(),
                        Vectors.of(enclosed.length, k -> k == 0 ? 1 : (enclosed[k] - enclosed[k - 1]) / enclosed[0]),
                        fwhm);
        step = REACH_IN_RADII * growth.radii()[enclosed.length - 1] / STEPS;
    }

    /**
     * By star id. Stars that have no neighbour are left out.
     *
     * @param steady whether only the usual seeing is wanted
     */
    static Map<Integer, Spilt> of(List<Footprint> census, Growth growth, double fwhm, boolean steady) {
        List<Footprint> stars = census.stream()
                .filter(star -> Double.isFinite(star.x() + star.y() + star.core()))
                .toList();
        boolean known = growth.count() > 0 && growth.radii()[0] > 0 && (growth.count() >= FEWEST_APERTURES || fwhm > 0);
        return known && !stars.isEmpty() ? new Spill(growth, fwhm).among(stars, steady) : Map.of();
    }

    private Map<Integer, Spilt> among(List<Footprint> stars, boolean steady) {
        List<Point> points =
                stars.stream().map(star -> new Point(star.x(), star.y())).toList();
        PointIndex index = new PointIndex(points);
        List<List<Neighbour>> neighbours = IntStream.range(0, stars.size())
                .mapToObj(star -> index.within(points.get(star), STEPS * step).stream()
                        .filter(other -> other != star)
                        .map(other -> new Neighbour(other, points.get(star).distanceTo(points.get(other))))
                        .toList())
                .toList();
        double[][] usual = table(1);
        double[] own =
                Vectors.of(stars.size(), star -> Math.max(0, stars.get(star).core()));
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (int star = 0; star < own.length; star++) {
                own[star] = Math.max(0, stars.get(star).core() - light(neighbours.get(star), own, usual, 0));
            }
        }
        double[][] sharp = steady ? usual : table(1 / Spilt.STEP);
        double[][] wide = steady ? usual : table(Spilt.STEP);
        Map<Integer, Spilt> spilt = new HashMap<>();
        for (int star = 0; star < own.length; star++) {
            List<Neighbour> near = neighbours.get(star);
            Function<double[][], double[]> sums = table -> Vectors.of(table[0].length, k -> light(near, own, table, k));
            if (!near.isEmpty()) {
                spilt.put(stars.get(star).starId(), new Spilt(sums.apply(sharp), sums.apply(usual), sums.apply(wide)));
            }
        }
        return spilt;
    }

    /** By distance, a star's light in each aperture over that in its own smallest, once the frame is levelled. */
    private double[][] table(double widening) {
        double[] kept = profile.growth(0, widening);
        double[] usual = profile.growth(0);
        return IntStream.rangeClosed(0, STEPS + 1)
                .mapToObj(i -> profile.growth(i * step, widening))
                .map(light -> Vectors.of(light.length, k -> light[k] * usual[k] / kept[k]))
                .toArray(double[][]::new);
    }

    private double light(List<Neighbour> neighbours, double[] own, double[][] table, int aperture) {
        double sum = 0;
        for (Neighbour neighbour : neighbours) {
            int below = (int) (neighbour.distance() / step);
            double beyond = neighbour.distance() / step - below;
            sum += own[neighbour.star()]
                    * ((1 - beyond) * table[below][aperture] + beyond * table[below + 1][aperture]);
        }
        return sum;
    }
}
