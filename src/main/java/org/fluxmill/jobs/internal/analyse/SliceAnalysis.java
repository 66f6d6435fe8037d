package org.fluxmill.jobs.internal.analyse;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fluxmill.jobs.internal.analyse.ComparisonPools.Yardsticks;
import org.fluxmill.jobs.internal.run.Attempt;
import org.fluxmill.jobs.internal.state.FieldStars;
import org.fluxmill.jobs.internal.state.NightLevel;
import org.fluxmill.lake.Change;
import org.fluxmill.lake.LightCurveRow;
import org.fluxmill.lake.PosteriorRow;
import org.fluxmill.lake.SeriesRow;
import org.fluxmill.lake.Tables;
import org.fluxmill.lake.TransitRow;
import org.fluxmill.lightcurve.Role;
import org.fluxmill.lightcurve.Star;
import org.fluxmill.lightcurve.StarCurve;
import org.fluxmill.lightcurve.StarOptions;
import org.fluxmill.lightcurve.StarSeries;
import org.fluxmill.photometry.Outcome;

/** Makes the light curves and fits of some of a night's stars, each against its filter's comparison pool. */
final class SliceAnalysis {

    private final MeasuredNight night;
    private final List<SeriesRow> series = new ArrayList<>();
    private final List<TransitRow> transits = new ArrayList<>();
    private final List<PosteriorRow> posteriors = new ArrayList<>();
    private final List<BrightnessRows> lights = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private int curves;

    /** What is small enough to go back to the driver: only targets have fits. */
    record Result(int curves, List<TransitRow> transits, List<PosteriorRow> posteriors, List<String> warnings)
            implements Serializable {}

    private SliceAnalysis(MeasuredNight night) {
        this.night = night;
    }

    /** Analyses {@code stars}, given for each filter, and stages their rows as one part of each table. */
    static Result run(
            MeasuredNight night, List<List<StarSeries>> stars, List<Yardsticks> yardsticks, Change change, int part)
            throws IOException {
        SliceAnalysis slice = new SliceAnalysis(night);
        change.streamPart(Tables.LIGHTCURVES, night.partition(), part, sink -> {
            for (int filter = 0; filter < stars.size(); filter++) {
                for (StarSeries star : stars.get(filter)) {
                    slice.analyse(night.filters().get(filter), star, yardsticks.get(filter), sink);
                }
            }
        });
        change.streamPart(Tables.BRIGHTNESS, night.partition(), part, sink -> {
            for (BrightnessRows light : slice.lights) {
                light.writePoints(sink);
            }
        });
        change.putPart(
                NightLevel.TABLE,
                night.partition(),
                part,
                slice.lights.stream().map(light -> light.level(part)).toList());
        change.putPart(Tables.SERIES, night.partition(), part, slice.series);
        return new Result(slice.curves, slice.transits, slice.posteriors, slice.warnings);
    }

    private void analyse(
            FilterFrames filter, StarSeries measured, Yardsticks yardsticks, Change.RowSink<LightCurveRow> sink)
            throws IOException {
        Star star = measured.star();
        StarOptions options = filter.options().forStar(star);
        boolean target = star.role() == Role.TARGET
                || options.planet().periodDays() > 0
                || night.ephemeris(star, filter).isPresent();
        // Fluxes that came divided by unknown comparisons are on no scale.
        Optional<BrightnessRows> light = night.relative()
                ? Optional.empty()
                : yardsticks
                        .scale()
                        .measure(
                                measured,
                                yardsticks
                                        .pool()
                                        .frames()
                                        .without(options.regions().excludedFrames()))
                        .map(whole -> new BrightnessRows(night, filter, measured, whole, yardsticks.listedOnly()));
        light.ifPresent(lights::add);
        Attempt<Outcome<StarCurve>> attempt =
                Attempt.of(() -> night.analyse(filter, measured, yardsticks.pool(), options));
        if (attempt.value() instanceof Outcome.Done<StarCurve> done) {
            StarCurve curve = done.value();
            curves++;
            List<String> notes = Stream.concat(
                            curve.notes().stream(), light.flatMap(BrightnessRows::unevenSkyNote).stream())
                    .toList();
            CurveRows.points(
                    filter,
                    measured,
                    light.map(own -> own.withOwnMagnitudes(curve)).orElse(curve.points()),
                    sink);
            series.add(CurveRows.series(filter.filter(), measured, curve, notes));
            curve.fit().ifPresent(fit -> {
                transits.add(CurveRows.transit(filter.filter(), star, fit));
                posteriors.addAll(CurveRows.posterior(filter.filter(), star, fit.posterior()));
            });
            if (target) {
                notes.forEach(note -> warnings.add(label(star, filter) + ": " + note));
            }
            return;
        }
        String reason = attempt.value() instanceof Outcome.Rejected<StarCurve> rejected
                ? rejected.reason()
                : "its analysis failed: " + attempt.failure();
        series.add(CurveRows.refusal(filter.filter(), star, reason));
        if (target || attempt.failed()) {
            warnings.add(label(star, filter) + " has no light curve: " + reason);
        }
    }

    private String label(Star star, FilterFrames filter) {
        String name = FieldStars.label(star.name(), star.id());
        return night.filters().size() > 1 ? name + " in " + filter.filter() : name;
    }
}
