package org.fluxmill.lake;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.fluxmill.config.TargetRow;
import org.fluxmill.image.Point;
import org.fluxmill.lake.internal.parquet.Flattened;
import org.fluxmill.photometry.Drift;
import org.fluxmill.sky.Equatorial;

/**
 * A row of {@code stars}. Name, role and magnitude come from the targets file, and are null for other stars.
 *
 * @param x the position in the reference frame of the first night on this chart
 * @param solved whether {@code ra} and {@code dec} come from a plate solution, rather than the targets file
 * @param chart 0, and a new number for each night whose stars match none seen before
 * @param flux a rough brightness in ADU, from when the star was found
 * @param catalogId its id in the star catalogue, which also gives {@code catalogMag} and {@code colour}; null if none
 * @param moving whether it moves among the stars, as an asteroid does. Its x and y are then one place on its track,
 *     and no other star's neighbour; {@code measurements} has its place in each frame
 */
public record StarRow(
        int starId,
        String name,
        TargetRow.Role role,
        double x,
        double y,
        double ra,
        double dec,
        boolean solved,
        double mag,
        int chart,
        double flux,
        String catalogId,
        double catalogMag,
        double colour,
        boolean moving,
        @Flattened Drift drift)
        implements Serializable {

    /** Stars from imported tables are numbered from here, beyond any that raw frames can give. */
    public static final int FIRST_IMPORTED_ID = 1_000_001;

    /** The chart of imported stars, each of which lies in the pixels of its own table. */
    public static final int IMPORTED_CHART = -1;

    /** A star that stays in its place. */
    public StarRow(
            int starId,
            String name,
            TargetRow.Role role,
            double x,
            double y,
            double ra,
            double dec,
            boolean solved,
            double mag,
            int chart,
            double flux,
            String catalogId,
            double catalogMag,
            double colour) {
        this(
                starId,
                name,
                role,
                x,
                y,
                ra,
                dec,
                solved,
                mag,
                chart,
                flux,
                catalogId,
                catalogMag,
                colour,
                false,
                Drift.UNKNOWN);
    }

    /** A star that no catalogue lists. */
    public StarRow(
            int starId,
            String name,
            TargetRow.Role role,
            double x,
            double y,
            double ra,
            double dec,
            boolean solved,
            double mag,
            int chart,
            double flux) {
        this(starId, name, role, x, y, ra, dec, solved, mag, chart, flux, null, Double.NaN, Double.NaN);
    }

    /** The star as a catalogue lists it. */
    public StarRow listedAs(String id, double magnitude, double colourIndex) {
        return new StarRow(
                starId, name, role, x, y, ra, dec, solved, mag, chart, flux, id, magnitude, colourIndex, moving, drift);
    }

    public boolean imported() {
        return chart == IMPORTED_CHART;
    }

    /** Whether it is a target on a night with these fits. A period in the settings makes one of any star. */
    public boolean isTarget(List<TransitRow> fits) {
        return role == TargetRow.Role.TARGET || fits.stream().anyMatch(fit -> fit.starId() == starId);
    }

    public StarRow withId(int id) {
        return new StarRow(
                id, name, role, x, y, ra, dec, solved, mag, chart, flux, catalogId, catalogMag, colour, moving, drift);
    }

    public StarRow withoutRole() {
        return new StarRow(
                starId,
                name,
                null,
                x,
                y,
                ra,
                dec,
                solved,
                mag,
                chart,
                flux,
                catalogId,
                catalogMag,
                colour,
                moving,
                drift);
    }

    /** The star as later nights have shown it. */
    public StarRow seenAs(double roughFlux, boolean moves, Drift motion) {
        return new StarRow(
                starId,
                name,
                role,
                x,
                y,
                ra,
                dec,
                solved,
                mag,
                chart,
                roughFlux,
                catalogId,
                catalogMag,
                colour,
                moves,
                motion);
    }

    public Point point() {
        return new Point(x, y);
    }

    public Optional<Equatorial> position() {
        return Double.isNaN(ra) ? Optional.empty() : Optional.of(new Equatorial(ra, dec));
    }

    /** The star with coordinates from a plate solution. A moving target has none. */
    public StarRow solvedAt(Equatorial position) {
        if (moving) {
            return this;
        }
        return new StarRow(
                starId,
                name,
                role,
                x,
                y,
                position.raDeg(),
                position.decDeg(),
                true,
                mag,
                chart,
                flux,
                catalogId,
                catalogMag,
                colour,
                moving,
                drift);
    }

    /** The star as a row of the targets file describes it. */
    public StarRow named(TargetRow row) {
        StarRow plain = unnamed();
        boolean locates = !solved && row.position() != null;
        double newRa = locates ? row.position().raDeg() : plain.ra;
        double newDec = locates ? row.position().decDeg() : plain.dec;
        return new StarRow(
                starId,
                row.name(),
                row.role(),
                x,
                y,
                newRa,
                newDec,
                solved,
                row.mag(),
                chart,
                flux,
                catalogId,
                catalogMag,
                colour,
                moving,
                drift);
    }

    /** The star without anything that a targets file gave it. */
    public StarRow unnamed() {
        double none = Double.NaN;
        return new StarRow(
                starId,
                null,
                null,
                x,
                y,
                solved ? ra : none,
                solved ? dec : none,
                solved,
                none,
                chart,
                flux,
                catalogId,
                catalogMag,
                colour,
                moving,
                drift);
    }
}
