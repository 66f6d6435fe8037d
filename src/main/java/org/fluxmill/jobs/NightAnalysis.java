package org.fluxmill.jobs;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fluxmill.config.Settings;
import org.fluxmill.config.UsageException;
import org.fluxmill.jobs.internal.analyse.ComparisonPools;
import org.fluxmill.jobs.internal.analyse.FilterFrames;
import org.fluxmill.jobs.internal.analyse.MeasuredNight;
import org.fluxmill.jobs.internal.analyse.SeriesAssembly;
import org.fluxmill.jobs.internal.state.IndexState;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.Partition;
import org.fluxmill.lightcurve.AnalysisOptions;
import org.fluxmill.lightcurve.ComparisonPool;
import org.fluxmill.lightcurve.FrameTable;
import org.fluxmill.lightcurve.Star;
import org.fluxmill.lightcurve.StarCurve;
import org.fluxmill.lightcurve.StarOptions;
import org.fluxmill.lightcurve.StarSeries;
import org.fluxmill.lightcurve.StarSummary;
import org.fluxmill.photometry.Outcome;

/** One night's measurements in memory, to analyse a star again and again by the steps that {@code analyse} takes. */
public final class NightAnalysis {

    private final Partition partition;
    private final IndexState index;
    private final Function<Settings, MeasuredNight> reader;
    private final MeasuredNight measured;
    private final List<List<StarSeries>> series;
    private final List<List<StarSummary>> summaries;

    private PoolKey poolKey;
    private ComparisonPool pool;

    /** A star's measurements on some frames, and what became of them. */
    public record Result(FrameTable table, StarSeries series, Outcome<StarCurve> curve) {}

    /** All that vetting depends on. Most changes to one star's choices leave it alone. */
    private record PoolKey(int filter, Set<Integer> stars, int size, StarOptions common) {}

    /** Reads the night. Later settings may differ from {@code kept} in their {@code analysis} section only. */
    public NightAnalysis(StoredNight night, Settings kept) throws IOException {
        Lake lake = night.lake();
        partition = night.partition();
        index = IndexState.require(lake, partition);
        reader = MeasuredNight.reader(lake, partition);
        measured = reader.apply(index.settings(kept));
        series = new SeriesAssembly(measured).readAll(lake);
        summaries = series.stream()
                .map(stars -> stars.stream().map(StarSummary::of).toList())
                .toList();
    }

    /** The star as the analysis knows it. */
    public Star star(int starId, String filter) {
        return seriesOf(starId, filterIndex(filter)).star();
    }

    /** Analyses one star. Without {@code errors} the posterior is not sampled, which changes no value. */
    public Result analyse(int starId, String filterName, Settings settings, boolean errors) {
        int at = filterIndex(filterName);
        MeasuredNight night = reader.apply(index.settings(settings));
        FilterFrames filter = night.filters().get(at);
        StarSeries read = seriesOf(starId, at);
        // A period in these settings brings the star's listed neighbours.
        StarSeries star = new StarSeries(
                night.star(starId, filterName),
                read.bjdTdb(),
                read.airmass(),
                read.x(),
                read.y(),
                read.sky(),
                read.fwhm(),
                read.flags(),
                read.flux(),
                read.error());
        StarOptions options = filter.options().forStar(star.star());
        ComparisonPool vetted = pool(at, filter);
        return new Result(
                vetted.frames(),
                star,
                night.analyse(filter, star, vetted, errors ? options : options.withoutPosterior()));
    }

    private synchronized ComparisonPool pool(int at, FilterFrames filter) {
        AnalysisOptions options = filter.options();
        Set<Integer> ids = ComparisonPool.shortlist(summaries.get(at), options).stream()
                .map(summary -> summary.star().id())
                .collect(Collectors.toSet());
        PoolKey key = new PoolKey(at, ids, options.poolSize(), options.common());
        if (!key.equals(poolKey)) {
            pool = ComparisonPool.of(filter.table(), ComparisonPools.only(series.get(at), ids), options);
            poolKey = key;
        }
        return pool;
    }

    private int filterIndex(String filter) {
        return IntStream.range(0, measured.filters().size())
                .filter(i -> Objects.equals(measured.filters().get(i).filter(), filter))
                .findFirst()
                .orElseThrow(() -> new UsageException(
                        partition + " has no measured frames" + (filter == null ? "" : " in " + filter)));
    }

    private StarSeries seriesOf(int starId, int filter) {
        return series.get(filter).stream()
                .filter(star -> star.star().id() == starId)
                .findFirst()
                .orElseThrow(() -> new UsageException("star " + starId + " was not measured in " + partition));
    }
}
