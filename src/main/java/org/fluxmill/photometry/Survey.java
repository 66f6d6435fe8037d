package org.fluxmill.photometry;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.fluxmill.image.FramePixels;
import org.fluxmill.image.Image;
import org.fluxmill.numerics.Robust;
import org.fluxmill.numerics.Vectors;
import org.fluxmill.photometry.internal.detection.Detection;
import org.fluxmill.photometry.internal.detection.FrameStars;
import org.fluxmill.photometry.internal.detection.Readings;
import org.fluxmill.photometry.internal.saturation.Ceiling;
import org.fluxmill.registration.Spot;
import org.fluxmill.registration.Transform;

/** What one sample frame shows: its stars, their size, its sky and any signs of saturation. It holds no pixels. */
public final class Survey implements Serializable {

    private static final long serialVersionUID = 1L;
    private static final int SKY_SAMPLES = 10_007;

    private final Readings readings;
    private final int chosen;
    private final double jdUtc;
    private final FrameStars stars;
    private final double sky;

    /** For each reading. */
    private final Ceiling.Signs[] saturation;

    private final HotPixels hotPixels;

    private Survey(String frame, FramePixels pixels, double jdUtc) {
        this.jdUtc = jdUtc;
        Image image = pixels.image();
        this.readings = Readings.in(frame, image);
        this.chosen = 0;
        this.stars = readings.first();
        float[] values = image.pixels();
        this.sky = Robust.median(Vectors.of(SKY_SAMPLES, i -> values[(int) ((long) i * values.length / SKY_SAMPLES)]));
        this.saturation = readings.all().stream()
                .map(read -> Ceiling.signs(pixels, read.detections(), read.seeing(), read.noise()))
                .toArray(Ceiling.Signs[]::new);
        this.hotPixels = HotPixels.in(image, sky, stars.noise());
    }

    private Survey(Survey survey, int chosen) {
        this.readings = survey.readings;
        this.chosen = chosen;
        this.jdUtc = survey.jdUtc;
        this.stars = readings.all().get(chosen);
        this.sky = survey.sky;
        this.saturation = survey.saturation;
        this.hotPixels = survey.hotPixels;
    }

    /** Surveys a whole frame. {@code frame} is any name that is unique within the night. */
    public static Survey of(String frame, FramePixels pixels) {
        return of(frame, pixels, Double.NaN);
    }

    /** With the time of its middle, without which nothing can be seen to move. */
    public static Survey of(String frame, FramePixels pixels, double jdUtc) {
        pixels.prepareAll();
        return new Survey(frame, pixels, jdUtc);
    }

    /**
     * This survey with the stars that other frames of the field bear out. They differ from its own only where it took
     * cosmic rays or hot pixels for sharp stars, and the real ones are wider.
     */
    public Survey checkedAgainst(List<Survey> others) {
        return new Survey(
                this,
                readings.choiceOf(others.stream().map(other -> other.readings).toList())
                        .orElse(chosen));
    }

    public String frame() {
        return stars.frame();
    }

    public int width() {
        return stars.width();
    }

    public int height() {
        return stars.height();
    }

    /** The median pixel, in ADU. */
    public double sky() {
        return sky;
    }

    /** The scatter of one sky pixel, in ADU. */
    public double noise() {
        return stars.noise();
    }

    /** The diameter that holds half of a star's light, which is the FWHM of a Gaussian; NaN with no stars. */
    public double fwhm() {
        return stars.fwhm();
    }

    public int starCount() {
        return stars.starCount();
    }

    /** The stars' positions and rough fluxes, brightest first. */
    public List<Spot> spots() {
        return Detection.spots(stars.detections());
    }

    /** Whether both frames show one field, by any camera. That takes at least two stars in each. */
    public boolean showsSameStarsAs(Survey other) {
        return transformTo(other).isPresent();
    }

    /** The way from this frame's pixels to another's, if the two show the same stars. */
    public Optional<Transform> transformTo(Survey other) {
        return readings.transformTo(other.readings);
    }

    double jdUtc() {
        return jdUtc;
    }

    FrameStars stars() {
        return stars;
    }

    HotPixels hotPixels() {
        return hotPixels;
    }

    Ceiling.Signs saturation() {
        return saturation[chosen];
    }
}
