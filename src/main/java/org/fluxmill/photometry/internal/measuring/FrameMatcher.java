package org.fluxmill.photometry.internal.measuring;

import java.util.List;
import java.util.Optional;
import org.fluxmill.image.FramePixels;
import org.fluxmill.image.Image;
import org.fluxmill.photometry.Outcome;
import org.fluxmill.photometry.Plan;
import org.fluxmill.photometry.Seeing;
import org.fluxmill.photometry.internal.detection.BrightStarFinder;
import org.fluxmill.photometry.internal.detection.CleanImage;
import org.fluxmill.photometry.internal.detection.Detection;
import org.fluxmill.photometry.internal.detection.FrameStars;
import org.fluxmill.photometry.internal.detection.SeeingRules;
import org.fluxmill.photometry.internal.detection.StarFinder;
import org.fluxmill.registration.Match;
import org.fluxmill.registration.Matcher;
import org.fluxmill.registration.Spot;
import org.fluxmill.registration.StarPattern;

/**
 * Ties a frame to the night's guide stars, by searches of rising cost: the brightest stars alone, then every star of
 * the usual size, then every star of whatever size the frame shows.
 */
public final class FrameMatcher {

    /** A quick match of fewer stars than this, and than there are guides, is checked by a full search. */
    private static final int CONVINCING_STARS = 3;

    private final Seeing seeing;
    private final StarPattern guides;
    private final int convincing;

    public FrameMatcher(Plan.Setup setup) {
        this.seeing = setup.seeing();
        this.guides = StarPattern.ofCatalogue(setup.guides());
        this.convincing = Math.min(CONVINCING_STARS, setup.guides().size());
    }

    public Outcome<Match> match(FramePixels pixels) {
        Image image = pixels.image();
        return match(BrightStarFinder.find(pixels, seeing), image, seeing)
                .filter(match -> match.count() >= convincing)
                .or(() -> {
                    pixels.prepareAll();
                    List<Detection> stars = StarFinder.find(CleanImage.of(image, seeing.size()), seeing);
                    return match(Detection.spots(stars), image, seeing);
                })
                .<Outcome<Match>>map(Outcome.Done::new)
                .orElseGet(() -> matchAfresh(pixels));
    }

    private Outcome<Match> matchAfresh(FramePixels pixels) {
        FrameStars survey = FrameStars.in("", pixels.image());
        return match(
                        Detection.spots(survey.detections()),
                        pixels.image(),
                        survey.fwhm() > seeing.size() ? survey.seeing() : seeing)
                .<Outcome<Match>>map(Outcome.Done::new)
                .orElseGet(() -> new Outcome.Rejected<>(reason(survey.starCount())));
    }

    private static String reason(int stars) {
        return switch (stars) {
            case 0 -> "no stars found";
            case 1 -> "only one star found, too few to identify";
            default -> "its " + stars + " stars do not match the field's";
        };
    }

    private Optional<Match> match(List<Spot> spots, Image image, Seeing size) {
        return Matcher.sameCamera(
                guides,
                StarPattern.ofFrame(spots, image.width(), image.height()),
                SeeingRules.matchTolerance(size, image.width(), image.height()));
    }
}
