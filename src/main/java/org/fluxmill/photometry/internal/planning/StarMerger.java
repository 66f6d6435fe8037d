package org.fluxmill.photometry.internal.planning;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.fluxmill.image.Point;
import org.fluxmill.numerics.Robust;
import org.fluxmill.numerics.internal.ByKey;
import org.fluxmill.photometry.Seeing;
import org.fluxmill.photometry.internal.detection.Detection;
import org.fluxmill.photometry.internal.detection.FrameStars;
import org.fluxmill.photometry.internal.detection.SeeingRules;
import org.fluxmill.registration.PointIndex;

/**
 * Merges a night's surveys into one list of stars, in the reference frame's pixels and flux. A star is kept if it
 * shows in at least half of the frames that could show it, and moves with the sky; defects and cosmic rays do not.
 */
public final class StarMerger {

    /** A star expected at this significance would not be missed. */
    private static final double SURE_SIGMAS = 8;

    /** What a detection needs when no second frame could confirm it. */
    private static final double UNCONFIRMED_SIGMAS = 10;

    private final List<View> views;
    private final List<PointIndex> indexes;
    private final double[] sigmasPerFlux;
    private final List<Sightings> stars = new ArrayList<>();

    /** One star's detections, carried to the reference frame, and the views that they came from. */
    private record Sightings(List<Detection> detections, BitSet views) {

        Detection typical() {
            Point position = new Point(
                    median(star -> star.position().x()),
                    median(star -> star.position().y()));
            return new Detection(position, median(Detection::flux), median(Detection::significance));
        }

        private double median(ToDoubleFunction<Detection> value) {
            return ByKey.median(detections, value);
        }
    }

    private StarMerger(List<View> views) {
        this.views = views;
        this.indexes = views.stream()
                .map(view -> Detection.index(view.survey().detections()))
                .toList();
        this.sigmasPerFlux = new double[views.size()];
    }

    /** The stars, brightest first. The first view is the reference, and {@code moving} are detections of no star. */
    public static List<Detection> merge(List<View> views, Seeing seeing, Set<Detection> moving) {
        StarMerger merger = new StarMerger(views);
        IntStream.range(0, views.size()).forEach(view -> merger.add(view, moving));
        List<Detection> confirmed = merger.stars.stream()
                .filter(merger::isConfirmed)
                .map(Sightings::typical)
                .sorted(Detection.BRIGHTEST_FIRST)
                .toList();
        PointIndex index = Detection.index(confirmed);
        return IntStream.range(0, confirmed.size())
                .filter(i ->
                        index.within(confirmed.get(i).position(), seeing.size()).get(0) == i)
                .mapToObj(confirmed::get)
                .toList();
    }

    private void add(int viewIndex, Set<Detection> moving) {
        View view = views.get(viewIndex);
        double fluxScale = fluxScale(viewIndex);
        List<Detection> found = view.survey().detections();
        sigmasPerFlux[viewIndex] = ByKey.median(found, star -> star.significance() / (star.flux() * fluxScale));
        PointIndex known = Detection.index(
                stars.stream().map(star -> star.detections().get(0)).toList());
        for (Detection detection : found) {
            Point position = view.toReference().apply(detection.position());
            if (moving.contains(detection) || isFixedOnDetector(detection.position(), position)) {
                continue;
            }
            int same = known.nearest(
                    position, SeeingRules.sameStarRadius(view.survey().seeing()));
            if (same < 0 || stars.get(same).views().get(viewIndex)) {
                same = stars.size();
                stars.add(new Sightings(new ArrayList<>(), new BitSet()));
            }
            stars.get(same).views().set(viewIndex);
            stars.get(same)
                    .detections()
                    .add(new Detection(position, detection.flux() * fluxScale, detection.significance()));
        }
    }

    /** What a view's fluxes are multiplied by to equal the reference's. */
    private double fluxScale(int viewIndex) {
        View view = views.get(viewIndex);
        double scale = Robust.median(IntStream.range(0, view.match().count())
                .mapToDouble(i -> fluxAt(0, view.match().inReference().get(i))
                        / fluxAt(viewIndex, view.match().inFrame().get(i)))
                .toArray());
        return Double.isNaN(scale) ? 1 : scale;
    }

    private double fluxAt(int viewIndex, Point detected) {
        int star = indexes.get(viewIndex).nearest(detected, FrameStars.STATIONARY_PIXELS);
        return views.get(viewIndex).survey().detections().get(star).flux();
    }

    /** Whether, among the frames in which the sky has moved, it stays on its pixel more often than it follows. */
    private boolean isFixedOnDetector(Point onDetector, Point inReference) {
        int stayed = 0;
        int followed = 0;
        for (int other = 0; other < views.size(); other++) {
            Point onSky = views.get(other).toFrame().apply(inReference);
            double radius = SeeingRules.sameStarRadius(views.get(other).survey().seeing());
            if (onSky.distanceTo(onDetector) > radius + FrameStars.STATIONARY_PIXELS) {
                stayed += indexes.get(other).nearest(onDetector, FrameStars.STATIONARY_PIXELS) >= 0 ? 1 : 0;
                followed += indexes.get(other).nearest(onSky, radius) >= 0 ? 1 : 0;
            }
        }
        return stayed > followed;
    }

    private boolean isConfirmed(Sightings sightings) {
        Detection star = sightings.typical();
        int seen = sightings.views().cardinality();
        long missed = IntStream.range(0, views.size())
                .filter(i -> !sightings.views().get(i)
                        && views.get(i).covers(star.position())
                        && star.flux() * sigmasPerFlux[i] >= SURE_SIGMAS)
                .count();
        if (seen == 1) {
            return views.size() <= 2 && missed == 0 && star.significance() >= UNCONFIRMED_SIGMAS;
        }
        return seen >= missed;
    }
}
