package org.fluxmill.photometry.internal.detection;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.fluxmill.image.Image;
import org.fluxmill.image.Point;
import org.fluxmill.photometry.Seeing;
import org.fluxmill.registration.Match;
import org.fluxmill.registration.Matcher;
import org.fluxmill.registration.PointIndex;
import org.fluxmill.registration.StarPattern;
import org.fluxmill.registration.Transform;

/**
 * The stars found in one frame, brightest first, and how they lie on another frame's.
 *
 * @param noise the scatter of one sky pixel, in ADU
 */
@SuppressWarnings("serial") // The JDK's immutable lists are serializable.
public record FrameStars(String frame, int width, int height, double noise, Seeing seeing, List<Detection> detections)
        implements Serializable {

    /** Detections this close in two frames' own pixels have not moved on the detector. */
    public static final double STATIONARY_PIXELS = 1;

    private static final double CONVINCING_LOG_ODDS = 6;

    private static final int BRIGHT_STARS = 6;

    private static final Seeing UNKNOWN = new Seeing(Double.NaN, Double.NaN, Double.NaN);

    public static FrameStars in(String frame, Image image) {
        CleanImage clean = CleanImage.of(image, 0);
        Seeing found = SeeingEstimator.of(clean).orElse(UNKNOWN);
        if (Background.isTooFineFor(found.size())) {
            clean = CleanImage.of(image, found.size());
            found = SeeingEstimator.of(clean).orElse(found);
        }
        List<Detection> stars = found.size() > 0 ? StarFinder.find(clean, found) : List.of();
        return new FrameStars(
                frame,
                image.width(),
                image.height(),
                clean.noise(),
                stars.isEmpty() ? UNKNOWN : found,
                List.copyOf(stars));
    }

    public double fwhm() {
        return seeing.size();
    }

    public int starCount() {
        return detections.size();
    }

    /** The way from this frame's pixels to another's, if the two show the same stars. */
    public Optional<Transform> transformTo(FrameStars other) {
        return matchOf(other)
                .filter(match -> match.logOdds() >= CONVINCING_LOG_ODDS)
                .or(() -> Matcher.anyCamera(pattern(detections), other.pattern(other.detections), other.tolerance()))
                .map(Match::transform);
    }

    /**
     * How another frame of the same camera lies on this one. Defects stay put and so match at no shift; if what did
     * move matches too, that is the sky. On a well-guided night nothing else matches, and no shift is right.
     */
    public Optional<Match> matchOf(FrameStars other) {
        Optional<Match> all = matchOf(detections, other, other.detections);
        if (all.filter(this::moves).isPresent()) {
            return all;
        }
        Optional<Match> still = all.filter(this::includesBrightStars);
        double needed = still.isPresent() ? 2 * CONVINCING_LOG_ODDS : 0;
        return matchOf(absentFrom(other), other, other.absentFrom(this))
                .filter(match -> match.logOdds() >= needed && moves(match))
                .or(() -> still);
    }

    /** Defects may outnumber the stars, but seldom hold most of the light. */
    private boolean includesBrightStars(Match match) {
        Set<Point> matched = Set.copyOf(match.inReference());
        return detections.stream()
                        .limit(BRIGHT_STARS)
                        .mapToDouble(star -> (matched.contains(star.position()) ? 1 : -1) * Math.sqrt(star.flux()))
                        .sum()
                > 0;
    }

    private Optional<Match> matchOf(List<Detection> mine, FrameStars other, List<Detection> theirs) {
        return Matcher.sameCamera(pattern(mine), other.pattern(theirs), Math.max(tolerance(), other.tolerance()));
    }

    private boolean moves(Match match) {
        return match.inReference().stream()
                .anyMatch(point -> match.transform().apply(point).distanceTo(point) > tolerance());
    }

    private List<Detection> absentFrom(FrameStars other) {
        PointIndex theirs = Detection.index(other.detections);
        return detections.stream()
                .filter(star -> theirs.nearest(star.position(), STATIONARY_PIXELS) < 0)
                .toList();
    }

    private StarPattern pattern(List<Detection> chosen) {
        return StarPattern.ofFrame(Detection.spots(chosen), width, height);
    }

    public double tolerance() {
        return SeeingRules.matchTolerance(seeing, width, height);
    }
}
