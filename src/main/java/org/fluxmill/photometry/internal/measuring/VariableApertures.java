package org.fluxmill.photometry.internal.measuring;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.fluxmill.image.FramePixels;
import org.fluxmill.image.Image;
import org.fluxmill.image.Point;
import org.fluxmill.numerics.internal.ByKey;
import org.fluxmill.photometry.Apertures;
import org.fluxmill.photometry.PhotometryOptions;
import org.fluxmill.photometry.Plan;
import org.fluxmill.photometry.RadialProfile;
import org.fluxmill.photometry.SkyMethod;
import org.fluxmill.photometry.StarShape;
import org.fluxmill.photometry.internal.apertures.ApertureChoice;
import org.fluxmill.photometry.internal.apertures.SkyAnnulus;
import org.fluxmill.photometry.internal.pixels.Window;

/** Sizes one frame's apertures by its own stars (Collins et al. 2017, section 4.2). All stars share the result. */
public final class VariableApertures {

    private static final int STARS_USED = 15;

    /** How far the profile is followed, in the night's usual star sizes. */
    private static final double PROFILE_SIZES = 6;

    private VariableApertures() {}

    /**
     * The apertures for a frame, or the plan's own if no star gives a size.
     *
     * @param bright the frame's well-centred stars, brightest first
     */
    public static Apertures of(Plan.Setup setup, FramePixels pixels, List<Point> bright, double saturatedAdu) {
        Apertures usual = setup.apertures();
        Image image = pixels.image();
        double extent =
                Math.max(usual.skyOuter(), PROFILE_SIZES * setup.seeing().size());
        List<Point> stars = bright.stream()
                .filter(star -> {
                    Window.prepare(pixels, star, extent + 2);
                    return Window.around(image, star, setup.seeing().size())
                            .raw(pixels)
                            .allMatch(raw -> raw < saturatedAdu);
                })
                .limit(STARS_USED)
                .toList();
        SkyAnnulus annulus = new SkyAnnulus(usual);
        ToDoubleFunction<Point> sky =
                star -> annulus.measure(image, star, SkyMethod.CLIPPED_MEAN).level();
        PhotometryOptions options = setup.options();
        if (options.mode() == PhotometryOptions.Mode.PROFILE) {
            double end = ByKey.median(
                    stars,
                    star -> RadialProfile.within(image, star, extent, sky.applyAsDouble(star))
                            .radiusAt(options.profileCutoff()));
            return end > 0 ? ApertureChoice.endingAt(end) : usual;
        }
        // Moments are taken out to the annulus, so that they keep growing when the seeing worsens.
        List<StarShape> shapes = stars.stream()
                .map(star -> StarShape.of(image, star, usual.skyInner(), sky.applyAsDouble(star)))
                .toList();
        double width = Math.max(ByKey.median(shapes, StarShape::xWidth), ByKey.median(shapes, StarShape::yWidth));
        if (!(width > 0)) {
            return usual;
        }
        double[] radii = ApertureChoice.scaled(options.fwhmFactors(), width);
        double push = Math.max(0, radii[radii.length - 1] - usual.skyInner());
        return new Apertures(radii, usual.skyInner() + push, usual.skyOuter() + push);
    }
}
