package org.fluxmill.jobs.internal.analyse;

import java.io.IOException;
import java.util.Collections;
import java.util.Locale;
import java.util.Optional;
import org.fluxmill.archive.internal.brightness.Brightness;
import org.fluxmill.archive.internal.history.Level;
import org.fluxmill.archive.internal.history.Mags;
import org.fluxmill.jobs.internal.state.NightLevel;
import org.fluxmill.lake.BrightnessRow;
import org.fluxmill.lake.Change;
import org.fluxmill.lake.FrameConditions;
import org.fluxmill.lake.FrameRow;
import org.fluxmill.lightcurve.CurvePoints;
import org.fluxmill.lightcurve.Role;
import org.fluxmill.lightcurve.Star;
import org.fluxmill.lightcurve.StarCurve;
import org.fluxmill.lightcurve.StarSeries;
import org.fluxmill.numerics.Vectors;
import org.fluxmill.photometry.StarFlag;

/** Turns one star's whole light of a night into rows for its history. */
record BrightnessRows(
        MeasuredNight night, FilterFrames filter, StarSeries series, Brightness light, boolean listedOnly) {

    /** Whether a star may set the zero points of frames and nights. */
    static boolean mayAnchor(Star star, FilterFrames filter, boolean listedOnly) {
        return ((star.role() == Role.NONE && !listedOnly) || star.role() == Role.COMPARISON)
                && filter.options().common().ensemble().excluded().stream().noneMatch(star::isCalled)
                && !(filter.options().forStar(star).planet().periodDays() > 0);
    }

    void writePoints(Change.RowSink<BrightnessRow> sink) throws IOException {
        int found = (light.isCrowded() ? StarFlag.CROWDED.bit() : 0)
                | (light.isOnUnevenSky() ? StarFlag.UNEVEN_SKY.bit() : 0);
        for (int i = 0; i < filter.frames().size(); i++) {
            FrameRow frame = filter.frames().get(i);
            sink.add(new BrightnessRow(
                    frame.frameId(),
                    series.star().id(),
                    filter.filter(),
                    frame.info().jdUtc(),
                    series.bjdTdb()[i],
                    series.airmass()[i],
                    light.flux()[i],
                    light.error()[i],
                    series.flags()[i] | found));
        }
    }

    NightLevel level(int part) {
        Star star = series.star();
        int[] usable = Vectors.where(light.flux().length, i -> Double.isFinite(light.flux()[i]));
        int middle = filter.frames().size() / 2;
        return new NightLevel(
                star.id(),
                star.name(),
                night.named().containsKey(star.id()),
                filter.filter(),
                part,
                usable.length,
                Vectors.mean(Vectors.of(
                        usable.length,
                        i -> filter.frames().get(usable[i]).info().jdUtc())),
                Vectors.mean(Vectors.select(series.bjdTdb(), usable)),
                size(filter.frames().get(middle).conditions()),
                new Level(
                        light.mean(),
                        // A moving target is trailed, and unlike the stars in any other aperture than its own.
                        night.isMoving(series) ? Collections.nCopies(Level.RUNGS.size(), light.mean()) : light.rungs(),
                        series.x()[middle],
                        series.y()[middle],
                        star.listing().colour(),
                        mayAnchor(star, filter, listedOnly)));
    }

    private double size(FrameConditions middle) {
        return middle.transform() == null || night.isMoving(series)
                ? Double.NaN
                : middle.fwhm() / middle.transform().scale();
    }

    /** The curve with the magnitudes of the star alone, where its aperture holds other light. A standard keeps its own. */
    CurvePoints withOwnMagnitudes(StarCurve curve) {
        CurvePoints points = curve.points();
        int aperture = curve.aperture();
        if (!(Math.abs(light.foreignShare()[aperture]) > Brightness.NOTICEABLE)
                || (curve.star().role() == Role.COMPARISON
                        && Double.isFinite(curve.star().magnitude()))) {
            return points;
        }
        int count = points.time().length;
        double[] mags = Vectors.of(
                count,
                i -> points.magnitude()[i] + Mags.of(light.ownFlux(aperture, i)) - Mags.of(series.flux()[aperture][i]));
        double[] errors = Vectors.of(
                count,
                i -> Double.isNaN(mags[i])
                        ? Double.NaN
                        : Mags.PER_FRACTION
                                * Math.hypot(light.error()[i], light.mean().doubt())
                                / light.flux()[i]);
        return new CurvePoints(
                points.time(),
                points.relFlux(),
                points.relFluxErr(),
                points.normFlux(),
                points.normFluxErr(),
                points.detrended(),
                points.model(),
                points.residual(),
                points.used(),
                mags,
                errors);
    }

    Optional<String> unevenSkyNote() {
        if (!light.isOnUnevenSky()) {
            return Optional.empty();
        }
        String size = light.mean().flux() > Math.abs(light.backdrop())
                ? String.format(
                        Locale.ROOT,
                        "%.0f %% of its light",
                        100 * Math.abs(light.backdrop()) / light.mean().flux())
                : "more than its light";
        return Optional.of("The background around the star is uneven, and would "
                + (light.backdrop() > 0 ? "add " : "take ")
                + size + ". Its magnitudes are corrected from the background just around it, and have wider errors;"
                + " its relative fluxes are not.");
    }
}
