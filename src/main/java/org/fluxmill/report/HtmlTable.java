package org.fluxmill.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** A table for {@code table.mustache}. A null {@code head} leaves out the heading row. */
record HtmlTable(Row head, List<Row> rows) {

    record Row(List<Cell> cells) {}

    /** Text with its CSS classes, and a link or null. */
    record Cell(String text, String align, String mark, String link) {

        static Cell text(String text) {
            return marked(text, "");
        }

        static Cell marked(String text, String mark) {
            return new Cell(text == null ? "" : text, "", mark, null);
        }

        static Cell number(String text) {
            return new Cell(text, "number", "", null);
        }

        static Cell linked(String text, String link) {
            return new Cell(text, "", "", link);
        }
    }

    /** Makes a table with a row for each item, from columns that are added left to right. */
    static final class Columns<T> {
        private final List<Cell> headings = new ArrayList<>();
        private final List<Function<T, Cell>> cells = new ArrayList<>();

        Columns<T> text(String heading, Function<T, String> text) {
            return cell(heading, text.andThen(Cell::text));
        }

        Columns<T> number(String heading, Function<T, String> text) {
            headings.add(Cell.number(heading));
            cells.add(text.andThen(Cell::number));
            return this;
        }

        Columns<T> cell(String heading, Function<T, Cell> cell) {
            headings.add(Cell.text(heading));
            cells.add(cell);
            return this;
        }

        HtmlTable table(Stream<T> items) {
            return new HtmlTable(new Row(headings), items.map(this::row).toList());
        }

        private Row row(T item) {
            return new Row(cells.stream().map(cell -> cell.apply(item)).toList());
        }
    }
}
