package org.fluxmill.photometry.internal.measuring;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.fluxmill.image.FramePixels;
import org.fluxmill.image.Image;
import org.fluxmill.image.Point;
import org.fluxmill.numerics.Robust;
import org.fluxmill.numerics.Vectors;
import org.fluxmill.photometry.PhotometryOptions.Centring;
import org.fluxmill.photometry.Plan;
import org.fluxmill.photometry.PlannedMover;
import org.fluxmill.photometry.PlannedStar;
import org.fluxmill.photometry.Seeing;
import org.fluxmill.photometry.internal.apertures.Centroider;
import org.fluxmill.photometry.internal.detection.SeeingRules;
import org.fluxmill.photometry.internal.pixels.RoughSky;
import org.fluxmill.photometry.internal.pixels.Window;
import org.fluxmill.registration.Transform;
import org.fluxmill.registration.Warp;

/**
 * Places every aperture in a matched frame. Bright, isolated stars sit on their own centroids. The rest sit where
 * those centroids predict: a faint star's own centroid chases the noise and overstates its flux, and a crowded one's
 * leans on its neighbour.
 */
public final class StarLocator {

    /** From this significance a centroid is good to about a twentieth of the star's size. */
    public static final double CENTROID_SIGMAS = 20;

    private static final double CENTROID_EXTENTS = 1.4;
    /** A centroid this far from its prediction was pulled by a defect. Few stars predict less well, and get twice this. */
    private static final double STRAY_SIZES = 0.2;

    private static final double MIN_STRAY_PIXELS = 1;
    private static final int STARS_FOR_SURE_PREDICTION = 12;
    private static final double STRAY_MEDIANS = 4;

    private final List<PlannedStar> stars;
    private final Seeing seeing;
    private final int[] order;
    private final Set<Integer> movers;
    private final boolean centroids;
    private final Centroider centroider;

    /** Each planned star's place, and which of them are centroids. */
    public record Places(List<Point> centres, BitSet centroided) {}

    public StarLocator(Plan plan, int[] order) {
        this.order = order;
        this.movers = plan.movers().stream().map(PlannedMover::id).collect(Collectors.toSet());
        Centring centring = plan.setup().options().centring();
        this.stars = plan.stars();
        this.seeing = plan.setup().seeing();
        this.centroids = centring != Centring.OFF;
        this.centroider = new Centroider(SeeingRules.centroidMethod(centring, seeing), centroidRadius(seeing));
    }

    public static double centroidRadius(Seeing seeing) {
        return Math.max(Centroider.MIN_RADIUS, CENTROID_EXTENTS * seeing.extent());
    }

    /** Places the stars, given where the frame's match puts each, and the ids of those whose centroid a passing source would pull. */
    public Places locate(FramePixels pixels, List<Point> expected, IntPredicate pulled) {
        double reach = SeeingRules.matchTolerance(
                        seeing, pixels.image().width(), pixels.image().height())
                + seeing.size() / 2;
        List<Integer> found = new ArrayList<>();
        List<Point> from = new ArrayList<>();
        List<Point> to = new ArrayList<>();
        IntPredicate wanted = i -> centroids
                && stars.get(i).centroid()
                && !pulled.test(stars.get(i).id());
        for (int i : order) {
            Optional<Point> centre =
                    wanted.test(i) && !movers.contains(stars.get(i).id())
                            ? centroid(pixels, expected.get(i), reach)
                            : Optional.empty();
            if (centre.isPresent()) {
                found.add(i);
                from.add(expected.get(i));
                to.add(centre.get());
            }
        }
        Warp correction = Warp.fit(Transform.IDENTITY, from, to);
        List<Point> centres =
                new ArrayList<>(expected.stream().map(correction::apply).toList());
        double[] misses =
                Vectors.of(found.size(), k -> centres.get(found.get(k)).distanceTo(to.get(k)));
        double least = Math.max(MIN_STRAY_PIXELS, STRAY_SIZES * seeing.size());
        double stray = Math.max(
                misses.length < STARS_FOR_SURE_PREDICTION ? 2 * least : least, STRAY_MEDIANS * Robust.median(misses));
        BitSet centroided = new BitSet();
        for (int k = 0; k < misses.length; k++) {
            if (misses[k] <= stray) {
                centres.set(found.get(k), to.get(k));
                centroided.set(found.get(k));
            }
        }
        // A track's errors are its own, and say nothing of the frame's distortion.
        for (int i : order) {
            if (movers.contains(stars.get(i).id()) && wanted.test(i)) {
                centroid(pixels, centres.get(i), seeing.size()).ifPresent(centre -> {
                    centres.set(i, centre);
                    centroided.set(i);
                });
            }
        }
        return new Places(centres, centroided);
    }

    private Optional<Point> centroid(FramePixels pixels, Point expected, double reach) {
        Image image = pixels.image();
        if (!image.contains(expected, seeing.extent())) {
            return Optional.empty();
        }
        Window.prepare(pixels, expected, Math.max(RoughSky.reachFor(seeing.size()), centroider.reach()));
        RoughSky sky = RoughSky.around(image, expected, seeing.size());
        // Half the planning limit, so that a star near it does not switch between two kinds of position.
        return centroider
                .centre(image, expected, at -> sky.level())
                .filter(centre -> centre.distanceTo(expected) <= reach
                        && sky.significance(image, centre, seeing.size()) >= CENTROID_SIGMAS / 2);
    }
}
