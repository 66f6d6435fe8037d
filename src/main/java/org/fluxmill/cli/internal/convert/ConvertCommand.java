package org.fluxmill.cli.internal.convert;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.fluxmill.cli.internal.options.PositionOptions;
import org.fluxmill.cli.internal.options.SettingsOptions;
import org.fluxmill.cli.internal.options.Typed;
import org.fluxmill.cli.internal.options.UserFiles;
import org.fluxmill.cli.internal.text.RecordText;
import org.fluxmill.cli.internal.text.Subcommand;
import org.fluxmill.config.Observatory;
import org.fluxmill.config.RemoteSettings;
import org.fluxmill.config.TextFile;
import org.fluxmill.config.UsageException;
import org.fluxmill.sky.Equatorial;
import org.fluxmill.sky.LeapSeconds;
import org.fluxmill.sky.Site;
import org.fluxmill.sky.SkyFrame;
import org.fluxmill.sky.Vantage;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Converts times and coordinates (Collins et al. 2017, appendix A.1). */
@Command(
        name = "convert",
        description = "Convert a time and a position to every other form, or add such columns to a table.",
        footer = {
            "",
            "Example:  fluxmill convert --utc 2017-12-20T04:00 --ra 02:04:10.28 --dec +46:41:16.2 \\",
            "                           --observatory whipple"
        })
public final class ConvertCommand extends Subcommand {

    @Option(names = "--utc", paramLabel = "TIME", description = "As 2025-01-15T21:30:00. With no time, it is now.")
    private String utc;

    @Option(names = "--local", paramLabel = "TIME", description = "The time in --zone, or at the observatory.")
    private String local;

    @Option(names = "--jd", paramLabel = "JD", description = "JD_UTC.")
    private String jd;

    @Option(names = "--hjd", paramLabel = "JD", description = "HJD_UTC.")
    private String hjd;

    @Option(names = "--bjd", paramLabel = "JD", description = "BJD_TDB.")
    private String bjd;

    @Mixin
    private PositionOptions equatorial;

    @Option(
            names = "--ecliptic",
            arity = "2",
            paramLabel = "LON LAT",
            hideParamSyntax = true,
            description = "Ecliptic coordinates.")
    private String[] ecliptic;

    @Option(
            names = "--equinox",
            paramLabel = "EQUINOX",
            description = "Of --ra and --dec: j2000 (the default), b1950 or of-date. Of --ecliptic: j2000 or of-date.")
    private String equinox = "j2000";

    @Option(
            names = "--galactic",
            arity = "2",
            paramLabel = "L B",
            hideParamSyntax = true,
            description = "Galactic coordinates.")
    private String[] galactic;

    @Option(
            names = "--horizontal",
            arity = "2",
            paramLabel = "ALT AZ",
            hideParamSyntax = true,
            description = "Altitude without refraction, and azimuth from north through east.")
    private String[] horizontal;

    @Option(names = "--name", paramLabel = "OBJECT", description = "Ask SIMBAD for the position.")
    private String name;

    @Option(names = "--lat", paramLabel = "LAT", description = "The site's latitude.")
    private String lat;

    @Option(names = "--lon", paramLabel = "LON", description = "The site's longitude, east-positive.")
    private String lon;

    @Option(names = "--elevation", paramLabel = "M", description = "The site's height in metres.")
    private double elevation = Double.NaN;

    @Option(names = "--observatory", paramLabel = "NAME", description = "A site and zone from conf/observatories.csv.")
    private String observatory;

    @Option(names = "--zone", paramLabel = "ZONE", description = "A time zone, such as Europe/Rome or -07:00.")
    private String zone;

    @Option(
            names = "--leap-seconds",
            paramLabel = "FILE",
            description = "A newer table: leap-seconds.list, Leap_Second.dat or tai-utc.dat.")
    private String leapSeconds;

    @Mixin
    private ConvertTable table;

    @Mixin
    private SettingsOptions settings;

    @Option(names = "--json", description = "Print the values as JSON.")
    private boolean json;

    /** The equinoxes that coordinates may be given in. */
    private enum Equinox {
        J2000,
        B1950,
        OF_DATE
    }

    /** Everything, as one JSON object. */
    record Answer(
            @JsonUnwrapped Conversion conversion,
            @JsonUnwrapped Almanac almanac) {}

    @Override
    protected void run() throws IOException {
        Converter converter = converter();
        Map<TimeKind, String> times = new TreeMap<>();
        times.put(TimeKind.UTC, utc);
        times.put(TimeKind.LOCAL, local);
        times.put(TimeKind.JD, jd);
        times.put(TimeKind.HJD, hjd);
        times.put(TimeKind.BJD, bjd);
        times.values().removeIf(Objects::isNull);
        if (times.size() + (table.isAsked() ? 1 : 0) > 1 || (json && table.isAsked())) {
            throw new UsageException("give one time, or --table without a time or --json");
        }
        Converter.Aim aim = aim(converter);
        if (table.isAsked()) {
            stdout().print(table.csv(converter, aim));
            return;
        }
        TimeKind kind = times.keySet().stream().findFirst().orElse(TimeKind.UTC);
        Vantage vantage =
                converter.vantage(kind, times.getOrDefault(kind, Instant.now().toString()), aim);
        Equatorial direction = aim == null ? null : aim.direction(vantage);
        Conversion conversion = Conversion.of(converter, vantage, direction);
        Almanac almanac = Almanac.of(converter, vantage, direction);
        if (json) {
            printJson(new Answer(conversion, almanac));
        } else {
            RecordText.print(conversion, stdout());
            RecordText.print(almanac, stdout());
            if (aim != null || converter.site() != null) {
                stdout().println();
                RecordText.printRows(almanac.bodies(), stdout());
            }
        }
    }

    private Converter converter() throws IOException {
        if ((lat == null) != (lon == null) || (lat == null ? !Double.isNaN(elevation) : observatory != null)) {
            throw new UsageException("give the site as --lat and --lon, with any --elevation, or as --observatory");
        }
        if (observatory != null) {
            Observatory known = Observatory.named(observatory);
            return new Converter(known.site(), zone == null ? known.zone() : zone(), leapSeconds());
        }
        Site site =
                lat == null ? null : new Site(Typed.angle("--lat", lat, 90), Typed.angle("--lon", lon, 360), elevation);
        return new Converter(site, zone == null ? null : zone(), leapSeconds());
    }

    private ZoneId zone() {
        try {
            return ZoneId.of(zone);
        } catch (DateTimeException e) {
            throw new UsageException("--zone '" + zone + "' is not a zone like Europe/Rome or -07:00", e);
        }
    }

    private LeapSeconds leapSeconds() throws IOException {
        try {
            return leapSeconds == null
                    ? LeapSeconds.BUILT_IN
                    : LeapSeconds.parse(TextFile.decode(leapSeconds, UserFiles.read("--leap-seconds", leapSeconds)));
        } catch (IllegalArgumentException e) {
            throw new UsageException("--leap-seconds " + leapSeconds + ": " + e.getMessage(), e);
        }
    }

    /** The position that was given, or null. */
    private Converter.Aim aim(Converter converter) throws IOException {
        Equatorial typed = equatorial.position();
        Equinox given = Typed.choice("--equinox", equinox, Equinox.class);
        if (Stream.of(typed, ecliptic, galactic, horizontal, name)
                        .filter(Objects::nonNull)
                        .count()
                > 1) {
            throw new UsageException(
                    "give one position: --ra and --dec, --ecliptic, --galactic, --horizontal or --name");
        }
        if (typed != null) {
            return Converter.Aim.at(SkyFrame.valueOf(given.name()), typed);
        }
        if (given == Equinox.B1950 || (given == Equinox.OF_DATE && ecliptic == null)) {
            throw new UsageException("--equinox " + equinox + " does not apply to this position");
        }
        if (ecliptic != null) {
            return angles(
                    "--ecliptic",
                    given == Equinox.J2000 ? SkyFrame.ECLIPTIC : SkyFrame.ECLIPTIC_OF_DATE,
                    ecliptic[0],
                    ecliptic[1]);
        }
        if (horizontal != null) {
            if (converter.site() == null) {
                throw new UsageException("--horizontal needs a site");
            }
            return angles("--horizontal", SkyFrame.HORIZONTAL, horizontal[1], horizontal[0]);
        }
        if (galactic != null) {
            return angles("--galactic", SkyFrame.GALACTIC, galactic[0], galactic[1]);
        }
        return name == null
                ? null
                : Converter.Aim.at(
                        SkyFrame.J2000,
                        Typed.object(RemoteSettings.simbad(settings.load()), name)
                                .position());
    }

    private static Converter.Aim angles(String option, SkyFrame frame, String longitude, String latitude) {
        return new Converter.Aim(
                frame, new SkyFrame.Place(Typed.angle(option, longitude, 360), Typed.angle(option, latitude, 90)));
    }
}
