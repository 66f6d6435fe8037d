package org.fluxmill.jobs.internal.state;

import java.io.IOException;
import java.util.List;
import org.fluxmill.lake.KnownVariableRow;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.Partition;

/**
 * What each night's analysis must know of its whole field.
 *
 * @param filters those of all its nights; empty unless a comparison has a lone {@code mag}
 */
public record FieldKnowns(List<NightFilter> filters, List<KnownVariableRow> variables) {

    public static final FieldKnowns NONE = new FieldKnowns(List.of(), List.of());

    /** A filter, which may be null, and a night that used it. */
    public record NightFilter(String night, String filter) {}

    public static String path(String field) {
        return StatePaths.ROOT + "/" + Partition.fieldFolder(field) + ".knowns.json";
    }

    public static FieldKnowns read(Lake lake, String field) throws IOException {
        return lake.readJson(path(field), FieldKnowns.class).orElse(NONE);
    }
}
