package org.fluxmill.jobs.internal.analyse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fluxmill.archive.internal.history.StarHistory;
import org.fluxmill.archive.internal.periods.Extrema;
import org.fluxmill.config.Settings;
import org.fluxmill.jobs.internal.state.AnalyseState;
import org.fluxmill.jobs.internal.state.ExtremaState;
import org.fluxmill.jobs.internal.state.FieldStars;
import org.fluxmill.jobs.internal.state.GivenPeriods;
import org.fluxmill.jobs.internal.state.GivenPeriods.Given;
import org.fluxmill.jobs.internal.state.HistoryState;
import org.fluxmill.lake.Change;
import org.fluxmill.lake.ExtremumRow;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.Partition;
import org.fluxmill.lake.TransitRow;
import org.fluxmill.lake.internal.history.FieldHistory;
import org.fluxmill.lightcurve.internal.pulsation.Pulsation;

/** Times the minima and maxima of a field's stars that were given a period. A planet's transits are in {@code timings}. */
final class GivenExtrema {

    private GivenExtrema() {}

    /** A new period makes its nights due, and so changes the history's stamp. */
    static AcrossNightsJob.Stamps todo(Lake lake, List<Partition> nights, Settings settings) throws IOException {
        String field = nights.get(0).field();
        Optional<String> stored = ExtremaState.read(lake, field).map(ExtremaState::fingerprint);
        Optional<String> history = HistoryState.read(lake, field).map(HistoryState::fingerprint);
        boolean idle = stored.isEmpty()
                && (history.isEmpty()
                        || stars(lake, nights, settings, fits(lake, nights)).isEmpty());
        return new AcrossNightsJob.Stamps(idle ? stored : history, stored);
    }

    /** Returns warnings. */
    static List<String> stage(Lake lake, List<Partition> nights, Settings settings, Change change) throws IOException {
        String field = nights.get(0).field();
        List<TransitRow> fits = fits(lake, nights);
        Map<Integer, Given> given = stars(lake, nights, settings, fits);
        List<ExtremumRow> rows = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        for (StarHistory star : FieldHistory.of(lake, field, given::containsKey)) {
            Given typed = given.get(star.starId());
            boolean fitted = fits.stream().anyMatch(fit -> isOf(fit, star.starId(), star.name()));
            Extrema.of(star.visits(), typed.period(), typed.t0()).ifPresent(extrema -> {
                rows.addAll(ExtremaState.rows(star, ExtremaState.ANALYSE, extrema));
                doubt(extrema, fitted)
                        .ifPresent(doubt -> warnings.add(
                                FieldStars.label(star.name(), star.starId()) + " across nights: " + doubt));
            });
        }
        ExtremaState.stage(lake, change, nights.get(0), ExtremaState.ANALYSE, rows);
        change.putJson(
                ExtremaState.path(field),
                new ExtremaState(HistoryState.read(lake, field).orElseThrow().fingerprint()));
        return warnings;
    }

    private static Optional<String> doubt(Extrema extrema, boolean fitted) {
        if (fitted) {
            return Optional.of(
                            "it varies all through its period, as no planet's host does; analysis.fit.transit = false fits it no transit")
                    .filter(any -> extrema.times().stream()
                            .anyMatch(time -> time.kind().equals("maximum")));
        }
        return Optional.of("no transit was fitted, and no minimum or maximum is clear enough to time at the period "
                        + extrema.period() + " d; 'fluxmill search' looks for another")
                .filter(any -> extrema.times().isEmpty());
    }

    /** Those with a period, but for any whose fitted dips are all shallow enough for a planet's. */
    private static Map<Integer, Given> stars(
            Lake lake, List<Partition> nights, Settings settings, List<TransitRow> fits) throws IOException {
        Map<Integer, Given> given = GivenPeriods.of(lake, nights, settings);
        given.entrySet()
                .removeIf(star -> fits.stream()
                        .filter(fit -> isOf(fit, star.getKey(), star.getValue().name()) && fit.depth() > 0)
                        .map(fit -> fit.depth() < Pulsation.STELLAR_CHANGE)
                        .reduce(Boolean::logicalAnd)
                        .orElse(false));
        return given;
    }

    /** An imported night knows the star by another id. */
    private static boolean isOf(TransitRow fit, int starId, String name) {
        return fit.starId() == starId || (name != null && name.equals(fit.name()));
    }

    private static List<TransitRow> fits(Lake lake, List<Partition> nights) throws IOException {
        List<TransitRow> fits = new ArrayList<>();
        for (Partition night : nights) {
            AnalyseState.read(lake, night).ifPresent(state -> fits.addAll(state.transits()));
        }
        return fits;
    }
}
