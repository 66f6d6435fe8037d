package org.fluxmill.cli.internal.convert;

import java.time.ZoneId;
import org.fluxmill.config.UsageException;
import org.fluxmill.sky.Equatorial;
import org.fluxmill.sky.LeapSeconds;
import org.fluxmill.sky.Site;
import org.fluxmill.sky.SkyFrame;
import org.fluxmill.sky.Vantage;

/** An observer for {@code convert}. The site and the zone may be null. */
record Converter(Site site, ZoneId zone, LeapSeconds leapSeconds) {

    /** A direction fixed to the horizon moves with the time, and then each step gains only a factor of 25. */
    private static final int STEPS = 6;

    /** A place in some frame. */
    record Aim(SkyFrame frame, SkyFrame.Place place) {

        static Aim at(SkyFrame frame, Equatorial angles) {
            return new Aim(frame, new SkyFrame.Place(angles.raDeg(), angles.decDeg()));
        }

        Equatorial direction(Vantage vantage) {
            return frame.toIcrs(place, vantage);
        }
    }

    /** The observer at a time as it was typed. The aim may be null, unless the time is HJD or BJD. */
    Vantage vantage(TimeKind kind, String time, Aim aim) {
        double given = kind.julianDate(time, zone);
        Vantage vantage = Vantage.at(given, site, leapSeconds);
        if (kind != TimeKind.HJD && kind != TimeKind.BJD) {
            return vantage;
        }
        if (aim == null) {
            throw new UsageException("a time in " + kind + " needs the object's coordinates");
        }
        for (int step = 0; step < STEPS; step++) {
            Equatorial direction = aim.direction(vantage);
            double miss = given - (kind == TimeKind.HJD ? vantage.hjdUtc(direction) : vantage.bjdTdb(direction));
            if (miss != 0) {
                vantage = Vantage.at(vantage.jdUtc() + miss, site, leapSeconds);
            }
        }
        return vantage;
    }
}
