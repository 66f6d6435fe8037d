package org.fluxmill.catalog.internal.known;

import java.util.List;
import java.util.Map;
import org.fluxmill.sky.Equatorial;

/**
 * A catalogue's stars of known magnitude.
 *
 * @param chart what a report to the AAVSO calls it
 */
public record Sequence(Source source, String chart, List<Star> stars) {

    /** One of them, with its magnitudes by {@link Band}'s codes. */
    public record Star(String name, Equatorial position, Map<String, Measured> mags) {}
}
