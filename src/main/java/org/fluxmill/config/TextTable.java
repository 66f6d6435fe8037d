package org.fluxmill.config;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fluxmill.numerics.Decimals;

/**
 * A table as people save one: in any encoding of {@link TextFile}; separated by commas, semicolons, tabs, bars or
 * spaces; with decimal points or commas; with a title, blank rows and {@code #} comments. The header may itself stand
 * behind a {@code #}. Whatever cannot be read is a {@link UsageException} that names the file and the line.
 */
public final class TextTable {

    private static final int MAX_LINES_BEFORE_HEADER = 1000;
    private static final Pattern NO_VALUE = Pattern.compile("(?i)|nan|n/?a|#n/a|null|none|-+|\u2013|\u2014");
    private static final Pattern DECIMAL_COMMA = Pattern.compile("[-+]?\\d*,\\d+([eE][-+]?\\d+)?");
    private static final Pattern DECIMAL_POINT = Pattern.compile("[-+]?\\d*\\.\\d+([eE][-+]?\\d+)?");
    private static final Pattern MAY_BE_GROUPED = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");

    /** A header line, and the delimiter that splits it. {@code index} counts lines from zero. */
    private record Heading(int index, Delimiter delimiter, List<String> names) {}

    private final String fileName;
    private final Heading heading;
    private final Map<String, Integer> places = new HashMap<>();
    private final Set<String> repeated = new HashSet<>();
    private final List<Row> rows = new ArrayList<>();
    private boolean hasDecimalCommas;
    private boolean hasDecimalPoints;

    private TextTable(String fileName, Heading heading, List<String> lines) {
        this.fileName = fileName;
        this.heading = heading;
        for (int i = 0; i < heading.names().size(); i++) {
            if (places.putIfAbsent(key(heading.names().get(i)), i) != null) {
                repeated.add(key(heading.names().get(i)));
            }
        }
        readRows(lines);
    }

    /**
     * Reads a table.
     *
     * @param isHeader tells the header from a title, given a line's cells as they are written
     */
    public static TextTable parse(String fileName, byte[] bytes, Predicate<List<String>> isHeader) {
        return find(fileName, TextFile.decode(fileName, bytes), isHeader)
                .orElseThrow(() -> new UsageException(fileName + ": no header line names the columns that are needed"));
    }

    /** The table in decoded text; empty if no line is a header. */
    public static Optional<TextTable> find(String fileName, String text, Predicate<List<String>> isHeader) {
        List<String> lines = text.lines().toList();
        return findHeading(lines, isHeader).map(heading -> new TextTable(fileName, heading, lines));
    }

    /** A table of numbers alone, with its columns named 1, 2, 3 and so on; empty if no line holds only numbers. */
    public static Optional<TextTable> headless(String fileName, String text) {
        List<String> lines = text.lines().toList();
        Predicate<String> numeric = cell -> !Double.isNaN(Decimals.parse(cell.replace(',', '.')));
        return IntStream.range(0, Math.min(lines.size(), MAX_LINES_BEFORE_HEADER))
                .filter(i -> !isComment(lines.get(i)))
                .boxed()
                .flatMap(i ->
                        headingAt(
                                lines,
                                i,
                                cells -> cells.size() > 1 && cells.stream().allMatch(numeric))
                                .stream())
                .findFirst()
                .map(first -> {
                    List<String> numbers = IntStream.rangeClosed(
                                    1, first.names().size())
                            .mapToObj(Integer::toString)
                            .toList();
                    return new TextTable(fileName, new Heading(first.index() - 1, first.delimiter(), numbers), lines);
                });
    }

    /** A table whose cells another reader has told apart. Row i stands on line i + 1; one without cells is skipped. */
    public static TextTable of(String fileName, List<String> names, List<List<String>> lines) {
        TextTable table = new TextTable(fileName, new Heading(0, Delimiter.SEMICOLON, names), List.of());
        for (int i = 0; i < lines.size(); i++) {
            if (!lines.get(i).isEmpty()) {
                table.rows.add(table.new Row(i + 1, lines.get(i)));
            }
        }
        return table;
    }

    /** How column names are compared: in lower case, with an underscore for a space. */
    public static String key(String column) {
        return column.strip().toLowerCase(Locale.ROOT).replace(' ', '_');
    }

    /** The column names as written. */
    public List<String> columns() {
        return heading.names();
    }

    public boolean has(String column) {
        return places.containsKey(key(column));
    }

    public List<Row> rows() {
        return Collections.unmodifiableList(rows);
    }

    /** An error in the header line. */
    public UsageException error(String cause) {
        return errorAt(Math.max(1, heading.index() + 1), cause);
    }

    private UsageException errorAt(int line, String cause) {
        return new UsageException(fileName + ", line " + line + ": " + cause);
    }

    /** Of the lines above the data that could be the header, the one with the most cells. A comment is a last resort. */
    private static Optional<Heading> findHeading(List<String> lines, Predicate<List<String>> isHeader) {
        Optional<Heading> commented = Optional.empty();
        for (int i = 0; i < Math.min(lines.size(), MAX_LINES_BEFORE_HEADER); i++) {
            Optional<Heading> found = headingAt(lines, i, isHeader);
            if (found.isPresent() && !isComment(lines.get(i))) {
                // A title in plain words may hold a column's name; a header that is split by spaces has rows to match.
                if (found.get().delimiter() != Delimiter.SPACES || fitsNextRow(lines, found.get())) {
                    return found;
                }
            } else if (found.isPresent() && fitsNextRow(lines, found.get())) {
                commented = found;
            }
        }
        return commented;
    }

    private static Optional<Heading> headingAt(List<String> lines, int index, Predicate<List<String>> isHeader) {
        String line = lines.get(index).replaceFirst("^ *#+ *", "");
        for (Delimiter delimiter : Delimiter.values()) {
            Optional<List<String>> names =
                    delimiter.split(line).filter(cells -> cells.size() > 1).filter(isHeader);
            if (names.isPresent()) {
                return Optional.of(new Heading(index, delimiter, names.get()));
            }
        }
        return Delimiter.COMMA.split(line).filter(isHeader).map(names -> new Heading(index, Delimiter.COMMA, names));
    }

    private static boolean fitsNextRow(List<String> lines, Heading heading) {
        return lines.stream()
                .skip(heading.index() + 1L)
                .filter(line -> !line.isBlank() && !isComment(line))
                .findFirst()
                .flatMap(heading.delimiter()::split)
                .filter(cells -> cells.size() == heading.names().size())
                .isPresent();
    }

    private static boolean isComment(String line) {
        // A table pasted from a web page or a chat may bring its code fence along.
        return line.stripLeading().startsWith("#") || line.startsWith("```");
    }

    private void readRows(List<String> lines) {
        int next = heading.index() + 1;
        while (next < lines.size()) {
            int line = next + 1;
            StringBuilder text = new StringBuilder(lines.get(next++));
            if (isComment(text.toString())) {
                continue;
            }
            Optional<List<String>> cells = heading.delimiter().split(text.toString());
            while (cells.isEmpty() && next < lines.size()) {
                // A quoted cell may hold line breaks.
                String more = lines.get(next++);
                text.append(' ').append(more);
                cells = more.indexOf('"') < 0 ? cells : heading.delimiter().split(text.toString());
            }
            add(line, cells.orElseThrow(() -> errorAt(line, "a quotation mark is never closed")));
        }
    }

    private void add(int line, List<String> cells) {
        if (cells.stream().allMatch(String::isEmpty) || cells.equals(heading.names())) {
            return;
        }
        int width = heading.names().size();
        while (width > 1 && heading.names().get(width - 1).isEmpty() && heading.delimiter() == Delimiter.COMMA) {
            width--;
        }
        boolean surplus = cells.stream().skip(width).anyMatch(cell -> !cell.isEmpty());
        if (surplus || (heading.delimiter() == Delimiter.SPACES && cells.size() != width)) {
            String hint = heading.delimiter() == Delimiter.COMMA ? "; put a value that holds a comma in quotes" : "";
            throw errorAt(line, cells.size() + " values under " + width + " column names" + hint);
        }
        for (String cell : cells) {
            if (!MAY_BE_GROUPED.matcher(cell).matches()) {
                hasDecimalCommas |= DECIMAL_COMMA.matcher(cell).matches();
                hasDecimalPoints |= DECIMAL_POINT.matcher(cell).matches();
            }
        }
        rows.add(new Row(line, cells));
    }

    /** One line of values. A column that the table lacks is empty in every row. */
    public final class Row {

        private final int line;
        private final List<String> cells;

        private Row(int line, List<String> cells) {
            this.line = line;
            this.cells = cells;
        }

        /** Its line in the file, from 1. */
        public int line() {
            return line;
        }

        /** One cell for each column, as written. */
        public List<String> cells() {
            return IntStream.range(0, columns().size())
                    .mapToObj(i -> i < cells.size() ? cells.get(i) : "")
                    .toList();
        }

        /** The cell, unless it is empty or a mark for a missing value such as NaN, N/A or a dash. */
        public Optional<String> text(String column) {
            if (repeated.contains(key(column))) {
                throw TextTable.this.error("there are two columns named " + column);
            }
            return textAt(places.getOrDefault(key(column), Integer.MAX_VALUE));
        }

        /** For columns that only their case tells apart. */
        Optional<String> textAt(int place) {
            return place < cells.size()
                    ? Optional.of(cells.get(place))
                            .filter(cell -> !NO_VALUE.matcher(cell).matches())
                    : Optional.empty();
        }

        /** The cell's number, or NaN where it has no value. */
        public double number(String column) {
            return text(column).map(cell -> parse(column, cell)).orElse(Double.NaN);
        }

        double numberAt(int place) {
            return textAt(place).map(cell -> parse(columns().get(place), cell)).orElse(Double.NaN);
        }

        public UsageException error(String cause) {
            return errorAt(line, cause);
        }

        private double parse(String column, String cell) {
            if (MAY_BE_GROUPED.matcher(cell).matches() && isAmbiguous(cell.indexOf(',') >= 0)) {
                throw error(column + " is '" + cell + "', which may be a decimal or thousands; write it as the"
                        + " other numbers are written, without grouping");
            }
            String plain = cell.replace('\u2212', '-');
            double value = Decimals.parse(DECIMAL_COMMA.matcher(plain).matches() ? plain.replace(',', '.') : plain);
            if (Double.isNaN(value)) {
                throw error(column + " is '" + cell + "', which is not a number");
            }
            return value;
        }

        /** "1,234" and "1.234" are decimals unless the rest of the table uses the other mark for that. */
        private boolean isAmbiguous(boolean comma) {
            if (comma) {
                return hasDecimalPoints || (!hasDecimalCommas && heading.delimiter() != Delimiter.SEMICOLON);
            }
            return hasDecimalCommas && !hasDecimalPoints;
        }
    }
}
