package org.fluxmill.archive.internal.periods;

import java.util.ArrayList;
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

    /** A pass of the box counts as an event if it shows this many errors of depth by itself. */
    private static final double EVENT_SIGMAS = 2;

    private final Curve curve;
    private final BoxScan scan;
    private final double longest;
    private final List<Box> boxes = new ArrayList<>();
    private boolean coarse;

    DipSearch(Curve curve, SearchOptions options) {
        this.curve = curve;
        scan = new BoxScan(Model.flat(curve, 1));
        longest = options.box().longest();
        for (double duration : options.durations().isEmpty() ? durations() : options.durations()) {
            double from = Math.max(options.box().shortest(), duration / Dips.LONGEST_SHARE);
            double asked = Double.isNaN(longest) ? Math.max(from, duration / SHORTEST_SHARE) : longest;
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

    /** The best few periods' dips, best first. */
    List<Dips> rivals() {
        List<Box> distinct = new ArrayList<>();
        for (Box box : boxes) {
            if (distinct.size() < RIVALS && distinct.stream().noneMatch(other -> isSame(box, other))) {
                distinct.add(box);
            }
        }
        List<Dips> rivals = new ArrayList<>();
        for (Box box : distinct) {
            List<Dip> dip = List.of(new Dip(box.middle(), box.duration(), FIRST_RAMP));
            Dips rough = Dips.at(
                    curve,
                    box.period(),
                    dip,
                    rivals.isEmpty() ? 1 : rivals.get(0).model().redness());
            if (rivals.isEmpty()) {
                rivals.add(rough.polished(events(rough).length > 1).rescaled());
            } else if (events(rough).length > 1) {
                rivals.add(isClear(rivals.get(0)) ? rough.polished(true) : rough);
            }
        }
        rivals.removeIf(dips -> Double.isInfinite(dips.cost()));
        rivals.sort(Comparator.comparingDouble(Dips::cost));
        return rivals;
    }

    /** Noise is not worth refining. */
    private static boolean isClear(Dips dips) {
        return dips.model().snr() > Periodogram.CLEAR_SNR - 2;
    }

    private boolean isSame(Box one, Box other) {
        return Math.abs(Math.log(one.period() / other.period())) * curve.span
                < Math.max(one.duration(), other.duration());
    }

    Optional<Finding> best() {
        List<Dips> rivals = rivals();
        if (rivals.isEmpty()) {
            return Optional.empty();
        }
        Dips single = sparsest(rivals.get(0));
        boolean repeats = events(single).length > 1;
        Dips dips = single.rescaled();
        List<Alias> aliases = new ArrayList<>();
        if (repeats && isClear(dips)) {
            dips = 2 * dips.period() > longest ? dips : dips.orDoubled();
            dips = dips.dips().size() > 1 ? dips : dips.withSecondary(true);
            if (dips.dips().size() == 1) {
                aliases.add(new Alias(2 * dips.period(), Alias.BINARY, true));
            }
        }
        for (Dips rival : repeats ? rivals : List.<Dips>of()) {
            double period = dips.period();
            if (Math.abs(Math.log(rival.period() / period)) * curve.span
                    > single.dips().get(0).duration()) {
                boolean likely = rival.cost() - single.cost() < Alias.RULED_OUT;
                aliases.add(Alias.of(
                        rival.period(),
                        period,
                        curve.span,
                        likely && dips.dips().size() == 1));
            }
        }
        Dips fitted = dips.rescaled();
        double error = repeats && isClear(fitted) ? fitted.periodError() : Double.NaN;
        return Optional.of(new Finding(signal(fitted, repeats), error, 0, aliases, fitted));
    }

    private Signal signal(Dips dips, boolean repeats) {
        Dip dip = dips.dips().get(0);
        BandFit fit = dips.clearest(0);
        double outside = fit.band.flux(fit.level());
        return new Signal(
                Signal.Method.BOX,
                repeats ? dips.period() : Double.NaN,
                curve.origin
                        + passes(dips).stream()
                                .max(Comparator.comparingDouble(Cell::sigmas))
                                .map(Cell::middle)
                                .orElse(dip.middle()),
                dip.duration(),
                outside > 0 ? 1 - fit.band.flux(fit.level() + dips.depth(0)) / outside : Double.NaN,
                dips.model().snr(),
                dips.model().power(),
                Math.max(1, events(dips).length),
                coarse);
    }

    private List<Cell> passes(Dips dips) {
        return scan.passes(
                dips.period(), dips.dips().get(0).middle(), dips.dips().get(0).duration());
    }

    /** The numbers of the cycles in which the first dip was seen. */
    private long[] events(Dips dips) {
        return passes(dips).stream()
                .filter(cell -> cell.sigmas() > EVENT_SIGMAS)
                .mapToLong(
                        cell -> Math.round((cell.middle() - dips.dips().get(0).middle()) / dips.period()))
                .distinct()
                .toArray();
    }

    /** Where the orbits between events fell in daytime, a fraction of a period fits as well, and claims more than was seen. */
    private Dips sparsest(Dips dips) {
        long[] events = events(dips);
        long orbits = LongStream.of(events).map(epoch -> epoch - events[0]).reduce(0, ArithmeticUtils::gcd);
        if (orbits < 2 || dips.period() * (double) orbits > longest) {
            return dips;
        }
        Dips sparse = dips.with(
                dips.period() * (double) orbits, List.of(dips.dips().get(0).moved(dips.period() * (double) events[0])));
        return sparse.cost() < dips.cost() + EVENT_SIGMAS * EVENT_SIGMAS ? sparse : dips;
    }
}
