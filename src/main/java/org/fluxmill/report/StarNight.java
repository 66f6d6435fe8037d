package org.fluxmill.report;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.fluxmill.numerics.Robust;
import org.fluxmill.report.Observation.Curve;
import org.fluxmill.report.Observation.Picture;
import org.fluxmill.report.Observation.Star;
import org.fluxmill.report.internal.text.PageText;

/**
 * Everything that the {@link Figures} of one star's light curve are made from. Unknown numbers are NaN.
 *
 * @param observation with the points of this star and of its {@code comparisons}
 * @param name its planet's, or else its own
 * @param comparisons star ids, by falling weight where that is known
 * @param orientation of the observation's picture; null if the field is not solved
 * @param history its mid-transits on all nights; null if there is only this one
 * @param predictions one for each of those mid-transits that an ephemeris foretold
 * @param unbinned the observation's picture in the frame's own pixels; null if those are not at hand
 */
public record StarNight(
        Observation observation,
        int starId,
        String filter,
        String name,
        List<Integer> comparisons,
        Orientation orientation,
        TargetHistory history,
        List<Prediction> predictions,
        Picture unbinned) {

    /** The side of a frame's pixel, and two directions in degrees from +x towards +y. */
    public record Orientation(double arcsecPerPixel, double northDeg, double eastDeg) {}

    /** A mid-transit by a published or given ephemeris, and its 1σ error, in days of BJD_TDB. */
    public record Prediction(double tc, double error) {}

    public StarNight withHistory(TargetHistory nights, List<Prediction> foretold) {
        return new StarNight(observation, starId, filter, name, comparisons, orientation, nights, foretold, unbinned);
    }

    public StarNight withUnbinned(Picture picture) {
        return new StarNight(
                observation, starId, filter, name, comparisons, orientation, history, predictions, picture);
    }

    Curve curve() {
        return curveOf(starId).orElseThrow();
    }

    Optional<Curve> curveOf(int id) {
        return observation.curves().stream()
                .filter(curve -> curve.starId() == id && Objects.equals(curve.filter(), filter))
                .findFirst();
    }

    Optional<Star> star(int id) {
        return observation.stars().stream().filter(star -> star.id() == id).findFirst();
    }

    /** A name, or else the id alone. */
    String shortName(int id) {
        return star(id).map(Star::name).orElse(Integer.toString(id));
    }

    double exposureSeconds() {
        return Robust.median(observation.usedFrames().stream()
                .filter(frame -> Objects.equals(frame.filter(), filter))
                .mapToDouble(Observation.Frame::exposureSeconds)
                .filter(Double::isFinite)
                .toArray());
    }

    /** A length in pixels and, if the scale is known, in arcseconds. */
    String length(double pixels) {
        return PageText.fixed(pixels, 1) + " px"
                + (orientation == null ? "" : " (" + PageText.fixed(pixels * orientation.arcsecPerPixel(), 1) + "″)");
    }
}
