package org.fluxmill.jobs.internal.state;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.fluxmill.config.TargetRow;
import org.fluxmill.jobs.internal.run.Session;
import org.fluxmill.lake.Lake;

/** The rows of moving targets that a lake was last given for each name, so that an export needs no targets file. */
public record MovingTargets(List<TargetRow> rows) {

    private static final String PATH = StatePaths.ROOT + "/moving-targets.json";

    public static MovingTargets read(Lake lake) throws IOException {
        return lake.readJson(PATH, MovingTargets.class).orElse(new MovingTargets(List.of()));
    }

    public static void remember(Session session) throws IOException {
        MovingTargets given = new MovingTargets(session.request().targets().moving());
        if (given.rows.isEmpty()) {
            return;
        }
        MovingTargets stored = read(session.lake());
        MovingTargets merged = new MovingTargets(Stream.concat(
                        stored.rows.stream()
                                .filter(row -> given.named(row.name()).isEmpty()),
                        given.rows.stream())
                .toList());
        if (!merged.equals(stored)) {
            session.store(PATH, merged);
        }
    }

    public List<TargetRow> named(String name) {
        return rows.stream().filter(row -> row.name().equals(name)).toList();
    }
}
