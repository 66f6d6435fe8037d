package org.fluxmill.jobs.internal.names;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.fluxmill.config.TargetRow;
import org.fluxmill.config.Targets;
import org.fluxmill.jobs.Stage;
import org.fluxmill.jobs.internal.run.Attempt;
import org.fluxmill.jobs.internal.run.Batches;
import org.fluxmill.jobs.internal.run.Session;
import org.fluxmill.jobs.internal.state.FieldStars;
import org.fluxmill.jobs.internal.state.FieldState;
import org.fluxmill.jobs.internal.state.FieldTracks;
import org.fluxmill.jobs.internal.state.Host;
import org.fluxmill.jobs.internal.state.ImportState;
import org.fluxmill.jobs.internal.state.IndexState;
import org.fluxmill.jobs.internal.state.MeasureState;
import org.fluxmill.jobs.internal.state.Naming;
import org.fluxmill.lake.Fingerprint;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.Partition;
import org.fluxmill.lake.Tables;

/** Brings each field's names up to date with the targets file and with the nights measured so far. */
public final class StarNames {

    private StarNames() {}

    public static void update(Session session, List<Partition> scope) throws IOException {
        Lake lake = session.lake();
        Map<String, List<Partition>> nights = Batches.byField(lake.partitions(Tables.FRAMES));
        for (Map.Entry<String, List<Partition>> field : Batches.byField(scope).entrySet()) {
            Attempt<Boolean> attempt = Attempt.of(() -> {
                Optional<FieldStars> renamed =
                        renamed(lake, session.request().targets(), nights.get(field.getKey()), field.getValue());
                if (renamed.isPresent()) {
                    session.commit(change -> renamed.get().stage(lake, change));
                }
                return renamed.isPresent();
            });
            if (attempt.failed()) {
                field.getValue().forEach(night -> session.fail(Stage.MEASURE, night, attempt.failure()));
            }
        }
    }

    /** The field with its names worked out again; nothing if neither its rows nor its nights have changed. */
    public static Optional<FieldStars> renamed(
            Lake lake, Targets targets, List<Partition> nights, List<Partition> scope) throws IOException {
        String field = nights.get(0).field();
        FieldState stored = FieldState.read(lake, field);
        FieldState given = stored.given(new Targets(targets.all()).forField(field));
        String inputs = inputs(lake, given, nights);
        if (inputs.equals(stored.inputs()) || given.offered().isEmpty()) {
            return Optional.empty();
        }
        FieldStars current = FieldStars.read(lake, field);
        StarLookup finder = new StarLookup(
                lake,
                current.stars(),
                given,
                FieldTracks.read(lake, field),
                ImportState.withPixels(lake, nights),
                scope);
        List<Naming> namings = new ArrayList<>();
        for (Naming naming : given.offered()) {
            namings.add(finder.place(onHost(naming, given)));
        }
        FieldState placed = given.withOffered(namings);
        return Optional.of(
                FieldStars.named(field, finder.stars(), placed.with(inputs(lake, placed, nights), placed.solved())));
    }

    /** A row with a planet's name, or its star's, needs no position. */
    private static Naming onHost(Naming naming, FieldState field) {
        return field.sky().hosts().stream()
                .filter(host -> !naming.placed()
                        && !host.stars().isEmpty()
                        && host.answersTo(naming.row().name())
                        && allows(naming.row(), host))
                .findFirst()
                .map(host -> naming.at(host.stars().get(0)))
                .orElse(naming);
    }

    /** A row's coordinates may be of 2000, and the star have moved since. */
    private static boolean allows(TargetRow row, Host host) {
        return row.pixel() == null
                && (row.position() == null
                        || Stream.of(host.position(), host.inYear(2000).position())
                                .anyMatch(at -> 3600 * at.separationDeg(row.position()) <= FieldStars.ROUGH_ARCSEC));
    }

    /** Once every row has its star, new nights change nothing. */
    private static String inputs(Lake lake, FieldState state, List<Partition> nights) throws IOException {
        Fingerprint inputs = new Fingerprint()
                .addAll(state.offered().stream().map(Naming::row).toList());
        if (!state.offered().stream().allMatch(Naming::placed)) {
            for (Partition night : nights) {
                inputs.add(IndexState.read(lake, night)
                        .map(IndexState::fingerprint)
                        .orElse(null));
                inputs.add(
                        MeasureState.read(lake, night).map(MeasureState::result).orElse(null));
            }
        }
        return inputs.hex();
    }
}
