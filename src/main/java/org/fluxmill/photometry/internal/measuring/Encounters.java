package org.fluxmill.photometry.internal.measuring;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fluxmill.image.Point;
import org.fluxmill.photometry.CatalogueStar;
import org.fluxmill.photometry.PlannedMover;
import org.fluxmill.photometry.Seeing;
import org.fluxmill.photometry.internal.planning.Neighbours;

/** In one frame, how far the light of moving targets and of the stars that they pass reaches into each other's apertures. */
public final class Encounters {

    /** Foreign light matters from this share of a source's own, if that is above the noise too. */
    private static final double TOLERABLE_SHARE = 0.01;

    private final double[] radii;
    private final Seeing seeing;
    private final Map<Integer, Integer> clearRadii = new HashMap<>();

    /** {@code radii} are the frame's apertures, smallest first. */
    public Encounters(List<PlannedMover> movers, double jdUtc, double[] radii, Seeing seeing) {
        this.radii = radii;
        this.seeing = seeing;
        for (PlannedMover mover : movers) {
            Point place = mover.track().at(jdUtc);
            for (CatalogueStar star : mover.stars()) {
                double distance = place.distanceTo(star.position());
                spoil(mover.id(), mover.flux(), mover.noise(), star.flux(), distance);
                spoil(star.id(), star.flux(), mover.noise(), mover.flux(), distance);
            }
            movers.stream()
                    .filter(other -> other.id() != mover.id())
                    .forEach(other -> spoil(
                            mover.id(),
                            mover.flux(),
                            mover.noise(),
                            other.flux(),
                            place.distanceTo(other.track().at(jdUtc))));
        }
    }

    private void spoil(int id, double flux, double noise, double otherFlux, double distance) {
        double tolerable = Math.max(TOLERABLE_SHARE * flux, noise);
        int clear = radii.length;
        while (clear > 0 && otherFlux * Neighbours.spill(distance, radii[clear - 1], seeing) > tolerable) {
            clear--;
        }
        if (clear < radii.length) {
            clearRadii.merge(id, clear, Math::min);
        }
    }

    /** How many of a star's apertures, from the smallest, hold no light of another that matters. */
    public int clearRadii(int id) {
        return clearRadii.getOrDefault(id, radii.length);
    }
}
