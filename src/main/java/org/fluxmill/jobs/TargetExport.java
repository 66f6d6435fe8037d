package org.fluxmill.jobs;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fluxmill.archive.NeighbourOptions;
import org.fluxmill.config.AavsoSettings;
import org.fluxmill.config.ArchiveSettings;
import org.fluxmill.config.Settings;
import org.fluxmill.config.UsageException;
import org.fluxmill.exchange.ApertureTable;
import org.fluxmill.exchange.TargetSeries;
import org.fluxmill.exchange.internal.Standing;
import org.fluxmill.fits.frames.Camera;
import org.fluxmill.jobs.internal.analyse.FilterFrames;
import org.fluxmill.jobs.internal.analyse.Freshness;
import org.fluxmill.jobs.internal.analyse.MeasuredNight;
import org.fluxmill.jobs.internal.frames.FrameClock;
import org.fluxmill.jobs.internal.results.TargetLookup;
import org.fluxmill.jobs.internal.state.FieldStars;
import org.fluxmill.lake.FrameConditions;
import org.fluxmill.lake.FrameRow;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.LightCurveRow;
import org.fluxmill.lake.MeasurementRow;
import org.fluxmill.lake.Partition;
import org.fluxmill.lake.SeriesRow;
import org.fluxmill.lake.StarRow;
import org.fluxmill.lake.Tables;
import org.fluxmill.lake.TransitRow;
import org.fluxmill.lightcurve.CurvePoints;
import org.fluxmill.lightcurve.CurveTable;
import org.fluxmill.lightcurve.Role;
import org.fluxmill.lightcurve.StarSeries;
import org.fluxmill.numerics.Vectors;
import org.fluxmill.photometry.StarFlag;
import org.fluxmill.transit.Quantity;
import org.fluxmill.transit.Regressor;
import org.fluxmill.transit.TimeSystem;

/** Gathers one star's results from a lake, for any export format. It needs no Spark. */
public final class TargetExport {

    private final MeasuredNight night;
    private final SeriesRow series;
    private final String planet;
    private final List<Integer> neighbours;
    private final List<FrameRow> frames;
    private final int aperture;
    private final Optional<TransitRow> fit;
    private final Map<Integer, List<MeasurementRow>> measurements = new HashMap<>();
    private final Map<Integer, List<LightCurveRow>> curves = new HashMap<>();
    private final List<StarRow> standards;
    private final Optional<StarRow> check;

    /**
     * What to export.
     *
     * @param target a star's name or id
     * @param filter null for all
     */
    public record Query(String target, Selection selection, String filter, Settings settings) {}

    private TargetExport(Lake lake, TargetLookup.Curve curve, Settings settings, boolean withNeighbours)
            throws IOException {
        Partition partition = curve.partition();
        series = curve.series();
        planet = curve.planet();
        night = MeasuredNight.read(lake, partition, settings);
        FilterFrames filter = night.filter(series.filter());
        frames = filter.frames();
        aperture = Arrays.binarySearch(filter.table().radii(), series.radius());
        if (aperture < 0) {
            throw outOfDate(partition);
        }
        fit = lake.read(Tables.TRANSITS, partition).stream()
                .filter(row -> row.starId() == series.starId() && isOwn(row.filter()))
                .findFirst();
        standards = night.stars().values().stream()
                .filter(star -> night.star(star.starId()).role() == Role.COMPARISON && Double.isFinite(mag(star)))
                .toList();
        check = checkStar(AavsoSettings.from(settings).checkStar());
        neighbours = withNeighbours && !night.relative()
                ? neighbours(lake, ArchiveSettings.neighbours(settings))
                : List.of();
        Stream.of(
                        neighbours,
                        List.of(series.starId()),
                        series.comparisons(),
                        Stream.concat(standards.stream(), check.stream())
                                .map(StarRow::starId)
                                .toList())
                .flatMap(List::stream)
                .forEach(id -> {
                    measurements.put(id, new ArrayList<>());
                    curves.put(id, new ArrayList<>());
                });
        lake.scan(Tables.MEASUREMENTS, partition, row -> keep(measurements.get(row.starId()), row.filter(), row));
        lake.scan(Tables.LIGHTCURVES, partition, row -> keep(curves.get(row.starId()), row.filter(), row));
    }

    /** The star's light curves in the order of their nights; at least one. */
    public static List<TargetSeries> read(Lake lake, Query query) throws IOException {
        List<TargetSeries> found = new ArrayList<>();
        List<TargetLookup.Curve> curves = find(lake, query);
        for (TargetLookup.Curve curve : curves) {
            // Only a format for one curve holds neighbours.
            found.add(new TargetExport(lake, curve, query.settings(), curves.size() == 1).series());
        }
        return found;
    }

    /** The curves that the query means, none of them out of date. */
    static List<TargetLookup.Curve> find(Lake lake, Query query) throws IOException {
        List<TargetLookup.Curve> curves = TargetLookup.find(lake, query.target(), query.selection(), query.filter());
        for (Partition partition :
                curves.stream().map(TargetLookup.Curve::partition).distinct().toList()) {
            new Freshness(lake, partition).require(query.settings());
        }
        return curves;
    }

    static TargetExport of(Lake lake, TargetLookup.Curve curve, Settings settings) throws IOException {
        return new TargetExport(lake, curve, settings, true);
    }

    MeasuredNight night() {
        return night;
    }

    List<FrameRow> frames() {
        return frames;
    }

    Optional<TransitRow> fit() {
        return fit;
    }

    /** The stars in the order of AstroImageJ's apertures. */
    List<Integer> starIds() {
        return Stream.of(List.of(series.starId()), series.comparisons(), neighbours)
                .flatMap(List::stream)
                .toList();
    }

    /** Chosen whatever the fit found, as a check of neighbours matters most when the target shows no dip. */
    private List<Integer> neighbours(Lake lake, NeighbourOptions reach) throws IOException {
        List<StarRow> others = lake.read(Tables.SERIES, night.partition()).stream()
                .filter(row -> isOwn(row.filter()))
                .map(row -> night.stars().get(row.starId()))
                .toList();
        return FieldStars.neighbours(night.stars().get(series.starId()), others, reach).stream()
                .map(StarRow::starId)
                .filter(id -> !series.comparisons().contains(id))
                .toList();
    }

    private static UsageException outOfDate(Partition partition) {
        return new UsageException(partition + " has changed since it was analysed; run measure and analyse");
    }

    private Optional<StarRow> checkStar(String name) {
        Optional<StarRow> star = night.stars().values().stream()
                .filter(row -> TargetLookup.isCalled(row.name(), row.starId(), name))
                .findFirst();
        if (!name.isEmpty() && star.filter(row -> !standards.contains(row)).isEmpty()) {
            throw new UsageException("export.aavso.check-star: " + night.partition() + " has no star '" + name
                    + "' that is not itself a comparison of known magnitude");
        }
        return star;
    }

    TargetSeries series() {
        List<LightCurveRow> curve = curves.get(series.starId());
        Function<ToDoubleFunction<LightCurveRow>, double[]> column = value -> curveColumn(series.starId(), value);
        boolean barycentric = curve.stream().allMatch(row -> !row.used() || Double.isFinite(row.bjdTdb()));
        Map<String, LightCurveRow> byFrame = byFrame(curve, LightCurveRow::frameId);
        CurvePoints points = new CurvePoints(
                column.apply(barycentric ? LightCurveRow::bjdTdb : LightCurveRow::jdUtc),
                column.apply(LightCurveRow::relFlux),
                column.apply(LightCurveRow::relFluxErr),
                column.apply(LightCurveRow::normFlux),
                column.apply(LightCurveRow::normFluxErr),
                column.apply(LightCurveRow::detrended),
                column.apply(LightCurveRow::model),
                column.apply(LightCurveRow::residual),
                Vectors.mask(
                        frames.size(),
                        i -> Optional.ofNullable(byFrame.get(frames.get(i).frameId()))
                                .filter(LightCurveRow::used)
                                .isPresent()),
                column.apply(LightCurveRow::mag),
                column.apply(LightCurveRow::magErr));
        double[] bjdTdb = column.apply(LightCurveRow::bjdTdb);
        ApertureTable photometry = new ApertureTable(
                IntStream.range(0, frames.size())
                        .mapToObj(i -> frame(frames.get(i), bjdTdb[i]))
                        .toList(),
                Stream.concat(Stream.of(series.starId()), series.comparisons().stream())
                        .map(this::aperture)
                        .toList(),
                night.relative(),
                List.of());
        Camera camera = frames.get(0).info().camera();
        return new TargetSeries(
                name(series.starId()),
                night.partition().field(),
                night.partition().night(),
                series.filter(),
                photometry,
                barycentric ? TimeSystem.BJD_TDB : TimeSystem.JD_UTC,
                points,
                fit.map(TargetExport::exported).orElse(null),
                standards.stream()
                        .map(star -> new TargetSeries.Standard(name(star.starId()), mag(star), flux(star.starId())))
                        .toList(),
                check.map(star -> new TargetSeries.Check(
                                name(star.starId()),
                                curveColumn(star.starId(), LightCurveRow::mag),
                                flux(star.starId())))
                        .orElse(null),
                Math.max(1, camera.binX()) + "x" + Math.max(1, camera.binY()),
                planet,
                detrend(points, photometry.apertures().get(0).readings()),
                neighbours.stream().map(this::aperture).toList());
    }

    private List<Regressor> detrend(CurvePoints points, List<ApertureTable.Reading> readings) {
        Function<ToDoubleFunction<ApertureTable.Reading>, double[]> column =
                value -> readings.stream().mapToDouble(value).toArray();
        double[] flux = column.apply(ApertureTable.Reading::flux);
        StarSeries star = new StarSeries(
                null,
                points.time(),
                frames.stream()
                        .mapToDouble(frame -> new FrameClock(frame.info(), night.direction())
                                .read(night.stars()
                                        .get(series.starId())
                                        .position()
                                        .orElse(null))
                                .airmass())
                        .toArray(),
                column.apply(ApertureTable.Reading::x),
                column.apply(ApertureTable.Reading::y),
                column.apply(ApertureTable.Reading::sky),
                column.apply(ApertureTable.Reading::fwhm),
                new int[flux.length],
                new double[][] {flux},
                new double[][] {column.apply(ApertureTable.Reading::error)});
        Map<String, double[]> terms = CurveTable.terms(
                star,
                night.filter(series.filter()).table(),
                points,
                Vectors.of(flux.length, i -> flux[i] / points.relFlux()[i]));
        return series.detrend().stream()
                .map(term ->
                        new Regressor(term, terms.getOrDefault(term, Vectors.filled(flux.length, Double.NaN)), true))
                .toList();
    }

    private static TargetSeries.Fit exported(TransitRow row) {
        Standing standing = Standing.of(row.verdict(), row.doubts());
        return new TargetSeries.Fit(
                row.period(),
                row.tc(),
                row.tcErr(),
                row.k(),
                row.kErr(),
                standing.verdict(),
                standing.doubts(),
                row.notes(),
                List.of(
                        new TargetSeries.Value(Quantity.A_OVER_R, row.aOverR(), row.aOverRErr()),
                        new TargetSeries.Value(Quantity.INCLINATION, row.inclination(), row.inclinationErr())),
                row.priors());
    }

    private ApertureTable.Frame frame(FrameRow row, double bjdTdb) {
        FrameConditions seen = row.conditions();
        Map<String, Double> keywords = new TreeMap<>();
        row.info().keywords().stream()
                .filter(card -> Double.isFinite(card.value()))
                .forEach(card -> keywords.put(card.name(), card.value()));
        return new ApertureTable.Frame(
                row.info().fileName(),
                row.info().jdUtc(),
                bjdTdb,
                row.info().exposure(),
                seen.airmass(),
                seen.fwhm(),
                seen.radii().get(aperture),
                seen.skyInner(),
                seen.skyOuter(),
                row.info().height(),
                keywords);
    }

    private ApertureTable.Aperture aperture(int starId) {
        StarRow star = night.stars().get(starId);
        Map<String, MeasurementRow> rows = byFrame(measurements.get(starId), MeasurementRow::frameId);
        return new ApertureTable.Aperture(
                name(starId),
                star.role(),
                star.position().orElse(null),
                mag(star),
                frames.stream()
                        .map(frame -> reading(rows.get(frame.frameId()), aperture))
                        .toList());
    }

    private static ApertureTable.Reading reading(MeasurementRow row, int index) {
        if (row == null) {
            return ApertureTable.Reading.MISSING;
        }
        MeasurementRow.Aperture within = row.apertures().get(index);
        return new ApertureTable.Reading(
                row.x(),
                row.y(),
                within.flux(),
                within.fluxErr(),
                row.sky(),
                within.nPix(),
                row.nSky(),
                row.peak(),
                row.fwhm(),
                row.xWidth(),
                row.yWidth(),
                row.angle(),
                row.roundness(),
                StarFlag.SATURATED.isSet(row.flags()) || StarFlag.NONLINEAR.isSet(row.flags()));
    }

    private double[] flux(int starId) {
        return aperture(starId).readings().stream()
                .mapToDouble(ApertureTable.Reading::flux)
                .toArray();
    }

    private double[] curveColumn(int starId, ToDoubleFunction<LightCurveRow> value) {
        Map<String, LightCurveRow> rows = byFrame(curves.get(starId), LightCurveRow::frameId);
        return frames.stream()
                .map(frame -> rows.get(frame.frameId()))
                .mapToDouble(row -> row == null ? Double.NaN : value.applyAsDouble(row))
                .toArray();
    }

    private String name(int starId) {
        return FieldStars.label(night.star(starId).name(), starId);
    }

    private double mag(StarRow star) {
        return night.star(star.starId(), series.filter()).magnitude();
    }

    private boolean isOwn(String filter) {
        return Objects.equals(filter, series.filter());
    }

    private <R> void keep(List<R> wanted, String filter, R row) {
        if (wanted != null && isOwn(filter)) {
            wanted.add(row);
        }
    }

    private static <R> Map<String, R> byFrame(List<R> rows, Function<R, String> frameId) {
        return rows.stream().collect(Collectors.toMap(frameId, row -> row));
    }
}
