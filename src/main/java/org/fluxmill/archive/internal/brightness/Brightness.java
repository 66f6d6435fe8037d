package org.fluxmill.archive.internal.brightness;

import java.util.List;
import org.fluxmill.archive.internal.history.Light;

/**
 * One star's whole light in each frame of a night, in ADU of the median frame; NaN where it is not usable.
 *
 * @param mean over the night, which outliers hardly move
 * @param rungs the same in each of {@link org.fluxmill.archive.internal.history.Level#RUNGS}
 * @param neighbours the light of other stars that was subtracted
 * @param backdrop that of an uneven background
 * @param foreignShare for each aperture, the share of its flux that is not the star's
 * @param toAperture what gives a frame's flux in an aperture, from the star's whole light
 */
public record Brightness(
        double[] flux,
        double[] error,
        Light mean,
        List<Light> rungs,
        double neighbours,
        double backdrop,
        double[] foreignShare,
        ToAperture toAperture) {

    /** Foreign light is worth a word from this share of a star's flux. */
    public static final double NOTICEABLE = 0.01;

    /** The share of a star's light that an aperture of a frame holds. */
    @FunctionalInterface
    public interface ToAperture {
        double share(int aperture, int frame);
    }

    public boolean isCrowded() {
        return isNoticeable(neighbours);
    }

    public boolean isOnUnevenSky() {
        return isNoticeable(backdrop);
    }

    /** What the aperture would hold with only the star in it. */
    public double ownFlux(int aperture, int frame) {
        return flux[frame] * toAperture.share(aperture, frame);
    }

    private boolean isNoticeable(double light) {
        return Math.abs(light) > Math.max(NOTICEABLE * Math.abs(mean.flux()), mean.error());
    }
}
