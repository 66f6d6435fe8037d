package org.fluxmill.report;

import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.fluxmill.report.Observation.Curve;
import org.fluxmill.report.Observation.Picture;
import org.fluxmill.report.Observation.Star;
import org.fluxmill.report.internal.text.PageText;

/** The picture of the field with apertures on it, in SVG coordinates: frame pixels from the top left corner. */
record FieldMap(String png, int width, int height, String fontSize, List<Mark> marks) {

    private static final String TITLE = "Field";

    /** A label is about 12 CSS pixels high when the picture fills a card of 520 by 640. */
    private static final double LABELS_ACROSS = 44;

    private static final double LABELS_DOWN = 53;

    /** A star's circle is at least this many label heights in radius, so that it shows on a large frame. */
    private static final double SMALLEST_RADIUS = 0.35;

    // In label heights.
    private static final double HALF_LETTER = 0.35;
    private static final double LABEL_GAP = 0.35;

    /** A picture this many times wider than high gets the whole width of the page. */
    private static final int STRIP_ASPECT = 3;

    record Mark(
            String role,
            String x,
            String y,
            String radius,
            List<String> sky,
            String label,
            String labelX,
            String labelY) {}

    private record Label(double x, double y, double halfWidth) {

        boolean overlaps(Label other, double height) {
            return Math.abs(x - other.x) < halfWidth + other.halfWidth && Math.abs(y - other.y) < height;
        }
    }

    static boolean isStrip(Picture picture) {
        return picture != null && picture.width() > STRIP_ASPECT * picture.height();
    }

    static Panel panel(Observation observation, Cast cast) {
        Picture picture = observation.picture();
        if (picture == null) {
            return Panel.ofNothing(TITLE, "There is no picture of this field: no frame was measured.");
        }
        double font =
                Math.max(picture.width() / LABELS_ACROSS / (isStrip(picture) ? 2 : 1), picture.height() / LABELS_DOWN);
        Map<Integer, String> roles = roles(observation, cast);
        Map<Integer, Double> radii = radii(observation, cast);
        List<Star> marked = observation.stars().stream()
                .filter(star -> roles.containsKey(star.id()) && isOnPicture(star, picture))
                .sorted(Comparator.comparing(star -> !star.target()))
                .toList();
        List<Label> labels = new ArrayList<>();
        List<Mark> marks = new ArrayList<>();
        for (Star star : marked) {
            double radius = radii.getOrDefault(star.id(), 0.0);
            // Targets choose their labels' places first, and are drawn last, on top.
            marks.add(0, mark(star, roles.get(star.id()), radius, picture, font, labels));
        }
        Set<String> shown = marks.stream().map(Mark::role).collect(Collectors.toSet());
        String key = (shown.contains("target") ? " Green: target, with its sky annulus." : "")
                + (shown.contains("comparison") ? " Red: comparison stars." : "")
                + (shown.contains("variable") ? " Yellow: the most variable stars." : "");
        String png = Base64.getEncoder().encodeToString(Snapshot.png(picture.image()));
        return Panel.of(
                TITLE,
                new FieldMap(png, picture.width(), picture.height(), PageText.fixed(font, 1), marks),
                picture.frame() + ", with y upwards." + key);
    }

    private static Map<Integer, String> roles(Observation observation, Cast cast) {
        Map<Integer, String> roles = new HashMap<>();
        cast.mostVariable().forEach(curve -> roles.put(curve.starId(), "variable"));
        cast.comparisons().forEach(id -> roles.put(id, "comparison"));
        observation.stars().stream().filter(Star::target).forEach(star -> roles.put(star.id(), "target"));
        return roles;
    }

    /** A comparison star is drawn with the aperture of a target that it serves, not with that of its own curve. */
    private static Map<Integer, Double> radii(Observation observation, Cast cast) {
        Map<Integer, Double> radii = new HashMap<>();
        observation.curves().forEach(curve -> radii.put(curve.starId(), curve.radius()));
        for (Curve target : cast.targetCurves()) {
            Cast.ensemble(target).stream()
                    .filter(id -> !cast.isTarget(id))
                    .forEach(id -> radii.put(id, target.radius()));
        }
        return radii;
    }

    private static boolean isOnPicture(Star star, Picture picture) {
        return star.x() >= 0.5
                && star.y() >= 0.5
                && star.x() <= picture.width() + 0.5
                && star.y() <= picture.height() + 0.5;
    }

    private static Mark mark(
            Star star, String role, double aperture, Picture picture, double font, List<Label> labels) {
        double x = star.x() - 0.5;
        double y = picture.height() + 0.5 - star.y();
        double radius = aperture > SMALLEST_RADIUS * font ? aperture : SMALLEST_RADIUS * font;
        boolean withSky = star.target() && picture.skyOuter() > radius;
        String label = star.name() == null ? Integer.toString(star.id()) : star.name();
        double halfLabel = Math.min(HALF_LETTER * font * label.length(), picture.width() / 2.0);
        double labelX = Math.max(halfLabel, Math.min(picture.width() - halfLabel, x));
        Label above = new Label(labelX, y - radius - LABEL_GAP * font, halfLabel);
        boolean free = above.y() > font && labels.stream().noneMatch(other -> other.overlaps(above, font));
        Label place = free ? above : new Label(labelX, y + radius + font, halfLabel);
        labels.add(place);
        return new Mark(
                role,
                PageText.fixed(x, 1),
                PageText.fixed(y, 1),
                PageText.fixed(radius, 1),
                withSky
                        ? List.of(PageText.fixed(picture.skyInner(), 1), PageText.fixed(picture.skyOuter(), 1))
                        : List.of(),
                label,
                PageText.fixed(place.x(), 1),
                PageText.fixed(place.y(), 1));
    }
}
