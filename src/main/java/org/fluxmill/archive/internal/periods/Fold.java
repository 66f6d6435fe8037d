package org.fluxmill.archive.internal.periods;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.fluxmill.archive.SearchOptions;
import org.fluxmill.archive.internal.history.Mags;
import org.fluxmill.archive.internal.history.Visit;
import org.fluxmill.numerics.Vectors;
import org.fluxmill.transit.TimeSystem;

/** A star's Fourier series at a given period, with as many harmonics as its points support. Times are days. */
public final class Fold {

    /** Points are averaged over no more than this share of the period. */
    private static final double BIN_SHARE = 0.01;

    private final Wave wave;
    private final Curve curve;

    private Fold(Wave wave) {
        this.wave = wave;
        curve = wave.model().curve();
    }

    /** Empty for a star with too few points, or a period that is not a positive number. */
    public static Optional<Fold> of(List<Visit> visits, double period) {
        return curve(visits, period).map(curve -> new Fold(fit(curve, 1 / period, false)));
    }

    static Optional<Curve> curve(List<Visit> visits, double period) {
        return period > 0 && Double.isFinite(period)
                ? Curve.of(visits, Math.min(SearchOptions.defaults().binDays(), BIN_SHARE * period))
                : Optional.empty();
    }

    /** Fits once to learn the correlated noise, and again under it. */
    static Wave fit(Curve curve, double frequency, boolean free) {
        Wave white = Wave.best(curve, frequency, 1, 1, free);
        return Wave.best(curve, white.frequency(), 1, white.redness(), free);
    }

    public double period() {
        return wave.period();
    }

    public int harmonics() {
        return wave.harmonics();
    }

    /** As {@link Periodogram#snr}. */
    public double snr() {
        return wave.model().snr();
    }

    /** That of all times here. */
    public TimeSystem timeSystem() {
        return curve.timeSystem();
    }

    /** A time of the deepest minimum near the middle of the data, in the filter that has most points. */
    public double epoch() {
        return wave.extreme(true);
    }

    /** The model's {@code diff_mag}; NaN in a filter with no model, at a phase far from any point, or with no light. */
    public double[] diffMag(String filter, double[] times) {
        for (int b = 0; b < curve.bands.size(); b++) {
            Band band = curve.bands.get(b);
            if (Objects.equals(band.filter(), filter)) {
                double[] since = Vectors.of(times.length, i -> times[i] - curve.origin);
                double[] values = wave.shape(b).at(since, wave.frequency());
                boolean[] seen = wave.seen(b);
                return Vectors.of(
                        times.length,
                        i -> seen[Shape.sample(since[i] * wave.frequency())]
                                ? Mags.of(band.flux(values[i]))
                                : Double.NaN);
            }
        }
        return Vectors.filled(times.length, Double.NaN);
    }
}
