package org.fluxmill.jobs.internal.analyse;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.fluxmill.catalog.internal.known.KnownPlanet;
import org.fluxmill.config.AnalysisSettings;
import org.fluxmill.config.ArchiveSettings;
import org.fluxmill.config.Settings;
import org.fluxmill.config.TargetRow;
import org.fluxmill.jobs.internal.state.FieldKnowns;
import org.fluxmill.jobs.internal.state.FieldStars;
import org.fluxmill.jobs.internal.state.FieldState;
import org.fluxmill.jobs.internal.state.ImportState;
import org.fluxmill.lake.CatalogStarRow;
import org.fluxmill.lake.FrameRow;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.Partition;
import org.fluxmill.lake.StarRow;
import org.fluxmill.lake.Tables;
import org.fluxmill.lightcurve.Analysis;
import org.fluxmill.lightcurve.ComparisonPool;
import org.fluxmill.lightcurve.ReadyCurve;
import org.fluxmill.lightcurve.Role;
import org.fluxmill.lightcurve.Star;
import org.fluxmill.lightcurve.StarCurve;
import org.fluxmill.lightcurve.StarOptions;
import org.fluxmill.lightcurve.StarSeries;
import org.fluxmill.photometry.Outcome;
import org.fluxmill.sky.Equatorial;
import org.fluxmill.transit.Ephemeris;
import org.fluxmill.transit.Published;

/**
 * All that analysing a partition needs besides its measurements.
 *
 * @param named the targets rows, by star id
 * @param direction the field's, or null to go by each header's pointing
 * @param relative whether the fluxes were imported already divided by their comparisons'
 */
public record MeasuredNight(
        Partition partition,
        List<FilterFrames> filters,
        Map<Integer, StarRow> stars,
        Map<Integer, TargetRow> named,
        Equatorial direction,
        boolean relative,
        Knowledge known)
        implements Serializable {

    public static MeasuredNight read(Lake lake, Partition partition, Settings settings) throws IOException {
        return reader(lake, partition).apply(settings);
    }

    /** Reads the lake once, and gives the night under any settings. */
    public static Function<Settings, MeasuredNight> reader(Lake lake, Partition partition) throws IOException {
        List<FrameRow> frames = lake.read(Tables.FRAMES, partition);
        FieldKnowns knowns = FieldKnowns.read(lake, partition.field());
        Optional<ImportState> imported = ImportState.read(lake, partition);
        if (imported.isPresent()) {
            return settings -> imported(imported.get(), partition, frames, knowns, settings);
        }
        FieldStars field = FieldStars.read(lake, partition.field());
        List<CatalogStarRow> listed =
                field.state().sky().charts().isEmpty() ? List.of() : lake.read(Tables.CATALOG_STARS, partition);
        return settings -> of(partition, frames, field, listed, knowns, settings);
    }

    private static MeasuredNight imported(
            ImportState table, Partition partition, List<FrameRow> frames, FieldKnowns knowns, Settings settings) {
        boolean tablesOwn = ArchiveSettings.importedEnsemble(settings) == ArchiveSettings.ImportedEnsemble.TABLE;
        boolean listed = table.placed().stream().anyMatch(naming -> naming.row().role() == TargetRow.Role.COMPARISON);
        List<StarRow> cast = table.cast(tablesOwn && !listed);
        MeasuredNight night = of(
                partition,
                frames,
                new FieldStars(partition.field(), cast, FieldState.ofRows(table.placed())),
                List.of(),
                knowns,
                settings);
        List<String> comparisons = cast.stream()
                .filter(star -> tablesOwn && star.role() == TargetRow.Role.COMPARISON)
                .map(star -> Integer.toString(star.starId()))
                .toList();
        List<FilterFrames> filters = night.filters().stream()
                .map(filter -> new FilterFrames(
                        filter.filter(), filter.frames(), filter.options().withComparisons(comparisons)))
                .toList();
        return new MeasuredNight(
                partition, filters, night.stars(), night.named(), night.direction(), table.relative(), night.known());
    }

    private static MeasuredNight of(
            Partition partition,
            List<FrameRow> frames,
            FieldStars field,
            List<CatalogStarRow> listed,
            FieldKnowns knowns,
            Settings settings) {
        List<Star> withNames = field.stars().stream()
                .filter(row -> row.name() != null)
                .map(MeasuredNight::star)
                .toList();
        List<FilterFrames> filters = new ArrayList<>();
        for (List<FrameRow> rows : FilterFrames.split(frames)) {
            String filter = rows.get(0).info().filter();
            filters.add(new FilterFrames(
                    filter,
                    rows,
                    AnalysisSettings.from(settings, partition.field(), partition.night(), filter, withNames)));
        }
        Map<Integer, StarRow> stars = new HashMap<>();
        field.stars().forEach(star -> stars.put(star.starId(), star));
        Map<Integer, TargetRow> named = new HashMap<>();
        field.state().placed().forEach(naming -> named.put(naming.starId(), naming.row()));
        return new MeasuredNight(
                partition,
                filters,
                stars,
                named,
                field.direction().orElse(null),
                false,
                Knowledge.of(field, listed, filters, knowns, named));
    }

    public FilterFrames filter(String name) {
        return filters.stream()
                .filter(frames -> Objects.equals(frames.filter(), name))
                .findFirst()
                .orElseThrow();
    }

    /** With no magnitude. A host whose planet transits is a target tonight, and a known variable is no comparison. */
    public Star star(int id) {
        return star(id, Double.NaN);
    }

    /** With its known magnitude in a filter, if it has one. */
    public Star star(int id, String filter) {
        return star(
                id, known.mags().containsKey(filter) ? known.mags().get(filter).mag(id) : Double.NaN);
    }

    private Star star(int id, double magnitude) {
        Star plain = star(stars.get(id));
        Role role = plain.role() == Role.NONE && known.planet(id, Double.NaN).isPresent() ? Role.TARGET : plain.role();
        String variable = known.variables().get(id);
        return new Star(
                id,
                plain.name() == null ? variable : plain.name(),
                variable == null || role == Role.TARGET ? role : Role.EXCLUDE,
                magnitude,
                plain.x(),
                plain.y(),
                known.listing(stars.get(id)));
    }

    boolean isMoving(StarSeries series) {
        return stars.get(series.star().id()).moving();
    }

    static Star star(StarRow row) {
        Role role = row.role() == null ? Role.NONE : Role.valueOf(row.role().name());
        return new Star(row.starId(), row.name(), role, row.mag(), row.x(), row.y());
    }

    public Outcome<StarCurve> analyse(
            FilterFrames filter, StarSeries series, ComparisonPool pool, StarOptions options) {
        Optional<Ephemeris> ephemeris = ephemeris(series.star(), filter);
        return relative
                ? ReadyCurve.of(series, pool.frames(), options, ephemeris)
                : Analysis.of(series, pool, options, ephemeris);
    }

    /** Present for a star whose row or whose planet asks for a transit fit. What the row gives wins over the catalogue. */
    Optional<Ephemeris> ephemeris(Star star, FilterFrames filter) {
        TargetRow row = named.get(star.id());
        if (row == null) {
            return Optional.empty();
        }
        double set = filter.options().forStar(star).planet().periodDays();
        double stated = set > 0 ? set : row.period() > 0 ? row.period() : known.periodNamedBy(star.id(), row.name());
        Optional<KnownPlanet> planet =
                known.planet(star.id(), stated).filter(any -> stated > 0 || star.role() == Role.TARGET);
        if (planet.isEmpty() && Double.isNaN(row.period())) {
            return Optional.empty();
        }
        double radius = planet.filter(any -> Double.isNaN(row.rStar()))
                .map(its -> its.host().radius().value())
                .orElse(row.rStar());
        return Optional.of(new Ephemeris(
                stated > 0 ? stated : planet.orElseThrow().period().value(),
                row.t0(),
                row.u1(),
                row.u2(),
                radius,
                planet.map(its -> known.published(star.id(), its, filter.filter()))
                        .orElse(Published.NONE)));
    }
}
