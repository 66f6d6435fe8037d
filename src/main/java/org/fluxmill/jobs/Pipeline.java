package org.fluxmill.jobs;

import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.fluxmill.config.UsageException;
import org.fluxmill.jobs.internal.analyse.AcrossNightsJob;
import org.fluxmill.jobs.internal.analyse.AnalyseJob;
import org.fluxmill.jobs.internal.analyse.OverrideAudit;
import org.fluxmill.jobs.internal.catalogs.CatalogJob;
import org.fluxmill.jobs.internal.catalogs.KnownsJob;
import org.fluxmill.jobs.internal.catalogs.Lookups;
import org.fluxmill.jobs.internal.frames.Calibrations;
import org.fluxmill.jobs.internal.history.HistoryJob;
import org.fluxmill.jobs.internal.imports.ImportJob;
import org.fluxmill.jobs.internal.imports.ImportedNames;
import org.fluxmill.jobs.internal.index.IndexJob;
import org.fluxmill.jobs.internal.masters.MasterSupply;
import org.fluxmill.jobs.internal.masters.MastersJob;
import org.fluxmill.jobs.internal.measure.FieldSamples;
import org.fluxmill.jobs.internal.measure.GrowingNights;
import org.fluxmill.jobs.internal.measure.MeasureJob;
import org.fluxmill.jobs.internal.measure.NightsBehind;
import org.fluxmill.jobs.internal.measure.SolveJob;
import org.fluxmill.jobs.internal.names.StarNames;
import org.fluxmill.jobs.internal.pages.ReportJob;
import org.fluxmill.jobs.internal.run.Attempt;
import org.fluxmill.jobs.internal.run.Session;
import org.fluxmill.jobs.internal.run.Tally;
import org.fluxmill.jobs.internal.state.ImportState;
import org.fluxmill.jobs.internal.state.MastersState;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.LakeWriter;
import org.fluxmill.lake.Partition;
import org.fluxmill.lake.RunRow;
import org.fluxmill.lake.Storage;
import org.fluxmill.lake.Tables;

/** Runs the stages that a request asks for, in order, and records the run. */
public final class Pipeline {

    private final Session session;
    private final Request request;
    private final GrowingNights growing;
    private final Instant started = Instant.now();
    private final long startNanos = System.nanoTime();
    private final List<RunRow.StageRun> stages = new ArrayList<>();

    private Pipeline(Session session, GrowingNights growing) {
        this.growing = growing;
        this.session = session;
        this.request = session.request();
    }

    /** Checks the whole request before it touches the lake. */
    public static RunResult run(Request request, Engine engine, Monitor monitor) throws IOException {
        Storage storage = new Storage();
        Inputs inputs = request.validate(storage);
        Lookups lookups = new Lookups(request, storage, monitor);
        try (LakeWriter writer = LakeWriter.open(storage, request.lake());
                Session session = new Session(request, writer, engine.cluster(), monitor)) {
            Pipeline pipeline = new Pipeline(session, new GrowingNights(0));
            return pipeline.run(
                    request.stages().contains(Stage.INDEX) ? pipeline.indexSelected(inputs) : pipeline.selected(),
                    lookups,
                    true);
        }
    }

    /** Stores an imported table, and takes its nights through the request's stages. */
    public static RunResult load(TableImport table, Request request, Engine engine, Monitor monitor)
            throws IOException {
        request.validateSettings();
        try (LakeWriter writer = LakeWriter.open(new Storage(), request.lake());
                Session session = new Session(request, writer, engine.cluster(), monitor)) {
            List<Partition> nights = new ImportJob(session).run(table);
            ImportedNames.update(session, nights, true);
            return new Pipeline(session, new GrowingNights(0)).conclude(nights, true);
        }
    }

    /** One update of a folder that is being written to. Nights in it that a run has finished are left alone. */
    static RunResult follow(Session session, Inputs inputs, GrowingNights growing, boolean recorded)
            throws IOException {
        Pipeline pipeline = new Pipeline(session, growing);
        List<Partition> scope = new ArrayList<>();
        for (Partition partition : pipeline.index(inputs)) {
            if (partition.isCalibration() || growing.isUnfinished(session.lake(), partition)) {
                scope.add(partition);
            }
        }
        return pipeline.run(
                scope, new Lookups(session.request(), session.lake().storage(), session.monitor()), recorded);
    }

    private RunResult run(List<Partition> scope, Lookups lookups, boolean recorded) throws IOException {
        List<Partition> raw = ImportState.withPixels(session.lake(), scope);

        StarNames.update(session, raw);
        stage(Stage.MASTERS, () -> new MastersJob(session).run(calibrationScope(scope)));
        holdBackUncalibrated(raw);
        CatalogJob catalogs = new CatalogJob(session, lookups);
        stage(Stage.MEASURE, () -> measure(session.withoutFailed(raw), catalogs));
        boolean needsStars = request.stages().contains(Stage.MEASURE)
                || request.stages().contains(Stage.ANALYSE)
                || !request.planets().isEmpty();
        if (needsStars && lookups.areUseful()) {
            // A row may mark a host, and a host may then place a row.
            StarNames.update(session, session.withoutFailed(raw));
            catalogs.afterMeasuring(session.withoutFailed(raw));
            requirePlanets(catalogs);
        }
        StarNames.update(session, session.withoutFailed(raw));
        List<Partition> behind = NightsBehind.of(session, session.withoutFailed(raw));
        if (!behind.isEmpty()) {
            stage(Stage.MEASURE, () -> new MeasureJob(session, growing).run(behind, MasterSupply.prepare(session)));
            StarNames.update(session, session.withoutFailed(behind));
        }
        ImportedNames.update(session, scope, false);
        return conclude(
                Stream.concat(scope.stream(), behind.stream()).distinct().toList(), recorded);
    }

    private Tally measure(List<Partition> nights, CatalogJob catalogs) throws IOException {
        Calibrations calibrations = MasterSupply.prepare(session);
        new SolveJob(session, calibrations).run(nights);
        catalogs.beforeMeasuring(nights, field -> new FieldSamples(session, calibrations, field).views());
        requirePlanets(catalogs);
        return new MeasureJob(session, growing).run(nights, calibrations);
    }

    /** At the telescope the field may not be in view yet, and a night that failed has a better reason to give. */
    private void requirePlanets(CatalogJob catalogs) throws IOException {
        try {
            catalogs.requirePlanets();
        } catch (UsageException | IOException missing) {
            if (!growing.isFollowing() && session.failures().isEmpty()) {
                throw missing;
            }
            session.monitor().warn(missing.getMessage());
        }
    }

    /** Measured without their night's masters, lights would lose good results to worse ones. */
    private void holdBackUncalibrated(List<Partition> nights) {
        for (Partition night : nights) {
            if (request.stages().contains(Stage.MEASURE)
                    && session.hasFailed(new Partition(night.night(), Partition.CALIBRATION))) {
                session.fail(Stage.MEASURE, night, "its night's masters could not be made");
            }
        }
    }

    private RunResult conclude(List<Partition> scope, boolean recorded) throws IOException {
        stage(Stage.ANALYSE, () -> analyse(scope));
        stage(Stage.REPORT, () -> new ReportJob(session).run(session.withoutFailed(scope)));
        if (recorded) {
            record();
        }
        return RunResult.of(session, scope, stages);
    }

    private Tally analyse(List<Partition> scope) throws IOException {
        new KnownsJob(session).run(session.withoutFailed(scope));
        Tally nights = new AnalyseJob(session).run(session.withoutFailed(scope));
        new HistoryJob(session).run(scope);
        new AcrossNightsJob(session).run(session.withoutFailed(scope));
        OverrideAudit.unmatched(session.lake(), session.settings(), scope).forEach(session.monitor()::warn);
        return nights;
    }

    private List<Partition> index(Inputs inputs) throws IOException {
        IndexJob index = new IndexJob(session, new ImportJob(session)::makeRoom);
        stage(Stage.INDEX, () -> index.run(inputs));
        return index.partitions();
    }

    /** Calibration frames are indexed under any selection, and must not pass a mistyped one off as done. */
    private List<Partition> indexSelected(Inputs inputs) throws IOException {
        List<Partition> scope = index(inputs);
        if (request.selection().missesAll(scope) && session.failures().isEmpty()) {
            throw new UsageException("no frame in " + String.join(", ", request.inputs())
                    + " is of that night and field; 'fluxmill inspect' shows what they are");
        }
        return scope;
    }

    private List<Partition> selected() throws IOException {
        Lake lake = session.lake();
        List<Partition> all = lake.partitions(Tables.FRAMES);
        List<Partition> scope = all.stream().filter(request.selection()::covers).toList();
        if (request.selection().missesAll(scope)) {
            throw new UsageException(lake + " has no such night and field; 'fluxmill status' lists those it has");
        }
        return scope;
    }

    /** Frames indexed earlier that never got their masters are made too, since these nights may need them. */
    private List<Partition> calibrationScope(List<Partition> scope) throws IOException {
        List<Partition> nights = new ArrayList<>();
        for (Partition partition : session.withoutFailed(Calibrations.partitions(session.lake()))) {
            if (scope.contains(partition)
                    || (request.stages().contains(Stage.INDEX)
                            && MastersState.read(session.lake(), partition).isEmpty())) {
                nights.add(partition);
            }
        }
        return nights;
    }

    private void stage(Stage stage, Attempt.Work<Tally> work) throws IOException {
        if (request.stages().contains(stage)) {
            long start = System.nanoTime();
            int failedBefore = session.failures().size();
            Tally tally = work.run();
            session.sayWarnings();
            int failed = session.failures().size() - failedBefore;
            stages.add(new RunRow.StageRun(
                    stage.word(), secondsSince(start), tally.done(), tally.skipped(), failed, tally.frames()));
        }
    }

    private void record() throws IOException {
        String time = started.truncatedTo(ChronoUnit.MILLIS).toString();
        String id = time.replaceAll("[-:.]", "") + "-"
                + UUID.randomUUID().toString().substring(0, Long.BYTES);
        RunRow row = new RunRow(
                id,
                Version.number(),
                request.command(),
                request.settings().toJson(),
                time,
                secondsSince(startNanos),
                stages,
                session.failures(),
                request.overridden());
        String path = Tables.RUNS.name() + "/" + id + ".parquet";
        session.commit(change -> {
            change.putParquet(path, Tables.RUNS, sink -> sink.add(row));
            return List.of(path);
        });
    }

    private static double secondsSince(long nanos) {
        return (System.nanoTime() - nanos) / 1e9;
    }
}
