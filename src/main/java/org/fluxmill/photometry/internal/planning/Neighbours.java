package org.fluxmill.photometry.internal.planning;

import java.util.List;
import org.fluxmill.photometry.Seeing;
import org.fluxmill.photometry.internal.detection.Detection;
import org.fluxmill.registration.PointIndex;

/** Estimates how much of the light around a star belongs to its neighbours. */
public final class Neighbours {

    private static final double SIZES_PER_SIGMA = 2.355;
    private static final double REACH_SIGMAS = 5;

    /** The logistic curve of this slope follows a Gaussian's integral, with fuller tails, as real stars have. */
    private static final double LOGISTIC_SLOPE = 1.9;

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
}
