package org.fluxmill.cli.internal.tables;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.fluxmill.cli.internal.text.TextColumns;
import org.fluxmill.exchange.SpreadsheetText;
import org.fluxmill.jobs.QueryResult;

/** The forms in which a query's rows are printed, each as they arrive. */
enum RowFormat {
    TABLE,
    CSV,
    JSON;

    private static final int ROWS_BETWEEN_CHECKS = 1000;

    void print(QueryResult result, PrintWriter out) throws IOException {
        switch (this) {
            case TABLE -> TextColumns.print(result.columns(), texts(result, out, RowFormat::plain), out);
            case CSV -> csv(result, out);
            case JSON -> json(result, out);
        }
        out.flush();
    }

    private static void csv(QueryResult result, PrintWriter out) throws IOException {
        Iterator<List<String>> rows = texts(
                result,
                out,
                cell -> cell.isNull() ? null : cell.isTextual() ? SpreadsheetText.guard(cell.asText()) : plain(cell));
        CSVPrinter printer =
                CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get().print(out);
        printer.printRecord(result.columns());
        while (rows.hasNext()) {
            printer.printRecord(rows.next());
        }
    }

    private static void json(QueryResult result, PrintWriter out) {
        List<String> keys =
                result.columns().stream().map(name -> new TextNode(name) + ": ").toList();
        Iterator<List<String>> rows = texts(result, out, JsonNode::toString);
        String before = "[";
        while (rows.hasNext()) {
            List<String> row = rows.next();
            out.println(before);
            out.print(IntStream.range(0, row.size())
                    .mapToObj(i -> keys.get(i) + row.get(i))
                    .collect(Collectors.joining(", ", "  {", "}")));
            before = ",";
        }
        out.println(before.equals("[") ? "[]" : System.lineSeparator() + "]");
    }

    private static String plain(JsonNode cell) {
        return cell.isContainerNode() ? cell.toString() : cell.asText();
    }

    /** The rows as text, ending early once nobody reads them, as after {@code | head}. */
    private static Iterator<List<String>> texts(QueryResult result, PrintWriter out, Function<JsonNode, String> text) {
        return new Iterator<>() {
            private long count;

            @Override
            public boolean hasNext() {
                return !(count % ROWS_BETWEEN_CHECKS == 0 && out.checkError())
                        && result.rows().hasNext();
            }

            @Override
            public List<String> next() {
                count++;
                return result.rows().next().stream().map(text).toList();
            }
        };
    }
}
