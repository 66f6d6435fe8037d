package org.fluxmill.exchange;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fluxmill.config.TextTable;
import org.fluxmill.exchange.internal.Cells;
import org.fluxmill.sky.JulianDate;
import org.fluxmill.sky.TimeScales;
import org.fluxmill.transit.TimeSystem;

/**
 * What a column's name says of the times in it. A date is never taken for barycentric, or given an offset, on a guess.
 *
 * @param offset what makes its values full Julian dates
 */
record TimeColumn(String name, Scale scale, double offset) {

    private static final Pattern NAME =
            Pattern.compile("(?:(?:mid|time|date|t)_?)?(bmjd|btjd|bkjd|bjd|hjd|mjd|jd|time|date|t)"
                    + "_?(tdb|tt|utc|mobs|mid|geo|hel)?_?(?:-_?(24\\d{5}(?:\\.\\d+)?))?(?:_?(?:d|days?))?");

    /** The years 1858 to 2132. */
    private static final double EARLIEST = 2_400_000;

    private static final double LATEST = 2_500_000;
    private static final double TESS_ZERO = 2_457_000;
    private static final double KEPLER_ZERO = 2_454_833;

    /** In order of preference. */
    enum Scale {
        BJD_TDB,
        /** Barycentric, on a clock that the name leaves out. */
        BJD,
        BJD_UTC,
        JD_UTC,
        HJD_UTC,
        /** TDB keeps within 2 ms of TT. */
        JD_TT,
        HJD_TT,
        UNSTATED
    }

    /** Empty if the name is not that of a mid-exposure time. */
    static Optional<TimeColumn> named(String name) {
        Matcher parts = NAME.matcher(name.toLowerCase(Locale.ROOT)
                .replace("j.d.", "jd")
                .replace('\u2212', '-')
                .replaceAll("-(?=[a-z])|[\\s_()\\[\\]]+", "_")
                .replaceAll("^_|_$", ""));
        if (!parts.matches()) {
            return Optional.empty();
        }
        double offset = parts.group(3) != null
                ? Double.parseDouble(parts.group(3))
                : switch (parts.group(1)) {
                    case "mjd", "bmjd" -> JulianDate.MJD_ZERO;
                    case "btjd" -> TESS_ZERO;
                    case "bkjd" -> KEPLER_ZERO;
                    default -> 0;
                };
        return Optional.of(new TimeColumn(name, scaleOf(parts.group(1), String.valueOf(parts.group(2))), offset));
    }

    private static Scale scaleOf(String kind, String clock) {
        boolean dynamical = clock.equals("tdb") || clock.equals("tt");
        Scale barycentric = dynamical ? Scale.BJD_TDB : clock.equals("utc") ? Scale.BJD_UTC : Scale.BJD;
        return switch (kind) {
            case "btjd", "bkjd" -> Scale.BJD_TDB;
            case "bjd", "bmjd" -> barycentric;
            case "hjd" -> dynamical ? Scale.HJD_TT : Scale.HJD_UTC;
            case "jd", "mjd" -> dynamical ? Scale.JD_TT : clock.equals("hel") ? Scale.HJD_UTC : Scale.JD_UTC;
            default -> Scale.UNSTATED;
        };
    }

    /** Whether {@code words} can be about this column: programs head any date {@code JD}, and say elsewhere which. */
    boolean leavesRoomFor(String words) {
        return scale == Scale.UNSTATED
                || (scale == Scale.BJD && words.matches("(?i)B.*"))
                || (scale == Scale.JD_UTC && !name.matches("(?i).*(utc|geo).*"));
    }

    /** This column, with the times that {@code words} name. It keeps its offset unless they give one. */
    TimeColumn as(String words, TextTable table) {
        return named(words)
                .filter(meant -> meant.scale != Scale.UNSTATED)
                .map(meant -> new TimeColumn(name, meant.scale, meant.offset == 0 ? offset : meant.offset))
                .orElseThrow(() -> table.error("'" + words + "' is no time system; use BJD_TDB, BJD_UTC,"
                        + " HJD_UTC, JD_UTC, MJD, BTJD or BKJD, with any offset as in JD_UTC-2400000"));
    }

    /** The table's time columns that hold values, the most telling first. */
    static List<TimeColumn> of(TextTable table) {
        return table.columns().stream()
                .flatMap(name -> named(name).stream())
                .filter(column -> column.hasValues(table))
                .sorted(Comparator.comparing(TimeColumn::scale).thenComparingDouble(TimeColumn::offset))
                .toList();
    }

    /** AstroImageJ leaves 0 in cells that it never filled. */
    private boolean hasValues(TextTable table) {
        return table.rows().stream().flatMap(row -> row.text(name).stream()).anyMatch(cell -> !cell.matches("[0.,]+"));
    }

    TimeSystem system() {
        return switch (scale) {
            case BJD_TDB, BJD, BJD_UTC -> TimeSystem.BJD_TDB;
            case HJD_UTC, HJD_TT -> TimeSystem.HJD_UTC;
            case JD_UTC, JD_TT, UNSTATED -> TimeSystem.JD_UTC;
        };
    }

    /** What had to be assumed. */
    Optional<String> caveat() {
        return switch (scale) {
            case BJD -> Optional.of(name + " is taken as BJD_TDB; if it is BJD_UTC, times are a minute early");
            case UNSTATED -> Optional.of("the table does not say what its times are, so they are taken as JD_UTC");
            default -> Optional.empty();
        };
    }

    /** Full Julian dates on {@link #system}; NaN where a row has none. {@code remedy} ends the message for others. */
    double[] read(TextTable table, String remedy) {
        return table.rows().stream().mapToDouble(row -> read(row, remedy)).toArray();
    }

    private double read(TextTable.Row row, String remedy) {
        double value = row.number(name);
        if (Double.isNaN(value) || (value == 0 && offset <= JulianDate.MJD_ZERO)) {
            return Double.NaN;
        }
        double date = value + offset;
        if (!(date > EARLIEST && date < LATEST)) {
            throw row.error("the time in column " + name + " is "
                    + row.text(name).orElseThrow() + ", which is "
                    + (offset == 0 ? "not a full Julian date" : "no date once " + Cells.plain(offset) + " is added")
                    + "; " + remedy);
        }
        return switch (scale) {
            case BJD_UTC -> date + TimeScales.ttMinusUtc(date) / JulianDate.SECONDS_PER_DAY;
            case JD_TT, HJD_TT -> date - TimeScales.ttMinusUtc(date) / JulianDate.SECONDS_PER_DAY;
            default -> date;
        };
    }
}
