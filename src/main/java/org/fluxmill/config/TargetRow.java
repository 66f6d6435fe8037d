package org.fluxmill.config;

import java.io.Serializable;
import java.util.List;
import org.fluxmill.fits.frames.FrameInfo;
import org.fluxmill.image.Point;
import org.fluxmill.sky.Equatorial;

/**
 * One star of a targets file. What the file leaves out is null, or NaN for a number.
 *
 * @param line where it stands in the file
 * @param pixel its rough place in the file named by {@code frame}, or else in the field's first frame
 * @param period days
 * @param t0 any time of mid-transit, as a full BJD_TDB
 * @param rStar solar radii
 * @param centroid false to keep the aperture where it is placed
 */
public record TargetRow(
        int line,
        String name,
        String field,
        Role role,
        Equatorial position,
        Pixel pixel,
        String frame,
        double period,
        double t0,
        double u1,
        double u2,
        double rStar,
        double mag,
        boolean centroid,
        List<BandMag> mags,
        ProperMotion motion)
        implements Serializable {

    /** An earlier release stored no {@code mags}. */
    public TargetRow {
        mags = mags == null ? List.of() : List.copyOf(mags);
    }

    /** With no magnitudes by band, and no proper motion. */
    public TargetRow(
            int line,
            String name,
            String field,
            Role role,
            Equatorial position,
            Pixel pixel,
            String frame,
            double period,
            double t0,
            double u1,
            double u2,
            double rStar,
            double mag,
            boolean centroid) {
        this(
                line, name, field, role, position, pixel, frame, period, t0, u1, u2, rStar, mag, centroid, List.of(),
                null);
    }

    /**
     * A known magnitude.
     *
     * @param band the AAVSO's code, such as V or SR; or else a filter's name
     * @param err NaN if not given
     */
    public record BandMag(String band, double mag, double err) implements Serializable {}

    /** In mas a year; that in right ascension is times cos Dec. */
    public record ProperMotion(double raMasPerYear, double decMasPerYear) implements Serializable {}

    /** This row without its line number, so that moving it in the file changes nothing. */
    public TargetRow withoutLine() {
        return new TargetRow(
                0, name, field, role, position, pixel, frame, period, t0, u1, u2, rStar, mag, centroid, mags, motion);
    }

    /** This row with other coordinates. */
    public TargetRow at(Equatorial other) {
        return new TargetRow(
                line, name, field, role, other, pixel, frame, period, t0, u1, u2, rStar, mag, centroid, mags, motion);
    }

    /** A place in a file's own pixels. AstroImageJ counts rows from the last, which {@code rowsReversed} marks. */
    public record Pixel(double x, double y, boolean rowsReversed) implements Serializable {

        /** The FITS position in the frame as it is read, before any trimming. */
        public Point in(FrameInfo frame) {
            int fileHeight = frame.height() * frame.address().superpixel();
            return frame.address().fromFile(new Point(x, rowsReversed ? fileHeight + 1 - y : y));
        }
    }

    /** What a star is used for. */
    public enum Role {
        TARGET,
        COMPARISON,
        EXCLUDE
    }
}
