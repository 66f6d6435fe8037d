package org.fluxmill.jobs.internal.measure;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.fluxmill.jobs.Stage;
import org.fluxmill.jobs.internal.run.Batches;
import org.fluxmill.jobs.internal.run.Session;
import org.fluxmill.jobs.internal.state.FieldState;
import org.fluxmill.jobs.internal.state.MeasureState;
import org.fluxmill.lake.FrameRow;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.Partition;
import org.fluxmill.lake.Storage;
import org.fluxmill.lake.Tables;

/** Finds the measured nights that lack a star which has been named since, in this run's inputs or not. */
public final class NightsBehind {

    private NightsBehind() {}

    /** Those of the scope's fields that this run can measure again. It warns of the others. */
    public static List<Partition> of(Session session, List<Partition> scope) throws IOException {
        Lake lake = session.lake();
        Map<String, List<Partition>> nights = Batches.byField(lake.partitions(Tables.FRAMES));
        List<Partition> behind = new ArrayList<>();
        for (String field : Batches.byField(scope).keySet()) {
            FieldState state = FieldState.read(lake, field);
            if (state.offered().isEmpty() && state.placed().isEmpty()) {
                continue;
            }
            for (Partition night : session.withoutFailed(nights.get(field))) {
                List<String> lacking = MeasureState.read(lake, night)
                        .map(measured -> measured.aims().lacking(state, night))
                        .orElse(List.of());
                if (lacking.isEmpty() || !session.request().selection().includes(night)) {
                    continue;
                }
                String names = "it has to be measured again for " + String.join(", ", lacking);
                if (!hasFrames(lake, night)) {
                    session.warn(night, List.of(names + ", but its frames are no longer where they were"));
                } else if (!session.request().stages().contains(Stage.MEASURE)) {
                    session.warn(night, List.of(names + "; run measure, and then this again"));
                } else {
                    behind.add(night);
                }
            }
        }
        session.sayWarnings();
        return behind;
    }

    private static boolean hasFrames(Lake lake, Partition night) throws IOException {
        for (FrameRow frame : lake.read(Tables.FRAMES, night)) {
            if (frame.ok() && !lake.storage().exists(Storage.path(frame.info().path()))) {
                return false;
            }
        }
        return true;
    }
}
