package org.fluxmill.archive.internal.periods;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.fluxmill.archive.internal.history.Visit;
import org.fluxmill.numerics.Robust;
import org.fluxmill.numerics.Vectors;
import org.fluxmill.transit.TimeSystem;

/** A star's history in all its filters, ready to be fitted. Its times count from {@code origin}, the middle. */
public final class Curve {

    /** A level, a wave and its period take four. */
    private static final int FEWEST_POINTS = 5;

    final List<Band> bands;
    final double origin;
    final double span;
    private final TimeSystem timeSystem;

    Curve(List<Band> bands, double origin, double span, TimeSystem timeSystem) {
        this.bands = bands;
        this.origin = origin;
        this.span = span;
        this.timeSystem = timeSystem;
    }

    /**
     * Empty if there are too few points. The two time systems differ by up to eight minutes, so unless most nights lack
     * BJD, those that do are left out.
     *
     * @param binDays points are averaged over this long
     */
    public static Optional<Curve> of(List<Visit> visits, double binDays) {
        TimeSystem system = timeSystem(visits);
        Function<Visit, double[]> clock = system == TimeSystem.BJD_TDB ? Visit::bjdTdb : Visit::jdUtc;
        Map<String, List<Visit>> byFilter = new LinkedHashMap<>();
        visits.stream()
                .filter(visit -> Band.usable(visit, clock.apply(visit)).length > 0)
                .sorted(Comparator.comparingDouble((Visit visit) -> clock.apply(visit)[0])
                        .thenComparing(visit -> String.valueOf(visit.filter())))
                .forEach(visit -> byFilter.computeIfAbsent(visit.filter(), any -> new ArrayList<>())
                        .add(visit));
        List<Band> bands = byFilter.values().stream()
                .map(same -> Band.of(same, clock, binDays))
                .filter(band -> band.count() > 1)
                .sorted(Comparator.comparingInt(band -> -band.count()))
                .toList();
        DoubleSummaryStatistics times = bands.stream()
                .flatMapToDouble(band -> Arrays.stream(band.time()))
                .summaryStatistics();
        double span = times.getMax() - times.getMin();
        double origin = times.getMin() + span / 2;
        return times.getCount() < FEWEST_POINTS || !(span > 0)
                ? Optional.empty()
                : Optional.of(
                        new Curve(bands.stream().map(band -> band.since(origin)).toList(), origin, span, system));
    }

    /** BJD_TDB, unless most visits lack it. */
    public static TimeSystem timeSystem(List<Visit> visits) {
        long barycentric = visits.stream()
                .filter(visit -> Arrays.stream(visit.bjdTdb()).allMatch(Double::isFinite))
                .count();
        return 2 * barycentric >= visits.size() ? TimeSystem.BJD_TDB : TimeSystem.JD_UTC;
    }

    public TimeSystem timeSystem() {
        return timeSystem;
    }

    public int nights() {
        return (int) bands.stream()
                .flatMap(band -> band.nights().stream())
                .distinct()
                .count();
    }

    int count() {
        return bands.stream().mapToInt(Band::count).sum();
    }

    /** The usual time from one point to the next, in the filter that has most. */
    double cadence() {
        double[] time = bands.get(0).time();
        return Robust.median(Vectors.of(time.length - 1, i -> time[i + 1] - time[i]));
    }
}
