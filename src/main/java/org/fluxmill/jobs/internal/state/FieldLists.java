package org.fluxmill.jobs.internal.state;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.fluxmill.catalog.internal.known.Sequence;
import org.fluxmill.catalog.internal.known.Variables;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.Partition;

/** What the catalogues of standards and of variables list in a field; null for one that was not asked. */
public record FieldLists(Sequence sequence, Sequence apass, Variables variables) {

    public static String path(String field) {
        return StatePaths.ROOT + "/" + Partition.fieldFolder(field) + ".lists.json";
    }

    public static FieldLists read(Lake lake, String field) throws IOException {
        return lake.readJson(path(field), FieldLists.class).orElse(new FieldLists(null, null, null));
    }

    /** The better first. */
    public List<Sequence> sequences() {
        return Stream.of(sequence, apass).filter(Objects::nonNull).toList();
    }
}
