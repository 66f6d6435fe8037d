package org.fluxmill.jobs.internal.analyse;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.fluxmill.archive.NeighbourCheck;
import org.fluxmill.config.ArchiveSettings;
import org.fluxmill.config.Settings;
import org.fluxmill.jobs.Stage;
import org.fluxmill.jobs.internal.run.Attempt;
import org.fluxmill.jobs.internal.run.Batches;
import org.fluxmill.jobs.internal.run.Session;
import org.fluxmill.jobs.internal.run.Todo;
import org.fluxmill.jobs.internal.state.AnalyseState;
import org.fluxmill.jobs.internal.state.ExtremaState;
import org.fluxmill.jobs.internal.state.FieldStamp;
import org.fluxmill.jobs.internal.state.FieldStars;
import org.fluxmill.jobs.internal.state.NightTransits;
import org.fluxmill.lake.Change;
import org.fluxmill.lake.EphemerisRow;
import org.fluxmill.lake.Fingerprint;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.NeighbourRow;
import org.fluxmill.lake.Partition;
import org.fluxmill.lake.Tables;
import org.fluxmill.lake.TimingRow;

/** The end of {@code analyse}: reviews each night whose fits changed, joins the nights of each such field, and times its periodic stars. */
@SuppressWarnings("serial") // javac takes any "internal" package for the JDK's, and fears for its lambdas.
public final class AcrossNightsJob {

    private final Session session;
    private final Lake lake;

    /** The digests of what results should be made from and were made from; each is empty where there are no fits. */
    public record Stamps(Optional<String> wanted, Optional<String> stored) implements Todo {
        @Override
        public boolean isCurrent() {
            return wanted.equals(stored);
        }
    }

    @FunctionalInterface
    private interface Check {
        Stamps of(Partition partition) throws IOException;
    }

    /** Prepares one night's or field's results, and returns warnings. */
    @FunctionalInterface
    private interface Step extends Serializable {
        List<String> stage(Partition partition, Change change) throws IOException;
    }

    public AcrossNightsJob(Session session) {
        this.session = session;
        this.lake = session.lake();
    }

    /** A night's review. */
    public static Stamps nightTodo(Lake lake, Partition partition, Settings settings) throws IOException {
        return new Stamps(nightInputs(lake, partition, settings), NightTransits.stamp(lake, partition));
    }

    /** The joining of all a field's nights. */
    public static Stamps fieldTodo(Lake lake, List<Partition> nights) throws IOException {
        return new Stamps(
                fieldInputs(lake, nights),
                FieldStamp.read(lake, nights.get(0).field()).map(FieldStamp::fingerprint));
    }

    public void run(List<Partition> scope) throws IOException {
        Lake source = lake;
        Settings settings = session.settings();
        update(
                scope,
                night -> nightTodo(source, night, settings),
                AcrossNightsJob::nightPaths,
                (night, change) -> review(source, night, settings, change));

        Map<String, List<Partition>> all = Batches.byField(lake.partitions(Tables.FRAMES));
        List<Partition> fields = Batches.byField(scope).values().stream()
                .map(nights -> nights.get(0))
                .toList();
        update(
                fields,
                any -> fieldTodo(source, all.get(any.field())),
                FieldStamp::paths,
                (any, change) -> join(source, all.get(any.field()), settings, change));
        update(
                fields,
                any -> GivenExtrema.todo(source, all.get(any.field()), settings),
                ExtremaState::paths,
                (any, change) -> GivenExtrema.stage(source, all.get(any.field()), settings, change));
    }

    private void update(List<Partition> scope, Check check, Function<Partition, List<String>> paths, Step step)
            throws IOException {
        List<Partition> partitions = new ArrayList<>();
        for (Partition partition : scope) {
            Stamps stamps = check.of(partition);
            if (stamps.wanted().isPresent() && stamps.isDue(session.request())) {
                partitions.add(partition);
            } else if (!stamps.isCurrent()) {
                session.commit(change -> paths.apply(partition));
            }
        }
        if (partitions.isEmpty()) {
            return;
        }
        session.commit(change -> {
            List<Attempt<List<String>>> results =
                    session.cluster().map(partitions, partition -> step.stage(partition, change));
            List<String> replaced = new ArrayList<>();
            for (int i = 0; i < partitions.size(); i++) {
                if (results.get(i).failed()) {
                    session.fail(
                            Stage.ANALYSE, partitions.get(i), results.get(i).failure());
                } else {
                    results.get(i).value().forEach(session.monitor()::warn);
                    replaced.addAll(paths.apply(partitions.get(i)));
                }
            }
            return replaced;
        });
    }

    private static List<String> nightPaths(Partition partition) {
        return List.of(Tables.NEIGHBOURS.folder(partition), NightTransits.path(partition));
    }

    /** Empty for a night without fits. */
    private static Optional<String> nightInputs(Lake lake, Partition partition, Settings settings) throws IOException {
        return AnalyseState.read(lake, partition)
                .filter(state -> !state.transits().isEmpty())
                .map(state -> new Fingerprint()
                        .add(state)
                        .add(ArchiveSettings.neighbours(settings))
                        .hex());
    }

    /** Empty for a field without fits. */
    private static Optional<String> fieldInputs(Lake lake, List<Partition> nights) throws IOException {
        List<String> stamps = new ArrayList<>();
        for (Partition night : nights) {
            NightTransits.stamp(lake, night).ifPresent(stamps::add);
        }
        return stamps.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        new Fingerprint().add(stamps.toArray(String[]::new)).hex());
    }

    private static List<String> review(Lake lake, Partition partition, Settings settings, Change change)
            throws IOException {
        TransitReview review = new TransitReview(
                lake,
                MeasuredNight.read(lake, partition, settings),
                AnalyseState.read(lake, partition).orElseThrow().transits(),
                ArchiveSettings.neighbours(settings));
        List<NeighbourRow> neighbours = review.neighbours();
        change.putRows(Tables.NEIGHBOURS, partition, neighbours);
        change.putJson(
                NightTransits.path(partition),
                new NightTransits(nightInputs(lake, partition, settings).orElseThrow(), review.transits()));
        return neighbours.stream()
                .filter(row -> row.finding() == NeighbourCheck.Finding.SUSPECT)
                .map(row -> partition + ": " + FieldStars.label(row.name(), row.starId()) + " fades with "
                        + FieldStars.label(row.target(), row.targetId()) + ", by enough to be the source of its signal")
                .toList();
    }

    private static List<String> join(Lake lake, List<Partition> nights, Settings settings, Change change)
            throws IOException {
        Partition any = nights.get(0);
        List<NightTransits.Transit> transits = new ArrayList<>();
        for (Partition night : nights) {
            lake.readJson(NightTransits.path(night), NightTransits.class)
                    .ifPresent(state -> transits.addAll(state.transits()));
        }
        List<TargetNights> targets = TargetNights.of(transits);
        List<TargetNights.Joint> joints = targets.stream()
                .flatMap(target -> target.jointFits(settings, any.field()).stream())
                .toList();
        List<EphemerisRow> ephemerides =
                targets.stream().map(TargetNights::ephemeris).toList();
        change.putRows(Tables.EPHEMERIDES, any, ephemerides);
        change.putRows(
                Tables.TIMINGS,
                any,
                targets.stream().flatMap(target -> target.timings().stream()).toList());
        change.putRows(
                Tables.JOINT_FITS,
                any,
                joints.stream().map(TargetNights.Joint::row).toList());
        change.putRows(
                Tables.FOLDED,
                any,
                joints.stream().flatMap(joint -> joint.curve().stream()).toList());
        boolean several = targets.stream()
                .anyMatch(target -> target.timings().stream()
                                .map(TimingRow::night)
                                .distinct()
                                .count()
                        > 1);
        change.putJson(
                FieldStamp.path(any.field()),
                new FieldStamp(fieldInputs(lake, nights).orElseThrow(), several));
        return ephemerides.stream()
                .filter(row -> row.n() > 1)
                .flatMap(row -> row.notes().stream()
                        .map(note -> FieldStars.label(row.name(), row.starId()) + " across nights: " + note))
                .toList();
    }
}
