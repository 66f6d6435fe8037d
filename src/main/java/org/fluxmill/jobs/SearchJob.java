package org.fluxmill.jobs;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.fluxmill.archive.SearchOptions;
import org.fluxmill.archive.Signal;
import org.fluxmill.archive.Stretch;
import org.fluxmill.config.ArchiveSettings;
import org.fluxmill.config.Settings;
import org.fluxmill.config.UsageException;
import org.fluxmill.jobs.internal.run.Batches;
import org.fluxmill.jobs.internal.state.AnalyseState;
import org.fluxmill.lake.CandidateRow;
import org.fluxmill.lake.Change;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.LakeWriter;
import org.fluxmill.lake.Partition;
import org.fluxmill.lake.Storage;
import org.fluxmill.lake.Tables;
import org.fluxmill.transit.TimeSystem;
import scala.Tuple2;

/** Regroups a field's light curves by star, searches each for dips and for waves, and ranks what it finds. */
public final class SearchJob {

    /** At a few hundred binned points each, this many star-nights are some tens of megabytes: one task's share. */
    private static final long STAR_NIGHTS_PER_TASK = 5000;

    private final Lake lake;
    private final SearchOptions options;
    private final Engine engine;
    private final Monitor monitor;

    /** One field's candidates, by method and then by rank. */
    public record Result(String field, List<CandidateRow> candidates) {}

    /** The columns of {@code lightcurves} that are read. */
    record Sample(
            int starId,
            String name,
            String filter,
            double jdUtc,
            double bjdTdb,
            double detrended,
            double normFluxErr,
            boolean used) {}

    private record File(Partition partition, String part) implements Serializable {}

    private record Piece(String name, String night, TimeSystem timeSystem, Stretch points) implements Serializable {}

    private SearchJob(Lake lake, SearchOptions options, Engine engine, Monitor monitor) {
        this.lake = lake;
        this.options = options;
        this.engine = engine;
        this.monitor = monitor;
    }

    /** Searches each selected field over its selected nights, and replaces its rows in {@code candidates}. */
    public static List<Result> run(
            String location, Selection selection, Settings settings, Engine engine, Monitor monitor)
            throws IOException {
        SearchOptions options = ArchiveSettings.search(settings);
        Storage storage = new Storage();
        Lake.open(storage, location);
        try (LakeWriter writer = LakeWriter.open(storage, location)) {
            Lake lake = writer.lake();
            List<Partition> scope = lake.partitions(Tables.LIGHTCURVES).stream()
                    .filter(selection::includes)
                    .toList();
            if (scope.isEmpty()) {
                throw new UsageException(
                        lake + " has no light curves" + (selection.isAll() ? "" : " of that night and field")
                                + "; 'fluxmill status' lists what it has");
            }
            List<Result> results = new ArrayList<>();
            for (List<Partition> nights : Batches.byField(scope).values()) {
                List<CandidateRow> candidates = new SearchJob(lake, options, engine, monitor).search(nights);
                Change change = writer.begin();
                change.putRows(Tables.CANDIDATES, nights.get(0), candidates);
                writer.commit(change, List.of(Tables.CANDIDATES.folder(nights.get(0))));
                results.add(new Result(nights.get(0).field(), candidates));
            }
            return results;
        }
    }

    private List<CandidateRow> search(List<Partition> nights) throws IOException {
        List<File> files = new ArrayList<>();
        long starNights = 0;
        for (Partition night : nights) {
            lake.parts(Tables.LIGHTCURVES, night).forEach(part -> files.add(new File(night, part)));
            starNights +=
                    AnalyseState.read(lake, night).map(AnalyseState::curves).orElse(0);
        }
        int tasks = (int) Math.max(engine.cluster().taskCount(), starNights / STAR_NIGHTS_PER_TASK);
        Lake source = lake;
        SearchOptions search = options;
        JavaRDD<CandidateRow> found = engine.cluster()
                .spark()
                .parallelize(files, Math.max(1, Math.min(files.size(), tasks)))
                .flatMapToPair(file -> read(source, file, search.binDays()).iterator())
                .groupByKey(tasks)
                .flatMap(star -> candidates(star._1(), star._2(), search).iterator());
        String field = nights.get(0).field();
        List<CandidateRow> rows;
        try (Monitor.Progress progress = monitor.start("search", tasks, "groups of stars")) {
            rows = engine.cluster()
                    .collect(found, LongStream.generate(() -> 1).limit(tasks).toArray(), progress);
        }
        if (rows.stream().anyMatch(row -> row.signal().coarse())) {
            monitor.warn(field + ": its nights span more than search.max-trials periods can cover, so a signal may be"
                    + " missed; raise that, narrow the periods, or choose one season with --night");
        }
        return Arrays.stream(Signal.Method.values())
                .flatMap(method -> ranked(rows, method))
                .toList();
    }

    /** A file holds whole light curves, one after another. */
    private static List<Tuple2<Integer, Piece>> read(Lake lake, File file, double binDays) throws IOException {
        List<Tuple2<Integer, Piece>> pieces = new ArrayList<>();
        List<Sample> curve = new ArrayList<>();
        Runnable finish = () -> {
            piece(curve, file.partition().night(), binDays)
                    .ifPresent(piece -> pieces.add(new Tuple2<>(curve.get(0).starId(), piece)));
            curve.clear();
        };
        lake.scanPart(Tables.LIGHTCURVES.viewedAs(Sample.class), file.partition(), file.part(), sample -> {
            if (!curve.isEmpty()
                    && (curve.get(0).starId() != sample.starId()
                            || !Objects.equals(curve.get(0).filter(), sample.filter()))) {
                finish.run();
            }
            if (sample.used()) {
                curve.add(sample);
            }
        });
        finish.run();
        return pieces;
    }

    private static Optional<Piece> piece(List<Sample> curve, String night, double binDays) {
        boolean barycentric = curve.stream().allMatch(sample -> Double.isFinite(sample.bjdTdb()));
        return Stretch.of(
                        curve.stream()
                                .mapToDouble(barycentric ? Sample::bjdTdb : Sample::jdUtc)
                                .toArray(),
                        curve.stream().mapToDouble(Sample::detrended).toArray(),
                        curve.stream().mapToDouble(Sample::normFluxErr).toArray(),
                        binDays)
                .map(points -> new Piece(
                        curve.get(0).name(), night, barycentric ? TimeSystem.BJD_TDB : TimeSystem.JD_UTC, points));
    }

    /** The two time systems differ by up to eight minutes, so only the one that more of the star's nights have is used. */
    private static List<CandidateRow> candidates(int starId, Iterable<Piece> all, SearchOptions options) {
        List<Piece> pieces = new ArrayList<>();
        all.forEach(pieces::add);
        long barycentric = pieces.stream()
                .filter(piece -> piece.timeSystem() == TimeSystem.BJD_TDB)
                .count();
        TimeSystem system = 2 * barycentric >= pieces.size() ? TimeSystem.BJD_TDB : TimeSystem.JD_UTC;
        pieces.removeIf(piece -> piece.timeSystem() != system);
        pieces.sort(Comparator.comparingDouble(piece -> piece.points().time()[0]));
        List<Signal> signals = Signal.search(pieces.stream().map(Piece::points).toList(), options);
        int nights = (int) pieces.stream().map(Piece::night).distinct().count();
        return signals.stream()
                .map(signal -> new CandidateRow(
                        0,
                        starId,
                        pieces.get(pieces.size() - 1).name(),
                        signal,
                        signals.stream().anyMatch(signal::isOutdoneBy),
                        system.name(),
                        nights))
                .toList();
    }

    private static Stream<CandidateRow> ranked(List<CandidateRow> rows, Signal.Method method) {
        List<CandidateRow> ordered = rows.stream()
                .filter(row -> row.signal().method() == method)
                .sorted(Comparator.comparingDouble(
                                (CandidateRow row) -> -row.signal().snr())
                        .thenComparingInt(CandidateRow::starId))
                .toList();
        return IntStream.range(0, ordered.size()).mapToObj(i -> ordered.get(i).ranked(i + 1));
    }
}
