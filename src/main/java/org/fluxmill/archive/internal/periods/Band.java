package org.fluxmill.archive.internal.periods;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.util.FastMath;
import org.fluxmill.archive.internal.NightErrors;
import org.fluxmill.archive.internal.history.Mags;
import org.fluxmill.archive.internal.history.Visit;
import org.fluxmill.numerics.Binning;
import org.fluxmill.numerics.Robust;
import org.fluxmill.numerics.Spikes;
import org.fluxmill.numerics.Vectors;
import org.fluxmill.photometry.StarFlag;

/**
 * A star's points in one filter, night after night. Values are asinh magnitudes (Lupton, Gunn &amp; Szalay 1999, AJ 118,
 * 1406): magnitudes where the star is seen, and fluxes where it is not, so a limit counts as the measurement it is.
 *
 * @param first where each night's points begin, and then their number
 * @param nightVariance of each night's mean, with its floor
 * @param softening the flux below which values are linear
 * @param variance of all values, or of their noise if that is more: the scale of any signal in them
 */
record Band(
        String filter,
        List<String> nights,
        int[] first,
        double[] time,
        double[] value,
        double[] weight,
        double[] airmass,
        double[] nightVariance,
        double softening,
        double variance) {

    /** A floor of this many magnitudes leaves a night's level free. */
    private static final double FREE_FLOOR = 10;

    /** A run of this many frames shows its own noise and its own bad frames. */
    static final int RUN = 7;

    private static final double SPIKE_SIGMAS = 5;

    /** A series as two independent parts: each point about its night's mean, in errors; and those means. */
    record Parts(double[] within, double[] means) {}

    private record Night(Visit visit, List<Binning.Bin> flux, List<Binning.Bin> airmass) {}

    /** Takes visits in time order, each with a {@link #usable} point. */
    static Band of(List<Visit> visits, Function<Visit, double[]> clock, double binDays) {
        List<Night> nights = visits.stream()
                .map(visit -> night(visit, clock.apply(visit), binDays))
                .toList();
        double[] flux = joined(nights, Night::flux, Binning.Bin::value);
        double[] error = joined(nights, Night::flux, Binning.Bin::error);
        double softening = Mags.DETECTION_SIGMAS * Robust.median(error);
        int[] first = new int[nights.size() + 1];
        double[] weight = new double[flux.length];
        double[] variance = new double[nights.size()];
        for (int n = 0; n < nights.size(); n++) {
            int from = first[n];
            first[n + 1] = from + nights.get(n).flux.size();
            double level = Robust.median(Arrays.copyOfRange(flux, from, first[n + 1]));
            for (int i = from; i < first[n + 1]; i++) {
                weight[i] = Math.pow(Math.hypot(flux[i], softening) / Mags.PER_FRACTION / error[i], 2);
            }
            double floor = nights.get(n).visit.floor();
            double shared = floor >= FREE_FLOOR ? FREE_FLOOR : floor * level / Math.hypot(level, softening);
            variance[n] = 1 / Arrays.stream(weight, from, first[n + 1]).sum() + (floor > 0 ? shared * shared : 0);
        }
        double[] airmass = joined(nights, Night::airmass, Binning.Bin::value);
        double usual = Robust.median(airmass);
        double[] value = Vectors.of(flux.length, i -> -Mags.PER_FRACTION * FastMath.asinh(flux[i] / softening));
        double mean = Vectors.mean(value);
        double scatter = Vectors.rms(Vectors.of(value.length, i -> value[i] - mean));
        return new Band(
                visits.get(0).filter(),
                visits.stream().map(Visit::night).toList(),
                first,
                joined(nights, Night::flux, Binning.Bin::time),
                value,
                weight,
                Vectors.of(flux.length, i -> airmass[i] > 0 ? airmass[i] - usual : 0),
                variance,
                softening,
                Math.max(scatter * scatter, 1 / Vectors.mean(weight)));
    }

    /** A star that drifts to the image's edge meets its dark border, so those few frames of a night are left out. */
    static int[] usable(Visit visit, double[] time) {
        int[] rows = Arrays.stream(Binning.inTimeOrder(time, visit.flux()))
                .filter(i -> visit.fluxErr()[i] > 0 && Double.isFinite(visit.fluxErr()[i]))
                .toArray();
        int[] inside = Arrays.stream(rows)
                .filter(i -> !StarFlag.EDGE.isSet(visit.flags()[i]))
                .toArray();
        return 2 * inside.length >= rows.length ? inside : rows;
    }

    /** A run loses its spikes, and its errors are scaled to the scatter from point to point, which no gain changes. */
    private static Night night(Visit visit, double[] clock, double binDays) {
        int[] rows = usable(visit, clock);
        double scale = 1;
        if (rows.length >= RUN) {
            int[] all = rows;
            boolean[] spike = Spikes.of(Vectors.select(visit.flux(), all))
                    .beyond(SPIKE_SIGMAS, Vectors.select(visit.fluxErr(), all));
            rows = Arrays.stream(Vectors.where(all.length, i -> !spike[i]))
                    .map(i -> all[i])
                    .toArray();
            scale = NightErrors.stepScatter(Vectors.select(visit.flux(), rows), Vectors.select(visit.fluxErr(), rows));
        }
        double[] time = Vectors.select(clock, rows);
        double[] error = new double[rows.length];
        Vectors.addScaled(error, scale > 0 ? scale : 1, Vectors.select(visit.fluxErr(), rows));
        double[] airmass = Arrays.stream(Vectors.select(visit.airmass(), rows))
                .map(value -> value > 0 ? value : 0)
                .toArray();
        return new Night(
                visit,
                Binning.byTime(time, Vectors.select(visit.flux(), rows), error, binDays),
                Binning.byTime(time, airmass, error, binDays));
    }

    private static double[] joined(
            List<Night> nights, Function<Night, List<Binning.Bin>> bins, ToDoubleFunction<Binning.Bin> part) {
        List<Binning.Bin> all = new ArrayList<>();
        nights.forEach(night -> all.addAll(bins.apply(night)));
        return all.stream().mapToDouble(part).toArray();
    }

    int count() {
        return time.length;
    }

    int nightCount() {
        return nightVariance.length;
    }

    double flux(double ofValue) {
        return softening * Math.sinh(-ofValue / Mags.PER_FRACTION);
    }

    Parts parts(double[] series) {
        double[] within = new double[count()];
        double[] means = new double[nightCount()];
        for (int n = 0; n < means.length; n++) {
            if (first[n + 1] - first[n] == 1) {
                means[n] = series[first[n]];
                continue;
            }
            double total = 0;
            for (int i = first[n]; i < first[n + 1]; i++) {
                total += weight[i];
                means[n] += weight[i] * series[i];
            }
            means[n] /= total;
            for (int i = first[n]; i < first[n + 1]; i++) {
                within[i] = (series[i] - means[n]) * Math.sqrt(weight[i]);
            }
        }
        return new Parts(within, means);
    }

    /** The same points, with times that count from {@code origin}. */
    Band since(double origin) {
        double[] moved = Vectors.of(count(), i -> time[i] - origin);
        return new Band(filter, nights, first, moved, value, weight, airmass, nightVariance, softening, variance);
    }

    /** Some of the points, in order. */
    Band only(int[] rows) {
        int[] nightOf = Arrays.stream(rows)
                .map(row -> Arrays.binarySearch(first, row))
                .map(found -> found >= 0 ? found : -found - 2)
                .toArray();
        int[] starts = Vectors.where(rows.length + 1, i -> i == 0 || i == rows.length || nightOf[i] != nightOf[i - 1]);
        double[] kept = Vectors.select(weight, rows);
        return new Band(
                filter,
                Arrays.stream(nightOf).distinct().mapToObj(nights::get).toList(),
                starts,
                Vectors.select(time, rows),
                Vectors.select(value, rows),
                kept,
                Vectors.select(airmass, rows),
                Vectors.of(starts.length - 1, n -> {
                    int night = nightOf[starts[n]];
                    return nightVariance[night]
                            - 1
                                    / Arrays.stream(weight, first[night], first[night + 1])
                                            .sum()
                            + 1 / Arrays.stream(kept, starts[n], starts[n + 1]).sum();
                }),
                softening,
                variance);
    }
}
