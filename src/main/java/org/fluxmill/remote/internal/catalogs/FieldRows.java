package org.fluxmill.remote.internal.catalogs;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fluxmill.catalog.internal.known.Band;
import org.fluxmill.catalog.internal.known.Measured;
import org.fluxmill.catalog.internal.known.Sequence;
import org.fluxmill.catalog.internal.known.Variables;
import org.fluxmill.remote.internal.web.Layout;
import org.fluxmill.remote.internal.web.Row;
import org.fluxmill.sky.Equatorial;
import org.fluxmill.sky.Sexagesimal;

/** Reads tables of standards and of variables, under their services' names for the columns or plain ones. */
final class FieldRows {

    private static final List<String> RA = List.of("ra", "raj2000", "ra2000");
    private static final List<String> DEC = List.of("dec", "dej2000", "declination2000");

    /** Column names lose their case, so R, I and Sloan's bands need more than their letter. */
    private static final Map<Band, List<String>> BANDS = Map.of(
            Band.U, List.of("mag_uj"),
            Band.B, List.of("mag_b", "bmag"),
            Band.V, List.of("mag_v", "vmag"),
            Band.R, List.of("mag_rc", "rcmag"),
            Band.I, List.of("mag_ic", "icmag"),
            Band.SU, List.of("mag_su"),
            Band.SG, List.of("mag_sg", "g'mag", "g_mag"),
            Band.SR, List.of("mag_sr", "r'mag", "r_mag"),
            Band.SI, List.of("mag_si", "i'mag", "i_mag"),
            Band.SZ, List.of("mag_sz"));

    /** A star, and the chart that its row names; empty if none. */
    record Standard(Sequence.Star star, String chart) {}

    static final Layout<Standard> STANDARDS =
            new Layout<>(List.of(String.join("|", RA), String.join("|", DEC)), FieldRows::standard);

    static final Layout<Variables.Star> VARIABLES =
            new Layout<>(List.of("name", String.join("|", RA), String.join("|", DEC)), FieldRows::variable);

    private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?");

    private FieldRows() {}

    /** Empty unless both are angles on the sky. A sexagesimal RA is hours. */
    static Optional<Equatorial> position(String ra, String dec) {
        double raDeg = Sexagesimal.parseRaDeg(ra);
        double decDeg = Sexagesimal.parse(dec);
        return Double.isNaN(raDeg) || !(Math.abs(decDeg) <= 90)
                ? Optional.empty()
                : Optional.of(new Equatorial(raDeg, decDeg));
    }

    /** APASS gives an error of 0 for a single observation, and some tables 99.999 for no magnitude. */
    static void put(Map<String, Measured> mags, Band band, double mag, double error) {
        if (Math.abs(mag) < 40) {
            mags.put(band.name(), new Measured(mag, error > 0 ? error : Double.NaN));
        }
    }

    /** Empty for a star that was found to be constant. The numbers may bear marks, as in {@code <14.2 V}. */
    static Optional<Variables.Star> variable(String name, Equatorial at, String type, String period, String maxMag) {
        return name.isEmpty() || type.startsWith("CST")
                ? Optional.empty()
                : Optional.of(
                        new Variables.Star(name, at, type.isEmpty() ? null : type, numberIn(period), numberIn(maxMag)));
    }

    private static Optional<Variables.Star> variable(Row row) {
        return position(row)
                .flatMap(at -> variable(
                        row.text("name"),
                        at,
                        text(row, List.of("type", "variabilitytype")),
                        row.text("period"),
                        text(row, List.of("max_mag", "maxmag", "max"))));
    }

    private static double numberIn(String text) {
        Matcher number = NUMBER.matcher(text.replace(',', '.'));
        return number.find() ? Double.parseDouble(number.group()) : Double.NaN;
    }

    private static Optional<Standard> standard(Row row) {
        for (String letter : List.of("u", "r", "i")) {
            if (row.has("mag_" + letter)) {
                throw row.error("the column mag_" + letter + " may be Johnson-Cousins or Sloan;"
                        + " write mag_Uj, mag_Rc and mag_Ic, or mag_SU, mag_SR and mag_SI");
            }
        }
        Map<String, Measured> mags = new TreeMap<>();
        BANDS.forEach((band, names) -> names.stream()
                .filter(row::has)
                .findFirst()
                .ifPresent(name -> put(
                        mags, band, row.number(name), row.number(row.has("e_" + name) ? "e_" + name : name + "_err"))));
        String name = text(row, List.of("auid", "name"));
        return position(row)
                .filter(at -> !mags.isEmpty())
                .map(at -> new Standard(
                        new Sequence.Star(
                                name.isEmpty()
                                        ? String.format(Locale.ROOT, "%.5f%+.5f", at.raDeg(), at.decDeg())
                                        : name,
                                at,
                                mags),
                        row.text("chart")));
    }

    private static Optional<Equatorial> position(Row row) {
        String ra = text(row, RA).replace(',', '.');
        String dec = text(row, DEC).replace(',', '.');
        return ra.isEmpty() || dec.isEmpty()
                ? Optional.empty()
                : Optional.of(position(ra, dec)
                        .orElseThrow(() -> row.error("RA " + ra + ", Dec " + dec + " is not on the sky")));
    }

    private static String text(Row row, List<String> columns) {
        return columns.stream().filter(row::has).findFirst().map(row::text).orElse("");
    }
}
