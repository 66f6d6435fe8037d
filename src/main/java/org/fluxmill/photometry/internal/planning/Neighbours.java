package org.fluxmill.photometry.internal.planning;

import java.util.List;
import org.fluxmill.photometry.Seeing;
import org.fluxmill.photometry.internal.detection.Detection;
import org.fluxmill.registration.PointIndex;

/** Estimates how much of the light around a star belongs to its neighbours. */
public final class Neighbours {

    /** Stars nearer than this many sizes may be found as one. */
    public static final double BLEND_SIZES = 2;

    private static final double SIZES_PER_SIGMA = 2.355;
    private static final double REACH_SIGMAS = 5;

    /** The logistic curve of this slope follows a Gaussian's integral, with fuller tails, as real stars have. */
    private static final double LOGISTIC_SLOPE = 1.9;

    /** A Moffat profile of this power has the wings of seeing; its core's radius is 0.65 sizes. */
    private static final double WING_POWER = 2.5;

    private static final double CORE_SIZES = 0.65;

    private final List<Detection> stars;
    private final PointIndex index;
    private final double sigma;

    public Neighbours(List<Detection> stars, Seeing seeing) {
        this.stars = stars;
        this.index = Detection.index(stars);
        this.sigma = seeing.size() / SIZES_PER_SIGMA;
    }

    /** Their light within a radius over the star's own, taking the rim as straight. */
    public double contamination(Detection star, double radius) {
        double light = 0;
        for (int i : index.within(star.position(), radius + REACH_SIGMAS * sigma)) {
            Detection other = stars.get(i);
            if (!other.equals(star)) {
                double outside = other.position().distanceTo(star.position()) - radius;
                light += other.flux() / (1 + Math.exp(LOGISTIC_SLOPE * outside / sigma));
            }
        }
        return light / star.flux();
    }

    /** A generous bound on the share of a star's light that falls in an aperture so far from it, wings and all. */
    public static double spill(double distance, double radius, Seeing seeing) {
        double core = CORE_SIZES * seeing.size();
        double wings =
                (WING_POWER - 1) * Math.pow(radius / core, 2) * Math.pow(1 + Math.pow(distance / core, 2), -WING_POWER);
        double rim = 1 / (1 + Math.exp(LOGISTIC_SLOPE * (distance - radius) * SIZES_PER_SIGMA / seeing.size()));
        return Math.min(1, wings + rim);
    }
}
