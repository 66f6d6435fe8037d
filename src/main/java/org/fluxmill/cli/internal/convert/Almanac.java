package org.fluxmill.cli.internal.convert;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.fluxmill.sky.Body;
import org.fluxmill.sky.Equatorial;
import org.fluxmill.sky.Horizontal;
import org.fluxmill.sky.SkyFrame;
import org.fluxmill.sky.Twilight;
import org.fluxmill.sky.Vantage;

/** What else is in the sky, for planning. Dusk and dawn are nautical. */
record Almanac(
        String duskUtc,
        String dawnUtc,
        String duskLocal,
        String dawnLocal,
        double moonIllumination,
        String moonPhase,
        List<Sighted> bodies) {

    /** A body, and how many degrees it lies from the object. */
    record Sighted(String body, double altitude, double azimuth, double distance) {}

    /** The direction may be null. */
    static Almanac of(Converter converter, Vantage vantage, Equatorial direction) {
        Twilight twilight = converter.site() == null
                ? new Twilight(Double.NaN, Double.NaN)
                : Twilight.nautical(vantage.jdUtc(), converter.site());
        double moonAhead = eclipticLongitude(Body.MOON, vantage) - eclipticLongitude(Body.SUN, vantage);
        return new Almanac(
                Conversion.utc(twilight.duskJd()),
                Conversion.utc(twilight.dawnJd()),
                Conversion.local(twilight.duskJd(), converter.zone()),
                Conversion.local(twilight.dawnJd(), converter.zone()),
                rounded(Body.MOON.illumination(vantage)),
                Math.sin(Math.toRadians(moonAhead)) > 0 ? "waxing" : "waning",
                Arrays.stream(Body.values())
                        .map(body -> sighted(body, vantage, direction))
                        .toList());
    }

    private static double eclipticLongitude(Body body, Vantage vantage) {
        return SkyFrame.ECLIPTIC.of(body.direction(vantage), vantage).longitudeDeg();
    }

    private static Sighted sighted(Body body, Vantage vantage, Equatorial object) {
        Equatorial direction = body.direction(vantage);
        Horizontal seen = vantage.horizontal(direction);
        return new Sighted(
                body.name().toLowerCase(Locale.ROOT),
                rounded(seen.altitudeDeg()),
                rounded(seen.azimuthDeg()),
                object == null ? Double.NaN : rounded(direction.separationDeg(object)));
    }

    /** The ephemerides support no more than hundredths. */
    private static double rounded(double value) {
        return Math.rint(value * 100) / 100;
    }
}
