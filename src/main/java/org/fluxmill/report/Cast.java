package org.fluxmill.report;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fluxmill.lightcurve.Comparison;
import org.fluxmill.report.Observation.Curve;
import org.fluxmill.report.Observation.Sample;
import org.fluxmill.report.Observation.Star;

/** Which stars of an observation play which part in its report, and what they are called. */
final class Cast {

    private static final int FEWEST_FRAMES = 3;

    // These bound the size of a page, however many stars the field has.
    private static final int MOST_TARGET_CURVES = 16;
    private static final int MOST_COMPARISON_CURVES = 8;
    private static final int VARIABLES_WITH_A_TARGET = 2;
    private static final int VARIABLES_WITHOUT_A_TARGET = 6;

    /** Noise alone scores about 1. Beside a target, only stars well above that are worth the room. */
    private static final double NOTABLE_VARIABILITY = 2;

    private final Observation observation;
    private final Map<Integer, Star> stars;
    private final boolean severalFilters;

    Cast(Observation observation) {
        this.observation = observation;
        stars = observation.stars().stream().collect(Collectors.toMap(Star::id, star -> star));
        severalFilters =
                observation.curves().stream().map(Curve::filter).distinct().count() > 1;
    }

    String name(int starId) {
        Star star = stars.get(starId);
        return star == null || star.name() == null ? "Star " + starId : star.name();
    }

    /** The star's name, and the filter where the night has several. */
    String title(Curve curve) {
        String planet = curve.fit() == null ? null : curve.fit().context().planet();
        return (planet == null ? name(curve.starId()) : planet)
                + (severalFilters && curve.filter() != null ? " in " + curve.filter() : "");
    }

    boolean isTarget(int starId) {
        return stars.containsKey(starId) && stars.get(starId).target();
    }

    /** Those with a fit come first. */
    List<Curve> targetCurves() {
        return observation.curves().stream()
                .filter(curve -> isTarget(curve.starId()))
                .sorted(Comparator.comparing((Curve curve) -> curve.fit() == null)
                        .thenComparingInt(Curve::starId))
                .toList();
    }

    List<Curve> shownTargetCurves() {
        return targetCurves().stream().limit(MOST_TARGET_CURVES).toList();
    }

    List<Star> targetsWithoutCurve() {
        Set<Integer> analysed = targetCurves().stream().map(Curve::starId).collect(Collectors.toSet());
        return observation.stars().stream()
                .filter(star -> star.target() && !analysed.contains(star.id()))
                .limit(MOST_TARGET_CURVES)
                .toList();
    }

    /** The stars in a curve's ensemble, by falling weight. */
    static List<Integer> ensemble(Curve curve) {
        return curve.candidates().stream()
                .filter(Comparison::used)
                .sorted(Comparator.comparingDouble(Comparison::weight).reversed())
                .map(Comparison::starId)
                .toList();
    }

    static List<Integer> shownEnsemble(Curve curve) {
        return ensemble(curve).stream().limit(MOST_COMPARISON_CURVES).toList();
    }

    /** The stars that serve any target as comparisons. */
    Set<Integer> comparisons() {
        return targetCurves().stream()
                .flatMap(curve -> ensemble(curve).stream())
                .collect(Collectors.toSet());
    }

    List<Curve> mostVariable() {
        boolean survey = targetCurves().isEmpty();
        return observation.curves().stream()
                .filter(curve -> !isTarget(curve.starId()) && curve.variability() > (survey ? 0 : NOTABLE_VARIABILITY))
                .sorted(Comparator.comparingDouble(Curve::variability).reversed())
                .limit(survey ? VARIABLES_WITHOUT_A_TARGET : VARIABLES_WITH_A_TARGET)
                .toList();
    }

    Set<Integer> plottedStars() {
        return Stream.concat(
                        Stream.concat(shownTargetCurves().stream(), mostVariable().stream())
                                .map(Curve::starId),
                        shownTargetCurves().stream().flatMap(curve -> shownEnsemble(curve).stream()))
                .collect(Collectors.toSet());
    }

    /** Whether the night has too few frames in the curve's filter for it to have a shape. */
    boolean isSnapshot(Curve curve) {
        return curve.fit() == null
                && observation.usedFrames().stream()
                                .filter(frame -> Objects.equals(frame.filter(), curve.filter()))
                                .count()
                        < FEWEST_FRAMES;
    }

    CurveSamples points(int starId, String filter) {
        List<Sample> samples = observation.samples().stream()
                .filter(sample -> sample.starId() == starId && Objects.equals(sample.filter(), filter))
                .sorted(Comparator.comparingDouble(Sample::roughTime))
                .toList();
        return new CurveSamples(
                samples, samples.stream().allMatch(sample -> Double.isFinite(sample.bjdTdb())), originJd());
    }

    /** The whole Julian day from which every time axis counts. */
    double originJd() {
        return Math.floor(observation.usedFrames().stream()
                .mapToDouble(Observation.Frame::jdUtc)
                .filter(Double::isFinite)
                .min()
                .orElseGet(() -> observation.samples().stream()
                        .mapToDouble(Sample::roughTime)
                        .min()
                        .orElse(0)));
    }
}
