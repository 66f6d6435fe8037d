package org.fluxmill.photometry.internal.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.fluxmill.image.Point;
import org.fluxmill.numerics.internal.ByKey;
import org.fluxmill.photometry.Seeing;
import org.fluxmill.photometry.internal.detection.Detection;
import org.fluxmill.photometry.internal.detection.SeeingRules;
import org.fluxmill.registration.PointIndex;
import org.fluxmill.registration.StarPattern;

/** All that a night's surveys found, at its place in the reference frame and its time: what stays there, and what not. */
public final class Sources {

    /** From this significance a source is more often found than missed. */
    private static final double VISIBLE_SIGMAS = 6;

    /** A source is loose if its place is filled in less than this share of the frames that could show it. */
    private static final double STEADY_SHARE = 0.75;

    private final List<View> views;
    private final Map<String, Double> times;
    private final double tolerance;
    private final List<List<Source>> byView = new ArrayList<>();
    private final List<PointIndex> indexes = new ArrayList<>();

    /** What each view's significances are, over the reference's. */
    private final double[] depths;

    /** One detection. Its flux, and {@code sigmas}, are what the reference frame would show of it. */
    record Source(int view, double jd, Detection found, Point place, double flux, double sigmas) {}

    /** {@code times} holds each survey's Julian date, by name. */
    public Sources(List<View> views, Map<String, Double> times, Seeing seeing) {
        this.views = views;
        this.times = times;
        this.tolerance = SeeingRules.sameStarRadius(seeing) / 2;
        this.depths = new double[views.size()];
        for (int i = 0; i < views.size(); i++) {
            int view = i;
            List<Detection> found = views.get(i).survey().detections();
            List<Point> places = found.stream()
                    .map(star -> views.get(view).toReference().apply(star.position()))
                    .toList();
            indexes.add(new PointIndex(places));
            depths[i] = overReference(i, Detection::significance);
            double clearness = overReference(i, Detection::flux);
            byView.add(IntStream.range(0, found.size())
                    .mapToObj(k -> new Source(
                            view,
                            jd(view),
                            found.get(k),
                            places.get(k),
                            found.get(k).flux() / clearness,
                            found.get(k).significance() / depths[view]))
                    .toList());
        }
    }

    private double overReference(int view, ToDoubleFunction<Detection> value) {
        List<Detection> found = views.get(view).survey().detections();
        List<Detection> bright = views.get(0).survey().detections().stream()
                .limit(StarPattern.MAX_STARS)
                .toList();
        double ratio = ByKey.median(bright, star -> {
            int same = indexes.get(view).nearest(star.position(), 2 * tolerance);
            return same < 0 ? Double.NaN : value.applyAsDouble(found.get(same)) / value.applyAsDouble(star);
        });
        return ratio > 0 ? ratio : 1;
    }

    List<View> views() {
        return views;
    }

    /** Two detections of one source at rest are no further apart than this. */
    double tolerance() {
        return tolerance;
    }

    double jd(int view) {
        return jd(views.get(view).survey().frame());
    }

    double jd(String frame) {
        return times.getOrDefault(frame, Double.NaN);
    }

    List<Source> in(int view) {
        return byView.get(view);
    }

    List<Source> within(int view, Point place, double radius) {
        return indexes.get(view).within(place, radius).stream()
                .map(byView.get(view)::get)
                .toList();
    }

    boolean isFilled(int view, Point place, double radius) {
        return indexes.get(view).nearest(place, radius) >= 0;
    }

    boolean couldShow(int view, Point place, double sigmas) {
        return sigmas * depths[view] >= VISIBLE_SIGMAS && views.get(view).covers(place);
    }

    /** Of the chosen views that could show a source here, the share that do; NaN if there are none. */
    double filledShare(Point place, double sigmas, double radius, IntPredicate chosen) {
        double seen = 0;
        double missed = 0;
        for (int view = 0; view < views.size(); view++) {
            if (chosen.test(view) && isFilled(view, place, radius)) {
                seen++;
            } else if (chosen.test(view) && couldShow(view, place, sigmas)) {
                missed++;
            }
        }
        return seen / (seen + missed);
    }

    /** Whether other frames fail to bear it out, as with a moving object, a cosmic ray or a star at the limit. */
    boolean isLoose(Source source) {
        return !(filledShare(source.place, source.sigmas, tolerance, view -> view != source.view) >= STEADY_SHARE);
    }

    /** Whether a star of the merged list might be the blur of something that moves. */
    public boolean isUnsteady(Detection star) {
        return filledShare(star.position(), Double.POSITIVE_INFINITY, tolerance, view -> true) < STEADY_SHARE;
    }
}
