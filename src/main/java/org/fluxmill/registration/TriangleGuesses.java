package org.fluxmill.registration;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fluxmill.image.Point;
import org.fluxmill.numerics.internal.ByKey;

/**
 * Trial alignments at any scale, rotation and parity, from similar triangles (Valdes et al. 1995). Each star forms
 * triangles with its nearest neighbours among the brightest 10, 20, 40 … stars, so that a small field finds its
 * triangles inside a large one.
 */
record TriangleGuesses(StarPattern reference, StarPattern frame, double tolerance) {

    private static final int FRAME_STARS = 40;
    private static final int FIRST_DEPTH = 10;
    private static final int NEIGHBOURS = 6;
    private static final double SHAPE_TOLERANCE = 0.01;
    private static final double MAX_SCALE_RATIO = 10;

    /** Ranks of the corners opposite the longest, middle and shortest side; the last two over the longest. */
    private record Triangle(List<Integer> corners, double longest, double middleRatio, double shortRatio) {

        int shapeBin() {
            return (int) (shortRatio / SHAPE_TOLERANCE);
        }

        boolean resembles(Triangle other) {
            double scale = longest / other.longest;
            return Math.abs(middleRatio - other.middleRatio) < SHAPE_TOLERANCE
                    && Math.abs(shortRatio - other.shortRatio) < SHAPE_TOLERANCE
                    && Math.max(scale, 1 / scale) < MAX_SCALE_RATIO;
        }
    }

    void all(Consumer<Guess> sink) {
        Map<Integer, List<Triangle>> byShape =
                triangles(reference, reference.size()).stream().collect(Collectors.groupingBy(Triangle::shapeBin));
        for (Triangle seen : triangles(frame, Math.min(frame.size(), FRAME_STARS))) {
            for (int bin = seen.shapeBin() - 1; bin <= seen.shapeBin() + 1; bin++) {
                for (Triangle known : byShape.getOrDefault(bin, List.of())) {
                    if (seen.resembles(known)) {
                        sink.accept(guess(seen, known));
                    }
                }
            }
        }
    }

    private Guess guess(Triangle seen, Triangle known) {
        List<Point> from = seen.corners().stream().map(frame::position).toList();
        List<Point> to = known.corners().stream().map(reference::position).toList();
        boolean mirrored = isClockwise(from) != isClockwise(to);
        // Two parities, times the places that the far corner could take by turning and scaling.
        double steps = seen.longest() / tolerance;
        double alternatives = 2 * (2 * steps * steps * 2 * Math.log(MAX_SCALE_RATIO));
        return new Guess(
                Transform.fit(from, to, mirrored, true),
                seen.corners().get(0),
                known.corners().get(0),
                -Math.log(Math.max(1, alternatives)));
    }

    private static boolean isClockwise(List<Point> corners) {
        Point a = corners.get(0);
        Point b = corners.get(1);
        Point c = corners.get(2);
        return (b.x() - a.x()) * (c.y() - a.y()) < (b.y() - a.y()) * (c.x() - a.x());
    }

    private static Set<Triangle> triangles(StarPattern pattern, int stars) {
        Set<Triangle> triangles = new LinkedHashSet<>();
        for (int depth = FIRST_DEPTH; depth == FIRST_DEPTH || depth < 2 * stars; depth *= 2) {
            int count = Math.min(depth, stars);
            for (int star = 0; star < count; star++) {
                triangles.addAll(around(pattern, star, count));
            }
        }
        return triangles;
    }

    private static List<Triangle> around(StarPattern pattern, int star, int count) {
        IntStream others = IntStream.range(0, count).filter(other -> other != star);
        int[] near = ByKey.sorted(others, other -> side(pattern, star, other))
                .limit(NEIGHBOURS)
                .toArray();
        List<Triangle> triangles = new ArrayList<>();
        for (int i = 1; i < near.length; i++) {
            for (int j = 0; j < i; j++) {
                triangles.add(triangle(pattern, star, near[i], near[j]));
            }
        }
        return triangles;
    }

    private static Triangle triangle(StarPattern pattern, int a, int b, int c) {
        // The corner opposite the longest side is the one whose own two sides are shortest together.
        List<Integer> corners = Stream.of(a, b, c)
                .sorted(Comparator.comparingDouble(
                        corner -> side(pattern, corner, a) + side(pattern, corner, b) + side(pattern, corner, c)))
                .toList();
        double longest = side(pattern, corners.get(1), corners.get(2));
        return new Triangle(
                corners,
                longest,
                side(pattern, corners.get(0), corners.get(2)) / longest,
                side(pattern, corners.get(0), corners.get(1)) / longest);
    }

    private static double side(StarPattern pattern, int from, int to) {
        return pattern.position(from).distanceTo(pattern.position(to));
    }
}
