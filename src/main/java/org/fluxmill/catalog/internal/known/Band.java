package org.fluxmill.catalog.internal.known;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The photometric bands, by the AAVSO's codes, and the one rule that tells which of them a filter's name means. */
public enum Band {
    U("Johnson U", 365, "uj"),
    B("Johnson B", 440, "bj"),
    V("Johnson V", 550, "vj"),
    R("Cousins R", 645, "rc"),
    I("Cousins I", 800, "ic"),
    J("J", 1240, "2massj"),
    H("H", 1650, "2massh"),
    K("K", 2190, "ks"),
    TB("tri-colour blue", 460, "blue"),
    TG("tri-colour green", 530, "g|green"),
    TR("tri-colour red", 600, "red"),
    CV("clear", 0, "c|clr|clear|none|no|open|empty|unfiltered|air|white|w|" + Band.LUMINANCE),
    CR("clear", 0, "clearr"),
    CBB("blue-blocking, as Astrodon's ExoPlanet-BB", 0, "exo(p|planet)?(c?bb)?|(clear)?blueblock(ing|er)?"),
    SU("Sloan u'", 355, sloan("u")),
    SG("Sloan g'", 475, sloan("g")),
    SR("Sloan r'", 622, sloan("r")),
    SI("Sloan i'", 763, sloan("i")),
    SZ("Sloan z'", 905, "z|" + sloan("z")),
    ZS("Pan-STARRS z-short", 870, "(sloan)?s?z['p]?(s|short)2?"),
    Y("Pan-STARRS Y", 1000, "sloany"),
    STU("Strömgren u", 350, "stromgrenu"),
    STV("Strömgren v", 411, "stromgrenv"),
    STB("Strömgren b", 467, "stromgrenb"),
    STY("Strömgren y", 547, "stromgreny"),
    STHBW("wide H-beta", 0, "(stromgren)?hbw"),
    STHBN("narrow H-beta", 0, "(stromgren)?hbn"),
    MA("Wing A", 0, "winga"),
    MB("Wing B", 0, "wingb"),
    MI("Wing C", 0, "wingc"),
    HA("H-alpha", 0, "ha(lpha)?(\\d+nm)?"),
    HAC("H-alpha continuum", 0, "ha(lpha)?cont(inuum)?"),
    O("other", 0, "(?!)");

    /** Filters that pass all visible light, as {@link #plain} names. */
    static final String LUMINANCE = "l|lum|luminance|l?rgb|osc|(uv)?ir(cut|block)|uvir";

    private static final Pattern NOISE = Pattern.compile("filter|band|astrodon|baader|chroma|optolong|antlia|astronomik"
            + "|zwo|photometric|johnson|cousins|bessell?|kron|harris|mko|^jc");

    /** One colour of a colour camera, and the filter in front of it. */
    private static final Pattern BEHIND = Pattern.compile("(T[RGB]) \\((.+)\\)");

    private final String words;
    private final int wavelength;
    private final Pattern names;

    Band(String words, int wavelength, String names) {
        this.words = words;
        this.wavelength = wavelength;
        this.names = Pattern.compile(name().toLowerCase(Locale.ROOT) + "|" + names);
    }

    /** Empty for null, and for a name that is none of these. */
    public static Optional<Band> ofFilter(String filter) {
        String typed = Objects.requireNonNullElse(filter, "").strip();
        Matcher behind = BEHIND.matcher(typed);
        if (behind.matches()) {
            Band pixels = valueOf(behind.group(1));
            return ofFilter(behind.group(2))
                    .filter(front -> front == CV || front == pixels.standard())
                    .map(front -> pixels);
        }
        // Alone and in lower case, these are Sloan's; v and b are hardly Strömgren's.
        String name = typed.matches("[ugri]") ? typed + "'" : plain(typed);
        return Arrays.stream(values())
                .filter(band -> band != O
                        && band.names
                                .matcher(name.replaceFirst("^2mass(?=k)", ""))
                                .matches())
                .findFirst();
    }

    /** Empty too for a letter that could mean two bands, such as r or y. */
    public static Optional<Band> certainOf(String filter) {
        return ofFilter(filter).filter(band -> !filter.strip().matches("[a-y]|G"));
    }

    public static Optional<Band> ofCode(String code) {
        return Arrays.stream(values())
                .filter(band -> band.name().equalsIgnoreCase(code))
                .findFirst();
    }

    /** The same for all names of one band: its code, or else the name itself. It is empty for null. */
    public static String key(String filter) {
        return ofFilter(filter).map(Band::name).orElse(Objects.requireNonNullElse(filter, ""));
    }

    /** The keys of the bands whose magnitudes may standardise a filter, the best first. */
    public static List<String> serving(String filter) {
        return ofFilter(filter)
                .map(band -> Stream.of(band, band.standard(), band == CV ? R : band)
                        .distinct()
                        .map(Band::name)
                        .toList())
                .orElse(List.of(key(filter)));
    }

    /** The name under which one colour of a colour camera goes, behind a filter that may be null. */
    public String behind(String filter) {
        return filter == null ? name() : name() + " (" + filter + ")";
    }

    /** The filter that {@link #behind} was given. */
    public static String inFront(String filter) {
        Matcher behind = BEHIND.matcher(Objects.requireNonNullElse(filter, ""));
        return behind.matches() ? behind.group(2) : null;
    }

    /** The band that the AAVSO takes the comparisons' magnitudes to be in. */
    public Band standard() {
        return switch (this) {
            case TB -> B;
            case TG, CV -> V;
            case TR, CR -> R;
            default -> this;
        };
    }

    public boolean isTricolour() {
        return this == TB || this == TG || this == TR;
    }

    public String words() {
        return words;
    }

    /** Effective, in nm; 0 for a band too wide or too narrow to give a star's colour. */
    public int wavelength() {
        return wavelength;
    }

    /** In lower case, without makers and punctuation, and with one spelling of each system. */
    static String plain(String filter) {
        return NOISE.matcher(Objects.requireNonNullElse(filter, "").toLowerCase(Locale.ROOT))
                .replaceAll("")
                .replaceAll("[*′’`]|prime", "'")
                .replaceAll("[^\\p{L}\\d']", "")
                .replaceAll("sdss|panstarrs|^ps1?(?=[grizy])", "sloan")
                .replaceAll("str(oe|ö)mgren", "stromgren")
                .replaceFirst("(.+)(sloan|stromgren|2mass)$", "$2$1");
    }

    private static String sloan(String letter) {
        return "sloan" + letter + "['p]?2?|" + letter + "['p]2?";
    }
}
