package org.fluxmill.photometry.internal.pixels;

import org.fluxmill.image.Image;
import org.fluxmill.image.Point;

/**
 * The light within a circle, and how it is spread. Sizes come from the curve of growth, so they hold for any shape.
 *
 * @param size the diameter that holds half of the flux: the FWHM of a Gaussian, and about the diameter of a ring
 * @param extent the radius that holds nine tenths of it
 */
public record Blob(Point centre, double flux, double size, double extent) {

    private static final double EXTENT_SHARE = 0.9;
    private static final int CENTRING_PASSES = 8;
    private static final double CENTRED_PIXELS = 0.03;

    /** The radius of the circle that takes in a star of this size. */
    public static double windowFor(double size) {
        return 1.5 * size + 1;
    }

    /** Sizes are NaN where the flux is not positive. */
    public static Blob measure(Image image, Point centre, double radius, double sky) {
        // Each pixel is shared between the two rings around it; ring k ends at radius k + 1/2.
        double[] rings = new double[(int) radius + 2];
        Window window = Window.around(image, centre, radius);
        double flux = 0;
        for (int row = window.fromRow(); row < window.toRow(); row++) {
            double dy = row + 1 - centre.y();
            for (int column = window.fromColumn(); column < window.toColumn(); column++) {
                double dx = column + 1 - centre.x();
                double distance = Math.sqrt(dx * dx + dy * dy);
                double light = image.at(column, row) - sky;
                if (distance <= radius && Double.isFinite(light)) {
                    int ring = (int) distance;
                    rings[ring] += light * (ring + 1 - distance);
                    rings[ring + 1] += light * (distance - ring);
                    flux += light;
                }
            }
        }
        return new Blob(centre, flux, 2 * radiusHolding(rings, flux / 2), radiusHolding(rings, EXTENT_SHARE * flux));
    }

    private static double radiusHolding(double[] rings, double flux) {
        double inside = 0;
        for (int ring = 0; ring < rings.length && flux > 0; ring++) {
            if (inside + rings[ring] >= flux) {
                double start = Math.max(0, ring - 0.5);
                return start + (ring + 0.5 - start) * (flux - inside) / rings[ring];
            }
            inside += rings[ring];
        }
        return Double.NaN;
    }

    /** Follows the centre of the light in a circle, for at most one radius from the start. */
    public static Point recentre(Image image, Point start, double radius, double sky) {
        Point centre = start;
        for (int pass = 0; pass < CENTRING_PASSES; pass++) {
            Moments moments = Moments.of(image, centre, radius, sky);
            Point next = moments.centroid(centre);
            if (!(moments.total() > 0 && next.distanceTo(start) <= radius)) {
                return centre;
            }
            if (next.distanceTo(centre) < CENTRED_PIXELS) {
                return next;
            }
            centre = next;
        }
        return centre;
    }
}
