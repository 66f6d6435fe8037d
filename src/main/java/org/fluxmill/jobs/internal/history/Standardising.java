package org.fluxmill.jobs.internal.history;

import java.io.IOException;
import java.util.List;
import org.fluxmill.config.Settings;
import org.fluxmill.lake.HistoryNightRow;
import org.fluxmill.lake.HistoryStarRow;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.StandardRow;

/** Ties a field's scale to its stars of known magnitude. */
final class Standardising {

    private Standardising() {}

    /** A field's tables, in all filters. */
    record Result(
            List<HistoryStarRow> stars,
            List<HistoryNightRow> nights,
            List<StandardRow> standards,
            List<String> warnings) {}

    /** A digest of what {@link #apply} takes from the lake and the settings, beyond what the nights' analyses did. */
    static String stamp(Lake lake, String field, Settings settings) throws IOException {
        return "";
    }

    /** Runs on an executor. The rows come without standard magnitudes, and keep their order. */
    static Result apply(
            Lake lake, String field, Settings settings, List<HistoryStarRow> stars, List<HistoryNightRow> nights)
            throws IOException {
        return new Result(stars, nights, List.of(), List.of());
    }
}
