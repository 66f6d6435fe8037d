package org.fluxmill.report;

import java.util.List;

/** A table for {@code table.mustache}. A null {@code head} leaves out the heading row. */
record HtmlTable(Row head, List<Row> rows) {

    record Row(List<Cell> cells) {

        Row(Cell... cells) {
            this(List.of(cells));
        }
    }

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
}
