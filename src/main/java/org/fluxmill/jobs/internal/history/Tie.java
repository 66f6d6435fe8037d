package org.fluxmill.jobs.internal.history;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.fluxmill.jobs.internal.state.FieldStars;
import org.fluxmill.jobs.internal.state.KnownMags;
import org.fluxmill.lake.HistoryNightRow;
import org.fluxmill.lake.HistoryStarRow;
import org.fluxmill.lake.StandardRow;
import org.fluxmill.lightcurve.internal.standards.StandardFit;
import org.fluxmill.numerics.Robust;

/** One fit of some stars' {@code diff_mag} in a filter to one source's magnitudes. */
final class Tie {

    /** A catalogue's fainter stars add blends and little weight. */
    private static final int MOST_STANDARDS = 100;

    /** So many leave three to check each other when one is kept as the check star. */
    private static final int LEAST_WITH_CHECK = 4;

    private final FilterStars filter;
    private final FilterStars partner;
    private final KnownMags source;
    private final Map<Integer, Colours> colours = new HashMap<>();
    private final Map<Integer, String> unusable = new TreeMap<>();
    private final List<Integer> fitted = new ArrayList<>();
    private Integer check;
    private StandardFit fit;
    private boolean coloured;

    /** A star's colour over its nights; NaN if it has none. */
    private record Colours(double bluest, double median, double reddest) {}

    private Tie(FilterStars filter, FilterStars partner, KnownMags source) {
        this.filter = filter;
        this.partner = partner;
        this.source = source;
    }

    /**
     * Empty if the source has no usable star in the group.
     *
     * @param partner null if no colour term is to be tried
     */
    static Optional<Tie> of(
            FilterStars filter,
            FilterStars partner,
            Set<Integer> group,
            KnownMags source,
            IntFunction<Optional<String>> bar) {
        Tie tie = new Tie(filter, partner, source);
        source.stars().keySet().stream()
                .filter(id -> group.contains(id) && filter.means().containsKey(id))
                .sorted(Comparator.comparingDouble(source::mag))
                .limit(MOST_STANDARDS)
                .forEach(id -> bar.apply(id)
                        .or(() -> tie.isSeen(id) ? Optional.empty() : Optional.of("it is not detected on most nights"))
                        .ifPresentOrElse(why -> tie.unusable.put(id, why), () -> tie.fitted.add(id)));
        if (tie.fitted.isEmpty()) {
            return Optional.empty();
        }
        tie.solve();
        List<Integer> sound = tie.fitted.stream().filter(id -> !tie.isOdd(id)).toList();
        // The AAVSO wants a check star that is no part of the ensemble. It must not cost the colour term.
        if (source.chart() != null
                && sound.size() >= (tie.coloured ? StandardFit.LEAST_FOR_COLOUR + 1 : LEAST_WITH_CHECK)) {
            tie.check = sound.get(sound.size() / 2);
            tie.fitted.remove(tie.check);
            tie.solve();
        }
        return Optional.of(tie);
    }

    HistoryStarRow standardised(HistoryStarRow row) {
        double colour = colourOf(row.starId());
        return row.standardised(Double.isNaN(colour) ? fit.zero() : fit.at(colour));
    }

    /** A night without the star's own colour is not transformed, and its error holds the largest term that it has had. */
    HistoryNightRow standardised(HistoryNightRow row) {
        if (!coloured) {
            return row.standardised(fit.zero(), fit.zeroErr(), false);
        }
        Colours seen = coloursOf(row.starId());
        double farthest = Math.max(seen.reddest() - fit.pivot(), fit.pivot() - seen.bluest());
        double lacking = fit.term() * (Double.isNaN(farthest) ? fit.spread() : farthest);
        return filter.colour(partner, row.starId(), row.night())
                .map(own -> row.standardised(
                        fit.at(own.value()), Math.hypot(fit.errorAt(own.value()), fit.term() * own.error()), true))
                .orElseGet(() -> row.standardised(fit.zero(), Math.hypot(fit.zeroErr(), lacking), false));
    }

    List<StandardRow> rows() {
        List<StandardRow> rows = new ArrayList<>();
        for (int id : fitted) {
            rows.add(
                    isOdd(id)
                            ? row(id, StandardRow.Use.ODD, "the other standards contradict it")
                            : row(id, StandardRow.Use.USED, doubt()));
        }
        if (check != null) {
            rows.add(row(check, StandardRow.Use.CHECK, null));
        }
        unusable.forEach((id, why) -> rows.add(row(id, StandardRow.Use.UNUSABLE, why)));
        return rows;
    }

    private void solve() {
        List<Integer> withColour =
                fitted.stream().filter(id -> !Double.isNaN(colourOf(id))).toList();
        Optional<StandardFit> sloped = StandardFit.withColour(measured(withColour));
        coloured = sloped.isPresent();
        if (coloured) {
            fitted.stream()
                    .filter(id -> !withColour.contains(id))
                    .forEach(id -> unusable.put(id, "it has no colour, which needs " + partner.name()));
            fitted.retainAll(withColour);
        }
        fit = sloped.orElseGet(() -> StandardFit.plain(measured(fitted)));
    }

    /** A standard that varies from night to night is as uncertain as that. */
    private List<StandardFit.Standard> measured(List<Integer> ids) {
        return ids.stream()
                .map(id -> {
                    HistoryStarRow mean = filter.means().get(id);
                    double variance = DoubleStream.of(
                                    Math.pow(mean.diffMagErr(), 2),
                                    Math.pow(source.stars().get(id).mag().error(), 2),
                                    Math.pow(mean.scatter(), 2) - Math.pow(mean.expectedScatter(), 2))
                            .filter(part -> part > 0)
                            .sum();
                    return new StandardFit.Standard(source.mag(id) - mean.diffMag(), Math.sqrt(variance), colourOf(id));
                })
                .toList();
    }

    private double colourOf(int id) {
        return partner == null ? Double.NaN : coloursOf(id).median();
    }

    private Colours coloursOf(int id) {
        return colours.computeIfAbsent(id, any -> {
            double[] nightly = filter.colours(partner, id);
            return new Colours(Robust.quantile(nightly, 0), Robust.median(nightly), Robust.quantile(nightly, 1));
        });
    }

    private boolean isSeen(int id) {
        HistoryStarRow mean = filter.means().get(id);
        return 2 * mean.detections() > mean.nights() && Double.isFinite(mean.diffMag());
    }

    private boolean isOdd(int id) {
        return fit.odd().contains(fitted.indexOf(id));
    }

    private String doubt() {
        List<String> doubts = new ArrayList<>();
        if (source.source().equals(KnownMags.LONE) && source.band() != null) {
            doubts.add("there is more than one band, so the lone mag is taken as V, and serves no other;"
                    + " name the column mag_V, or for the band that it is");
        }
        if (fit.discordant()) {
            doubts.add(String.format(
                    Locale.ROOT, "they disagree, so every magnitude's error includes %.3f", fit.zeroErr()));
        }
        return doubts.isEmpty() ? null : String.join("; and ", doubts);
    }

    private StandardRow row(int id, StandardRow.Use status, String reason) {
        KnownMags.Star listed = source.stars().get(id);
        double measured = standardised(filter.means().get(id)).mag();
        return new StandardRow(
                id,
                FieldStars.label(listed.name(), id),
                filter.name(),
                source.band(),
                source.source(),
                source.chart(),
                listed.mag().value(),
                listed.mag().error(),
                measured,
                measured - listed.mag().value(),
                status,
                reason,
                partner == null ? null : partner.name(),
                colourOf(id),
                coloured ? fit.term() : Double.NaN,
                coloured ? fit.termErr() : Double.NaN);
    }
}
