package org.fluxmill.jobs.internal.state;

import java.io.Serializable;
import org.fluxmill.archive.internal.history.Level;
import org.fluxmill.lake.Table;
import org.fluxmill.lake.internal.parquet.Flattened;

/**
 * What a night leaves of one star and filter for its field's scale, so that a new night reads no old one's points.
 *
 * @param given whether a targets file gave the name, which then means the same star on every night
 * @param size the night's FWHM, in the pixels of the star's chart; NaN if it has no fixed place there
 * @param part the file of {@code brightness} that holds the points
 */
public record NightLevel(
        int starId,
        String name,
        boolean given,
        String filter,
        int part,
        int n,
        double jdUtc,
        double bjdTdb,
        double size,
        @Flattened Level level)
        implements Serializable {

    public static final Table<NightLevel> TABLE =
            new Table<>(StatePaths.ROOT + "/levels", NightLevel.class, Table.Layout.BY_NIGHT_AND_FIELD);
}
