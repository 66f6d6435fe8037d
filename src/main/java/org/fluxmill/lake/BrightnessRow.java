package org.fluxmill.lake;

/**
 * A row of {@code brightness}: one star on one frame, on the scale of its own night. {@link HistoryNightRow} takes it
 * to the scale of all nights.
 *
 * @param flux the star's own light, in ADU of the night's typical frame; NaN where it is not usable
 * @param flags bits of {@link org.fluxmill.photometry.StarFlag}
 */
public record BrightnessRow(
        String frameId,
        int starId,
        String filter,
        double jdUtc,
        double bjdTdb,
        double airmass,
        double flux,
        double fluxErr,
        int flags) {}
