package org.fluxmill.transit.internal.noise;

import java.util.ArrayList;
import java.util.List;
import org.fluxmill.transit.DetrendOptions;
import org.fluxmill.transit.internal.model.Days;

/**
 * White noise plus red noise whose correlation decays as exp(−Δt/τ).
 *
 * @param redPower the variance that the red noise adds to a long average, over that from the white noise
 * @param timescaleDays τ
 */
public record NoiseModel(double redPower, double timescaleDays) {

    static final NoiseModel WHITE = new NoiseModel(0, 1);

    /** From barely noticeable to a variable star, and from gusts and guiding to changes of the air. */
    private static final double[] RED_POWERS = {0.5, 1.2, 3, 8, 25, 100, 1000};

    private static final double[] TIMESCALES_MINUTES = {5, 15, 45};
    private static final List<NoiseModel> ALL = grid();

    /** White noise, then every kind of red noise if that is allowed. */
    public static List<NoiseModel> candidates(DetrendOptions options) {
        return options.redNoise() ? ALL : List.of(WHITE);
    }

    /** What the BIC counts: an amplitude and a time scale. */
    int parameters() {
        return redPower == 0 ? 0 : 2;
    }

    private static List<NoiseModel> grid() {
        List<NoiseModel> grid = new ArrayList<>(List.of(WHITE));
        for (double minutes : TIMESCALES_MINUTES) {
            for (double power : RED_POWERS) {
                grid.add(new NoiseModel(power, minutes / Days.MINUTES));
            }
        }
        return List.copyOf(grid);
    }
}
