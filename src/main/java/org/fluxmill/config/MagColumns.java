package org.fluxmill.config;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fluxmill.catalog.internal.known.Band;

/** The targets table's magnitudes by band, such as mag_V and mag_V_err. Case counts, since r is not R. */
final class MagColumns {

    /** The band follows a separator, stands in brackets, or else is joined on at either end. */
    private static final Pattern NAME = Pattern.compile(
            "(?i)mag(?:nitude)?(?:[-_ ]+([^(\\[]+)| *[(\\[](.+)[)\\]]|([a-z']{1,2}))|([a-z']{1,2})[-_ ]?mag");

    private static final Pattern ERROR = Pattern.compile("(?i)[-_ ]err(or)?(?![a-z])|^e(rr)?_");
    private static final Pattern UNIT = Pattern.compile("(?i) *[(\\[]mags?[)\\]]$");

    private final TextTable table;
    private final Map<String, Integer> mags = new TreeMap<>();
    private final Map<String, Integer> errors = new TreeMap<>();

    MagColumns(TextTable table) {
        this.table = table;
        for (int place = 0; place < table.columns().size(); place++) {
            String column = table.columns().get(place);
            Optional<String> band = bandOf(column);
            Integer other =
                    band.isEmpty() ? null : (ERROR.matcher(column).find() ? errors : mags).put(band.get(), place);
            if (other != null) {
                throw table.error(table.columns().get(other) + " and " + column + " both mean the band " + band.get()
                        + "; keep one, or use the AAVSO's codes, such as mag_SR and mag_STB");
            }
        }
    }

    /** The key of the band that a column is about. After "mag_", any filter's name will do. */
    static Optional<String> bandOf(String column) {
        Matcher name = NAME.matcher(
                ERROR.matcher(UNIT.matcher(column.strip()).replaceFirst("")).replaceFirst(""));
        if (!name.matches()) {
            return Optional.empty();
        }
        if (name.group(1) != null) {
            // G is Gaia's band far more often than a green filter.
            return Optional.of(name.group(1).equals("G") ? "G" : Band.key(name.group(1)));
        }
        String band = Stream.of(2, 3, 4)
                .map(name::group)
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow();
        return Band.ofFilter(band).filter(any -> !band.equals("G")).map(Band::name);
    }

    List<TargetRow.BandMag> of(TextTable.Row row, boolean comparison) {
        List<TargetRow.BandMag> found = new ArrayList<>();
        mags.forEach((band, place) -> {
            // Words under mag_source, or a variable's range under mag_V, are the user's notes.
            boolean note = !(comparison && Band.ofCode(band).isPresent())
                    && row.textAt(place)
                            .filter(cell -> cell.matches("[-+]?\\d+([.,]\\d+)?"))
                            .isEmpty();
            double mag = note ? Double.NaN : within(row, place, -30, 40);
            if (!Double.isNaN(mag)) {
                found.add(new TargetRow.BandMag(
                        band, mag, errors.containsKey(band) ? within(row, errors.get(band), 0, 2) : Double.NaN));
            }
        });
        return found;
    }

    private double within(TextTable.Row row, int place, int least, int most) {
        double value = row.numberAt(place);
        if (value < least || value > most) {
            throw row.error(
                    table.columns().get(place) + " is '" + row.textAt(place).orElseThrow() + "'; it must be from "
                            + least + " to " + most + " magnitudes, or empty");
        }
        return value;
    }
}
