package org.fluxmill.lake;

import java.io.Serializable;

/**
 * A row of {@code standards}: one star of known magnitude in one filter.
 *
 * @param band that of {@code mag}; null for a lone {@code mag} in a field of one band
 * @param source the targets file's column, or the catalogue
 * @param chart what the AAVSO calls that catalogue's sequence; null for the targets file
 * @param measuredMag what the filter's fit makes of this star
 * @param residual that less {@code mag}
 * @param reason why it is not used, or a doubt about it; otherwise null
 * @param colour its {@code diff_mag} in the bluer of this filter and {@code colourFilter}, less that in the redder
 * @param colourTerm what a magnitude of that colour adds to the standard magnitude; NaN if none was fitted
 */
public record StandardRow(
        int starId,
        String name,
        String filter,
        String band,
        String source,
        String chart,
        double mag,
        double magErr,
        double measuredMag,
        double residual,
        Use status,
        String reason,
        String colourFilter,
        double colour,
        double colourTerm,
        double colourTermErr)
        implements Serializable {

    /** What became of a standard. */
    public enum Use {
        USED,
        /** Kept out of the fit, to test it. */
        CHECK,
        /** It disagrees with the others. */
        ODD,
        UNUSABLE
    }
}
