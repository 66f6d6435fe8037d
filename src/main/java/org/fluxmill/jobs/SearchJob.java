package org.fluxmill.jobs;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.fluxmill.archive.SearchOptions;
import org.fluxmill.archive.Signal;
import org.fluxmill.archive.internal.history.StarHistory;
import org.fluxmill.archive.internal.history.Visit;
import org.fluxmill.archive.internal.periods.Alias;
import org.fluxmill.archive.internal.periods.Curve;
import org.fluxmill.archive.internal.periods.Finding;
import org.fluxmill.config.ArchiveSettings;
import org.fluxmill.config.Settings;
import org.fluxmill.config.UsageException;
import org.fluxmill.jobs.internal.run.Batches;
import org.fluxmill.jobs.internal.state.ExtremaState;
import org.fluxmill.jobs.internal.state.HistoryState;
import org.fluxmill.lake.CandidateRow;
import org.fluxmill.lake.Change;
import org.fluxmill.lake.ExtremumRow;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.LakeWriter;
import org.fluxmill.lake.Partition;
import org.fluxmill.lake.Storage;
import org.fluxmill.lake.Tables;
import org.fluxmill.lake.internal.history.FieldHistory;

/** Regroups a field's history by star, searches each for dips and for waves, and ranks what it finds. */
public final class SearchJob {

    /** At a few hundred binned points each, this many star-nights are some tens of megabytes: one task's share. */
    private static final long STAR_NIGHTS_PER_TASK = 5000;

    private final Lake lake;
    private final SearchOptions options;
    private final Engine engine;
    private final Monitor monitor;

    /** One field's candidates, by method and then by rank. */
    public record Result(String field, List<CandidateRow> candidates) {}

    private record Found(List<CandidateRow> candidates, List<ExtremumRow> extrema) implements Serializable {}

    private SearchJob(Lake lake, SearchOptions options, Engine engine, Monitor monitor) {
        this.lake = lake;
        this.options = options;
        this.engine = engine;
        this.monitor = monitor;
    }

    /** Searches each selected field over its selected nights, and replaces what the last search found in it. */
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
            List<String> unscaled = new ArrayList<>();
            for (List<Partition> nights : Batches.byField(scope).values()) {
                Partition field = nights.get(0);
                List<FieldHistory.Piece> pieces = FieldHistory.pieces(lake, field.field(), star -> true).stream()
                        .filter(piece -> selection.includes(piece.partition()))
                        .toList();
                if (HistoryState.read(lake, field.field()).isEmpty()) {
                    unscaled.add(field.field());
                    continue;
                }
                Found found = new SearchJob(lake, options, engine, monitor).search(field.field(), pieces);
                Change change = writer.begin();
                change.putRows(Tables.CANDIDATES, field, found.candidates);
                ExtremaState.stage(lake, change, field, ExtremaState.SEARCH, found.extrema);
                writer.commit(change, List.of(Tables.CANDIDATES.folder(field), Tables.EXTREMA.folder(field)));
                results.add(new Result(field.field(), found.candidates));
            }
            if (!unscaled.isEmpty()) {
                String advice = "there is no history of " + String.join(", ", unscaled)
                        + " to search yet; 'fluxmill analyse --lake " + location + "' makes it";
                if (results.isEmpty()) {
                    throw new UsageException(advice);
                }
                monitor.warn(advice);
            }
            return results;
        }
    }

    private Found search(String field, List<FieldHistory.Piece> pieces) {
        long starNights =
                pieces.stream().mapToLong(piece -> piece.rows().size()).sum();
        int tasks = (int) Math.max(engine.cluster().taskCount(), starNights / STAR_NIGHTS_PER_TASK);
        Lake source = lake;
        SearchOptions search = options;
        JavaRDD<Found> stars = engine.cluster()
                .spark()
                .parallelize(pieces, Math.max(1, Math.min(pieces.size(), tasks)))
                .flatMap(piece -> piece.read(source).iterator())
                .groupBy(FieldHistory.Entry::starId, tasks)
                .map(star -> searchStar(star._2(), search));
        List<Found> found;
        try (Monitor.Progress progress = monitor.start("search", tasks, "groups of stars")) {
            found = engine.cluster()
                    .collect(stars, LongStream.generate(() -> 1).limit(tasks).toArray(), progress);
        }
        List<CandidateRow> rows =
                found.stream().flatMap(star -> star.candidates.stream()).toList();
        if (rows.stream().anyMatch(row -> row.signal().coarse())) {
            monitor.warn(field + ": its nights span more than search.max-trials periods can cover, so a signal may be"
                    + " missed; raise that, narrow the periods, or choose one season with --night");
        }
        return new Found(
                Arrays.stream(Signal.Method.values())
                        .flatMap(method -> ranked(rows, method))
                        .toList(),
                found.stream().flatMap(star -> star.extrema.stream()).toList());
    }

    private static Found searchStar(Iterable<FieldHistory.Entry> entries, SearchOptions options) {
        List<Visit> visits = new ArrayList<>();
        entries.forEach(entry -> visits.add(entry.visit()));
        FieldHistory.Entry any = entries.iterator().next();
        StarHistory star = new StarHistory(any.starId(), any.name(), visits);
        Optional<Curve> curve = Curve.of(visits, options.binDays());
        List<Finding> findings =
                curve.map(points -> Finding.search(points, options)).orElse(List.of());
        return new Found(
                findings.stream()
                        .map(finding -> row(star, curve.orElseThrow(), finding, findings))
                        .toList(),
                Finding.extrema(findings)
                        .map(extrema -> ExtremaState.rows(star, ExtremaState.SEARCH, extrema))
                        .orElse(List.of()));
    }

    private static CandidateRow row(StarHistory star, Curve curve, Finding finding, List<Finding> all) {
        return new CandidateRow(
                0,
                star.starId(),
                star.name(),
                finding.signal(),
                all.stream().map(Finding::signal).anyMatch(finding.signal()::isOutdoneBy),
                curve.timeSystem().name(),
                curve.nights(),
                finding.periodError(),
                finding.harmonics() > 0 ? Integer.valueOf(finding.harmonics()) : null,
                finding.aliases().stream()
                        .filter(Alias::likely)
                        .map(Alias::period)
                        .toList(),
                finding.notes());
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
