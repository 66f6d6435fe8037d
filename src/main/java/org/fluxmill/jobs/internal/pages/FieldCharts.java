package org.fluxmill.jobs.internal.pages;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fluxmill.archive.SearchOptions;
import org.fluxmill.archive.Signal;
import org.fluxmill.archive.internal.history.Mags;
import org.fluxmill.archive.internal.history.Visit;
import org.fluxmill.archive.internal.periods.Periodogram;
import org.fluxmill.config.ArchiveSettings;
import org.fluxmill.config.Settings;
import org.fluxmill.config.TargetRow;
import org.fluxmill.jobs.internal.state.FieldStars;
import org.fluxmill.jobs.internal.state.GivenPeriods;
import org.fluxmill.jobs.internal.state.HistoryState;
import org.fluxmill.lake.CandidateRow;
import org.fluxmill.lake.ExtremumRow;
import org.fluxmill.lake.Fingerprint;
import org.fluxmill.lake.HistoryNightRow;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.Partition;
import org.fluxmill.lake.StarRow;
import org.fluxmill.lake.Tables;
import org.fluxmill.lake.internal.history.FieldHistory;
import org.fluxmill.report.internal.variables.Census;
import org.fluxmill.report.internal.variables.FieldPage;
import org.fluxmill.report.internal.variables.StarCharts;
import org.fluxmill.report.internal.variables.StarCharts.Period;
import org.fluxmill.report.internal.variables.StarCharts.Source;
import org.fluxmill.report.internal.variables.Timings;

/** Gathers what the charts of a field's stars show, without Spark. */
public record FieldCharts(Lake lake, String field, Settings settings) {

    /** These bound the time that a page takes, and its size. */
    private static final int MOST_TARGETS = 12;

    private static final int MOST_VARIABLES = 6;
    private static final int MOST_CANDIDATES = 3;
    private static final int MOST_STARS = 24;

    /** A page that would have to read more rows of {@code brightness} than this takes the nightly means instead. */
    private static final long MOST_ROWS_READ = 5_000_000;

    private Partition key() {
        return FieldHistory.key(field);
    }

    /** Text that changes whenever the charts may. */
    public String inputs() throws IOException {
        Fingerprint inputs = new Fingerprint().add(ArchiveSettings.search(settings));
        HistoryState.read(lake, field).ifPresent(inputs::add);
        return inputs.addAll(lake.read(Tables.CANDIDATES, key()))
                .addAll(lake.read(Tables.EXTREMA, key()))
                .add(given().toString())
                .hex();
    }

    public Census census() throws IOException {
        Set<Integer> targets = lake.read(Tables.STARS, key()).stream()
                .filter(star -> star.role() == TargetRow.Role.TARGET)
                .map(StarRow::starId)
                .collect(Collectors.toSet());
        Set<Integer> periodic = given().keySet();
        return new Census(lake.read(Tables.HISTORY_STARS, key()).stream()
                .map(row -> new Census.Star(
                        row.starId(),
                        FieldStars.label(row.name(), row.starId()),
                        row.name() != null,
                        targets.contains(row.starId()) || periodic.contains(row.starId()),
                        row.filter(),
                        row.nights(),
                        row.detections(),
                        Double.isNaN(row.mag()) ? row.diffMag() : row.mag(),
                        !Double.isNaN(row.mag()),
                        row.scatter(),
                        row.variability()))
                .toList());
    }

    /** From every frame of the star's wanted nights and filters. */
    public StarCharts star(int starId, BiPredicate<String, String> nightAndFilter) throws IOException {
        List<Visit> visits = FieldHistory.of(lake, field, id -> id == starId).stream()
                .flatMap(star -> star.visits().stream())
                .filter(visit -> nightAndFilter.test(visit.night(), visit.filter()))
                .toList();
        List<ExtremumRow> extrema = lake.read(Tables.EXTREMA, key()).stream()
                .filter(row -> nightAndFilter.test(row.night(), row.filter()))
                .toList();
        return new StarCharts(
                visits,
                false,
                stated(starId, given(), candidates()),
                timings(starId, extrema),
                ArchiveSettings.search(settings));
    }

    /** The page's stars: the targets, those that vary most, those that {@code search} ranks first, and other named ones. */
    FieldPage page() throws IOException {
        Census census = census();
        List<CandidateRow> candidates = candidates();
        List<Census.Star> stars = shown(census.ranked(), candidates);
        Set<Integer> ids = stars.stream().map(Census.Star::starId).collect(Collectors.toSet());
        Map<Integer, List<Visit>> visits = new HashMap<>();
        Reading reading = reading(ids);
        if (reading.isTooLong()) {
            reading.means.forEach(row -> visits.computeIfAbsent(row.starId(), id -> new ArrayList<>())
                    .add(mean(row)));
        } else {
            FieldHistory.of(lake, field, ids::contains).forEach(star -> visits.put(star.starId(), star.visits()));
        }
        boolean nightly = reading.isTooLong() && reading.means.stream().anyMatch(row -> row.n() > 1);
        List<ExtremumRow> extrema = lake.read(Tables.EXTREMA, key());
        Map<Integer, Period> given = given();
        SearchOptions options = ArchiveSettings.search(settings);
        return new FieldPage(
                field,
                reading.nights,
                census,
                stars.stream()
                        .map(star -> new FieldPage.Shown(
                                star,
                                new StarCharts(
                                        visits.getOrDefault(star.starId(), List.of()),
                                        nightly,
                                        stated(star.starId(), given, candidates),
                                        timings(star.starId(), extrema),
                                        options)))
                        .toList());
    }

    private static List<Census.Star> shown(List<Census.Star> ranked, List<CandidateRow> candidates) {
        boolean hasTarget = ranked.stream().anyMatch(Census.Star::target);
        Set<Integer> found = candidates.stream()
                .filter(row -> row.rank() <= MOST_CANDIDATES)
                .map(CandidateRow::starId)
                .collect(Collectors.toSet());
        return Stream.of(
                        ranked.stream().filter(Census.Star::target).limit(MOST_TARGETS),
                        ranked.stream()
                                .filter(star -> !star.target() && (star.varies() || !hasTarget))
                                .sorted(Comparator.comparingDouble(star -> -star.evidence()))
                                .limit(MOST_VARIABLES),
                        ranked.stream().filter(star -> found.contains(star.starId())),
                        ranked.stream().filter(Census.Star::named))
                .flatMap(some -> some)
                .distinct()
                .limit(MOST_STARS)
                .toList();
    }

    /** Some stars' nightly means, and the number of rows in the files that hold their frames. */
    private record Reading(List<HistoryNightRow> means, int nights, long rows) {
        boolean isTooLong() {
            return rows > MOST_ROWS_READ;
        }
    }

    private Reading reading(Set<Integer> stars) throws IOException {
        record File(String night, int part) {}
        Map<File, Long> rows = new HashMap<>();
        List<HistoryNightRow> means = new ArrayList<>();
        lake.scan(Tables.HISTORY_NIGHTS, key(), row -> {
            rows.merge(new File(row.night(), row.part()), (long) row.n(), Long::sum);
            if (stars.contains(row.starId())) {
                means.add(row);
            }
        });
        return new Reading(
                means,
                (int) rows.keySet().stream().map(File::night).distinct().count(),
                means.stream()
                        .map(row -> new File(row.night(), row.part()))
                        .distinct()
                        .mapToLong(rows::get)
                        .sum());
    }

    /** A visit of one point, with the row's magnitude and error, or its limit. */
    static Visit mean(HistoryNightRow row) {
        double flux = Mags.ratio(row.diffMag() - Mags.ZERO);
        double own = Math.sqrt(Math.max(0, Math.pow(row.diffMagErr(), 2) - Math.pow(row.floor(), 2)));
        return new Visit(
                row.night(),
                row.filter(),
                List.of(row.night()),
                new double[] {row.jdUtc()},
                new double[] {row.bjdTdb()},
                new double[] {Double.NaN},
                new double[] {row.isLimit() ? 0 : flux},
                new double[] {row.isLimit() ? flux / Mags.LIMIT_SIGMAS : flux * own / Mags.PER_FRACTION},
                new int[1],
                row.floor(),
                row.standardOffset(),
                row.standardOffsetErr(),
                row.transformed());
    }

    private Map<Integer, Period> given() throws IOException {
        Map<Integer, Period> given = new TreeMap<>();
        List<Partition> nights = lake.partitions(Tables.BRIGHTNESS).stream()
                .filter(night -> night.field().equals(field))
                .toList();
        if (!nights.isEmpty()) {
            GivenPeriods.of(lake, nights, settings)
                    .forEach((star, its) -> given.put(star, new Period(Source.GIVEN, its.period(), its.t0())));
        }
        return given;
    }

    /** Those with a period that stands above the noise. */
    private List<CandidateRow> candidates() throws IOException {
        return lake.read(Tables.CANDIDATES, key()).stream()
                .filter(row -> !row.outdone()
                        && row.signal().period() > 0
                        && row.signal().snr() >= Periodogram.CLEAR_SNR)
                .toList();
    }

    private static Period stated(int starId, Map<Integer, Period> given, List<CandidateRow> candidates) {
        Optional<Period> found = candidates.stream()
                .filter(row -> row.starId() == starId)
                .max(Comparator.comparingDouble(row -> row.signal().snr()))
                .map(row -> {
                    boolean box = row.signal().method() == Signal.Method.BOX;
                    return new Period(
                            box ? Source.BOX_SEARCH : Source.SEARCH,
                            row.signal().period(),
                            row.periodErr(),
                            box ? row.signal().t0() : Double.NaN,
                            row.aliases(),
                            row.notes());
                });
        return given.getOrDefault(starId, found.orElse(null));
    }

    private static Timings timings(int starId, List<ExtremumRow> extrema) {
        List<ExtremumRow> own =
                extrema.stream().filter(row -> row.starId() == starId).toList();
        return own.isEmpty()
                ? Timings.NONE
                : new Timings(
                        own.get(0).t0(),
                        own.get(0).period(),
                        own.get(0).timeSystem(),
                        own.get(0).source().equals("analyse"),
                        own.stream()
                                .map(row -> new Timings.Time(
                                        row.kind(), row.night(), row.epoch(), row.oMinusC(), row.timeErr()))
                                .toList());
    }
}
