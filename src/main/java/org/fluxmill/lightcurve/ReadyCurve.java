package org.fluxmill.lightcurve;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fluxmill.numerics.Robust;
import org.fluxmill.numerics.Vectors;
import org.fluxmill.photometry.Outcome;
import org.fluxmill.transit.Ephemeris;
import org.fluxmill.transit.FittedCurve;
import org.fluxmill.transit.TransitFitter;

/** Detrends and fits a star whose fluxes another program has already divided by its comparisons'. */
public final class ReadyCurve {

    private ReadyCurve() {}

    /** As {@link Analysis#of}, for a series with one aperture that holds relative fluxes. */
    public static Outcome<StarCurve> of(
            StarSeries series, FrameTable frames, StarOptions options, Optional<Ephemeris> ephemeris) {
        double[] flux = series.flux()[0];
        if (!(Robust.median(flux) > 0)) {
            return new Outcome.Rejected<>("its relative flux is not above zero");
        }
        boolean barycentric = Double.isFinite(Vectors.mean(series.bjdTdb()));
        RelativeFlux relative = new RelativeFlux(flux, series.error()[0], Vectors.filled(flux.length, Double.NaN));
        CurveTable table = CurveTable.ofStar(series, frames, barycentric, relative);
        CurveFitter fitter =
                new CurveFitter(table, frames.without(options.regions().excludedFrames()), options);
        Optional<TransitRequest> planet = TransitRequest.of(options, ephemeris, flux.length);
        Optional<TransitFitter.Result> tried =
                planet.filter(any -> fitter.canFitTransit()).map(request -> fitter.transit(request.ephemeris()));
        Optional<String> objection =
                tried.flatMap(result -> planet.orElseThrow().objection(result, table));
        Optional<TransitFitter.Result> transit = tried.filter(any -> objection.isEmpty());
        FittedCurve fit = transit.map(TransitFitter.Result::curve)
                .orElseGet(() -> fitter.trend(term -> objection.isEmpty() && term.equals(Terms.AIRMASS)));
        List<String> notes = new ArrayList<>(fitter.notes());
        objection.ifPresent(notes::add);
        if (planet.isPresent() && tried.isEmpty()) {
            notes.add("No transit was fitted: a fit needs " + TransitFitter.MIN_POINTS + " usable points.");
        }
        return new Outcome.Done<>(new StarCurve(
                series.star(),
                table.timeSystem(),
                fitter.points(fit, Magnitudes.unknown(flux.length)),
                0,
                frames.radii()[0],
                List.of(),
                fit.terms(),
                Double.NaN,
                transit.map(TransitFitter.Result::fit).orElse(null),
                notes));
    }
}
