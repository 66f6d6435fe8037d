package org.fluxmill.archive.internal.history;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** One scale for all the nights of a field in one filter. It is that of the first night, so it stays as nights come. */
public final class FieldScale {

    private final List<Tilt> tilts;
    private final ZeroPoints zeros;
    private final boolean[] anchors;

    /**
     * A star's level on a night. Nights and stars are numbered from 0, the nights in order of time.
     *
     * @param hidden the flux of known neighbours that were not told apart from it that night, and may be in its own
     */
    public record Entry(int night, int star, Level level, double hidden) {

        boolean anchors() {
            return level.mayAnchor() && level.isDetected();
        }

        Reading reading() {
            return level.reading(night, star, hidden);
        }
    }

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

    private FieldScale(List<Tilt> tilts, ZeroPoints zeros, boolean[] anchors) {
        this.tilts = tilts;
        this.zeros = zeros;
        this.anchors = anchors;
    }

    public static FieldScale of(int nights, int stars, List<Entry> entries) {
        List<Entry> anchors = entries.stream().filter(Entry::anchors).toList();
        List<Reading> readings = anchors.stream().map(Entry::reading).toList();
        ZeroPoints flat = ZeroPoints.solve(nights, stars, readings);
        List<List<Tilt.Residual>> residuals = Stream.<List<Tilt.Residual>>generate(ArrayList::new)
                .limit(nights)
                .toList();
        int[] seen = new int[stars];
        readings.forEach(reading -> seen[reading.star()]++);
        for (int i = 0; i < readings.size(); i++) {
            Reading reading = readings.get(i);
            if (seen[reading.star()] > 1) {
                residuals
                        .get(reading.group())
                        .add(new Tilt.Residual(anchors.get(i).level(), flat.residual(reading), flat.weight(reading)));
            }
        }
        List<Tilt> tilts = residuals.stream().map(Tilt::of).toList();
        ZeroPoints tilted = tilts.stream().allMatch(Tilt.NONE::equals)
                ? flat
                : ZeroPoints.solve(
                        nights,
                        stars,
                        anchors.stream()
                                .map(entry -> entry.reading()
                                        .minus(tilts.get(entry.night()).at(entry.level())))
                                .toList());
        boolean[] steady = new boolean[stars];
        readings.forEach(reading -> steady[reading.star()] = tilted.isSteady(reading.star()));
        return new FieldScale(tilts, tilted, steady);
    }

    /** Empty on a night that shows no star to go by. */
    public Optional<Scaled> scaled(Entry entry) {
        Level level = entry.level();
        double tilt = tilts.get(entry.night()).at(level);
        Reading reading = entry.reading().minus(tilt);
        ZeroPoints.Zero zero = entry.anchors() ? zeros.zeroWithout(reading) : zeros.zero(entry.night());
        if (Double.isNaN(zero.mag())) {
            return Optional.empty();
        }
        int island = zeros.island(entry.night());
        double scale = Mags.ratio(zeros.zero(island).mag() - zero.mag() - tilt);
        double shared = zero.variance() + zeros.unstated(entry.night(), reading.noise());
        // What was subtracted decides whether a faint star is there at all; of a bright one, it is a part of the floor.
        return Optional.of(
                level.isDetected()
                        ? new Scaled(
                                scale * level.flux(),
                                scale * level.fluxErr(),
                                scale,
                                Math.sqrt(shared + reading.doubt()),
                                island)
                        : new Scaled(
                                scale * level.flux(),
                                scale * Math.hypot(level.fluxErr(), level.doubt()),
                                scale,
                                Math.sqrt(shared),
                                island));
    }

    /** Whether the star is one of the steady ones that tie the nights together. */
    public boolean isAnchor(int star) {
        return anchors[star];
    }

    public boolean knowsFloor() {
        return zeros.knowsFloor();
    }
}
