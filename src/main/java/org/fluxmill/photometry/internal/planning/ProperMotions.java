package org.fluxmill.photometry.internal.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fluxmill.image.Point;
import org.fluxmill.photometry.CatalogueStar;
import org.fluxmill.photometry.Drift;
import org.fluxmill.photometry.internal.detection.Detection;
import org.fluxmill.registration.PointIndex;
import org.fluxmill.registration.Warp;

/**
 * Where a chart's stars are in tonight's year, and what tonight shows of their motion. Only a star that has kept its
 * light is believed to have moved: the middle of a blend also shifts when one part fades, and a star that vanishes may
 * uncover another.
 */
final class ProperMotions {

    /** A blend is brighter than its lesser part by more than this. */
    private static final double ALIKE_RATIO = 1.4;

    /** Barnard's Star, in 3″ seeing. */
    private static final double MOST_SIZES_PER_YEAR = 3.5;

    private static final double MOST_SIZES = 10;

    /** Over less, seeing and parallax shift a star as much. */
    private static final double LEAST_YEARS = 0.5;

    /** A star this clear would have been listed before, had it been there. */
    private static final double CLEAR_SIGMAS = 20;

    private final List<CatalogueStar> known;
    private final Tonight tonight;
    private final PointIndex seen;
    private final List<Point> expected;
    private final PointIndex expectedIndex;

    /**
     * Tonight's stars, and how the chart lies on them.
     *
     * @param fluxScale what their fluxes are multiplied by to equal the chart's
     */
    record Tonight(
            List<Detection> stars, View frame, double year, double size, double sameStarRadius, double fluxScale) {}

    ProperMotions(List<CatalogueStar> known, Warp toTonight, Tonight tonight) {
        this.known = known;
        this.tonight = tonight;
        this.seen = Detection.index(tonight.stars);
        this.expected = known.stream()
                .map(star -> {
                    Point listed = toTonight.apply(star.position());
                    Point carried = toTonight.apply(star.drift().carry(star.position(), tonight.year));
                    return !isAt(star, carried) && isAt(star, listed) ? listed : carried;
                })
                .toList();
        this.expectedIndex = new PointIndex(expected);
    }

    static boolean areAlike(double flux, double other) {
        return flux < ALIKE_RATIO * other && other < ALIKE_RATIO * flux;
    }

    private boolean isAt(CatalogueStar star, Point place) {
        int there = seen.nearest(place, tonight.sameStarRadius);
        return there >= 0 && isLike(star, tonight.stars.get(there));
    }

    boolean isLike(CatalogueStar star, Detection found) {
        return areAlike(star.flux(), found.flux() * tonight.fluxScale);
    }

    /** Each known star's place: where its motion leads or, if it is gone from there, on the one newcomer like it. */
    List<Point> places() {
        List<Point> places = new ArrayList<>(expected);
        List<List<Detection>> heirs = IntStream.range(0, known.size())
                .mapToObj(i -> newcomers(i).stream()
                        .filter(found -> isLike(known.get(i), found))
                        .toList())
                .toList();
        List<Detection> all = heirs.stream().flatMap(List::stream).toList();
        for (int i = 0; i < known.size(); i++) {
            List<Detection> own = heirs.get(i);
            if (own.size() == 1 && all.indexOf(own.get(0)) == all.lastIndexOf(own.get(0))) {
                places.set(i, own.get(0).position());
            }
        }
        return places;
    }

    Point expected(int star) {
        return expected.get(star);
    }

    /** For a star that is gone, the clear stars that the chart lacks, as far off as it could have moved. */
    List<Detection> newcomers(int star) {
        Point place = expected.get(star);
        double years = Math.abs(tonight.year - known.get(star).drift().epoch());
        if (!(years >= LEAST_YEARS)
                || seen.nearest(place, tonight.sameStarRadius) >= 0
                || !tonight.frame.covers(place)) {
            return List.of();
        }
        return seen.within(place, tonight.size * Math.min(MOST_SIZES, MOST_SIZES_PER_YEAR * years)).stream()
                .map(tonight.stars::get)
                .filter(found -> isClear(found, star))
                .toList();
    }

    private boolean isClear(Detection found, int star) {
        return found.significance() >= CLEAR_SIGMAS
                && expectedIndex.within(found.position(), Neighbours.BLEND_SIZES * tonight.size).stream()
                        .allMatch(other -> other == star || isSeenApart(other, found));
    }

    /** Whether a known star is found, and as another source than this. */
    boolean isSeenApart(int star, Detection found) {
        int own = seen.nearest(expected.get(star), tonight.sameStarRadius);
        return own >= 0 && !tonight.stars.get(own).equals(found);
    }

    /** A new motion for a star that was found at {@code onChart}, if tonight is the longest baseline yet. */
    Optional<Drift> learnt(int star, Detection found, Point onChart, double chartScale) {
        CatalogueStar listed = known.get(star);
        Drift before = listed.drift();
        if (Double.isNaN(before.epoch())) {
            return Optional.of(Drift.since(tonight.year));
        }
        double years = tonight.year - before.epoch();
        boolean longest = Double.isNaN(before.xPerYear())
                ? Math.abs(years) >= LEAST_YEARS
                : Math.abs(years) > before.baselineYears();
        if (!longest || !isLike(listed, found) || !isClear(found, star)) {
            return Optional.empty();
        }
        return Optional.of(
                onChart.distanceTo(listed.position()) * chartScale < tonight.sameStarRadius / 2
                        ? Drift.since(before.epoch())
                        : new Drift(
                                before.epoch(),
                                (onChart.x() - listed.x()) / years,
                                (onChart.y() - listed.y()) / years,
                                Math.abs(years)));
    }
}
