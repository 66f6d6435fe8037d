package org.fluxmill.exchange.internal;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.fluxmill.config.TextTable;
import org.fluxmill.exchange.SpreadsheetText;

/** Columns of numbers in, and cells of text out. */
public final class Cells {

    private Cells() {}

    /** NaN where a cell, or the whole column, is missing, infinite or a limit. */
    public static double[] numbers(TextTable table, String column) {
        return table.rows().stream()
                .mapToDouble(row ->
                        row.text(column).filter(Cells::isUnmeasured).isPresent() ? Double.NaN : row.number(column))
                .toArray();
    }

    /** As {@link #numbers}, for a quantity that is above zero wherever it is known. */
    public static double[] positive(TextTable table, String column) {
        return Arrays.stream(numbers(table, column))
                .map(value -> value > 0 ? value : Double.NaN)
                .toArray();
    }

    /** The first of these columns that the table has. */
    public static Optional<String> first(TextTable table, String... columns) {
        return Arrays.stream(columns).filter(table::has).findFirst();
    }

    public static boolean anyKnown(double[] values) {
        return Arrays.stream(values).anyMatch(Double::isFinite);
    }

    /** Every digit and no exponent; empty if unknown. */
    public static String plain(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                : "";
    }

    public static String fixed(double value, int decimals, String unknown) {
        return Double.isFinite(value) ? String.format(Locale.ROOT, "%." + decimals + "f", value) : unknown;
    }

    /** A user's text for a format without quoting, with a space for each control character and {@code delimiter}. */
    public static String unquoted(String text, char delimiter) {
        return SpreadsheetText.guard(text.replaceAll("[\\p{Cntrl}\"]", " ")
                .replace(delimiter, ' ')
                .replaceFirst("^[\\s#]+", "")
                .strip());
    }

    /** One line of CSV. */
    public static String csv(Stream<String> cells) {
        return cells.map(cell -> cell.isEmpty() ? "" : CSVFormat.DEFAULT.format(cell))
                .collect(Collectors.joining(",", "", "\n"));
    }

    private static boolean isUnmeasured(String cell) {
        return cell.startsWith("<") || (cell.length() <= "-infinity".length() && cell.matches("(?i)[-+]?inf(inity)?"));
    }
}
