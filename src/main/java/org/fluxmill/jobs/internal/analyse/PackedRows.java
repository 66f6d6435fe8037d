package org.fluxmill.jobs.internal.analyse;

import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.fluxmill.lake.RowGroup;

/** Measurements as one flat array, which crosses the shuffle far faster than a record for each. */
public final class PackedRows implements Serializable {

    static final int FILTER = 0;
    static final int FRAME = 1;
    static final int STAR = 2;
    static final int FLAGS = 3;
    static final int X = 4;
    static final int Y = 5;
    static final int SKY = 6;
    static final int FWHM = 7;

    /** Where the flux and error of each aperture begin, in turn. */
    static final int APERTURES = 8;

    private static final long serialVersionUID = 1L;

    private final int width;
    private double[] values = new double[0];
    private int size;

    /** The columns of {@code measurements} that analysis reads. */
    record Reading(
            String frameId, int starId, double x, double y, double sky, double fwhm, int flags, List<Flux> apertures) {}

    record Flux(double flux, double fluxErr) {}

    /** Many {@link Reading}s as columns. The last two hold each row's apertures in turn. */
    record Readings(
            List<String> frameIds,
            int[] starIds,
            int[] flags,
            double[] x,
            double[] y,
            double[] sky,
            double[] fwhm,
            double[] flux,
            double[] fluxErr) {

        static Readings of(RowGroup rows, int apertures) throws IOException {
            Readings readings = new Readings(
                    rows.texts("frame_id"),
                    rows.integers("star_id"),
                    rows.integers("flags"),
                    rows.doubles("x"),
                    rows.doubles("y"),
                    rows.doubles("sky"),
                    rows.doubles("fwhm"),
                    rows.doubles("apertures.list.element.flux"),
                    rows.doubles("apertures.list.element.flux_err"));
            if (readings.flux.length != (long) apertures * readings.starIds.length) {
                throw new IOException(
                        "its measurements do not all have " + apertures + " apertures; run measure --force");
            }
            return readings;
        }
    }

    PackedRows(int apertures) {
        width = APERTURES + 2 * apertures;
    }

    void add(int filter, int frame, Readings readings, int row) {
        int at = size++ * width;
        if (at + width > values.length) {
            values = Arrays.copyOf(values, 2 * (at + width));
        }
        values[at + FILTER] = filter;
        values[at + FRAME] = frame;
        values[at + STAR] = readings.starIds()[row];
        values[at + FLAGS] = readings.flags()[row];
        values[at + X] = readings.x()[row];
        values[at + Y] = readings.y()[row];
        values[at + SKY] = readings.sky()[row];
        values[at + FWHM] = readings.fwhm()[row];
        int apertures = (width - APERTURES) / 2;
        for (int k = 0; k < apertures; k++) {
            values[at + APERTURES + 2 * k] = readings.flux()[row * apertures + k];
            values[at + APERTURES + 2 * k + 1] = readings.fluxErr()[row * apertures + k];
        }
    }

    /** Drops the spare room, before the rows are sent. */
    PackedRows trimmed() {
        values = Arrays.copyOf(values, size * width);
        return this;
    }

    int size() {
        return size;
    }

    double get(int row, int column) {
        return values[row * width + column];
    }
}
