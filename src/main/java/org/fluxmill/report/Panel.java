package org.fluxmill.report;

import java.util.List;
import org.fluxmill.report.internal.text.HtmlTable;

/** A card for {@code panel.mustache}. It shows whichever of its parts are neither null nor empty. */
record Panel(
        String title,
        List<ChartSpec> charts,
        List<CornerPlot.Row> corner,
        FieldMap map,
        HtmlTable table,
        List<String> items,
        String empty,
        String caption) {

    /** Panels side by side, under a heading or null. */
    record Group(String heading, List<Panel> panels) {
        Group(String heading, Panel... panels) {
            this(heading, List.of(panels));
        }
    }

    static Panel of(String title, ChartSpec chart, String caption) {
        return new Panel(title, List.of(chart), List.of(), null, null, List.of(), null, caption);
    }

    static Panel of(String title, HtmlTable table, String caption) {
        return new Panel(title, List.of(), List.of(), null, table, List.of(), null, caption);
    }

    static Panel of(String title, FieldMap map, String caption) {
        return new Panel(title, List.of(), List.of(), map, null, List.of(), null, caption);
    }

    static Panel ofCorner(String title, List<CornerPlot.Row> corner, String caption) {
        return new Panel(title, List.of(), corner, null, null, List.of(), null, caption);
    }

    static Panel ofItems(String title, List<String> items) {
        return new Panel(title, List.of(), List.of(), null, null, items, null, null);
    }

    /** Says why there is nothing to show. */
    static Panel ofNothing(String title, String why) {
        return new Panel(title, List.of(), List.of(), null, null, List.of(), why, null);
    }
}
