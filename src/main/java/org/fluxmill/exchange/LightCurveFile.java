package org.fluxmill.exchange;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fluxmill.config.TextFile;
import org.fluxmill.config.TextTable;
import org.fluxmill.config.UsageException;
import org.fluxmill.lightcurve.CurveTable;
import org.fluxmill.lightcurve.StarOptions;
import org.fluxmill.numerics.Decimals;
import org.fluxmill.numerics.Vectors;
import org.fluxmill.sky.Equatorial;
import org.fluxmill.sky.Vantage;
import org.fluxmill.transit.TimeSystem;

/**
 * One star's light curve, from any program's table.
 *
 * @param columns which columns were used, in words
 * @param warnings what was assumed or left out
 */
public record LightCurveFile(CurveTable curve, String columns, List<String> warnings) {

    private static final String TIME_REMEDY = "say what it is with --time-system, such as MJD or BJD_TDB-2450000";

    /** For each term, the names it goes by; {@code *} stands for the star's aperture. */
    private static final Map<String, List<String>> TERM_COLUMNS = Map.of(
            "airmass", List.of("airmass"),
            "fwhm", List.of("fwhm_mean", "fwhm*", "width*"),
            "sky", List.of("sky/pixel*", "sky"),
            "x", List.of("x(fits)*", "x(ij)*", "x"),
            "y", List.of("y(fits)*", "y(ij)*", "y"),
            "comparison_counts", List.of("tot_c_cnts", "comparison_counts"),
            "flip", List.of("meridian_flip", "flip"));

    /**
     * Reads a table. A mistake in it is a {@link UsageException} that names the file, the line and the cause.
     *
     * @param terms detrending terms that the settings ask for; a column of such a name is read as well
     */
    public static LightCurveFile read(String fileName, byte[] bytes, ColumnChoice choice, List<String> terms) {
        String text = TextFile.decode(fileName, bytes);
        Optional<TextTable> headed = TextTable.find(fileName, text, names -> isHeader(names, choice));
        TextTable table = headed.or(() -> TextTable.headless(fileName, text))
                .orElseThrow(() -> new UsageException(fileName
                        + ": no line names a time and a flux column; name them with --columns TIME,FLUX,ERROR"));
        if (table.rows().isEmpty()) {
            throw table.error("there are no rows below the header");
        }
        List<String> warnings = new ArrayList<>();
        ColumnChoice chosen = headed.isPresent() ? choice : byPosition(table, choice);
        if (!chosen.equals(choice)) {
            warnings.add(
                    "it has no header, so its columns are taken as time, flux and error; --columns says otherwise");
        }
        TimeColumn time = time(table, chosen, parameter(text, "DATE_TYPE"));
        boolean magnitudes = parameter(text, "MEASUREMENT_TYPE").orElse("").equalsIgnoreCase("Dmag");
        FluxColumn brightness = FluxColumn.of(table, chosen, magnitudes);
        time.caveat().ifPresent(caveat -> warnings.add(caveat + "; --time-system says otherwise"));
        requireOneCurve(table);
        double[] flux = withoutUnused(table, brightness.flux(table));
        CurveTable curve = new CurveTable(
                time.system(),
                time.read(table, TIME_REMEDY),
                flux,
                brightness.error(table, flux),
                exposures(table, chosen, parameter(text, "EXPOSURE_TIME")),
                regressors(table, chosen, brightness.suffix(), terms));
        int blank = Vectors.where(flux.length, i -> Double.isNaN(flux[i] + curve.time()[i])).length;
        if (blank > 0) {
            warnings.add(blank + " of " + flux.length + " rows have no time or no flux, or are marked as not used");
        }
        String columns = "time " + time.name() + (brightness.magnitudes() ? ", magnitude " : ", flux ")
                + brightness.name() + (brightness.error() == null ? ", no errors" : ", error " + brightness.error());
        return new LightCurveFile(curve, columns, warnings);
    }

    /** The curve with its times as BJD_TDB for a star in this direction, seen from the Earth's centre. */
    public CurveTable barycentric(Equatorial star) {
        if (curve.timeSystem() == TimeSystem.BJD_TDB) {
            return curve;
        }
        double[] times = Arrays.stream(curve.time())
                .map(time -> {
                    if (Double.isNaN(time)) {
                        return time;
                    }
                    double jdUtc =
                            curve.timeSystem() == TimeSystem.HJD_UTC ? Vantage.jdUtcOfHjd(time, star, null) : time;
                    return Vantage.at(jdUtc, null).bjdTdb(star);
                })
                .toArray();
        return new CurveTable(
                TimeSystem.BJD_TDB, times, curve.flux(), curve.error(), curve.exposureSeconds(), curve.regressors());
    }

    private static boolean isHeader(List<String> names, ColumnChoice choice) {
        Predicate<String> given = name -> Double.isNaN(Decimals.parse(name))
                && choice.columns().values().stream().map(TextTable::key).anyMatch(TextTable.key(name)::equals);
        long known = names.stream()
                .filter(given.or(FluxColumn::isBrightness)
                        .or(name -> TimeColumn.named(name).isPresent()))
                .count();
        return known >= 2;
    }

    /** Without names, only the usual two or three columns can be told apart. */
    private static ColumnChoice byPosition(TextTable table, ColumnChoice choice) {
        if (!choice.columns().isEmpty()) {
            return choice;
        }
        if (table.columns().size() <= ColumnChoice.BY_POSITION.size()) {
            return ColumnChoice.parse(table.columns(), choice.timeSystem());
        }
        throw table.rows()
                .get(0)
                .error("no header above this row names a time and a flux; give the columns' numbers,"
                        + " as in --columns 1,2,3 for time, flux and error");
    }

    private static TimeColumn time(TextTable table, ColumnChoice choice, Optional<String> declared) {
        TimeColumn column = choice.of(ColumnChoice.TIME, table)
                .map(name -> TimeColumn.named(name).orElse(new TimeColumn(name, TimeColumn.Scale.UNSTATED, 0)))
                .or(() -> TimeColumn.of(table).stream().findFirst())
                .orElseThrow(() -> table.error("no time column holds values; name one with --columns time=NAME"));
        Optional<String> stated = Optional.ofNullable(choice.timeSystem())
                .or(() -> declared.filter(any -> column.scale() == TimeColumn.Scale.UNSTATED));
        return stated.map(words -> TimeColumn.named(words)
                        .filter(meant -> meant.scale() != TimeColumn.Scale.UNSTATED)
                        .map(meant -> new TimeColumn(
                                column.name(), meant.scale(), meant.offset() == 0 ? column.offset() : meant.offset()))
                        .orElseThrow(() -> table.error("'" + words + "' is no time system; use BJD_TDB, BJD_UTC,"
                                + " HJD_UTC, JD_UTC, MJD, BTJD or BKJD, with any offset as in JD_UTC-2400000")))
                .orElse(column);
    }

    /** A {@code #NAME=value} line, as in the AAVSO's reports. */
    private static Optional<String> parameter(String text, String name) {
        Matcher line = Pattern.compile("(?m)^#" + name + "= *([\\w.]+)").matcher(text);
        return line.find() ? Optional.of(line.group(1)) : Optional.empty();
    }

    /** Fluxmill's own exports keep the points that it set aside, saturated ones among them, and mark them. */
    private static double[] withoutUnused(TextTable table, double[] flux) {
        String column = Cells.first(table, "fluxmill_used").orElse("used");
        Predicate<TextTable.Row> unused = row -> row.text(column).orElse("").matches("(?i)false|0");
        return Vectors.of(flux.length, i -> unused.test(table.rows().get(i)) ? Double.NaN : flux[i]);
    }

    private static void requireOneCurve(TextTable table) {
        for (String column : List.of("star_id", "filter", "night")) {
            if (table.rows().stream()
                            .flatMap(row -> row.text(column).stream())
                            .distinct()
                            .count()
                    > 1) {
                throw table.error(
                        "the rows differ in " + column + ", and a fit takes one light curve; split the table");
            }
        }
    }

    private static double[] exposures(TextTable table, ColumnChoice choice, Optional<String> declared) {
        return choice.of(ColumnChoice.EXPOSURE, table)
                .or(() -> Cells.first(table, "exptime", "exposure", "exp_time"))
                .map(column -> Cells.positive(table, column))
                .orElseGet(() -> Vectors.filled(
                        table.rows().size(), declared.map(Decimals::parse).orElse(Double.NaN)));
    }

    private static Map<String, double[]> regressors(
            TextTable table, ColumnChoice choice, String aperture, List<String> terms) {
        Map<String, double[]> regressors = new HashMap<>();
        TERM_COLUMNS.forEach((term, names) -> choice.of(term, table)
                .or(() -> names.stream()
                        .map(name -> name.replace("*", aperture))
                        .filter(table::has)
                        .findFirst())
                .ifPresent(column -> regressors.put(
                        term, term.equals("airmass") ? Cells.positive(table, column) : Cells.numbers(table, column))));
        terms.stream()
                .filter(term -> table.has(term) && !StarOptions.TERMS.contains(term))
                .forEach(term -> regressors.put(term, Cells.numbers(table, term)));
        return regressors;
    }
}
