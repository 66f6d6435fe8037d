package org.fluxmill.photometry.internal.planning;

import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.fluxmill.image.Point;
import org.fluxmill.numerics.Robust;
import org.fluxmill.numerics.internal.ByKey;
import org.fluxmill.photometry.Catalogue;
import org.fluxmill.photometry.CatalogueStar;
import org.fluxmill.photometry.Drift;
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

    private static final double JD_OF_2000 = 2_451_545;
    private static final double DAYS_PER_YEAR = 365.25;

    private final int number;
    private final Transform toTonight;
    private final Warp toChart;
    private final List<CatalogueStar> known;
    private final List<Point> knownTonight;
    private final PointIndex knownIndex;
    private final double sameStarRadius;
    private final double fluxScale;
    private final BitSet claimed = new BitSet();
    private final Map<Integer, CatalogueStar> all = new TreeMap<>();
    private final ProperMotions motions;
    private final double year;
    private int nextId;

    private ChartTie(
            Catalogue catalogue,
            int number,
            Match match,
            List<Detection> tonight,
            View reference,
            Seeing seeing,
            double year) {
        this.number = number;
        this.year = year;
        this.toTonight = match.transform();
        this.toChart = match.reversed().warp();
        this.known = onChart(catalogue, number);
        Warp warp = match.warp();
        PointIndex listed = new PointIndex(
                known.stream().map(CatalogueStar::position).map(warp::apply).toList());
        this.sameStarRadius = Math.max(SeeingRules.sameStarRadius(seeing), toTonight.scale());
        double scale = Robust.median(tonight.stream()
                .limit(StarPattern.MAX_STARS)
                .mapToDouble(star -> {
                    int same = listed.nearest(star.position(), sameStarRadius);
                    return same < 0 ? Double.NaN : known.get(same).flux() / star.flux();
                })
                .toArray());
        this.fluxScale = scale > 0 ? scale : 1;
        this.motions = new ProperMotions(
                known,
                warp,
                new ProperMotions.Tonight(tonight, reference, year, seeing.size(), sameStarRadius, fluxScale));
        this.knownTonight = motions.places();
        this.knownIndex = new PointIndex(knownTonight);
        catalogue.stars().forEach(star -> all.put(star.id(), star));
        this.nextId = all.keySet().stream().max(Comparator.naturalOrder()).orElse(0) + 1;
    }

    /** The first chart that tonight's stars match, or else a new one in the reference frame's pixels. */
    public static ChartTie of(Catalogue catalogue, List<Detection> tonight, View reference, Seeing seeing, double jd) {
        double year = 2000 + (jd - JD_OF_2000) / DAYS_PER_YEAR;
        List<Integer> numbers =
                catalogue.stars().stream().map(CatalogueStar::chart).distinct().toList();
        for (int number : numbers) {
            Optional<Match> match = match(
                    onChart(catalogue, number), tonight, reference.survey().tolerance());
            if (match.isPresent()) {
                return new ChartTie(catalogue, number, match.get(), tonight, reference, seeing, year);
            }
        }
        return new ChartTie(
                catalogue,
                numbers.isEmpty() ? 0 : Collections.max(numbers) + 1,
                View.UNMOVED,
                tonight,
                reference,
                seeing,
                year);
    }

    private static Optional<Match> match(List<CatalogueStar> stars, List<Detection> tonight, double tolerance) {
        List<Spot> spots = stars.stream()
                .filter(star -> star.flux() > 0)
                .map(star -> new Spot(star.position(), star.flux()))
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
        return new Catalogue(List.copyOf(all.values()));
    }

    /** Where a known star is tonight; empty if it is not on this chart. */
    Optional<Point> positionOf(int id) {
        return indexOf(id).map(knownTonight::get);
    }

    private Optional<Integer> indexOf(int id) {
        return IntStream.range(0, known.size())
                .filter(i -> known.get(i).id() == id)
                .boxed()
                .findFirst();
    }

    /** How far a known star was taken to have moved beyond what was foreseen; mostly 0. */
    double leapOf(int id) {
        return indexOf(id)
                .map(i -> knownTonight.get(i).distanceTo(motions.expected(i)))
                .orElse(0.0);
    }

    /** If a known star is gone, the new ones that it might have become. */
    List<Detection> newcomersNear(int id) {
        return indexOf(id).map(motions::newcomers).orElse(List.of());
    }

    boolean wasEverSeen(int id) {
        return all.get(id).flux() > 0;
    }

    /** Whether what is found at a known star may lean towards another: one that it hides, or that is left as it fades. */
    boolean mayLean(int id, Detection found, double blendRadius) {
        int star = indexOf(id).orElseThrow();
        boolean faded = !motions.isLike(known.get(star), found)
                && found.flux() * fluxScale < known.get(star).flux();
        return (faded && found.position().distanceTo(knownTonight.get(star)) > sameStarRadius / 2)
                || knownIndex.within(found.position(), blendRadius).stream()
                        .anyMatch(other -> other != star && !motions.isSeenApart(other, found));
    }

    /**
     * The id of a star. Call it brightest first, so that a blend takes the id of its brightest part.
     *
     * @param named the ids of stars that may brighten by any amount
     */
    public int idOf(Detection star, Set<Integer> named) {
        double flux = star.flux() * fluxScale;
        Optional<Integer> same = knownIndex.within(star.position(), sameStarRadius).stream()
                .filter(i -> !claimed.get(i))
                .filter(i -> known.get(i).flux() * OTHER_STAR_FLUX_RATIO >= flux
                        || named.contains(known.get(i).id())
                        || knownTonight.get(i).distanceTo(star.position()) <= ON_TOP_PIXELS)
                .max(Comparator.comparingDouble(i -> known.get(i).flux()));
        if (same.isEmpty()) {
            return add(star.position(), star.flux(), false);
        }
        claimed.set(same.get());
        CatalogueStar old = known.get(same.get());
        Drift drift = motions.learnt(same.get(), star, toChart.apply(star.position()), toTonight.scale())
                .orElse(old.drift());
        all.put(
                old.id(),
                new CatalogueStar(
                        old.id(), number, old.x(), old.y(), old.flux() > 0 ? old.flux() : flux, false, drift));
        return old.id();
    }

    /** A new id for what is at this place tonight. */
    public int add(Point place, double flux, boolean moving) {
        Point onChart = toChart.apply(place);
        all.put(
                nextId,
                new CatalogueStar(
                        nextId, number, onChart.x(), onChart.y(), flux * fluxScale, moving, Drift.since(year)));
        return nextId++;
    }

    /** Takes off the chart the unseen stars at such places that an earlier plan of this same night had listed. */
    public void retire(Predicate<Point> onTrack) {
        for (int i = claimed.nextClearBit(0); i < known.size(); i = claimed.nextClearBit(i + 1)) {
            CatalogueStar star = known.get(i);
            if (!(Math.abs(star.drift().epoch() - year) * DAYS_PER_YEAR > 0.5)
                    && star.flux() > 0
                    && onTrack.test(knownTonight.get(i))) {
                claimed.set(i);
                all.put(
                        star.id(),
                        new CatalogueStar(star.id(), number, star.x(), star.y(), star.flux(), true, star.drift()));
            }
        }
    }

    /** The known stars that no call of {@link #idOf} has claimed, in tonight's pixels and flux, brightest first. */
    public List<CatalogueStar> unclaimed() {
        IntStream free = IntStream.range(0, known.size()).filter(i -> !claimed.get(i));
        return ByKey.sorted(free, i -> -known.get(i).flux())
                .mapToObj(i -> new CatalogueStar(
                        known.get(i).id(),
                        number,
                        knownTonight.get(i).x(),
                        knownTonight.get(i).y(),
                        known.get(i).flux() / fluxScale))
                .toList();
    }

    private static List<CatalogueStar> onChart(Catalogue catalogue, int number) {
        return catalogue.stars().stream()
                .filter(star -> star.chart() == number && !star.moving())
                .toList();
    }
}
