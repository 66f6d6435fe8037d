package org.fluxmill.exchange.internal;

import java.util.Objects;
import org.fluxmill.config.internal.UserSettings;
import org.fluxmill.exchange.ExportFormat;

/** What the AAVSO's two formats share. */
public final class Aavso {

    private Aavso() {}

    /** The first lines of either format. */
    public static StringBuilder opening(String type, ExportFormat.Context context) {
        if (context.aavso().observerCode().isEmpty()) {
            context.warnings()
                    .accept("the AAVSO needs your observer code: set export.aavso.observer-code, once, in "
                            + UserSettings.file());
        }
        return new StringBuilder(parameter("TYPE", type)
                + parameter("OBSCODE", context.aavso().observerCode())
                + parameter("SOFTWARE", context.software())
                + "#DELIM=,\n");
    }

    public static String parameter(String name, String value) {
        return "#" + name + "=" + Cells.unquoted(value, ',') + "\n";
    }

    /** Text of at most {@code limit} characters that holds no delimiter. */
    public static String field(String text, int limit) {
        String safe = Cells.unquoted(text, ',');
        return safe.substring(0, Math.min(limit, safe.length()));
    }

    public static String filterNote(String filter) {
        return "filter " + Objects.requireNonNullElse(filter, "not recorded");
    }
}
