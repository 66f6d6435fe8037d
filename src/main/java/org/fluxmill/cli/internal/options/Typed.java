package org.fluxmill.cli.internal.options;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.fluxmill.config.UsageException;
import org.fluxmill.remote.Simbad;
import org.fluxmill.remote.SkyObject;
import org.fluxmill.sky.Equatorial;
import org.fluxmill.sky.Sexagesimal;

/** Angles and names as people type them. A wrong angle is a {@link UsageException} that names its option. */
public final class Typed {

    private Typed() {}

    public static double angle(String option, String text, double limitDeg) {
        double degrees = Sexagesimal.parse(text);
        if (!(Math.abs(degrees) <= limitDeg)) {
            throw new UsageException(
                    option + " '" + text + "' is not an angle within " + (int) limitDeg + " degrees of zero");
        }
        return degrees;
    }

    /** The position, or null if neither part is given. */
    public static Equatorial position(String ra, String dec) {
        if (ra == null && dec == null) {
            return null;
        }
        if (ra == null || dec == null) {
            throw new UsageException("give both --ra and --dec");
        }
        double raDeg = Sexagesimal.parseRaDeg(ra);
        if (Double.isNaN(raDeg)) {
            throw new UsageException("ra '" + ra + "' is neither degrees from 0 to 360 nor hours as HH:MM:SS");
        }
        return new Equatorial(raDeg, angle("dec", dec, 90));
    }

    /** One of an enum's constants, written in lower case with hyphens. */
    public static <E extends Enum<E>> E choice(String option, String text, Class<E> type) {
        List<String> words = Arrays.stream(type.getEnumConstants())
                .map(constant -> constant.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                .toList();
        int index = words.indexOf(text.toLowerCase(Locale.ROOT));
        if (index < 0) {
            throw new UsageException(option + " must be one of " + String.join(", ", words) + ", not '" + text + "'");
        }
        return type.getEnumConstants()[index];
    }

    /** The object that SIMBAD knows by this name. */
    public static SkyObject object(Simbad simbad, String name) throws IOException {
        return simbad.named(name).orElseThrow(() -> new IOException("SIMBAD has no position for '" + name + "'"));
    }
}
