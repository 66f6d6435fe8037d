package org.fluxmill.registration;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fluxmill.image.Point;
import org.fluxmill.numerics.Robust;
import org.fluxmill.numerics.Vectors;

/** The path of a moving object among the stars, through places at known times. */
public record Track(List<Track.Fix> fixes) implements Serializable {

    /** Below this, a miss is centroid noise. */
    private static final double LEAST_MISS_PIXELS = 0.5;

    /** In medians of the misses, which for round Gaussian errors is almost five standard deviations. */
    private static final double MOST_MISS = 4;

    /** With fewer, a stray cannot be told from the rest. */
    private static final int LEAST_TO_JUDGE = 5;

    /** A place at a time. */
    public record Fix(double jd, Point place) implements Serializable {}

    public Track {
        fixes = fixes.stream().sorted(Comparator.comparingDouble(Fix::jd)).toList();
    }

    /** On the line between the fixes before and after; beyond the ends, on that of the nearest two. It needs two. */
    public Point at(double jd) {
        int next = 1;
        while (next < fixes.size() - 1 && fixes.get(next).jd() < jd) {
            next++;
        }
        Fix from = fixes.get(next - 1);
        Fix to = fixes.get(next);
        double share = (jd - from.jd()) / (to.jd() - from.jd());
        return new Point(
                from.place().x() + share * (to.place().x() - from.place().x()),
                from.place().y() + share * (to.place().y() - from.place().y()));
    }

    /** How near it comes to a place between two times. */
    public double distanceTo(Point place, double fromJd, double toJd) {
        double nearest = Double.POSITIVE_INFINITY;
        Point from = at(fromJd);
        for (double jd : DoubleStream.concat(
                        fixes.stream().mapToDouble(Fix::jd).filter(time -> time > fromJd && time < toJd),
                        DoubleStream.of(toJd))
                .toArray()) {
            Point to = at(jd);
            double dx = to.x() - from.x();
            double dy = to.y() - from.y();
            double along = (place.x() - from.x()) * dx + (place.y() - from.y()) * dy;
            double share = along > 0 ? Math.min(1, along / (dx * dx + dy * dy)) : 0;
            nearest = Math.min(nearest, place.distanceTo(new Point(from.x() + share * dx, from.y() + share * dy)));
            from = to;
        }
        return nearest;
    }

    /** The same path in other pixels. */
    public Track carried(Transform transform) {
        return new Track(fixes.stream()
                .map(fix -> new Fix(fix.jd(), transform.apply(fix.place())))
                .toList());
    }

    /** The fixes that lie off a steady motion, as when a star pulls at the centroid. */
    public Set<Fix> strays() {
        if (fixes.size() < LEAST_TO_JUDGE) {
            return Set.of();
        }
        double[] x = residuals(Point::x);
        double[] y = residuals(Point::y);
        double[] misses = Vectors.of(x.length, i -> Math.hypot(x[i], y[i]));
        double limit = Math.max(LEAST_MISS_PIXELS, MOST_MISS * Robust.median(misses));
        return IntStream.range(0, misses.length)
                .filter(i -> misses[i] > limit)
                .mapToObj(fixes::get)
                .collect(Collectors.toSet());
    }

    /** From the line whose slope is the median of those between all pairs (Theil 1950, Sen 1968). */
    private double[] residuals(ToDoubleFunction<Point> axis) {
        double[] days =
                fixes.stream().mapToDouble(fix -> fix.jd() - fixes.get(0).jd()).toArray();
        double[] pixels = fixes.stream().map(Fix::place).mapToDouble(axis).toArray();
        double slope = Robust.median(IntStream.range(0, days.length)
                .boxed()
                .flatMapToDouble(
                        i -> IntStream.range(0, i).mapToDouble(k -> (pixels[i] - pixels[k]) / (days[i] - days[k])))
                .toArray());
        double[] level = Vectors.of(days.length, i -> pixels[i] - slope * days[i]);
        double middle = Robust.median(level);
        return Vectors.of(level.length, i -> level[i] - middle);
    }
}
