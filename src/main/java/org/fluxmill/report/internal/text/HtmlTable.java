package org.fluxmill.report.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** A table for {@code table.mustache}. A null {@code head} leaves out the heading row. */
public record HtmlTable(Row head, List<Row> rows) {

    /** From left to right. */
    public record Row(List<Cell> cells) {}

    /** Text with its CSS classes, and a link or null. */
    public record Cell(String text, String align, String mark, String link) {

        public static Cell text(String text) {
            return marked(text, "");
        }

        public static Cell marked(String text, String mark) {
            return new Cell(text == null ? "" : text, "", mark, null);
        }

        public static Cell number(String text) {
            return new Cell(text, "number", "", null);
        }

        public static Cell linked(String text, String link) {
            return new Cell(text, "", "", link);
        }
    }

    /** Makes a table with a row for each item, from columns that are added left to right. */
    public static final class Columns<T> {
        private final List<Cell> headings = new ArrayList<>();
        private final List<Function<T, Cell>> cells = new ArrayList<>();

        public Columns<T> text(String heading, Function<T, String> text) {
            return cell(heading, text.andThen(Cell::text));
        }

        public Columns<T> number(String heading, Function<T, String> text) {
            headings.add(Cell.number(heading));
            cells.add(text.andThen(Cell::number));
            return this;
        }

        public Columns<T> cell(String heading, Function<T, Cell> cell) {
            headings.add(Cell.text(heading));
            cells.add(cell);
            return this;
        }

        public HtmlTable table(Stream<T> items) {
            return new HtmlTable(new Row(headings), items.map(this::row).toList());
        }

        private Row row(T item) {
            return new Row(cells.stream().map(cell -> cell.apply(item)).toList());
        }
    }
}
