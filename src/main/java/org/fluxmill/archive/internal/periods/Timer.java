package org.fluxmill.archive.internal.periods;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.fluxmill.archive.internal.periods.Template.Feature;
import org.fluxmill.numerics.Vectors;
import org.fluxmill.transit.TimeSystem;

/**
 * Times one feature in one band by sliding the template over groups of points, each with its own level, amplitude and
 * noise. A cycle that shows the feature by itself is a group; the other points are pooled by season. An eclipse's
 * template is made symmetric, so that its time is the axis of symmetry, as in Kwee and van Woerden's method.
 */
final class Timer {

    private static final double SEASON_GAP_DAYS = 60;
    private static final double LONGEST_SEASON_DAYS = 365;
    private static final int FEWEST_EACH_SIDE = 2;
    private static final double CLEAR_SNR = 4;

    private final Template template;
    private final int index;
    private final Band band;
    private final Feature feature;

    /** One time, counted from the curve's origin. */
    record Timed(double time, double error, Band points) {}

    Timer(Template template, int index, Feature feature) {
        this.template = template;
        this.index = index;
        this.feature = feature;
        band = template.model().curve().bands.get(index);
    }

    List<Timed> times() {
        int[] near = Vectors.where(band.count(), i -> Math.abs(offset(band.time()[i])) <= feature.reach());
        List<Timed> times = new ArrayList<>();
        List<Integer> pooled = new ArrayList<>();
        for (int from = 0, to = 0; from < near.length; from = to) {
            while (to < near.length && cycle(band.time()[near[to]]) == cycle(band.time()[near[from]])) {
                to++;
            }
            int[] cycle = Arrays.copyOfRange(near, from, to);
            time(cycle).ifPresentOrElse(times::add, () -> Arrays.stream(cycle).forEach(pooled::add));
        }
        seasons(pooled).forEach(season -> time(season).ifPresent(times::add));
        // Sliding the whole template is part of its own error, and each time already has its share of that.
        double sliding = 1
                / times.stream().mapToDouble(timed -> Math.pow(timed.error, -2)).sum();
        double shared = Math.sqrt(Math.max(0, feature.variance() - sliding));
        return times.stream()
                .map(timed -> new Timed(timed.time, Math.hypot(timed.error, shared), timed.points))
                .toList();
    }

    /** A season with too few points joins the next, or at the end the last. */
    private List<int[]> seasons(List<Integer> points) {
        List<int[]> seasons = new ArrayList<>();
        for (int from = 0, to = 1; to <= points.size(); to++) {
            if (to == points.size()
                    || (Math.min(to - from, points.size() - to) >= Band.RUN && isNewSeason(points, from, to))) {
                seasons.add(points.subList(from, to).stream().mapToInt(i -> i).toArray());
                from = to;
            }
        }
        return seasons;
    }

    private boolean isNewSeason(List<Integer> points, int from, int next) {
        double time = band.time()[points.get(next)];
        double last = band.time()[points.get(next - 1)];
        return cycle(time) != cycle(last)
                && (time - last > SEASON_GAP_DAYS || time - band.time()[points.get(from)] > LONGEST_SEASON_DAYS);
    }

    private Optional<Timed> time(int[] rows) {
        if (rows.length < Band.RUN || !surround(Vectors.select(band.time(), rows), 0)) {
            return Optional.empty();
        }
        Band points = band.only(rows);
        Curve curve = new Curve(List.of(points), 0, 0, TimeSystem.BJD_TDB);
        double reach = feature.reach() / 2;
        double rough = slide(shift -> fit(curve, shift, 1), reach).mean();
        double redness = fit(curve, rough, 1).rednessOver(Math.min(Wave.LONGEST_NOISE_DAYS, reach / 4));
        Posterior shift = slide(days -> fit(curve, days, redness), reach);
        long cycle = cycle(points.time()[points.count() / 2]);
        boolean clear = fit(curve, shift.mean(), redness).snr() > CLEAR_SNR
                && Math.abs(shift.mean()) + 2 * shift.error() < reach
                && surround(points.time(), shift.mean());
        return Optional.of(new Timed(
                        feature.time() + (double) cycle * template.period() + shift.mean(), shift.error(), points))
                .filter(any -> clear);
    }

    private static Posterior slide(DoubleFunction<Model> fit, double reach) {
        return Posterior.of(
                shift -> {
                    Model model = fit.apply(shift);
                    return model.fits().get(0).coefficient(0) > 0 ? model.cost() : Double.POSITIVE_INFINITY;
                },
                reach);
    }

    private Model fit(Curve curve, double shift, double redness) {
        Band points = curve.bands.get(0);
        double[] since = Vectors.of(points.count(), i -> offset(points.time()[i]) - shift);
        double[] shape = template.at(index, Vectors.of(since.length, i -> feature.time() + since[i]));
        double[] mirrored = feature.kind().isEclipse()
                ? template.at(index, Vectors.of(since.length, i -> feature.time() - since[i]))
                : shape;
        double level = Vectors.mean(shape);
        double[][] column = {Vectors.of(since.length, i -> (shape[i] + mirrored[i]) / 2 - level)};
        return new Model(curve, List.of(new BandFit(points, column, new double[] {1}, redness)), redness);
    }

    /** Whether points lie close before and after the feature, so that it was seen and is no extrapolation. */
    private boolean surround(double[] time, double shift) {
        double[] since = Vectors.of(time.length, i -> (offset(time[i]) - shift) / feature.reach());
        return Arrays.stream(since).filter(share -> share < 0 && share > -0.5).count() >= FEWEST_EACH_SIDE
                && Arrays.stream(since)
                                .filter(share -> share > 0 && share < 0.5)
                                .count()
                        >= FEWEST_EACH_SIDE;
    }

    private long cycle(double time) {
        return Math.round((time - feature.time()) / template.period());
    }

    private double offset(double time) {
        return time - feature.time() - (double) cycle(time) * template.period();
    }
}
