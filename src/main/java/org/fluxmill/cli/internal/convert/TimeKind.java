package org.fluxmill.cli.internal.convert;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.fluxmill.config.UsageException;
import org.fluxmill.numerics.Decimals;
import org.fluxmill.sky.JulianDate;

/** The ways in which {@code convert} takes a time. */
enum TimeKind {
    UTC,
    LOCAL,
    JD,
    MJD,
    /** JD − 2400000, as in AstroImageJ's tables. */
    RJD,
    HJD,
    BJD;

    private static final double RJD_ZERO = 2_400_000;

    /** 1900 to 2100, the span of the Earth's ephemeris. */
    private static final double FIRST_JD = 2_415_020.5;

    private static final double LAST_JD = 2_488_069.5;

    /** The full Julian date that the text spells, in this kind's own time scale. */
    double julianDate(String text, ZoneId zone) {
        double number = Decimals.parse(text.strip().replace(',', '.'));
        double jd = switch (this) {
            case UTC -> JulianDate.of(instant(text, ZoneOffset.UTC));
            case LOCAL -> JulianDate.of(instant(text, zone));
            case MJD -> JulianDate.MJD_ZERO + number;
            case RJD -> RJD_ZERO + number;
            case JD, HJD, BJD -> number;
        };
        if (!(jd >= FIRST_JD && jd <= LAST_JD)) {
            throw new UsageException("'" + text + "' is not a time from 1900 to 2100, read as " + name());
        }
        return jd;
    }

    private static Instant instant(String text, ZoneId zone) {
        String iso = text.strip().replace(' ', 'T').replace('/', '-');
        try {
            if (iso.matches(".*T.*(Z|[-+]\\d\\d(:\\d\\d)?)")) {
                return OffsetDateTime.parse(iso).toInstant();
            }
            LocalDateTime clock = iso.contains("T")
                    ? LocalDateTime.parse(iso)
                    : LocalDate.parse(iso).atStartOfDay();
            if (zone == null) {
                throw new UsageException("a local time needs --zone or --observatory");
            }
            if (zone.getRules().getValidOffsets(clock).size() != 1) {
                throw new UsageException(
                        "the clocks of " + zone + " change at " + text + "; add its offset, such as -07:00");
            }
            return clock.atZone(zone).toInstant();
        } catch (DateTimeException e) {
            throw new UsageException("'" + text + "' is not a time like 2025-01-15T21:30:00", e);
        }
    }
}
