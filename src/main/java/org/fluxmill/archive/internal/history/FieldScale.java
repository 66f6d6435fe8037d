package org.fluxmill.archive.internal.history;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fluxmill.numerics.Robust;
import org.fluxmill.numerics.Vectors;

/**
 * One scale for all the nights of a field in one filter: that of the first night, so that it stays as nights come.
 * Each star's nights are compared in one aperture, in which steady stars like it scatter least. A crowded field wants
 * a small one, and a camera whose images change shape a large one.
 */
public final class FieldScale {

    private final List<Rung> rungs;

    /** By rung, and then by the first night of an island, the zero point that is to count as none. */
    private final double[][] origins;

    private final int[] rungOfStar;
    private final boolean[] anchors;

    /**
     * A star's level on a night. Nights and stars are numbered from 0, the nights in order of time.
     *
     * @param hidden the known neighbours that were not told apart from it that night
     */
    public record Entry(int night, int star, Level level, List<Hidden> hidden) {

        boolean anchors() {
            return level.mayAnchor() && level.isClear();
        }
    }

    /** A neighbour's flux on the night's scale, and its distance in the night's FWHM. */
    public record Hidden(double flux, double widths) {}

    /**
     * An entry on the common scale.
     *
     * @param scale the factor for the night's fluxes
     * @param floor the error that the night's points share, in magnitudes
     * @param island the same for nights that steady stars tie together
     */
    public record Scaled(double flux, double fluxErr, double scale, double floor, int island) {

        public boolean isLimit() {
            return Mags.isLimit(flux, fluxErr);
        }

        public double mag() {
            return Mags.orLimit(flux, fluxErr);
        }

        public double magErr() {
            return Mags.error(flux, fluxErr, floor);
        }
    }

    public FieldScale(int nights, int stars, List<Entry> entries) {
        List<Entry> anchoring = entries.stream().filter(Entry::anchors).toList();
        rungs = IntStream.range(0, nights > 1 ? Level.RUNGS.size() : 1)
                .mapToObj(rung -> new Rung(rung, nights, stars, anchoring))
                .toList();
        origins = rungs.stream().map(rung -> origins(rung.zeros(), nights)).toArray(double[][]::new);
        double[][] weights = new double[stars][rungs.size()];
        for (Entry entry : entries) {
            for (int rung = 0; rung < rungs.size() && entry.level().isClear(); rung++) {
                double variance = rungs.get(rung).variance(entry);
                weights[entry.star()][rung] -= variance > 0 ? 1 / variance : 0;
            }
        }
        rungOfStar = Arrays.stream(weights).mapToInt(Vectors::indexOfLowest).toArray();
        anchors = new boolean[stars];
        anchoring.forEach(entry -> anchors[entry.star()] =
                rungs.get(rungOfStar[entry.star()]).zeros().isSteady(entry.star()));
    }

    /** Empty on a night that shows no star to go by. */
    public Optional<Scaled> scaled(Entry entry) {
        int number = rungOfStar[entry.star()];
        Rung rung = rungs.get(number);
        ZeroPoints.Zero zero = rung.zero(entry);
        if (Double.isNaN(zero.mag())) {
            return Optional.empty();
        }
        int island = rung.zeros().island(entry.night());
        Light own = entry.level().own();
        // Without other nights to judge by, the night's own choice of aperture stands.
        boolean compared = knowsFloor() && own.isDetected() && rung.light(entry).isDetected();
        Light light = compared ? rung.light(entry) : own;
        double scale = Mags.ratio(origins[number][island] - zero.mag()) * (compared ? light.flux() / own.flux() : 1);
        double noise = rung.zeros().noiseFactor() * light.variance(light.error());
        double shared = zero.variance()
                + rung.zeros().floor(entry.night())
                + Math.max(0, noise - own.variance(own.error()))
                + light.variance(rung.hiddenLight(entry));
        // What was subtracted decides whether a faint star is there at all; of a clear one, it is part of the floor.
        boolean there = own.isDetected();
        return Optional.of(new Scaled(
                scale * own.flux(),
                scale * Math.hypot(own.error(), there ? 0 : own.doubt()),
                scale,
                Math.sqrt(shared + (there ? light.variance(light.doubt()) : 0)),
                island));
    }

    /** Whether the star is one of the steady ones that tie the nights together. */
    public boolean isAnchor(int star) {
        return anchors[star];
    }

    private boolean knowsFloor() {
        return rungs.get(0).zeros().knowsFloor();
    }

    /** Every rung holds a star's whole light, so their zero points differ only by chance, and agree in the median. */
    private double[] origins(ZeroPoints zeros, int nights) {
        ZeroPoints first = rungs.get(0).zeros();
        return Vectors.of(
                nights,
                island -> first.island(island) != island
                        ? Double.NaN
                        : first.zero(island).mag()
                                + Robust.median(Vectors.of(
                                        nights,
                                        night -> first.island(night) == island
                                                ? zeros.zero(night).mag()
                                                        - first.zero(night).mag()
                                                : Double.NaN)));
    }
}
