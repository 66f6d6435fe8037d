package org.fluxmill.archive.internal.history;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.fluxmill.archive.internal.history.FieldScale.Entry;

/** The nights' zero points in one of {@link Level#RUNGS}. */
final class Rung {

    private final int number;
    private final List<Tilt> tilts;
    private final ZeroPoints zeros;

    Rung(int number, int nights, int stars, List<Entry> anchors) {
        this.number = number;
        List<Reading> readings = anchors.stream().map(this::untilted).toList();
        ZeroPoints flat = ZeroPoints.solve(nights, stars, readings);
        List<List<Tilt.Residual>> residuals = Stream.<List<Tilt.Residual>>generate(ArrayList::new)
                .limit(nights)
                .toList();
        int[] seen = new int[stars];
        readings.forEach(reading -> seen[reading.star()]++);
        for (int i = 0; i < readings.size(); i++) {
            Reading reading = readings.get(i);
            double residual = flat.residual(reading);
            if (seen[reading.star()] > 1) {
                // The star's usual flux, since tonight's shares its noise with the residual.
                Tilt.Place place = place(anchors.get(i), Mags.ratio(-residual));
                residuals.get(reading.group()).add(new Tilt.Residual(place, residual, flat.weight(reading)));
            }
        }
        tilts = residuals.stream().map(Tilt::of).toList();
        zeros = tilts.stream().allMatch(Tilt.NONE::equals)
                ? flat
                : ZeroPoints.solve(
                        nights, stars, anchors.stream().map(this::reading).toList());
    }

    ZeroPoints zeros() {
        return zeros;
    }

    Light light(Entry entry) {
        return entry.level().rungs().get(number);
    }

    /** What is to be taken from the entry's magnitude. An anchor has no say in its own. */
    ZeroPoints.Zero zero(Entry entry) {
        ZeroPoints.Zero zero = entry.anchors() ? zeros.zeroWithout(reading(entry)) : zeros.zero(entry.night());
        return new ZeroPoints.Zero(zero.mag() + tilt(entry), zero.variance());
    }

    /** What a steady star like this one would scatter by, in magnitudes squared. */
    double variance(Entry entry) {
        Reading reading = untilted(entry);
        return zeros.noiseFactor() * reading.noise()
                + reading.doubt()
                + zeros.floor(entry.night())
                + zeros.zero(entry.night()).variance();
    }

    /**
     * Roughly the light of neighbours that nothing subtracted. The pair draws the aperture off the star, so half of a
     * neighbour counts at half a width beyond the radius; farther out, it falls off as a star's wings do.
     */
    double hiddenLight(Entry entry) {
        double reach = Level.RUNGS.get(number) + 0.5;
        double sum = 0;
        for (FieldScale.Hidden neighbour : entry.hidden()) {
            sum += neighbour.flux() / (1 + Math.pow(neighbour.widths() / reach, 6));
        }
        return sum;
    }

    private Reading reading(Entry entry) {
        return untilted(entry).minus(tilt(entry));
    }

    private double tilt(Entry entry) {
        return tilts.get(entry.night()).at(place(entry, 1));
    }

    private Reading untilted(Entry entry) {
        Light light = light(entry);
        return new Reading(
                entry.night(),
                entry.star(),
                Mags.of(light.flux()),
                light.variance(light.error()),
                light.variance(Math.hypot(light.doubt(), hiddenLight(entry))));
    }

    private Tilt.Place place(Entry entry, double fluxRatio) {
        Level level = entry.level();
        return new Tilt.Place(
                level.x(),
                level.y(),
                level.colour(),
                1 / Math.max(0, light(entry).flux() * fluxRatio));
    }
}
