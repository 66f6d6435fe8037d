package org.fluxmill.archive;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.fluxmill.numerics.Vectors;

/**
 * The line t0 + period × epoch through measured mid-transits, by weighted least squares. Epoch 0 is the transit nearest
 * their weighted mean, where the two errors are almost independent. Both grow by √(χ²/dof) if that is above 1.
 *
 * @param periodError NaN if all times are of one transit, which leaves the period as it was given
 * @param covariance of t0 and period, in days²
 */
public record LinearEphemeris(
        double t0, double t0Error, double period, double periodError, double covariance, double chi2, int dof)
        implements Serializable {

    /** A time is left out if it lies this many errors from the line through the others, of which there must be four. */
    private static final double OUTLIER_SIGMAS = 5;

    private static final int FEWEST_OTHERS = 4;

    /** Beyond this share of a period, the count of orbits between two transits is in doubt. */
    private static final double MOST_SLIP = 0.2;

    /** A mid-transit and its error, in days. */
    public record Timing(double tc, double error) {}

    /**
     * A line and the times that it rests on.
     *
     * @param countInDoubt whether the given period fails to say how many orbits lie between two of the times
     */
    public record Result(LinearEphemeris ephemeris, List<Timing> used, boolean countInDoubt) {}

    private record Numbered(Timing timing, long epoch) {
        double weight() {
            return 1 / (timing.error * timing.error);
        }
    }

    /** Fits at least one time. The period need only be good enough to count the orbits from each to the next. */
    public static Result refine(List<Timing> timings, double roughPeriod) {
        List<Numbered> kept = new ArrayList<>();
        boolean inDoubt = false;
        for (Timing timing :
                timings.stream().sorted(Comparator.comparingDouble(Timing::tc)).toList()) {
            Numbered last = kept.isEmpty() ? new Numbered(timing, 0) : kept.get(kept.size() - 1);
            double orbits = (timing.tc - last.timing.tc) / roughPeriod;
            inDoubt |= Math.abs(orbits - Math.rint(orbits)) > MOST_SLIP;
            kept.add(new Numbered(timing, last.epoch + Math.round(orbits)));
        }
        for (Optional<Numbered> stray = outlier(kept, roughPeriod);
                stray.isPresent();
                stray = outlier(kept, roughPeriod)) {
            kept.remove(stray.get());
        }
        return new Result(
                line(kept, roughPeriod), kept.stream().map(Numbered::timing).toList(), inDoubt);
    }

    public long epochOf(double time) {
        return Math.round((time - t0) / period);
    }

    /** Observed minus calculated, from the nearest transit. */
    public double offset(double time) {
        return time - t0 - period * (double) epochOf(time);
    }

    /** The error of the calculated time of the transit nearest to {@code time}. */
    public double errorAt(double time) {
        double epoch = (double) epochOf(time);
        return epoch == 0
                ? t0Error
                : Math.sqrt(t0Error * t0Error + 2 * epoch * covariance + epoch * epoch * periodError * periodError);
    }

    /** Whether the times scatter about the line by three deviations of χ² more than their errors allow. */
    public boolean scatters() {
        return dof > 0 && chi2 > dof + 3 * Math.sqrt(2.0 * dof);
    }

    private static Optional<Numbered> outlier(List<Numbered> all, double period) {
        if (all.size() <= FEWEST_OTHERS) {
            return Optional.empty();
        }
        LinearEphemeris whole = line(all, period);
        Function<Numbered, LinearEphemeris> without =
                left -> line(all.stream().filter(other -> !other.equals(left)).toList(), period);
        double[] chi2 =
                all.stream().map(without).mapToDouble(LinearEphemeris::chi2).toArray();
        int worst = Vectors.indexOfLowest(chi2);
        double scale = Math.max(1, chi2[worst] / Math.max(1, whole.dof - 1));
        return Optional.of(all.get(worst))
                .filter(any -> whole.chi2 - chi2[worst] > OUTLIER_SIGMAS * OUTLIER_SIGMAS * scale);
    }

    private static LinearEphemeris line(List<Numbered> times, double roughPeriod) {
        double origin = times.get(0).timing.tc;
        double weight = sum(times, time -> 1);
        double meanEpoch = sum(times, time -> (double) time.epoch) / weight;
        double meanTime = sum(times, time -> time.timing.tc - origin) / weight;
        ToDoubleFunction<Numbered> dx = time -> (double) time.epoch - meanEpoch;
        ToDoubleFunction<Numbered> dy = time -> time.timing.tc - origin - meanTime;
        boolean sloped = times.get(0).epoch != times.get(times.size() - 1).epoch;
        double spread = sum(times, time -> Math.pow(dx.applyAsDouble(time), 2));
        double period =
                sloped ? sum(times, time -> dx.applyAsDouble(time) * dy.applyAsDouble(time)) / spread : roughPeriod;
        double chi2 = sum(times, time -> Math.pow(dy.applyAsDouble(time) - period * dx.applyAsDouble(time), 2));
        int dof = times.size() - (sloped ? 2 : 1);
        double scale = dof > 0 ? Math.max(1, chi2 / dof) : 1;
        double shift = Math.rint(meanEpoch) - meanEpoch;
        double periodVariance = sloped ? scale / spread : Double.NaN;
        return new LinearEphemeris(
                origin + (meanTime + shift * period),
                Math.sqrt(scale / weight + (sloped ? shift * shift * periodVariance : 0)),
                period,
                Math.sqrt(periodVariance),
                shift * periodVariance,
                chi2,
                dof);
    }

    private static double sum(List<Numbered> times, ToDoubleFunction<Numbered> value) {
        return times.stream()
                .mapToDouble(time -> time.weight() * value.applyAsDouble(time))
                .sum();
    }
}
