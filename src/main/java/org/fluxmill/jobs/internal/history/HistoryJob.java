package org.fluxmill.jobs.internal.history;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.fluxmill.config.Settings;
import org.fluxmill.jobs.Stage;
import org.fluxmill.jobs.internal.run.Attempt;
import org.fluxmill.jobs.internal.run.Batches;
import org.fluxmill.jobs.internal.run.Session;
import org.fluxmill.jobs.internal.run.Todo;
import org.fluxmill.jobs.internal.state.AnalyseState;
import org.fluxmill.jobs.internal.state.HistoryState;
import org.fluxmill.jobs.internal.state.NightLevel;
import org.fluxmill.lake.Change;
import org.fluxmill.lake.Fingerprint;
import org.fluxmill.lake.HistoryNightRow;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.Partition;
import org.fluxmill.lake.Tables;
import scala.Tuple2;

/** Gathers each night's levels by field, and solves the scale of every field whose nights have changed. */
@SuppressWarnings("serial") // javac takes any "internal" package for the JDK's, and fears for its lambdas.
public final class HistoryJob {

    /** The first number of {@code analyse} that leaves levels. */
    private static final int FIRST_WITH_LEVELS = 3;

    private final Session session;
    private final Lake lake;

    /**
     * What a field's history should be made from.
     *
     * @param nights those that have levels
     * @param older how many an earlier release analysed, which left none
     */
    public record Inputs(Partition field, List<Partition> nights, int older, String fingerprint)
            implements Serializable {

        /** {@code all} are the field's nights. */
        public static Inputs of(Lake lake, List<Partition> all, Settings settings) throws IOException {
            Fingerprint digest =
                    new Fingerprint().add(Standardising.stamp(lake, all.get(0).field(), settings));
            List<Partition> nights = new ArrayList<>();
            int older = 0;
            for (Partition night : all) {
                Optional<AnalyseState> state = AnalyseState.read(lake, night);
                if (state.isPresent() && state.get().algorithm() >= FIRST_WITH_LEVELS) {
                    nights.add(night);
                    digest.add(night.night(), state.get().fingerprint());
                } else if (state.isPresent()) {
                    older++;
                }
            }
            return new Inputs(all.get(0), nights, older, digest.add(older).hex());
        }

        public Todo in(Lake lake) {
            return () -> nights.isEmpty()
                    || HistoryState.read(lake, field.field())
                            .filter(state -> state.fingerprint().equals(fingerprint))
                            .isPresent();
        }
    }

    private record Night(String night, Attempt<List<NightLevel>> levels) implements Serializable {}

    public HistoryJob(Session session) {
        this.session = session;
        this.lake = session.lake();
    }

    public void run(List<Partition> scope) throws IOException {
        Map<String, List<Partition>> all = Batches.byField(lake.partitions(Tables.FRAMES));
        Map<String, Inputs> due = new TreeMap<>();
        for (String field : Batches.byField(scope).keySet()) {
            List<Partition> nights = all.getOrDefault(field, List.of());
            Optional<Inputs> inputs = nights.isEmpty()
                    ? Optional.empty()
                    : session.attempt(Stage.ANALYSE, nights.get(0), () -> Inputs.of(lake, nights, session.settings()));
            if (inputs.isPresent()
                    && !inputs.get().nights().isEmpty()
                    && inputs.get().in(lake).isDue(session.request())) {
                due.put(field, inputs.get());
            }
        }
        if (!due.isEmpty()) {
            session.commit(change -> commitPaths(due, solve(due, change)));
        }
    }

    private Map<String, Attempt<List<String>>> solve(Map<String, Inputs> due, Change change) {
        Lake source = lake;
        Settings settings = session.settings();
        List<Partition> nights =
                due.values().stream().flatMap(field -> field.nights().stream()).toList();
        int tasks = session.cluster().taskCount();
        return session.cluster()
                .spark()
                .parallelize(nights, Math.min(nights.size(), tasks))
                .mapToPair(night -> new Tuple2<>(
                        night.field(),
                        new Night(night.night(), Attempt.of(() -> source.read(NightLevel.TABLE, night)))))
                .groupByKey(Math.min(due.size(), tasks))
                .mapToPair(field -> new Tuple2<>(
                        field._1(), Attempt.of(() -> stage(source, due.get(field._1()), field._2(), settings, change))))
                .collectAsMap();
    }

    private List<String> commitPaths(Map<String, Inputs> due, Map<String, Attempt<List<String>>> results) {
        List<String> paths = new ArrayList<>();
        due.forEach((field, inputs) -> {
            Attempt<List<String>> result = results.get(field);
            if (result.failed()) {
                session.fail(Stage.ANALYSE, inputs.field(), "the field's history: " + result.failure());
            } else {
                result.value().forEach(warning -> session.monitor().warn(field + ": " + warning));
                paths.addAll(HistoryState.paths(inputs.field()));
            }
        });
        return paths;
    }

    /** Prepares one field's tables, and returns its warnings. */
    private static List<String> stage(
            Lake lake, Inputs inputs, Iterable<Night> nights, Settings settings, Change change) throws IOException {
        SortedMap<String, List<NightLevel>> levels = new TreeMap<>();
        for (Night night : nights) {
            levels.put(night.night(), night.levels().orThrow());
        }
        Partition field = inputs.field();
        FieldRows rows = new FieldRows(lake.read(Tables.STARS, field), levels);
        Standardising.Result result = Standardising.apply(lake, field.field(), settings, rows.stars(), rows.nights());
        List<String> warnings = new ArrayList<>(rows.warnings());
        warnings.addAll(result.warnings());
        if (inputs.older() > 0) {
            warnings.add("its history lacks " + inputs.older() + " of its nights, which an earlier release analysed;"
                    + " 'fluxmill analyse' adds them");
        }
        change.putRows(Tables.HISTORY_STARS, field, result.stars());
        change.putRows(Tables.HISTORY_NIGHTS, field, result.nights());
        change.putRows(Tables.STANDARDS, field, result.standards());
        int count = (int)
                result.nights().stream().map(HistoryNightRow::night).distinct().count();
        change.putJson(HistoryState.path(field.field()), new HistoryState(inputs.fingerprint(), count));
        return warnings;
    }
}
