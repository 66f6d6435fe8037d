package org.fluxmill.archive;

import java.io.Serializable;
import java.util.List;
import org.fluxmill.archive.internal.periods.Curve;
import org.fluxmill.archive.internal.periods.Finding;

/**
 * The strongest signal of one shape in a light curve. Times are days.
 *
 * @param period NaN for a dip that was seen only once
 * @param t0 the middle of a dip, or a minimum of a sine
 * @param duration of a dip at half its depth; NaN for a sine
 * @param depth of a dip, or a sine's full range, as a fraction of the flux
 * @param snr the root of twice the log odds against a constant, noisy star; for a weak signal, its depth over its error
 * @param power the share of a constant star's χ² that it explains
 * @param events how many dips were seen; 0 for a sine
 * @param coarse whether fewer periods were tried than the baseline needs
 */
public record Signal(
        Method method,
        double period,
        double t0,
        double duration,
        double depth,
        double snr,
        double power,
        int events,
        boolean coarse)
        implements Serializable {

    /** How a signal was looked for. */
    public enum Method {
        /** Box least squares. */
        BOX,
        /** Lomb–Scargle, and then harmonics. */
        SINE
    }

    /** Whether the other leaves less than half as much of the star's variation unexplained. */
    public boolean isOutdoneBy(Signal other) {
        return 1 - other.power < (1 - power) / 2;
    }

    /** The best box and the best sine of a star's nights, where there is one. */
    public static List<Signal> search(List<Stretch> nights, SearchOptions options) {
        return Curve.of(
                        nights.stream()
                                .filter(night -> night.count() > 0)
                                .map(Stretch::visit)
                                .toList(),
                        options.binDays())
                .stream()
                .flatMap(curve -> Finding.search(curve, options).stream())
                .map(Finding::signal)
                .toList();
    }
}
