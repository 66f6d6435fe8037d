package org.fluxmill.jobs.internal.analyse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.fluxmill.lake.Change;
import org.fluxmill.lake.FrameRow;
import org.fluxmill.lake.LightCurveRow;
import org.fluxmill.lake.PosteriorRow;
import org.fluxmill.lake.SeriesRow;
import org.fluxmill.lake.TransitRow;
import org.fluxmill.lightcurve.CurvePoints;
import org.fluxmill.lightcurve.Role;
import org.fluxmill.lightcurve.Star;
import org.fluxmill.lightcurve.StarCurve;
import org.fluxmill.lightcurve.StarSeries;
import org.fluxmill.numerics.Robust;
import org.fluxmill.transit.Doubt;
import org.fluxmill.transit.Estimate;
import org.fluxmill.transit.Posterior;
import org.fluxmill.transit.Quantity;
import org.fluxmill.transit.TransitFit;

/** Turns a star's analysis into rows of the lake's tables. */
public final class CurveRows {

    private CurveRows() {}

    static void points(FilterFrames filter, StarSeries series, CurvePoints points, Change.RowSink<LightCurveRow> sink)
            throws IOException {
        for (int i = 0; i < filter.frames().size(); i++) {
            FrameRow frame = filter.frames().get(i);
            sink.add(new LightCurveRow(
                    frame.frameId(),
                    series.star().id(),
                    series.star().name(),
                    filter.filter(),
                    frame.info().jdUtc(),
                    series.bjdTdb()[i],
                    points.relFlux()[i],
                    points.relFluxErr()[i],
                    points.normFlux()[i],
                    points.normFluxErr()[i],
                    points.detrended()[i],
                    points.model()[i],
                    points.residual()[i],
                    points.used()[i],
                    points.magnitude()[i],
                    points.magnitudeErr()[i]));
        }
    }

    static SeriesRow series(String filter, StarSeries series, StarCurve curve, List<String> notes) {
        int used = 0;
        for (boolean point : curve.points().used()) {
            used += point ? 1 : 0;
        }
        return new SeriesRow(
                curve.star().id(),
                curve.star().name(),
                filter,
                curve.radius(),
                curve.comparisons(),
                curve.detrend(),
                curve.rms(),
                curve.expectedRms(),
                curve.variability(),
                // A curve without comparisons was imported as relative fluxes, which are not ADU.
                curve.comparisons().isEmpty() ? Double.NaN : Robust.median(series.flux()[curve.aperture()]),
                used,
                curve.star().role() == Role.TARGET || curve.fit().isPresent() ? curve.candidates() : List.of(),
                notes,
                curve.dilution());
    }

    /** The row of a star that has no curve. */
    static SeriesRow refusal(String filter, Star star, String reason) {
        double none = Double.NaN;
        return new SeriesRow(
                star.id(),
                star.name(),
                filter,
                none,
                List.of(),
                List.of(),
                none,
                none,
                none,
                none,
                0,
                List.of(),
                List.of(reason));
    }

    /** A fit that was made outside any lake, as star 1. The filter may be null. */
    public static TransitRow transit(String name, String filter, TransitFit fit) {
        return transit(filter, new Star(1, name, Role.TARGET, Double.NaN, Double.NaN, Double.NaN), fit);
    }

    static TransitRow transit(String filter, Star star, TransitFit fit) {
        return new TransitRow(
                star.id(),
                star.name(),
                filter,
                fit.timeSystem().name(),
                fit.verdict().name().toLowerCase(Locale.ROOT),
                fit.value(Quantity.TC),
                fit.error(Quantity.TC),
                fit.value(Quantity.K),
                fit.error(Quantity.K),
                fit.value(Quantity.A_OVER_R),
                fit.error(Quantity.A_OVER_R),
                fit.value(Quantity.B),
                fit.error(Quantity.B),
                fit.value(Quantity.U1),
                fit.error(Quantity.U1),
                fit.value(Quantity.U2),
                fit.error(Quantity.U2),
                fit.value(Quantity.INCLINATION),
                fit.error(Quantity.INCLINATION),
                fit.value(Quantity.DEPTH),
                fit.error(Quantity.DEPTH),
                fit.value(Quantity.T14),
                fit.error(Quantity.T14),
                fit.value(Quantity.T23),
                fit.error(Quantity.T23),
                fit.value(Quantity.RHO_STAR),
                fit.error(Quantity.RHO_STAR),
                fit.value(Quantity.PLANET_RADIUS),
                fit.error(Quantity.PLANET_RADIUS),
                fit.periodDays(),
                fit.predictedTc(),
                fit.statistics().rms(),
                fit.statistics().chi2(),
                fit.statistics().reducedChi2(),
                fit.statistics().dof(),
                fit.statistics().bic(),
                fit.statistics().deltaBic(),
                fit.statistics().snr(),
                fit.statistics().beta(),
                fit.statistics().n(),
                fit.posterior().quantities().isEmpty() ? null : fit.posterior().converged(),
                atBound(fit),
                fit.notes(),
                fit.doubts().stream().map(Doubt::key).toList(),
                fit.nightCheck().controls(),
                fit.nightCheck().errorScale(),
                fit.nightCheck().controls().isEmpty() ? null : fit.nightCheck().falseAlarm(),
                fit.context().planet(),
                fit.context().priors(),
                fit.context().predictedTcErr(),
                fit.context().publishedK(),
                fit.context().publishedKErr(),
                fit.context().contamination(),
                correctedK(fit).value(),
                correctedK(fit).error(),
                correctedDepth(fit).value(),
                correctedDepth(fit).error());
    }

    private static Estimate correctedK(TransitFit fit) {
        return fit.context().correctedK(fit.value(Quantity.K), fit.error(Quantity.K));
    }

    private static Estimate correctedDepth(TransitFit fit) {
        return fit.context().correctedDepth(fit.value(Quantity.DEPTH), fit.error(Quantity.DEPTH));
    }

    private static List<String> atBound(TransitFit fit) {
        return Arrays.stream(Quantity.values())
                .filter(quantity -> fit.get(quantity).status() == Estimate.Status.AT_BOUND)
                .map(Quantity::key)
                .toList();
    }

    static List<PosteriorRow> posterior(String filter, Star star, Posterior posterior) {
        List<PosteriorRow> rows = new ArrayList<>();
        for (int i = 0; i < posterior.quantities().size(); i++) {
            List<Double> draws = Arrays.stream(posterior.samples()[i]).boxed().toList();
            rows.add(new PosteriorRow(
                    star.id(),
                    star.name(),
                    filter,
                    posterior.quantities().get(i).key(),
                    draws));
        }
        return rows;
    }
}
