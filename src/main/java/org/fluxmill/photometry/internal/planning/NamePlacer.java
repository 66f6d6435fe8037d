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
     */
    public record Place(NamedStar named, int star, Point position, String reason) {}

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

    public Place place(NamedStar named, ChartTie chart) {
        if (named.starId() == 0) {
            return pointedAt(named);
        }
        return chart.positionOf(named.starId())
                .map(known -> new Place(named, index.nearest(known, SeeingRules.sameStarRadius(seeing)), known, null))
                .orElseGet(() -> refused(named, "it was named on a night whose stars do not match tonight's"));
    }

    private Place pointedAt(NamedStar named) {
        Optional<FrameStars> survey = surveys.stream()
                .filter(candidate -> candidate.frame().equals(named.frame()))
                .findFirst();
        if (survey.isEmpty()) {
            return refused(named, named.frame() + " is not among the night's frames");
        }
        FrameStars frame = survey.get();
        if (!(named.x() >= 0 && named.y() >= 0 && named.x() <= frame.width() + 1 && named.y() <= frame.height() + 1)) {
            return refused(
                    named, where(named) + " is outside its " + frame.width() + " x " + frame.height() + " pixels");
        }
        View view = nearestView(frame);
        if (!view.survey().equals(frame)) {
            warnings.add(named.name() + ": " + named.frame() + " does not match the night's stars, so the position was "
                    + "applied to " + view.survey().frame() + "; check it, or name a clear frame");
        }
        Point pointed = view.toReference().apply(new Point(named.x(), named.y()));
        return named.centroid()
                ? snapped(named, pointed)
                : new Place(named, index.nearest(pointed, SeeingRules.sameStarRadius(seeing)), pointed, null);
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
        double search = Math.max(MIN_SEARCH_PIXELS, SEARCH_SIZES * seeing.size());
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
        if (position.distanceTo(pointed) > Math.max(NOTABLE_PIXELS, seeing.size())) {
            warnings.add(named.name() + ": taken to be the star " + Math.round(position.distanceTo(pointed))
                    + " px from " + where(named));
        }
        String earlier = namesByStar.putIfAbsent(star, named.name());
        if (earlier != null && !earlier.equals(named.name())) {
            warnings.add(named.name() + " and " + earlier + " point at the same star");
        }
        return new Place(named, star, position, null);
    }

    private static Place refused(NamedStar named, String reason) {
        return new Place(named, -1, null, reason);
    }

    private static String where(NamedStar named) {
        return String.format(Locale.ROOT, "(%.1f, %.1f) in %s", named.x(), named.y(), named.frame());
    }
}
