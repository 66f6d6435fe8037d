package org.fluxmill.exchange;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.fluxmill.config.TextTable;
import org.fluxmill.exchange.internal.Cells;
import org.fluxmill.fits.ByteSource;
import org.fluxmill.fits.FitsTable;
import org.fluxmill.lightcurve.CurveTable;
import org.fluxmill.lightcurve.StarOptions;
import org.fluxmill.lightcurve.internal.tables.Direction;
import org.fluxmill.numerics.Vectors;
import org.fluxmill.sky.Equatorial;
import org.fluxmill.sky.JulianDate;
import org.fluxmill.sky.Vantage;
import org.fluxmill.transit.Ephemeris;
import org.fluxmill.transit.TimeSystem;

/**
 * One star's light curve, from any program's table.
 *
 * @param columns which columns were used, in words
 * @param warnings what was assumed or left out
 * @param filter null if unknown
 */
public record LightCurveFile(CurveTable curve, String columns, List<String> warnings, String filter) {

    private static final String TIME_REMEDY = "say what it is with --time-system, such as MJD or BJD_TDB-2450000";

    /** For each term, the names it goes by; {@code *} stands for the star's aperture. */
    private static final Map<String, List<String>> TERM_COLUMNS = Map.of(
            "airmass", List.of("airmass", "amass"),
            "fwhm", List.of("fwhm_mean", "fwhm*", "width*"),
            "sky", List.of("sky/pixel*", "sky"),
            "x", List.of("x(fits)*", "x(ij)*", "x"),
            "y", List.of("y(fits)*", "y(ij)*", "y"),
            "comparison_counts", List.of("tot_c_cnts", "comparison_counts"),
            "flip", List.of("meridian_flip", "flip"));

    public LightCurveFile(CurveTable curve, String columns, List<String> warnings) {
        this(curve, columns, warnings, null);
    }

    /**
     * Reads a text or FITS table. A mistake in it is a {@link org.fluxmill.config.UsageException} that names the file,
     * the line and the cause. Values of no stated unit are taken as fluxes, unless they are negative.
     *
     * @param terms detrending terms that the settings ask for; a column of such a name is read as well
     */
    public static LightCurveFile read(String fileName, byte[] bytes, ColumnChoice choice, List<String> terms) {
        return of(fileName, report(fileName, bytes, "", choice), choice, terms, values -> Direction.NEITHER);
    }

    /**
     * Reads a table that is to be fitted. Values of no stated unit are fitted both ways up, to tell fluxes from
     * magnitudes, and refused if that fails.
     *
     * @param notes the text of another file that describes this one, or empty
     */
    public static LightCurveFile read(
            String fileName, byte[] bytes, String notes, ColumnChoice choice, Ephemeris planet, StarOptions options) {
        return of(
                fileName,
                report(fileName, bytes, notes, choice),
                choice,
                options.terms(),
                values -> Direction.of(values, planet, options));
    }

    private static Report report(String fileName, byte[] bytes, String notes, ColumnChoice choice) {
        ByteSource source = ByteSource.of(fileName, bytes);
        return FitsTable.isFits(source)
                ? MissionReader.read(fileName, source, choice)
                : Report.ofText(fileName, bytes, notes, choice);
    }

    static LightCurveFile of(
            String fileName,
            Report report,
            ColumnChoice choice,
            List<String> terms,
            Function<CurveTable, Direction> trial) {
        TextTable table = report.table();
        if (table.rows().isEmpty()) {
            throw table.error("there are no rows below the header");
        }
        List<String> warnings = new ArrayList<>(report.warnings());
        ColumnChoice chosen = choice.over(report.roles());
        TimeColumn time = time(report, chosen);
        time.caveat().ifPresent(caveat -> warnings.add(caveat + "; --time-system says otherwise"));
        UsableRows rows = UsableRows.of(report, choice);
        double[] stamps = time.read(table, TIME_REMEDY);
        Exposures exposures = Exposures.of(table, chosen, report.stated(), stamps);
        exposures.caveat().ifPresent(caveat -> warnings.add(caveat + "; --exposure says otherwise"));
        double toMiddle = (Statements.MID_EXPOSURE - report.stated().stamp()) / JulianDate.SECONDS_PER_DAY;
        int count = stamps.length;
        double[] times = Vectors.of(
                count,
                i -> stamps[i]
                        + (exposures.seconds()[i] > 0 ? toMiddle * exposures.seconds()[i] : 0));
        FluxColumn found = FluxColumn.of(table, chosen, report.stated().unit());
        Map<String, double[]> regressors = regressors(table, chosen, found.suffix(), terms);
        Function<FluxColumn, CurveTable> curveOf = column -> {
            double[] all = column.flux(table);
            double[] flux = Vectors.of(count, i -> rows.chosen()[i] && rows.good()[i] ? all[i] : Double.NaN);
            return new CurveTable(
                    time.system(), times, flux, column.error(table, flux), exposures.seconds(), regressors);
        };
        FluxColumn brightness = found;
        if (found.unit() == FluxColumn.Unit.UNSTATED) {
            CurveTable values = curveOf.apply(found);
            boolean calledFlux = choice.columns().containsKey(ColumnChoice.FLUX);
            brightness =
                    found.in(UnitTrial.decide(fileName, found.name(), values.flux(), trial.apply(values), calledFlux));
            warnings.add("it does not say what column " + found.name() + " holds; its values are taken as "
                    + (brightness.isMagnitude() ? "magnitudes" : "fluxes") + ", and --columns "
                    + (brightness.isMagnitude() ? "flux=" : "mag=") + found.name() + " says otherwise");
        }
        CurveTable curve = curveOf.apply(brightness);
        int blank = Vectors.where(count, i -> rows.chosen()[i] && Double.isNaN(curve.flux()[i] + times[i])).length;
        if (blank > 0) {
            warnings.add(
                    blank + " of " + count + " rows have no time or no flux, or are flagged or marked as not used");
        }
        String columns = "time " + time.name() + (toMiddle == 0 ? "" : " moved to mid-exposure")
                + (brightness.isMagnitude() ? ", magnitude " : ", flux ") + brightness.name()
                + (brightness.error() == null ? ", no errors" : ", error " + brightness.error())
                + rows.filter().map(name -> ", filter " + name).orElse("");
        return new LightCurveFile(curve, columns, warnings, rows.filter().orElse(null));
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

    /** The user's word counts above the file's, and the file's above a column name that leaves room for it. */
    static TimeColumn time(Report report, ColumnChoice choice) {
        TextTable table = report.table();
        TimeColumn column = choice.of(ColumnChoice.TIME, table)
                .map(name -> TimeColumn.named(name).orElse(new TimeColumn(name, TimeColumn.Scale.UNSTATED, 0)))
                .or(() -> TimeColumn.of(table).stream().findFirst())
                .orElseThrow(() -> table.error("no time column holds values; name one with --columns time=NAME"));
        Optional<String> given = Optional.ofNullable(choice.timeSystem());
        boolean described =
                report.roles().getOrDefault(ColumnChoice.TIME, column.name()).equalsIgnoreCase(column.name());
        TimeColumn stated = report.stated()
                .timeSystem()
                .filter(words -> described && column.leavesRoomFor(words))
                .filter(words -> given.isEmpty() || TimeColumn.named(words).isPresent())
                .map(words -> column.as(words, table))
                .orElse(column);
        return given.map(words -> stated.as(words, table)).orElse(stated);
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
