package org.fluxmill.jobs.internal.state;

import java.io.IOException;
import java.util.List;
import org.fluxmill.config.TargetRow;
import org.fluxmill.lake.Lake;

/** The marks of moving targets, as a lake kept them before it kept {@link FieldTracks}. They are only read. */
public record MovingTargets(List<TargetRow> rows) {

    private static final String PATH = StatePaths.ROOT + "/moving-targets.json";

    public static MovingTargets read(Lake lake) throws IOException {
        return lake.readJson(PATH, MovingTargets.class).orElse(new MovingTargets(List.of()));
    }

    public List<TargetRow> named(String name) {
        return rows.stream().filter(row -> row.name().equals(name)).toList();
    }
}
