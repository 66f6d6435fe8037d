package org.fluxmill.cli.internal.text;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Rows in aligned columns. Widths come from the first rows, so that any number can follow without being held. */
public final class TextColumns {

    private static final int ROWS_HELD = 1000;
    private static final Pattern NUMBER = Pattern.compile("[-+]?[0-9][0-9.]*([eE][-+]?[0-9]+)?|null|");

    private TextColumns() {}

    public static void print(List<String> header, Stream<List<String>> rows, PrintWriter out) {
        print(header, rows.iterator(), out);
    }

    public static void print(List<String> header, Iterator<List<String>> rows, PrintWriter out) {
        List<List<String>> first = new ArrayList<>();
        while (first.size() < ROWS_HELD && rows.hasNext()) {
            first.add(rows.next());
        }
        int[] widths = new int[header.size()];
        boolean[] numeric = new boolean[header.size()];
        List<String> rule = new ArrayList<>();
        for (int i = 0; i < widths.length; i++) {
            int column = i;
            widths[i] = first.stream()
                    .mapToInt(row -> row.get(column).length())
                    .reduce(header.get(i).length(), Math::max);
            numeric[i] = first.stream()
                    .allMatch(row -> NUMBER.matcher(row.get(column)).matches());
            rule.add("-".repeat(widths[i]));
        }
        out.println(line(header, widths, numeric));
        out.println(line(rule, widths, numeric));
        first.forEach(row -> out.println(line(row, widths, numeric)));
        rows.forEachRemaining(row -> out.println(line(row, widths, numeric)));
    }

    /** A number with this many decimals; empty for NaN. */
    public static String fixed(double value, int decimals) {
        return Double.isNaN(value) ? "" : String.format(Locale.ROOT, "%." + decimals + "f", value);
    }

    /** Text from files could otherwise move the cursor, or break a row in two. */
    public static String printable(String text) {
        return text.replaceAll("\\p{Cntrl}", " ");
    }

    private static String line(List<String> cells, int[] widths, boolean[] numeric) {
        StringBuilder line = new StringBuilder();
        for (int i = 0; i < widths.length; i++) {
            String cell = printable(cells.get(i));
            String padding = " ".repeat(Math.max(0, widths[i] - cell.length()));
            line.append(numeric[i] ? padding + cell : cell + padding).append("  ");
        }
        return line.toString().stripTrailing();
    }
}
