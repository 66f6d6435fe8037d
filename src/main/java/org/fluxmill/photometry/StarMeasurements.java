package org.fluxmill.photometry;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.fluxmill.numerics.Vectors;
import org.fluxmill.photometry.internal.apertures.Sky;

/**
 * Every planned star in one frame, in the plan's order, held in flat arrays. Lengths are pixels and light is ADU; what
 * could not be measured is NaN, and {@link #flags} says why.
 */
public final class StarMeasurements implements Serializable {

    private static final long serialVersionUID = 1L;

    private enum Column {
        X,
        Y,
        SKY,
        SKY_PIXELS,
        PEAK,
        FWHM,
        X_WIDTH,
        Y_WIDTH,
        ANGLE,
        ROUNDNESS
    }

    private static final int COLUMNS = Column.values().length;

    private final int radii;
    private final int[] flags;
    private final double[] values;
    private final double[] flux;
    private final double[] fluxError;
    private final double[] pixels;

    StarMeasurements(int stars, int radii) {
        this.radii = radii;
        this.flags = new int[stars];
        this.values = Vectors.filled(stars * COLUMNS, Double.NaN);
        this.flux = Vectors.filled(stars * radii, Double.NaN);
        this.fluxError = Vectors.filled(stars * radii, Double.NaN);
        this.pixels = Vectors.filled(stars * radii, Double.NaN);
    }

    public int count() {
        return flags.length;
    }

    public double x(int star) {
        return values[at(star, Column.X)];
    }

    public double y(int star) {
        return values[at(star, Column.Y)];
    }

    /** Per pixel, at the star's centre. */
    public double sky(int star) {
        return values[at(star, Column.SKY)];
    }

    public double skyPixels(int star) {
        return values[at(star, Column.SKY_PIXELS)];
    }

    /** The brightest calibrated pixel, sky included, in the smallest aperture that holds the star. */
    public double peak(int star) {
        return values[at(star, Column.PEAK)];
    }

    /** See {@link RadialProfile#fwhm}. */
    public double fwhm(int star) {
        return values[at(star, Column.FWHM)];
    }

    /** See {@link StarShape}, as for the three that follow. */
    public double xWidth(int star) {
        return values[at(star, Column.X_WIDTH)];
    }

    public double yWidth(int star) {
        return values[at(star, Column.Y_WIDTH)];
    }

    public double angle(int star) {
        return values[at(star, Column.ANGLE)];
    }

    public double roundness(int star) {
        return values[at(star, Column.ROUNDNESS)];
    }

    /** The bits of {@link StarFlag}. */
    public int flags(int star) {
        return flags[star];
    }

    public double flux(int star, int radius) {
        return flux[star * radii + radius];
    }

    public double fluxError(int star, int radius) {
        return fluxError[star * radii + radius];
    }

    public double pixels(int star, int radius) {
        return pixels[star * radii + radius];
    }

    void flagIf(boolean condition, int star, StarFlag flag) {
        flags[star] |= condition ? flag.bit() : 0;
    }

    void setCentre(int star, double x, double y) {
        values[at(star, Column.X)] = x;
        values[at(star, Column.Y)] = y;
    }

    void setLevels(int star, Sky sky, double peak) {
        values[at(star, Column.SKY)] = sky.level();
        values[at(star, Column.SKY_PIXELS)] = sky.pixels();
        values[at(star, Column.PEAK)] = peak;
    }

    void setShape(int star, double fwhm, StarShape shape) {
        values[at(star, Column.FWHM)] = fwhm;
        values[at(star, Column.X_WIDTH)] = shape.xWidth();
        values[at(star, Column.Y_WIDTH)] = shape.yWidth();
        values[at(star, Column.ANGLE)] = shape.angleDegrees();
        values[at(star, Column.ROUNDNESS)] = shape.roundness();
    }

    /** Stores the first {@code valid} radii, leaving the larger ones unknown. */
    void setSums(int star, Photometer.Sums sums, int valid) {
        System.arraycopy(sums.flux(), 0, flux, star * radii, valid);
        System.arraycopy(sums.error(), 0, fluxError, star * radii, valid);
        System.arraycopy(sums.pixels(), 0, pixels, star * radii, valid);
    }

    /** Forgets all but the first {@code valid} radii. */
    void keepSums(int star, int valid) {
        for (double[] sums : List.of(flux, fluxError, pixels)) {
            Arrays.fill(sums, star * radii + valid, (star + 1) * radii, Double.NaN);
        }
    }

    @SuppressWarnings("EnumOrdinal") // The order is private to this class and never stored.
    private static int at(int star, Column column) {
        return star * COLUMNS + column.ordinal();
    }
}
