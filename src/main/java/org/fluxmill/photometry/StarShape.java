package org.fluxmill.photometry;

import org.fluxmill.image.Image;
import org.fluxmill.image.Point;
import org.fluxmill.photometry.internal.pixels.Moments;

/**
 * A star's shape from its second moments. Values are NaN where there is too little light to give them.
 *
 * @param xWidth √Mxx / 0.3602 in pixels, as in AstroImageJ: 2.776 σ for a Gaussian, against its FWHM of 2.355 σ
 * @param yWidth the same along y
 * @param angleDegrees of the major axis, from +x towards +y in FITS pixels, between −90 and 90
 * @param roundness the minor axis over the major
 */
public record StarShape(double xWidth, double yWidth, double angleDegrees, double roundness) {

    private static final double SIGMA_PER_WIDTH = 0.3602;

    /** The shape of the light above {@code sky} in the whole pixels within {@code radius}. */
    public static StarShape of(Image image, Point centre, double radius, double sky) {
        Moments moments = Moments.of(image, centre, radius, sky);
        double total = moments.total() > 0 ? moments.total() : Double.NaN;
        double xx = moments.xx() / total;
        double yy = moments.yy() / total;
        double xy = moments.xy() / total;
        double split = Math.sqrt((xx - yy) * (xx - yy) + 4 * xy * xy);
        return new StarShape(
                Math.sqrt(xx) / SIGMA_PER_WIDTH,
                Math.sqrt(yy) / SIGMA_PER_WIDTH,
                Math.toDegrees(Math.atan2(2 * xy, xx - yy) / 2),
                Math.sqrt(xx + yy - split) / Math.sqrt(xx + yy + split));
    }
}
