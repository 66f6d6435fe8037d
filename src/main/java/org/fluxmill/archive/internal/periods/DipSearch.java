package org.fluxmill.archive.internal.periods;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.fluxmill.archive.SearchOptions;
import org.fluxmill.archive.Signal;
import org.fluxmill.archive.internal.periods.BoxScan.Box;
import org.fluxmill.archive.internal.periods.BoxScan.Cell;
import org.fluxmill.archive.internal.periods.Dips.Dip;

/** Scans for a box, fits a trapezoid at each of the best periods, and weighs them. */
final class DipSearch {

    private static final double[] HOURS = {0.75, 1.25, 2, 3, 4.5};

    /** By default a dip lasts at least this share of its period, and at most this share of the baseline. */
    private static final double SHORTEST_SHARE = 0.001;

    private static final double LONGEST_SHARE_OF_SPAN = 0.02;
    private static final int RIVALS = 6;
    private static final double FIRST_RAMP = 0.3;

    /** A fit may narrow the shortest box to this share. */
    private static final double NARROWEST = 0.6;

    /** A pass of the box counts as an event if it shows this many errors of depth by itself. */
    private static final double EVENT_SIGMAS = 2;

    private final Curve curve;
    private final BoxScan scan;
    private final SearchOptions.Periods range;
    private final List<Box> boxes = new ArrayList<>();
    private final double shortest;
    private boolean coarse;

    DipSearch(Curve curve, SearchOptions options) {
        this.curve = curve;
        scan = new BoxScan(Model.flat(curve, 1));
        range = options.box();
        List<Double> durations = options.durations().isEmpty() ? durations() : options.durations();
        shortest = NARROWEST * Collections.min(durations);
        for (double duration : durations) {
            double from = Math.max(range.shortest(), duration / Dips.LONGEST_SHARE);
            double asked = Double.isNaN(range.longest()) ? Math.max(from, duration / SHORTEST_SHARE) : range.longest();
            if (from <= asked) {
                // Any period beyond the baseline shows the box once, and is as good as any other.
                double to = Math.max(from, Math.min(asked, curve.span + 2 * duration));
                double needed = scan.trials(duration, from, to);
                coarse |= needed > options.maxTrials();
                boxes.addAll(scan.scan(duration, from, to, (int) Math.min(needed, options.maxTrials())));
            }
        }
        boxes.removeIf(box -> !(box.gain() > 0));
        boxes.sort(Comparator.comparingDouble(box -> -box.gain()));
    }

    private List<Double> durations() {
        return DoubleStream.concat(
                        DoubleStream.of(HOURS).map(hours -> hours / 24),
                        DoubleStream.iterate(
                                HOURS[HOURS.length - 1] / 12,
                                days -> days < LONGEST_SHARE_OF_SPAN * curve.span,
                                days -> 2 * days))
                .boxed()
                .toList();
    }

    /** The dips at the best few periods, best first. */
    List<Dips> rivals() {
        List<Box> distinct = new ArrayList<>();
        for (Box box : boxes) {
            if (distinct.size() < RIVALS
                    && distinct.stream().noneMatch(other -> isSame(box.period(), other.period(), box.duration()))) {
                distinct.add(box);
            }
        }
        if (distinct.isEmpty()) {
            return List.of();
        }
        Dips first = polished(rough(distinct.get(0), 1)).rescaled();
        // Noise is not worth refining.
        boolean promising = snr(first) > Periodogram.CLEAR_SNR - 2;
        List<Dips> rivals = new ArrayList<>(List.of(first));
        distinct.stream()
                .skip(1)
                .map(box -> rough(box, first.model().redness()))
                .filter(this::repeats)
                .forEach(rough -> rivals.add(promising ? polished(rough) : rough));
        rivals.sort(Comparator.comparingDouble(DipSearch::weighed));
        if (promising && repeats(rivals.get(0))) {
            Dips best = rivals.get(0);
            for (int part = 2;
                    part <= 3
                            && best.period() / part
                                    >= Math.max(range.shortest(), best.first().duration() / Dips.LONGEST_SHARE);
                    part++) {
                rivals.add(best.with(best.period() / part, best.dips()).polished(true));
            }
            rivals.replaceAll(rival -> repeats(rival) ? completed(rival) : rival);
            rivals.sort(Comparator.comparingDouble(DipSearch::weighed));
        }
        rivals.removeIf(dips -> Double.isInfinite(dips.cost()));
        return rivals;
    }

    /** Two dips at one period may only mimic one at another, so the second must earn its place. */
    private static double weighed(Dips dips) {
        return dips.cost() + (dips.dips().size() - 1) * Alias.RULED_OUT;
    }

    private Dips rough(Box box, double redness) {
        return Dips.at(
                curve, box.period(), List.of(new Dip(box.middle(), box.duration(), FIRST_RAMP, shortest)), redness);
    }

    private Dips polished(Dips rough) {
        return rough.polished(repeats(rough));
    }

    /** With the second eclipse of a binary, if there is one. */
    private Dips completed(Dips single) {
        Dips dips = 2 * single.period() > range.longest() ? single : single.orDoubled();
        return dips.dips().size() > 1 ? dips : dips.withSecondary(true);
    }

    /**
     * Unlike a wave's, a dip's phase is not in its evidence, so the choice of places is paid for here. A dip that was
     * seen once must also beat a drift through its night.
     */
    private double snr(Dips dips) {
        Model model = dips.model();
        double rival = Model.flat(curve, model.redness()).cost();
        if (!repeats(dips)) {
            rival = Math.min(
                    rival, Model.drift(curve, clearest(dips), model.redness()).cost());
        }
        double places =
                1 + 2 * Math.min(dips.period(), curve.span) / dips.first().duration();
        return Math.sqrt(Math.max(0, rival - model.cost() - 2 * dips.dips().size() * Math.log(places)));
    }

    private boolean isSame(double period, double other, double duration) {
        return Math.abs(Math.log(period / other)) * curve.span < duration;
    }

    Optional<Finding> best() {
        List<Dips> rivals = rivals();
        if (rivals.isEmpty()) {
            return Optional.empty();
        }
        Dips best = rivals.get(0);
        Dips lone = best.with(
                2 * curve.span + best.period(),
                List.of(best.first().moved(clearest(best) - best.first().middle())));
        // Among all the periods, some always catch a second dip in the noise.
        if (!repeats(best) || lone.cost() < best.cost() + Alias.RULED_OUT) {
            Dips dip = (repeats(best) ? lone.polished(false) : best).rescaled();
            return Optional.of(new Finding(signal(dip, false), Double.NaN, 0, List.of(), dip));
        }
        Dips dips = (best.dips().size() > 1 ? best : sparsest(best)).rescaled();
        List<Alias> aliases = new ArrayList<>();
        if (dips.dips().size() == 1) {
            aliases.add(new Alias(2 * dips.period(), Alias.BINARY, true));
        }
        for (Dips rival : rivals) {
            if (DoubleStream.concat(
                            DoubleStream.of(dips.period()), aliases.stream().mapToDouble(Alias::period))
                    .noneMatch(
                            named -> isSame(rival.period(), named, dips.first().duration()))) {
                aliases.add(Alias.of(
                        rival.period(), dips.period(), curve.span, weighed(rival) - weighed(best) < Alias.RULED_OUT));
            }
        }
        double error = snr(dips) >= Periodogram.CLEAR_SNR ? dips.periodError() : Double.NaN;
        return Optional.of(new Finding(signal(dips, true), error, 0, aliases, dips));
    }

    private boolean repeats(Dips dips) {
        return dips.dips().size() > 1 || events(dips).length > 1;
    }

    private double clearest(Dips dips) {
        return passes(dips).stream()
                .max(Comparator.comparingDouble(Cell::sigmas))
                .map(Cell::middle)
                .orElse(dips.first().middle());
    }

    private Signal signal(Dips dips, boolean repeats) {
        Dip dip = dips.first();
        BandFit fit = dips.clearest(0);
        double outside = fit.band.flux(fit.level());
        return new Signal(
                Signal.Method.BOX,
                repeats ? dips.period() : Double.NaN,
                curve.origin + clearest(dips),
                dip.duration(),
                outside > 0 ? 1 - fit.band.flux(fit.level() + dips.depth(0)) / outside : Double.NaN,
                snr(dips),
                dips.model().power(),
                Math.max(1, events(dips).length),
                coarse);
    }

    private List<Cell> passes(Dips dips) {
        return scan.passes(dips.period(), dips.first().middle(), dips.first().duration());
    }

    /** The numbers of the cycles in which the first dip was seen. */
    private long[] events(Dips dips) {
        return passes(dips).stream()
                .filter(cell -> cell.sigmas() > EVENT_SIGMAS)
                .mapToLong(cell -> Math.round((cell.middle() - dips.first().middle()) / dips.period()))
                .distinct()
                .toArray();
    }

    /** Where the orbits between events fell in daytime, a fraction of a period fits as well, and claims more than was seen. */
    private Dips sparsest(Dips dips) {
        long[] events = events(dips);
        long orbits = LongStream.of(events).map(epoch -> epoch - events[0]).reduce(0, ArithmeticUtils::gcd);
        if (orbits < 2 || dips.period() * (double) orbits > range.longest()) {
            return dips;
        }
        Dips sparse = dips.with(
                dips.period() * (double) orbits, List.of(dips.first().moved(dips.period() * (double) events[0])));
        return sparse.cost() < dips.cost() + EVENT_SIGMAS * EVENT_SIGMAS ? sparse : dips;
    }
}
