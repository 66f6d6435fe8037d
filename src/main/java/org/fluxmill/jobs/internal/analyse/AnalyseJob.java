package org.fluxmill.jobs.internal.analyse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.broadcast.Broadcast;
import org.fluxmill.jobs.Monitor;
import org.fluxmill.jobs.Stage;
import org.fluxmill.jobs.internal.run.Attempt;
import org.fluxmill.jobs.internal.run.Batches;
import org.fluxmill.jobs.internal.run.Session;
import org.fluxmill.jobs.internal.run.Tally;
import org.fluxmill.jobs.internal.state.AnalyseState;
import org.fluxmill.jobs.internal.state.FieldState;
import org.fluxmill.jobs.internal.state.HistoryState;
import org.fluxmill.jobs.internal.state.NightLevel;
import org.fluxmill.jobs.internal.state.StatePaths;
import org.fluxmill.lake.Change;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.Partition;
import org.fluxmill.lake.PosteriorRow;
import org.fluxmill.lake.Tables;
import org.fluxmill.lake.TransitRow;
import scala.Tuple2;

/** Regroups each out-of-date night's measurements by star, picks its comparison pools, and makes curves and fits. */
@SuppressWarnings("serial") // javac takes any "internal" package for the JDK's, and fears for its lambdas.
public final class AnalyseJob {

    /** The driver holds a batch's frames and pools, so a batch is bounded by frames. */
    private static final int BATCH_FRAMES = 5000;

    private static final int BATCH_NIGHTS = 50;

    private final Session session;
    private final Lake lake;

    public AnalyseJob(Session session) {
        this.session = session;
        this.lake = session.lake();
    }

    public Tally run(List<Partition> scope) throws IOException {
        List<AnalyseTodo> todos = new ArrayList<>();
        Tally tally = Tally.NOTHING;
        for (Map.Entry<String, List<Partition>> field : Batches.byField(scope).entrySet()) {
            FieldState names = FieldState.read(lake, field.getKey());
            for (Partition partition : field.getValue()) {
                tally = tally.plus(attempt(partition, () -> sort(partition, names, todos)));
            }
        }
        if (todos.isEmpty()) {
            return tally;
        }
        long stars = todos.stream().mapToLong(todo -> todo.measured().stars()).sum();
        try (Monitor.Progress progress = session.progress(Stage.ANALYSE.word(), stars, "stars")) {
            for (List<AnalyseTodo> batch : Batches.upTo(
                    todos, todo -> Math.max(todo.measured().frames(), BATCH_FRAMES / BATCH_NIGHTS), BATCH_FRAMES)) {
                tally = tally.plus(analyseOrIsolate(batch, progress));
            }
        }
        return tally;
    }

    /** Adds the partition to {@code todos} if it needs Spark, and otherwise settles it. */
    private Tally sort(Partition partition, FieldState names, List<AnalyseTodo> todos) throws IOException {
        Optional<AnalyseTodo> todo = AnalyseTodo.of(lake, partition, session.settings(), names);
        if (todo.isEmpty()) {
            session.warn(partition, List.of("it is not measured yet; run measure"));
            return Tally.NOTHING;
        }
        if (!todo.get().in(lake).isDue(session.request())) {
            return Tally.skipped(1);
        }
        if (todo.get().rows() == 0) {
            return commit(todo.get(), List.of(), session.writer().begin());
        }
        todos.add(todo.get());
        return Tally.NOTHING;
    }

    /** A shuffle fails as a whole, so a failed batch is tried again night by night to find the bad one. */
    private Tally analyseOrIsolate(List<AnalyseTodo> batch, Monitor.Progress progress) {
        Attempt<Tally> attempt = Attempt.of(() -> analyse(batch, progress));
        if (!attempt.failed()) {
            return attempt.value();
        }
        if (batch.size() == 1) {
            session.fail(Stage.ANALYSE, batch.get(0).partition(), attempt.failure());
            return Tally.NOTHING;
        }
        return batch.stream()
                .map(todo -> analyseOrIsolate(List.of(todo), progress))
                .reduce(Tally.NOTHING, Tally::plus);
    }

    private Tally analyse(List<AnalyseTodo> batch, Monitor.Progress progress) throws IOException {
        List<MeasuredNight> nights = new ArrayList<>();
        for (AnalyseTodo todo : batch) {
            nights.add(MeasuredNight.read(lake, todo.partition(), todo.settings()));
        }
        List<Change> changes =
                batch.stream().map(todo -> session.writer().begin()).toList();
        int[] starCounts =
                batch.stream().mapToInt(todo -> todo.measured().stars()).toArray();
        List<Tuple2<Integer, SliceAnalysis.Result>> results;
        try (StarSlices slices = new StarSlices(session.cluster(), lake, nights, starCounts)) {
            Broadcast<List<MeasuredNight>> shared = slices.nights();
            Broadcast<List<List<ComparisonPools.Yardsticks>>> pools =
                    session.cluster().spark().broadcast(ComparisonPools.of(slices));
            results = session.cluster()
                    .collect(
                            slices.rdd()
                                    .map(slice -> new Tuple2<>(
                                            slice.night(),
                                            SliceAnalysis.run(
                                                    shared.value().get(slice.night()),
                                                    slice.stars(),
                                                    pools.value().get(slice.night()),
                                                    changes.get(slice.night()),
                                                    slice.part()))),
                            slices.starsPerTask(),
                            progress);
            pools.destroy();
        }
        Tally tally = Tally.NOTHING;
        for (int i = 0; i < batch.size(); i++) {
            int night = i;
            List<SliceAnalysis.Result> own = results.stream()
                    .filter(pair -> pair._1() == night)
                    .map(Tuple2::_2)
                    .toList();
            tally = tally.plus(
                    attempt(batch.get(night).partition(), () -> commit(batch.get(night), own, changes.get(night))));
        }
        return tally;
    }

    private Tally commit(AnalyseTodo todo, List<SliceAnalysis.Result> slices, Change change) throws IOException {
        Partition partition = todo.partition();
        List<TransitRow> transits = slices.stream()
                .flatMap(slice -> slice.transits().stream())
                .sorted(Comparator.comparingInt(TransitRow::starId))
                .toList();
        List<PosteriorRow> posteriors = slices.stream()
                .flatMap(slice -> slice.posteriors().stream())
                .sorted(Comparator.comparingInt(PosteriorRow::starId))
                .toList();
        int curves = slices.stream().mapToInt(SliceAnalysis.Result::curves).sum();
        List<String> warnings = new ArrayList<>(slices.stream()
                .flatMap(slice -> slice.warnings().stream())
                .sorted()
                .toList());
        if (curves == 0 && !slices.isEmpty() && warnings.isEmpty()) {
            warnings.add("no star has a light curve; the notes in the series table say why");
        }
        if (!slices.isEmpty()) {
            // Written even when empty, so that other programs find the table and its columns.
            change.putRows(Tables.TRANSITS, partition, transits);
            change.putRows(Tables.POSTERIORS, partition, posteriors);
        }
        change.putJson(
                StatePaths.of(Stage.ANALYSE, partition),
                new AnalyseState(todo.fingerprint(), curves, transits, warnings));
        List<String> paths = new ArrayList<>(List.of(StatePaths.of(Stage.ANALYSE, partition)));
        Stream.of(
                        Tables.LIGHTCURVES,
                        Tables.SERIES,
                        Tables.TRANSITS,
                        Tables.POSTERIORS,
                        Tables.BRIGHTNESS,
                        NightLevel.TABLE)
                .forEach(table -> paths.add(table.folder(partition)));
        if (AnalyseState.read(lake, partition).isPresent()) {
            paths.addAll(HistoryState.paths(partition));
        }
        session.writer().commit(change, paths);
        session.warn(partition, warnings);
        return Tally.done(todo.measured().frames());
    }

    private Tally attempt(Partition partition, Attempt.Work<Tally> work) {
        return session.attempt(Stage.ANALYSE, partition, work).orElse(Tally.NOTHING);
    }
}
