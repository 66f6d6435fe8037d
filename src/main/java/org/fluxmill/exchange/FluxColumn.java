package org.fluxmill.exchange;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fluxmill.config.TextTable;
import org.fluxmill.exchange.internal.Cells;
import org.fluxmill.numerics.Robust;
import org.fluxmill.numerics.Vectors;

/** The column that holds a star's brightness, and that of its error, which may be null. */
record FluxColumn(String name, String error, Unit unit) {

    /** C-Munipack heads the variable less its comparison {@code V-C}. */
    private static final String MAGNITUDES = "(d|delta_?|diff_?|rel_?)?mag(nitude)?|source_amag_t\\d+|v-c";

    /** These names suit a flux and a magnitude alike. */
    private static final String EITHER = "diff|detrended";

    /** Programs write 99.999 or the like for a star that they could not measure. */
    static final double NO_MAGNITUDE = 99;

    /** In order of preference. An undetrended flux comes first, since trends are fitted together with the transit. */
    private static final List<Pattern> NAMES = Stream.of(
                    "rel_flux_t1",
                    "rel_flux_t\\d+",
                    "rel(ative)?_?flux",
                    "norm(ali[sz]ed)?_?flux",
                    "flux",
                    "pdcsap_flux",
                    "sap_flux",
                    "rel_flux_t\\d+_[dfn]+",
                    "detrended(_flux)?|diff(erential)?_flux|diff|f",
                    MAGNITUDES)
            .map(Pattern::compile)
            .toList();

    private static final double MAGNITUDES_PER_E_FOLD = 2.5 / Math.log(10);

    enum Unit {
        FLUX,
        MAGNITUDE,
        UNSTATED;

        /** From words such as {@code Dmag}, {@code Rnflux} or {@code in flux}. */
        static Unit named(String words) {
            return words.matches("(?i).*(?<!m)mag.*") ? MAGNITUDE : words.matches("(?i).*flux.*") ? FLUX : UNSTATED;
        }
    }

    static boolean isBrightness(String name) {
        String key = TextTable.key(name);
        return NAMES.stream().anyMatch(pattern -> pattern.matcher(key).matches());
    }

    /** {@code stated} is what the file says outside its header line. */
    static FluxColumn of(TextTable table, ColumnChoice choice, Unit stated) {
        Optional<String> magnitude = choice.of(ColumnChoice.MAGNITUDE, table);
        String name = magnitude
                .or(() -> choice.of(ColumnChoice.FLUX, table))
                .or(() -> table.columns().stream()
                        .filter(column -> stated == Unit.MAGNITUDE
                                && TextTable.key(column).matches(MAGNITUDES))
                        .findFirst())
                .or(() -> NAMES.stream()
                        .flatMap(pattern -> table.columns().stream()
                                .filter(column ->
                                        pattern.matcher(TextTable.key(column)).matches()))
                        .findFirst())
                .orElseThrow(() -> table.error("no column is named like a flux; name one with --columns flux=NAME"));
        return new FluxColumn(
                name,
                choice.of(ColumnChoice.ERROR, table)
                        .or(() -> errorOf(TextTable.key(name), table))
                        .or(() -> errorBeside(name, table))
                        .orElse(null),
                magnitude.isPresent() ? Unit.MAGNITUDE : unitOf(TextTable.key(name), choice, stated));
    }

    private static Unit unitOf(String key, ColumnChoice choice, Unit stated) {
        if (key.matches(MAGNITUDES) || stated == Unit.MAGNITUDE) {
            return Unit.MAGNITUDE;
        }
        boolean named = isBrightness(key) && !key.matches(EITHER);
        return named || (choice.columns().containsKey(ColumnChoice.FLUX) && !choice.byPlace()) ? Unit.FLUX : stated;
    }

    /** C-Munipack follows each value with its error, and numbers those. */
    private static Optional<String> errorBeside(String name, TextTable table) {
        return table.columns().stream()
                .dropWhile(column -> !column.equalsIgnoreCase(name))
                .skip(1)
                .findFirst()
                .filter(next -> next.matches("s\\d+"));
    }

    boolean isMagnitude() {
        return unit == Unit.MAGNITUDE;
    }

    FluxColumn in(Unit other) {
        return new FluxColumn(name, error, other);
    }

    private static Optional<String> errorOf(String key, TextTable table) {
        String ofAperture = key.replaceFirst("_([tc]\\d+(_[dfn]+)?)$", "_err_$1");
        return ofAperture.equals(key)
                ? Cells.first(
                        table,
                        key + "_err",
                        key + "_error",
                        key + "err",
                        key.replaceFirst("(flux)?$", "err"),
                        key + "_unc",
                        key + "_uncertainty",
                        "e_" + key,
                        "err_" + key,
                        "sigma_" + key,
                        "err",
                        "error",
                        "sigma",
                        "uncertainty",
                        "unc",
                        "ferr",
                        "merr",
                        "magerr")
                : Cells.first(table, ofAperture);
    }

    /** The aperture's suffix in a table from AstroImageJ, such as {@code _t1}; otherwise empty. */
    String suffix() {
        Matcher aperture = Pattern.compile("_[tc]\\d+").matcher(TextTable.key(name));
        return aperture.find() ? aperture.group() : "";
    }

    /** Magnitudes become fluxes about 1. A flux of exactly 0 is a cell that was never filled. */
    double[] flux(TextTable table) {
        double[] values = Cells.numbers(table, name);
        if (isMagnitude()) {
            Arrays.setAll(values, i -> Math.abs(values[i]) < NO_MAGNITUDE ? values[i] : Double.NaN);
            double middle = Robust.median(values);
            return Vectors.of(values.length, i -> Math.exp((middle - values[i]) / MAGNITUDES_PER_E_FOLD));
        }
        return Vectors.of(values.length, i -> values[i] == 0 && unit == Unit.FLUX ? Double.NaN : values[i]);
    }

    double[] error(TextTable table, double[] flux) {
        double[] values = error == null ? Vectors.filled(flux.length, Double.NaN) : Cells.positive(table, error);
        return isMagnitude() ? Vectors.of(flux.length, i -> flux[i] * values[i] / MAGNITUDES_PER_E_FOLD) : values;
    }
}
