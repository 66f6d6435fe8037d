package org.fluxmill.cli.internal.text;

import java.io.PrintWriter;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.fluxmill.exchange.Json;

/** A record's plain values as text, under the keys that its JSON has. */
public final class RecordText {

    /** Enough for a Julian date to a tenth of a millisecond; smaller numbers get {@link #SHORT}. */
    private static final MathContext LONG = new MathContext(16);

    private static final MathContext SHORT = new MathContext(9);
    private static final double LEAST_JULIAN_DATE = 2e6;

    private RecordText() {}

    /** Prints a line for each value that is known. */
    public static void print(Record values, PrintWriter out) {
        cells(values).forEach((key, text) -> {
            if (!text.isEmpty()) {
                out.printf("%-22s %s%n", key, TextColumns.printable(text));
            }
        });
    }

    public static void print(Record values, boolean json, PrintWriter out) {
        if (json) {
            out.println(Json.indented(values));
        } else {
            print(values, out);
        }
    }

    /** Prints records of one type as a table. */
    public static void printRows(List<? extends Record> rows, PrintWriter out) {
        if (!rows.isEmpty()) {
            TextColumns.print(
                    List.copyOf(cells(rows.get(0)).keySet()),
                    rows.stream().map(row -> List.copyOf(cells(row).values())),
                    out);
        }
    }

    /** The numbers and texts in order, empty where unknown. Lists and nested records are left out. */
    public static Map<String, String> cells(Record values) {
        Map<String, String> cells = new LinkedHashMap<>();
        for (RecordComponent component : values.getClass().getRecordComponents()) {
            if (component.getType().isPrimitive() || component.getType() == String.class) {
                String key = component.getName().replaceAll("[A-Z]", "_$0").toLowerCase(Locale.ROOT);
                cells.put(key, text(component, values));
            }
        }
        return cells;
    }

    static String rounded(double value, MathContext digits) {
        return BigDecimal.valueOf(value).round(digits).stripTrailingZeros().toPlainString();
    }

    private static String number(double value) {
        return Double.isFinite(value) ? rounded(value, value < LEAST_JULIAN_DATE ? SHORT : LONG) : "";
    }

    private static String text(RecordComponent component, Record values) {
        try {
            component.getAccessor().setAccessible(true);
            var value = component.getAccessor().invoke(values);
            return value instanceof Double decimal ? number(decimal) : Objects.toString(value, "");
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }
}
