package org.fluxmill.photometry.internal.planning;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fluxmill.image.Point;
import org.fluxmill.numerics.Robust;
import org.fluxmill.numerics.internal.ByKey;
import org.fluxmill.photometry.Catalogue;
import org.fluxmill.photometry.CatalogueStar;
import org.fluxmill.photometry.PlannedStar;
import org.fluxmill.photometry.Seeing;
import org.fluxmill.photometry.internal.detection.Detection;
import org.fluxmill.photometry.internal.detection.FrameStars;
import org.fluxmill.photometry.internal.detection.SeeingRules;
import org.fluxmill.registration.Match;
import org.fluxmill.registration.Matcher;
import org.fluxmill.registration.PointIndex;
import org.fluxmill.registration.Spot;
import org.fluxmill.registration.StarPattern;
import org.fluxmill.registration.Transform;
import org.fluxmill.registration.Warp;

/** Ties tonight's stars to one chart of the catalogue, and hands out ids: a known star's own, or the next free one. */
public final class ChartTie {

    /** A star near a known one that is this many times fainter is another star, unless it is right on top of it. */
    private static final double OTHER_STAR_FLUX_RATIO = 10;

    private static final double ON_TOP_PIXELS = 1.5;

    private final int number;
    private final Transform toTonight;
    private final Warp toChart;
    private final List<CatalogueStar> known;
    private final List<Point> knownTonight;
    private final PointIndex knownIndex;
    private final double sameStarRadius;
    private final double fluxScale;
    private final BitSet claimed = new BitSet();
    private final List<CatalogueStar> all;
    private int nextId;

    private ChartTie(Catalogue catalogue, int number, Match match, List<Detection> tonight, Seeing seeing) {
        this.number = number;
        this.toTonight = match.transform();
        this.toChart = match.reversed().warp();
        this.known = onChart(catalogue, number);
        Warp warp = match.warp();
        this.knownTonight =
                known.stream().map(ChartTie::position).map(warp::apply).toList();
        this.knownIndex = new PointIndex(knownTonight);
        this.sameStarRadius = Math.max(SeeingRules.sameStarRadius(seeing), toTonight.scale());
        double scale = Robust.median(tonight.stream()
                .limit(StarPattern.MAX_STARS)
                .mapToDouble(star -> {
                    int same = knownIndex.nearest(star.position(), sameStarRadius);
                    return same < 0 ? Double.NaN : known.get(same).flux() / star.flux();
                })
                .toArray());
        this.fluxScale = scale > 0 ? scale : 1;
        this.all = new ArrayList<>(catalogue.stars());
        this.nextId = all.stream().mapToInt(CatalogueStar::id).max().orElse(0) + 1;
    }

    /** The first chart that tonight's stars match, or else a new one in the reference frame's pixels. */
    public static ChartTie of(Catalogue catalogue, List<Detection> tonight, FrameStars reference, Seeing seeing) {
        List<Integer> numbers =
                catalogue.stars().stream().map(CatalogueStar::chart).distinct().toList();
        for (int number : numbers) {
            Optional<Match> match = match(onChart(catalogue, number), tonight, reference.tolerance());
            if (match.isPresent()) {
                return new ChartTie(catalogue, number, match.get(), tonight, seeing);
            }
        }
        return new ChartTie(
                catalogue, numbers.isEmpty() ? 0 : Collections.max(numbers) + 1, View.UNMOVED, tonight, seeing);
    }

    private static Optional<Match> match(List<CatalogueStar> stars, List<Detection> tonight, double tolerance) {
        List<Spot> spots = stars.stream()
                .filter(star -> star.flux() > 0)
                .map(star -> new Spot(position(star), star.flux()))
                .toList();
        // Too few stars make no pattern, but a rerun finds them exactly where they were.
        PointIndex index = Detection.index(tonight);
        if (!spots.isEmpty()
                && spots.stream().allMatch(spot -> index.nearest(spot.position(), FrameStars.STATIONARY_PIXELS) >= 0)) {
            return Optional.of(View.UNMOVED);
        }
        return Matcher.anyCamera(
                StarPattern.ofCatalogue(spots), StarPattern.ofCatalogue(Detection.spots(tonight)), tolerance);
    }

    private static Point position(CatalogueStar star) {
        return new Point(star.x(), star.y());
    }

    public int number() {
        return number;
    }

    public boolean isNew() {
        return known.isEmpty();
    }

    public Transform toTonight() {
        return toTonight;
    }

    public Catalogue catalogue() {
        return new Catalogue(all);
    }

    /** Where a known star is tonight; empty if it is not on this chart. */
    Optional<Point> positionOf(int id) {
        return IntStream.range(0, known.size())
                .filter(i -> known.get(i).id() == id)
                .mapToObj(knownTonight::get)
                .findFirst();
    }

    /** The id of a star. Call it brightest first, so that a blend takes the id of its brightest part. */
    public int idOf(Detection star) {
        double flux = star.flux() * fluxScale;
        Optional<Integer> same = knownIndex.within(star.position(), sameStarRadius).stream()
                .filter(i -> !claimed.get(i))
                .filter(i -> known.get(i).flux() * OTHER_STAR_FLUX_RATIO >= flux
                        || knownTonight.get(i).distanceTo(star.position()) <= ON_TOP_PIXELS)
                .max(Comparator.comparingDouble(i -> known.get(i).flux()));
        if (same.isPresent()) {
            claimed.set(same.get());
            return known.get(same.get()).id();
        }
        Point onChart = toChart.apply(star.position());
        all.add(new CatalogueStar(nextId, number, onChart.x(), onChart.y(), flux));
        return nextId++;
    }

    /** The known stars that no call of {@link #idOf} has claimed, at their places tonight, brightest first. */
    public List<PlannedStar> unclaimed() {
        IntStream free = IntStream.range(0, known.size()).filter(i -> !claimed.get(i));
        return ByKey.sorted(free, i -> -known.get(i).flux())
                .mapToObj(i -> new PlannedStar(
                        known.get(i).id(),
                        knownTonight.get(i).x(),
                        knownTonight.get(i).y(),
                        false,
                        false))
                .toList();
    }

    private static List<CatalogueStar> onChart(Catalogue catalogue, int number) {
        return catalogue.stars().stream().filter(star -> star.chart() == number).toList();
    }
}
