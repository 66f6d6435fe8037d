package org.fluxmill.photometry;

import java.io.Serializable;

/**
 * How large the stars are, in pixels. The measures hold for rings and trails as well as for points.
 *
 * @param size the diameter that holds half of a star's light; for a Gaussian it is the FWHM
 * @param extent the radius that holds nine tenths of it
 * @param coreVariance the spread of the light within 2.5 px of a star's centre, along its narrowest direction
 */
public record Seeing(double size, double extent, double coreVariance) implements Serializable {}
