package org.fluxmill.photometry.internal.apertures;

/**
 * The sky around a star, in ADU per pixel.
 *
 * @param level at the star's centre; 0 if no pixel gave it
 * @param pixels how many gave it
 */
public record Sky(double level, double slopeX, double slopeY, double pixels) {

    static final Sky NONE = new Sky(0, 0, 0, 0);

    public boolean isFlat() {
        return slopeX == 0 && slopeY == 0;
    }

    double at(double dx, double dy) {
        return level + slopeX * dx + slopeY * dy;
    }
}
