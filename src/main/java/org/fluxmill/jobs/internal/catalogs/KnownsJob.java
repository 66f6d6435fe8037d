package org.fluxmill.jobs.internal.catalogs;

import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.fluxmill.config.TargetRow;
import org.fluxmill.fits.frames.FrameKind;
import org.fluxmill.jobs.internal.run.Batches;
import org.fluxmill.jobs.internal.run.Session;
import org.fluxmill.jobs.internal.state.FieldKnowns;
import org.fluxmill.lake.FrameRow;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.Partition;
import org.fluxmill.lake.StarRow;
import org.fluxmill.lake.Tables;

/** Gathers what is known of each field's stars, before its nights are analysed. */
public final class KnownsJob {

    private final Session session;
    private final Lake lake;

    /** The columns of {@code frames} that are read. */
    record Exposure(FrameRow.Status status, FrameKind kind, String filter) {}

    public KnownsJob(Session session) {
        this.session = session;
        this.lake = session.lake();
    }

    public void run(List<Partition> scope) throws IOException {
        Map<String, List<Partition>> all = Batches.byField(lake.partitions(Tables.FRAMES));
        for (String field : Batches.byField(scope).keySet()) {
            List<StarRow> stars = lake.read(Tables.STARS, all.get(field).get(0));
            FieldKnowns knowns = new FieldKnowns(filters(stars, all.get(field)), List.of());
            if (!knowns.equals(FieldKnowns.read(lake, field))) {
                session.store(FieldKnowns.path(field), knowns);
            }
        }
    }

    private List<FieldKnowns.NightFilter> filters(List<StarRow> stars, List<Partition> nights) throws IOException {
        Set<FieldKnowns.NightFilter> filters = new LinkedHashSet<>();
        if (stars.stream().anyMatch(star -> star.role() == TargetRow.Role.COMPARISON && Double.isFinite(star.mag()))) {
            for (Partition night : nights) {
                lake.scan(Tables.FRAMES.viewedAs(Exposure.class), night, frame -> {
                    if (frame.status() == FrameRow.Status.OK && frame.kind() == FrameKind.LIGHT) {
                        filters.add(new FieldKnowns.NightFilter(night.night(), frame.filter()));
                    }
                });
            }
        }
        return List.copyOf(filters);
    }
}
