package org.fluxmill.photometry.internal.planning;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.fluxmill.image.Point;
import org.fluxmill.photometry.NamedStar;
import org.fluxmill.photometry.Seeing;
import org.fluxmill.photometry.internal.detection.Detection;
import org.fluxmill.photometry.internal.detection.FrameStars;
import org.fluxmill.photometry.internal.detection.SeeingRules;
import org.fluxmill.registration.PointIndex;

/** Finds the stars that a user pointed at among the night's stars. */
public final class NamePlacer {

    private static final double SEARCH_SIZES = 2.5;
    private static final double MIN_SEARCH_PIXELS = 10;

    /** A move of more than a star's size, and at least this, is worth a warning. */
    private static final double NOTABLE_PIXELS = 4;

    private final List<FrameStars> surveys;
    private final List<View> views;
    private final List<Detection> stars;
    private final PointIndex index;
    private final Seeing seeing;
    private final List<String> warnings = new ArrayList<>();
    private final Map<Integer, String> namesByStar = new HashMap<>();

    /**
     * Where a name belongs, or the reason why nowhere.
     *
     * @param star the index of the detected star there, or −1 for a fixed aperture on no star
     * @param position in the reference frame
     * @param fixed whether it is measured at that very position, and not on the star
     */
    public record Place(NamedStar named, int star, Point position, boolean fixed, String reason) {}

    public NamePlacer(List<FrameStars> surveys, List<View> views, List<Detection> stars, Seeing seeing) {
        this.surveys = surveys;
        this.views = views;
        this.stars = stars;
        this.index = Detection.index(stars);
        this.seeing = seeing;
    }

    public List<String> warnings() {
        return warnings;
    }

    /** How far from a rough position its object is looked for. */
    double reach() {
        return Math.max(MIN_SEARCH_PIXELS, SEARCH_SIZES * seeing.size());
    }

    /** How far off a good click may be. */
    double closeReach() {
        return Math.max(NOTABLE_PIXELS, seeing.size());
    }

    public Place place(NamedStar named, ChartTie chart) {
        if (named.starId() == 0) {
            return pointedAt(named);
        }
        return chart.positionOf(named.starId())
                .map(position -> known(named, position, chart))
                .orElseGet(() -> refused(named, "it was named on a night whose stars do not match tonight's"));
    }

    private Place known(NamedStar named, Point position, ChartTie chart) {
        int id = named.starId();
        int star = index.nearest(position, SeeingRules.sameStarRadius(seeing));
        if (chart.leapOf(id) > 0) {
            warnings.add(
                    named.name() + " is gone from its place, and is taken to have moved to the new star as bright, "
                            + Math.round(chart.leapOf(id)) + " px away");
        } else if (!chart.newcomersNear(id).isEmpty()) {
            warnings.add(named.name()
                    + " is not seen, and is measured at its old place; if it has moved to the new star "
                    + Math.round(chart.newcomersNear(id).get(0).position().distanceTo(position))
                    + " px away, give its pm_ra and pm_dec");
        } else if (star < 0 && named.centroid() && !chart.wasEverSeen(id)) {
            warnUnseen(named, position);
        }
        boolean leans = star >= 0 && chart.mayLean(id, stars.get(star), Neighbours.BLEND_SIZES * seeing.size());
        return new Place(named, star, position, !named.centroid() || leans, null);
    }

    private void warnUnseen(NamedStar named, Point position) {
        int near = index.nearest(position, reach());
        warnings.add(named.name() + ": no star is seen at its coordinates, and it is measured there"
                + (near < 0
                        ? ""
                        : "; if it is the star "
                                + Math.round(stars.get(near).position().distanceTo(position))
                                + " px away, give its x and y, or its pm_ra and pm_dec"));
    }

    /** Where a position in one of the surveys is, if it is on that frame. */
    Optional<Point> inReference(NamedStar named) {
        return frameOf(named)
                .filter(frame -> isOn(frame, named))
                .map(frame -> nearestView(frame).toReference().apply(new Point(named.x(), named.y())));
    }

    private Optional<FrameStars> frameOf(NamedStar named) {
        return surveys.stream()
                .filter(survey -> survey.frame().equals(named.frame()))
                .findFirst();
    }

    private static boolean isOn(FrameStars frame, NamedStar named) {
        return named.x() >= 0 && named.y() >= 0 && named.x() <= frame.width() + 1 && named.y() <= frame.height() + 1;
    }

    private Place pointedAt(NamedStar named) {
        Optional<FrameStars> survey = frameOf(named);
        if (survey.isEmpty()) {
            return refused(named, named.frame() + " is not among the night's frames");
        }
        FrameStars frame = survey.get();
        if (!isOn(frame, named)) {
            return refused(
                    named, where(named) + " is outside its " + frame.width() + " x " + frame.height() + " pixels");
        }
        View view = nearestView(frame);
        if (!view.survey().equals(frame)) {
            warnings.add(named.name() + ": " + named.frame() + " does not match the night's stars, so the position was "
                    + "applied to " + view.survey().frame() + "; check it, or name a clear frame");
        }
        Point pointed = view.toReference().apply(new Point(named.x(), named.y()));
        if (!named.centroid()) {
            return new Place(named, index.nearest(pointed, SeeingRules.sameStarRadius(seeing)), pointed, true, null);
        }
        return Double.isNaN(named.errorPixels()) ? snapped(named, pointed) : exact(named, pointed);
    }

    private Place exact(NamedStar named, Point pointed) {
        int star = index.nearest(pointed, Math.max(named.errorPixels(), SeeingRules.sameStarRadius(seeing)));
        if (star < 0) {
            warnUnseen(named, pointed);
        }
        return new Place(named, star, pointed, false, null);
    }

    /** The frame's own view, or that of the matched survey nearest in time. */
    private View nearestView(FrameStars frame) {
        int order = surveys.indexOf(frame);
        return views.stream()
                .min(Comparator.comparingInt(view -> Math.abs(surveys.indexOf(view.survey()) - order)))
                .orElseThrow();
    }

    /** A position on a star means that star. One beside the stars means the one that looks strongest from there. */
    private Place snapped(NamedStar named, Point pointed) {
        double search = reach();
        int hit = index.nearest(pointed, SeeingRules.sameStarRadius(seeing));
        int star = hit >= 0
                ? hit
                : index.within(pointed, search).stream()
                        .max(Comparator.comparingDouble(
                                i -> Math.sqrt(stars.get(i).flux())
                                        / Math.pow(stars.get(i).position().distanceTo(pointed), 2)))
                        .orElse(-1);
        if (star < 0) {
            return refused(named, "no star within " + Math.round(search) + " px of " + where(named));
        }
        Point position = stars.get(star).position();
        if (position.distanceTo(pointed) > closeReach()) {
            warnings.add(named.name() + ": taken to be the star " + Math.round(position.distanceTo(pointed))
                    + " px from " + where(named));
        }
        String earlier = namesByStar.putIfAbsent(star, named.name());
        if (earlier != null && !earlier.equals(named.name())) {
            warnings.add(named.name() + " and " + earlier + " point at the same star");
        }
        return new Place(named, star, position, false, null);
    }

    private static Place refused(NamedStar named, String reason) {
        return new Place(named, -1, null, false, reason);
    }

    private static String where(NamedStar named) {
        return String.format(Locale.ROOT, "(%.1f, %.1f) in %s", named.x(), named.y(), named.frame());
    }
}
