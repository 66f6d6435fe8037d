package org.fluxmill.photometry;

import java.io.Serializable;
import java.util.Optional;
import org.fluxmill.image.Image;
import org.fluxmill.image.Point;
import org.fluxmill.photometry.internal.detection.FrameStars;
import org.fluxmill.photometry.internal.detection.SeeingRules;

/** One star looked at by hand: its centre, its profile, and the apertures that the options or else the profile give. */
public record SingleStar(Point centre, RadialProfile profile, Apertures apertures) implements Serializable {

    /** A click lands within a few pixels of its star. */
    private static final double LEAST_REACH_PIXELS = 5;

    private static final double REACH_IN_FWHM = 1.7;

    private static final int PLATEAU_PIXELS = 3;

    /** The star near a position, or at it exactly if the options turn centring off. */
    public static Outcome<SingleStar> near(Image image, Point start, PhotometryOptions options) {
        if (!image.contains(start.x(), start.y())) {
            return new Outcome.Rejected<>("the position is off the image");
        }
        FrameStars survey = FrameStars.in("", image);
        double fwhm = survey.fwhm();
        double reach = fwhm > 0 ? Math.max(LEAST_REACH_PIXELS, REACH_IN_FWHM * fwhm) : LEAST_REACH_PIXELS;
        Apertures first = chosen(options, Apertures.of(reach, 2 * reach, 4 * reach));
        CentroidMethod method = SeeingRules.centroidMethod(options.centring(), survey.seeing());
        Optional<Point> centre = options.centring() == PhotometryOptions.Centring.OFF
                ? Optional.of(start)
                : method.centre(image, start, first);
        if (centre.isEmpty()) {
            return new Outcome.Rejected<>("no star is there to centre on");
        }
        RadialProfile profile = RadialProfile.of(image, centre.get(), first);
        Apertures suggested =
                profile.suggestedApertures(options.profileCutoff()).orElse(first);
        return new Outcome.Done<>(new SingleStar(centre.get(), profile, chosen(options, suggested)));
    }

    /** Whether a peak is the image's highest value and shared by several pixels, as at a ceiling that no card states. */
    public static boolean isClipped(Image image, double peak) {
        return image.finiteValues().noneMatch(value -> value > peak)
                && image.finiteValues().filter(value -> value == peak).count() >= PLATEAU_PIXELS;
    }

    private static Apertures chosen(PhotometryOptions options, Apertures otherwise) {
        double[] given =
                options.radii().stream().mapToDouble(Double::doubleValue).toArray();
        if (!options.annulus().isEmpty()) {
            double inner = options.annulus().get(0);
            return new Apertures(
                    given.length > 0 ? given : new double[] {Math.min(inner, otherwise.largest())},
                    inner,
                    options.annulus().get(1));
        }
        return given.length == 0
                ? otherwise
                : new Apertures(given, 2 * given[given.length - 1], 4 * given[given.length - 1]);
    }
}
