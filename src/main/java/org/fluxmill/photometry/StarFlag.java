package org.fluxmill.photometry;

/** The quality flags of one star in one frame. Their bits are stored in the lake, and never change. */
public enum StarFlag {
    /** A raw pixel of the star is at the detector's ceiling. */
    SATURATED(1),
    /** A raw pixel of the star is above the linearity level. */
    NONLINEAR(2),
    /** The star's centre is off the image, and nothing was measured. */
    OFF_IMAGE(4),
    /** At least one aperture crosses the image's edge; those that do have no flux. */
    EDGE(8),
    /** An aperture holds a blank pixel or a saturated neighbour. It has no flux, unless interpolation was safe. */
    BAD_PIXEL(16),
    /** The annulus holds too few pixels to give a sky level. */
    NO_SKY(32),
    /** The aperture is where the other stars predict it, not on the star's own centroid. */
    NOT_CENTROIDED(64),
    /** A catalogued neighbour adds noticeable light to the middle aperture. */
    CROWDED(128),
    /** A moving target is so near a star that their light cannot be told apart. */
    PASSING(256),
    /** In {@code history}: the background under the star is not that of its annulus, and was fitted. */
    UNEVEN_SKY(512);

    /** The flags that spoil a measurement at every radius. */
    public static final int UNUSABLE = SATURATED.bit | OFF_IMAGE.bit | NO_SKY.bit | PASSING.bit;

    private final int bit;

    StarFlag(int bit) {
        this.bit = bit;
    }

    public int bit() {
        return bit;
    }

    public boolean isSet(int flags) {
        return (flags & bit) != 0;
    }
}
