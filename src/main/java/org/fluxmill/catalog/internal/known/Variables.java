package org.fluxmill.catalog.internal.known;

import java.util.List;
import org.fluxmill.sky.Equatorial;

/** A catalogue's variable stars. */
public record Variables(Source source, List<Star> stars) {

    /** One of them, with its period in days and its magnitude at maximum; either may be NaN. */
    public record Star(String name, Equatorial position, String type, double period, double maxMag) {}
}
