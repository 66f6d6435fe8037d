package org.fluxmill.jobs.internal.masters;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fluxmill.calibration.CalibrationOptions;
import org.fluxmill.calibration.Master;
import org.fluxmill.calibration.MasterKind;
import org.fluxmill.config.CalibrationSettings;
import org.fluxmill.config.Settings;
import org.fluxmill.jobs.Request;
import org.fluxmill.jobs.Stage;
import org.fluxmill.jobs.internal.frames.Calibrations;
import org.fluxmill.jobs.internal.frames.FrameNotes;
import org.fluxmill.jobs.internal.frames.MasterRecipe;
import org.fluxmill.jobs.internal.frames.SuppliedMasters;
import org.fluxmill.jobs.internal.run.Batches;
import org.fluxmill.jobs.internal.run.Session;
import org.fluxmill.jobs.internal.run.Tally;
import org.fluxmill.jobs.internal.run.Todo;
import org.fluxmill.jobs.internal.state.Algorithms;
import org.fluxmill.jobs.internal.state.IndexState;
import org.fluxmill.jobs.internal.state.MasterOutcome;
import org.fluxmill.jobs.internal.state.MastersState;
import org.fluxmill.jobs.internal.state.StatePaths;
import org.fluxmill.lake.Fingerprint;
import org.fluxmill.lake.FrameCalibration;
import org.fluxmill.lake.FrameRow;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.Partition;
import org.fluxmill.lake.Tables;

/** Makes each night's masters: first every bias, since any night's darks may need it, then darks, then flats. */
public final class MastersJob {

    private static final int BATCH_FRAMES = 2000;

    private final Session session;
    private final Lake lake;

    /** The library as each kind's round found it, from which a night's recipes can be worked out again. */
    private final Map<MasterKind, List<Master>> libraries = new LinkedHashMap<>();

    /** A night whose masters may be out of date. */
    public record Pending(Partition partition, IndexState index, String inputs, CalibrationOptions options) {}

    public MastersJob(Session session) {
        this.session = session;
        this.lake = session.lake();
    }

    public static List<Pending> pending(Lake lake, Request request, List<Partition> scope) throws IOException {
        Settings settings = request.settings();
        Map<Partition, IndexState> indexed = new HashMap<>();
        Fingerprint everything = new Fingerprint().add(new SuppliedMasters(lake.storage(), settings).fingerprint());
        for (Partition partition : Calibrations.partitions(lake)) {
            IndexState.read(lake, partition).ifPresent(state -> {
                indexed.put(partition, state);
                everything.add(state.fingerprint());
            });
        }
        String frames = everything.add(Algorithms.MASTERS).hex();
        List<Pending> pending = new ArrayList<>();
        for (Partition partition : scope.stream().filter(indexed::containsKey).toList()) {
            CalibrationOptions options =
                    CalibrationSettings.from(indexed.get(partition).settings(settings));
            String inputs = new Fingerprint().add(frames).add(options).hex();
            Optional<MastersState> state = MastersState.read(lake, partition);
            Todo todo = () -> state.isPresent() && state.get().inputs().equals(inputs) && filesExist(lake, state.get());
            if (todo.isDue(request)) {
                pending.add(new Pending(partition, indexed.get(partition), inputs, options));
            }
        }
        return pending;
    }

    private static boolean filesExist(Lake lake, MastersState state) throws IOException {
        for (Master master : state.masters()) {
            if (!lake.storage().exists(lake.path(master.file()))) {
                return false;
            }
        }
        return true;
    }

    public Tally run(List<Partition> scope) throws IOException {
        List<Pending> pending = pending(lake, session.request(), scope);
        Tally tally = Tally.skipped(
                (int) scope.stream().filter(Partition::isCalibration).count() - pending.size());
        if (pending.isEmpty()) {
            return tally;
        }
        List<Partition> settled = new ArrayList<>(Calibrations.partitions(lake));
        settled.removeAll(pending.stream().map(Pending::partition).toList());
        List<Master> masters = MastersState.mastersOf(lake, settled);
        SuppliedMasters supplied = new SuppliedMasters(lake.storage(), session.settings());
        for (MasterKind kind : MasterKind.values()) {
            libraries.put(kind, List.copyOf(masters));
            Optional<Master> given = MasterSupply.supply(session, supplied, kind, masters);
            for (List<Pending> batch :
                    Batches.upTo(pending, night -> night.index().frames(), BATCH_FRAMES)) {
                masters.addAll(make(kind, batch));
            }
            given.ifPresent(masters::add);
        }
        for (Pending night : pending) {
            if (!session.hasFailed(night.partition())) {
                tally = tally.plus(session.attempt(Stage.MASTERS, night.partition(), () -> record(night))
                        .orElse(Tally.NOTHING));
            }
        }
        return tally;
    }

    private List<Master> make(MasterKind kind, List<Pending> nights) throws IOException {
        List<MasterRecipe> recipes = new ArrayList<>();
        for (Pending night : nights) {
            session.attempt(Stage.MASTERS, night.partition(), () -> recipes(kind, night, frames(night)))
                    .ifPresent(recipes::addAll);
        }
        return new MasterBuilder(session)
                .outcomes(recipes).stream()
                        .flatMap(outcome -> outcome.map(MasterOutcome::master).stream())
                        .toList();
    }

    private List<FrameRow> frames(Pending night) throws IOException {
        return lake.read(Tables.FRAMES, night.partition()).stream()
                .map(row -> row.before(FrameRow.Step.MASTERS))
                .toList();
    }

    private List<MasterRecipe> recipes(MasterKind kind, Pending night, List<FrameRow> rows) {
        return MasterRecipe.of(
                kind,
                night.partition(),
                rows,
                Calibrations.library(libraries.get(kind), night.options()),
                night.options());
    }

    /** Notes in the night's rows what became of each frame, and enters its masters in the library. */
    private Tally record(Pending night) throws IOException {
        Partition partition = night.partition();
        List<FrameRow> before = frames(night);
        Map<String, FrameRow> rows = new LinkedHashMap<>();
        before.forEach(row -> rows.put(row.frameId(), row));
        List<Master> masters = new ArrayList<>();
        for (MasterKind kind : MasterKind.values()) {
            for (MasterRecipe recipe : recipes(kind, night, before)) {
                MasterOutcome outcome =
                        lake.readJson(recipe.outcomePath(), MasterOutcome.class).orElseThrow();
                Optional.ofNullable(outcome.master()).ifPresent(masters::add);
                Iterator<String> reasons = outcome.reasons().iterator();
                recipe.ingredients()
                        .forEach(part -> rows.put(part.frame().frameId(), noted(recipe, part, reasons.next())));
            }
        }
        List<FrameRow> after = List.copyOf(rows.values());
        boolean same = !session.request().force() && after.equals(lake.read(Tables.FRAMES, partition));
        session.commit(change -> {
            change.putJson(
                    StatePaths.of(Stage.MASTERS, partition),
                    new MastersState(night.inputs(), MastersState.digest(night.options()), masters));
            if (same) {
                return List.of(StatePaths.of(Stage.MASTERS, partition));
            }
            change.putRows(Tables.FRAMES, partition, after);
            return List.of(Tables.FRAMES.folder(partition), StatePaths.of(Stage.MASTERS, partition));
        });
        if (same) {
            return Tally.skipped(1);
        }
        session.warn(partition, FrameNotes.rejections(after, FrameRow.Step.MASTERS));
        session.warn(partition, FrameNotes.ofCalibration(after));
        return Tally.done(night.index().usable());
    }

    private static FrameRow noted(MasterRecipe recipe, MasterRecipe.Ingredient part, String reason) {
        return reason == null
                ? part.frame().with(FrameCalibration.of(part.choice(), recipe.file()))
                : part.frame().rejected(FrameRow.Step.MASTERS, reason);
    }
}
