package org.fluxmill.lake;

import static org.fluxmill.lake.Table.Layout.BY_FIELD;
import static org.fluxmill.lake.Table.Layout.BY_NIGHT_AND_FIELD;
import static org.fluxmill.lake.Table.Layout.FLAT;

import java.util.List;

/** The lake's tables. A column, once released, keeps its name and meaning. */
public final class Tables {

    public static final Table<FrameRow> FRAMES = new Table<>("frames", FrameRow.class, BY_NIGHT_AND_FIELD);
    public static final Table<StarRow> STARS = new Table<>("stars", StarRow.class, BY_FIELD);
    public static final Table<CatalogStarRow> CATALOG_STARS =
            new Table<>("catalog_stars", CatalogStarRow.class, BY_FIELD);
    public static final Table<MeasurementRow> MEASUREMENTS =
            new Table<>("measurements", MeasurementRow.class, BY_NIGHT_AND_FIELD);
    public static final Table<LightCurveRow> LIGHTCURVES =
            new Table<>("lightcurves", LightCurveRow.class, BY_NIGHT_AND_FIELD);
    public static final Table<SeriesRow> SERIES = new Table<>("series", SeriesRow.class, BY_NIGHT_AND_FIELD);
    public static final Table<TransitRow> TRANSITS = new Table<>("transits", TransitRow.class, BY_NIGHT_AND_FIELD);
    public static final Table<PosteriorRow> POSTERIORS =
            new Table<>("posteriors", PosteriorRow.class, BY_NIGHT_AND_FIELD);
    public static final Table<NeighbourRow> NEIGHBOURS =
            new Table<>("neighbours", NeighbourRow.class, BY_NIGHT_AND_FIELD);
    public static final Table<EphemerisRow> EPHEMERIDES = new Table<>("ephemerides", EphemerisRow.class, BY_FIELD);
    public static final Table<TimingRow> TIMINGS = new Table<>("timings", TimingRow.class, BY_FIELD);
    public static final Table<JointFitRow> JOINT_FITS = new Table<>("joint_fits", JointFitRow.class, BY_FIELD);
    public static final Table<FoldedRow> FOLDED = new Table<>("folded", FoldedRow.class, BY_FIELD);
    public static final Table<CandidateRow> CANDIDATES = new Table<>("candidates", CandidateRow.class, BY_FIELD);
    public static final Table<BrightnessRow> BRIGHTNESS =
            new Table<>("brightness", BrightnessRow.class, BY_NIGHT_AND_FIELD);
    public static final Table<HistoryNightRow> HISTORY_NIGHTS =
            new Table<>("history_nights", HistoryNightRow.class, BY_FIELD);
    public static final Table<HistoryStarRow> HISTORY_STARS =
            new Table<>("history_stars", HistoryStarRow.class, BY_FIELD);
    public static final Table<StandardRow> STANDARDS = new Table<>("standards", StandardRow.class, BY_FIELD);
    public static final Table<KnownVariableRow> KNOWN_VARIABLES =
            new Table<>("known_variables", KnownVariableRow.class, BY_FIELD);
    public static final Table<ExtremumRow> EXTREMA = new Table<>("extrema", ExtremumRow.class, BY_FIELD);
    public static final Table<RunRow> RUNS = new Table<>("runs", RunRow.class, FLAT);

    public static final List<Table<?>> ALL = List.of(
            FRAMES,
            STARS,
            CATALOG_STARS,
            MEASUREMENTS,
            LIGHTCURVES,
            SERIES,
            TRANSITS,
            POSTERIORS,
            NEIGHBOURS,
            EPHEMERIDES,
            TIMINGS,
            JOINT_FITS,
            FOLDED,
            CANDIDATES,
            BRIGHTNESS,
            HISTORY_NIGHTS,
            HISTORY_STARS,
            STANDARDS,
            KNOWN_VARIABLES,
            EXTREMA,
            RUNS);

    private Tables() {}
}
