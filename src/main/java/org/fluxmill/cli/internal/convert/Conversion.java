package org.fluxmill.cli.internal.convert;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.function.Function;
import org.fluxmill.sky.Airmass;
import org.fluxmill.sky.Equatorial;
import org.fluxmill.sky.Horizontal;
import org.fluxmill.sky.JulianDate;
import org.fluxmill.sky.Sexagesimal;
import org.fluxmill.sky.Site;
import org.fluxmill.sky.SkyFrame;
import org.fluxmill.sky.SkyFrame.Place;
import org.fluxmill.sky.Vantage;

/** One instant and direction in every form. Angles are degrees; what needs a missing site or direction is unknown. */
record Conversion(
        String utc,
        String local,
        double jdUtc,
        double hjdUtc,
        double bjdTdb,
        double lstHours,
        double lat,
        double lon,
        double elevation,
        double ra,
        double dec,
        String raHms,
        String decDms,
        double raB1950,
        double decB1950,
        double raOfDate,
        double decOfDate,
        double eclipticLon,
        double eclipticLat,
        double eclipticLonOfDate,
        double eclipticLatOfDate,
        double galacticL,
        double galacticB,
        double altitude,
        double azimuth,
        double hourAngleHours,
        double zenithDistance,
        double airmass) {

    private static final double NAN = Double.NaN;
    private static final DateTimeFormatter CLOCK =
            DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSS", Locale.ROOT);

    /** The direction may be null. */
    static Conversion of(Converter converter, Vantage vantage, Equatorial direction) {
        Function<SkyFrame, Place> in = frame -> direction == null ? new Place(NAN, NAN) : frame.of(direction, vantage);
        Horizontal seen = direction == null ? new Horizontal(NAN, NAN, NAN) : vantage.horizontal(direction);
        Place j2000 = in.apply(SkyFrame.J2000);
        Place b1950 = in.apply(SkyFrame.B1950);
        Place ofDate = in.apply(SkyFrame.OF_DATE);
        Place ecliptic = in.apply(SkyFrame.ECLIPTIC);
        Place eclipticOfDate = in.apply(SkyFrame.ECLIPTIC_OF_DATE);
        Place galactic = in.apply(SkyFrame.GALACTIC);
        Site site = converter.site();
        return new Conversion(
                utc(vantage.jdUtc()),
                local(vantage.jdUtc(), converter.zone()),
                vantage.jdUtc(),
                direction == null ? NAN : vantage.hjdUtc(direction),
                direction == null ? NAN : vantage.bjdTdb(direction),
                vantage.siderealHours(),
                site == null ? NAN : site.latitudeDeg(),
                site == null ? NAN : site.longitudeDeg(),
                site == null ? NAN : site.elevationM(),
                j2000.longitudeDeg(),
                j2000.latitudeDeg(),
                direction == null ? null : Sexagesimal.formatRa(direction.raDeg()),
                direction == null ? null : Sexagesimal.formatDec(direction.decDeg()),
                b1950.longitudeDeg(),
                b1950.latitudeDeg(),
                ofDate.longitudeDeg(),
                ofDate.latitudeDeg(),
                ecliptic.longitudeDeg(),
                ecliptic.latitudeDeg(),
                eclipticOfDate.longitudeDeg(),
                eclipticOfDate.latitudeDeg(),
                galactic.longitudeDeg(),
                galactic.latitudeDeg(),
                seen.altitudeDeg(),
                seen.azimuthDeg(),
                seen.hourAngleHours(),
                90 - seen.altitudeDeg(),
                Airmass.atAltitude(seen.altitudeDeg()));
    }

    static String utc(double jdUtc) {
        return Double.isNaN(jdUtc)
                ? null
                : CLOCK.format(JulianDate.toInstant(jdUtc).atOffset(ZoneOffset.UTC));
    }

    static String local(double jdUtc, ZoneId zone) {
        if (zone == null || Double.isNaN(jdUtc)) {
            return null;
        }
        ZonedDateTime time = JulianDate.toInstant(jdUtc).atZone(zone);
        return CLOCK.format(time) + time.getOffset();
    }
}
