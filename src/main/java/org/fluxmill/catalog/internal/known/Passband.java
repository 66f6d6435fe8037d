package org.fluxmill.catalog.internal.known;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What a header's filter name means, in the bands of Claret & Bloemen's table.
 *
 * @param bands the codes of those that it spans, in equal shares; Sloan's have a prime
 * @param doubt what is added to a coefficient's error, since these are not quite the filter
 * @param kind the filter in words; empty if it is the one band
 */
record Passband(List<String> bands, double doubt, String kind) {

    /** Effective wavelengths in nm, by which a band that a table lacks finds its stand-in. */
    static final Map<String, Integer> WAVELENGTHS = Arrays.stream(Band.values())
            .filter(band -> code(band) != null)
            .collect(Collectors.toMap(Passband::code, Band::wavelength));

    /** A band of about the same colour. */
    static final double LIKE = 0.05;

    private static final Passband UNKNOWN = new Passband(List.of("B", "V", "R", "I", "z'"), 0.1, "an unknown filter");

    private record Rule(Pattern name, Passband passband) {}

    /** For {@link Band#plain} names of filters that are not one of the table's bands. The first that matches counts. */
    private static final List<Rule> RULES = List.of(
            like(Band.LUMINANCE, "a luminance filter", "B", "V", "R"),
            like("(ha|halpha|sii|s2)(\\d+nm)?", "a narrow red filter", "R"),
            like("(oiii|o3|hb|hbeta)(\\d+nm)?", "a narrow green filter", "g'"),
            like("vr", "a wide filter", "V", "R"),
            like("kp|kepler|gaiag?", "a wide filter", "B", "V", "R", "I"),
            like("tess|i'?z'?|ir|nir|irpass", "a wide infrared filter", "I", "z'"),
            // A wheel's H is hydrogen-alpha far more often than it is the infrared band.
            like("h", "H, which may be Hα or infrared", "R", "H"));

    /** Never null: a name that is missing or strange is an unknown filter. */
    static Passband of(String filter) {
        return RULES.stream()
                .filter(rule -> rule.name().matcher(Band.plain(filter)).matches())
                .map(Rule::passband)
                .findFirst()
                .orElseGet(() -> of(Band.ofFilter(filter).orElse(Band.O)));
    }

    private static Passband of(Band band) {
        return switch (band) {
            case ZS -> band("z'");
            case CV, CR -> spanning("a clear filter", "B", "V", "R", "I");
            case CBB -> spanning("a blue-blocking filter", "V", "R", "I");
            case TB -> spanning("a blue filter", "B", "g'");
            case TG -> spanning("a green filter", "g'", "V");
            case TR -> spanning("a red filter", "r'");
            case Y -> spanning("the Y band", "z'", "J");
            default -> code(band) == null ? UNKNOWN : band(code(band));
        };
    }

    /** Null for a band that the table does not have. */
    private static String code(Band band) {
        return switch (band) {
            case U, B, V, R, I, J, H, K -> band.name();
            case SU, SG, SR, SI, SZ -> band.name().substring(1).toLowerCase(Locale.ROOT) + "'";
            case STU, STV, STB, STY -> band.name().substring(2).toLowerCase(Locale.ROOT);
            default -> null;
        };
    }

    private static Passband band(String code) {
        return new Passband(List.of(code), 0, "");
    }

    private static Passband spanning(String kind, String... bands) {
        return new Passband(List.of(bands), LIKE, kind);
    }

    private static Rule like(String name, String kind, String... bands) {
        return new Rule(Pattern.compile(name), spanning(kind, bands));
    }
}
