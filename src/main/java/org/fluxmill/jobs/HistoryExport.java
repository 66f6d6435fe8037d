package org.fluxmill.jobs;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fluxmill.archive.internal.history.StarHistory;
import org.fluxmill.archive.internal.history.Visit;
import org.fluxmill.config.AavsoSettings;
import org.fluxmill.config.UsageException;
import org.fluxmill.exchange.internal.Cells;
import org.fluxmill.exchange.internal.HistoryCsv;
import org.fluxmill.exchange.internal.MagnitudeSeries;
import org.fluxmill.exchange.internal.Standing;
import org.fluxmill.fits.frames.ImageAddress;
import org.fluxmill.jobs.internal.analyse.Freshness;
import org.fluxmill.jobs.internal.results.TargetLookup;
import org.fluxmill.jobs.internal.state.FieldStars;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.Partition;
import org.fluxmill.lake.StandardRow;
import org.fluxmill.lake.StarRow;
import org.fluxmill.lake.Tables;
import org.fluxmill.lake.TransitRow;
import org.fluxmill.lake.internal.history.FieldHistory;
import org.fluxmill.lake.internal.history.StandardDoubts;
import org.fluxmill.photometry.StarFlag;

/** One star's {@code history} in one field, for the formats that span nights. No point is left out as an outlier. */
final class HistoryExport {

    private static final Map<StarFlag, String> DOUBTS = new EnumMap<>(Map.of(
            StarFlag.NONLINEAR, "above the linear range",
            StarFlag.BAD_PIXEL, "bad pixel",
            StarFlag.CROWDED, "close neighbour",
            StarFlag.UNEVEN_SKY, "uneven background"));

    private final Lake lake;
    private final TargetLookup.Star star;
    private final List<StandardRow> standards;
    private final Optional<StarRow> check;
    private final List<Visit> visits;
    private final Map<Key, Visit> others = new HashMap<>();

    private record Key(int starId, String night, String filter) {}

    /** The columns of {@code frames} that are read. */
    record Pixels(String filter, ImageAddress address) {}

    private HistoryExport(Lake lake, TargetLookup.Star star, TargetExport.Query query) throws IOException {
        this.lake = lake;
        this.star = star;
        standards = lake.read(Tables.STANDARDS, FieldHistory.key(star.field()));
        check = checkStar(AavsoSettings.from(query.settings()).checkStar());
        Set<Integer> ids = new HashSet<>(Set.of(star.starId()));
        standards.forEach(row -> ids.add(row.starId()));
        check.ifPresent(row -> ids.add(row.starId()));
        for (StarHistory history : FieldHistory.of(lake, star.field(), ids::contains)) {
            history.visits()
                    .forEach(visit -> others.put(new Key(history.starId(), visit.night(), visit.filter()), visit));
        }
        visits = others.entrySet().stream()
                .filter(entry -> entry.getKey().starId() == star.starId())
                .map(Map.Entry::getValue)
                .filter(visit -> query.selection().includes(partition(visit))
                        && (query.filter() == null || query.filter().equals(visit.filter())))
                .sorted(Comparator.comparing(Visit::night).thenComparingDouble(visit -> visit.jdUtc()[0]))
                .toList();
        for (Partition night : visits.stream().map(this::partition).distinct().toList()) {
            new Freshness(lake, night).require(query.settings());
        }
    }

    /** One for each field that has the star on the selected nights; at least one. */
    static List<HistoryExport> find(Lake lake, TargetExport.Query query) throws IOException {
        List<TargetLookup.Star> stars = TargetLookup.stars(lake, query.target(), query.selection());
        if (stars.isEmpty()) {
            stars = TargetLookup.find(lake, query.target(), query.selection(), query.filter()).stream()
                    .map(curve -> new TargetLookup.Star(
                            curve.partition().field(),
                            curve.series().starId(),
                            curve.series().name()))
                    .distinct()
                    .toList();
        }
        List<HistoryExport> found = new ArrayList<>();
        for (TargetLookup.Star star : stars) {
            found.add(new HistoryExport(lake, star, query));
        }
        found.removeIf(one -> one.visits.isEmpty());
        if (found.isEmpty()) {
            throw new UsageException(lake + " has no history of '" + query.target() + "'"
                    + (query.selection().isAll() && query.filter() == null ? "" : " in that night, field and filter")
                    + "; if it was analysed by an earlier release, run analyse");
        }
        return found;
    }

    String name() {
        return FieldStars.label(star.name(), star.starId());
    }

    List<Visit> visits() {
        return visits;
    }

    String csv(Consumer<String> warnings) {
        visits.stream()
                .map(this::standardsOf)
                .distinct()
                .forEach(rows -> doubts(rows).forEach(warnings));
        return visits.stream()
                .map(visit -> HistoryCsv.lines(name(), star.field(), visit))
                .collect(Collectors.joining());
    }

    /** The visits that have standard magnitudes and times in UTC. The others are named. */
    List<MagnitudeSeries> magnitudes(Consumer<String> warnings) throws IOException {
        List<MagnitudeSeries> all = new ArrayList<>();
        Map<String, List<String>> omitted = new LinkedHashMap<>();
        for (Visit visit : visits) {
            List<StandardRow> rows = standardsOf(visit);
            Optional<String> lack = lack(visit);
            if (lack.isPresent()) {
                omitted.computeIfAbsent(inFilter(visit) + " " + lack.get(), why -> new ArrayList<>())
                        .add(visit.night());
            } else {
                doubts(rows).forEach(warnings);
                all.add(series(visit, rows, warnings));
            }
        }
        omitted.forEach((why, nights) -> warnings.accept(star.field() + " on " + nights.get(0)
                + (nights.size() > 1 ? " and " + (nights.size() - 1) + " more nights" : "") + why));
        if (all.stream().flatMap(series -> series.points().stream()).anyMatch(MagnitudeSeries.Point::isLimit)) {
            mistakenPlace().ifPresent(warnings);
        }
        if (all.stream().flatMap(series -> series.standards().stream()).anyMatch(name()::equals)) {
            warnings.accept(name() + " is itself a standard, so its magnitudes lean towards its listed one");
        }
        return all;
    }

    /** Limits at coordinates that are a little off, or that a star has moved from, say nothing of that star. */
    private Optional<String> mistakenPlace() throws IOException {
        List<StarRow> stars = lake.read(Tables.STARS, FieldHistory.key(star.field()));
        return stars.stream()
                .filter(own -> own.starId() == star.starId())
                .flatMap(own -> stars.stream()
                        .filter(other ->
                                other.name() == null && FieldStars.arcsec(own, other) <= FieldStars.ROUGH_ARCSEC)
                        .map(other -> FieldStars.arcsec(own, other)))
                .min(Comparator.naturalOrder())
                .map(arcsec -> String.format(
                        Locale.ROOT,
                        "%s has limits, and an unnamed star lies %.1f″ from it; if that is the star you mean, they are"
                                + " false: correct ra and dec, or give pm_ra and pm_dec",
                        name(),
                        arcsec));
    }

    private static Optional<String> lack(Visit visit) {
        if (Double.isNaN(visit.standardOffset())) {
            return Optional.of("is left out: it has no standard magnitudes in that band");
        }
        return Cells.anyKnown(visit.jdUtc()) ? Optional.empty() : Optional.of("is left out: it has no times in UTC");
    }

    private boolean sumsColours(Visit visit) throws IOException {
        return lake.read(Tables.FRAMES.viewedAs(Pixels.class), partition(visit)).stream()
                .anyMatch(frame -> Objects.equals(visit.filter(), frame.filter())
                        && frame.address().sumsColours());
    }

    private MagnitudeSeries series(Visit visit, List<StandardRow> rows, Consumer<String> warnings) throws IOException {
        List<StandardRow> used = rows.stream()
                .filter(row -> row.status() == StandardRow.Use.USED)
                .toList();
        Optional<StandardRow> spare = rows.stream()
                .filter(row -> row.status() == StandardRow.Use.CHECK)
                .findFirst();
        Optional<Integer> checkId = check.map(StarRow::starId).or(() -> spare.map(StandardRow::starId));
        IntToDoubleFunction first = beside(visit, used.get(0).starId(), false);
        IntToDoubleFunction checked = beside(visit, checkId.orElse(-1), used.size() > 1);
        String where = partition(visit) + inFilter(visit);
        return new MagnitudeSeries(
                name(),
                where,
                visit.filter(),
                used.get(0).band(),
                visit.transformed(),
                sumsColours(visit),
                used.stream().map(StandardRow::name).toList(),
                check.map(row -> FieldStars.label(row.name(), row.starId()))
                        .or(() -> spare.map(StandardRow::name))
                        .orElse(null),
                Objects.requireNonNullElse(used.get(0).chart(), ""),
                fitComment(visit, where, warnings),
                IntStream.range(0, visit.count())
                        .filter(i -> Double.isFinite(visit.jdUtc()[i] + visit.mag(i)))
                        .mapToObj(i -> new MagnitudeSeries.Point(
                                visit.jdUtc()[i],
                                visit.mag(i),
                                visit.magErr(i),
                                visit.isLimit(i),
                                visit.airmass()[i],
                                first.applyAsDouble(i),
                                checked.applyAsDouble(i),
                                note(visit, i, used.get(0))))
                        .toList());
    }

    private static String note(Visit visit, int i, StandardRow standard) {
        Stream<String> term = visit.transformed()
                ? Stream.of(String.format(
                        Locale.ROOT, "colour term %+.3f with %s", standard.colourTerm(), standard.colourFilter()))
                : Stream.empty();
        return Stream.concat(
                        term,
                        DOUBTS.keySet().stream()
                                .filter(flag -> flag.isSet(visit.flags()[i]))
                                .map(DOUBTS::get))
                .collect(Collectors.joining("; "));
    }

    private String fitComment(Visit visit, String where, Consumer<String> warnings) throws IOException {
        for (TransitRow fit : lake.read(Tables.TRANSITS, partition(visit))) {
            if (fit.starId() == star.starId() && Objects.equals(fit.filter(), visit.filter())) {
                Standing standing = Standing.of(fit.verdict(), fit.doubts());
                standing.warning(where, name(), fit.notes()).ifPresent(warnings);
                return standing.comment(where);
            }
        }
        return "";
    }

    /** Another star's magnitude in each of the visit's frames; NaN where it was not detected. */
    private IntToDoubleFunction beside(Visit visit, int starId, boolean standard) {
        Visit other = others.get(new Key(starId, visit.night(), visit.filter()));
        Map<String, Double> byFrame = new HashMap<>();
        for (int i = 0; other != null && i < other.count(); i++) {
            if (!other.isLimit(i)) {
                byFrame.put(other.frameIds().get(i), standard ? other.mag(i) : other.diffMag(i));
            }
        }
        return i -> byFrame.getOrDefault(visit.frameIds().get(i), Double.NaN);
    }

    /** A filter has several fits only where some nights share no star with the rest; each then has its own standards. */
    private List<StandardRow> standardsOf(Visit visit) {
        List<StandardRow> all = standards.stream()
                .filter(row -> Objects.equals(row.filter(), visit.filter()))
                .toList();
        Set<String> sources = all.stream()
                .filter(row -> row.status() == StandardRow.Use.USED
                        && others.containsKey(new Key(row.starId(), visit.night(), visit.filter())))
                .map(StandardRow::source)
                .collect(Collectors.toSet());
        return all.stream()
                .filter(row -> sources.isEmpty() || sources.contains(row.source()))
                .toList();
    }

    private List<String> doubts(List<StandardRow> rows) {
        return StandardDoubts.of(rows).stream()
                .map(doubt -> star.field() + ": " + doubt)
                .toList();
    }

    private Optional<StarRow> checkStar(String name) throws IOException {
        Optional<StarRow> found = lake.read(Tables.STARS, FieldHistory.key(star.field())).stream()
                .filter(row -> TargetLookup.isCalled(row.name(), row.starId(), name))
                .filter(row -> standards.stream()
                        .noneMatch(one -> one.starId() == row.starId() && one.status() == StandardRow.Use.USED))
                .findFirst();
        if (!name.isEmpty() && found.isEmpty()) {
            throw new UsageException("export.aavso.check-star: " + star.field() + " has no star '" + name
                    + "' that is not itself a comparison of known magnitude");
        }
        return found;
    }

    private Partition partition(Visit visit) {
        return new Partition(visit.night(), star.field());
    }

    private static String inFilter(Visit visit) {
        return visit.filter() == null ? "" : " in " + visit.filter();
    }
}
