package org.fluxmill.lightcurve;

import java.util.Optional;
import java.util.stream.DoubleStream;
import org.fluxmill.lightcurve.internal.pulsation.Pulsation;
import org.fluxmill.transit.Ephemeris;
import org.fluxmill.transit.TransitFitter;

/**
 * A period that may ask for a transit fit on one night.
 *
 * @param certain whether a planet is surely meant; a bare period may as well be a pulsator's
 */
record TransitRequest(Ephemeris ephemeris, boolean certain) {

    /** A bare period asks nothing of a night with too few frames to be a time series. */
    static Optional<TransitRequest> of(StarOptions options, Optional<Ephemeris> listed, int frames) {
        StarOptions.Planet planet = options.planet();
        return planet.over(listed)
                .filter(any -> planet.transit() != StarOptions.Transit.FALSE)
                .map(ephemeris -> new TransitRequest(
                        ephemeris,
                        planet.transit() == StarOptions.Transit.TRUE
                                || ephemeris.published().planet() != null
                                || !options.fit().constraints().isEmpty()
                                || DoubleStream.of(ephemeris.u1(), ephemeris.u2(), ephemeris.starRadius())
                                        .anyMatch(Double::isFinite)))
                .filter(request -> request.certain || frames >= TransitFitter.MIN_POINTS);
    }

    /** Why this fit of the table is to be dropped, if it is. */
    Optional<String> objection(TransitFitter.Result fit, CurveTable table) {
        return certain ? Optional.empty() : Pulsation.inPlaceOf(fit, table.time(), table.flux());
    }
}
