package org.fluxmill.archive.internal.periods;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.fluxmill.numerics.Vectors;

/**
 * Box least squares (Kovács, Zucker &amp; Mazeh 2002, A&amp;A 391, 369), with a random offset for each night. Each place
 * of a box has a pull s and a weight v, which add over nights; a periodic box removes s² / v from χ². The scan holds the
 * box on one of the clearest single dips, so no trial period needs a fold: each other place adds its s and v to the few
 * ranges of period that reach it.
 */
final class BoxScan {

    private static final int PLACES_PER_DURATION = 4;
    private static final int ANCHORS = 4;
    private static final int PEAKS = 8;

    private final List<Night> nights = new ArrayList<>();
    private final double span;
    private final double totalWeight;
    private float[] changes = new float[0];
    private double[] logarithms = new double[0];

    /** A periodic box, and the χ² that it removes. */
    record Box(double period, double middle, double duration, double gain) {}

    /** What a box holds while its middle is between two times; {@code level} is its overlap with the mean. */
    record Cell(double from, double to, double s, double v, double level) {
        double middle() {
            return (from + to) / 2;
        }

        double sigmas() {
            return s / Math.sqrt(v);
        }
    }

    BoxScan(Model flat) {
        span = flat.curve().span;
        for (BandFit fit : flat.fits()) {
            double[] pulls = fit.residual().within();
            for (int n = 0; n < fit.band.nightCount(); n++) {
                nights.add(new Night(fit, pulls, n));
            }
        }
        totalWeight = nights.stream().mapToDouble(night -> night.shared).sum();
    }

    /** Periods are even in their logarithm, so that each step moves the farthest dip by the same time. */
    double trials(double duration, double shortest, double longest) {
        return Math.ceil(Math.log(longest / shortest) * span * PLACES_PER_DURATION / duration) + 1;
    }

    /** The best boxes of one duration. */
    List<Box> scan(double duration, double shortest, double longest, int trials) {
        List<Cell> cells = new ArrayList<>();
        nights.forEach(night -> night.addCells(duration, cells));
        double step = Math.max(1e-12, Math.log(longest / shortest) / trials);
        if (logarithms.length < span / shortest + 3) {
            logarithms = Vectors.of((int) (span / shortest) + 4, Math::log);
        }
        List<Box> boxes = new ArrayList<>();
        for (double anchor : anchors(cells, duration)) {
            if (changes.length < 2 * trials + 4) {
                changes = new float[2 * trials + 4];
            }
            cells.forEach(cell -> spread(cell, anchor, longest, step, trials));
            for (int trial : peaks(trials)) {
                boxes.add(at(longest * Math.exp(-step * trial), anchor, duration));
            }
        }
        return boxes;
    }

    private static List<Double> anchors(List<Cell> cells, double duration) {
        List<Double> anchors = new ArrayList<>();
        for (Cell cell : cells.stream()
                .filter(cell -> cell.s > 0)
                .sorted(Comparator.comparingDouble(cell -> -cell.sigmas()))
                .toList()) {
            if (anchors.size() < ANCHORS
                    && anchors.stream().allMatch(other -> Math.abs(other - cell.middle()) > duration)) {
                anchors.add(cell.middle());
            }
        }
        return anchors;
    }

    /** Notes where the cell enters the sums, and where it leaves them, for each number of orbits from the anchor. */
    private void spread(Cell cell, double anchor, double longest, double step, int trials) {
        float s = (float) cell.s;
        float v = (float) cell.v;
        if (cell.from <= anchor && anchor < cell.to) {
            changes[0] += s;
            changes[1] += v;
            return;
        }
        double near = Math.min(Math.abs(cell.from - anchor), Math.abs(cell.to - anchor));
        double enters = Math.log(longest / (near + cell.to - cell.from));
        double leaves = Math.log(longest / near);
        double perStep = 1 / step;
        for (int orbits = Math.max(1, (int) (near / longest)); orbits < logarithms.length; orbits++) {
            double first = (logarithms[orbits] + enters) * perStep + 1;
            if (first >= trials + 1) {
                break;
            }
            int from = 2 * Math.max(0, (int) first);
            int to = 2 * Math.max(0, Math.min(trials + 1, (int) ((logarithms[orbits] + leaves) * perStep + 1)));
            changes[from] += s;
            changes[from + 1] += v;
            changes[to] -= s;
            changes[to + 1] -= v;
        }
    }

    /** Sums the changes, and clears them. Of equal peaks the longest periods are kept. */
    private List<Integer> peaks(int trials) {
        Peaks peaks = new Peaks(PEAKS);
        double s = 0;
        double v = 0;
        double bar = 0;
        double height = 0;
        int top = 0;
        for (int trial = 0; trial <= trials; trial++) {
            s += changes[2 * trial];
            v += changes[2 * trial + 1];
            if (height > 0 && trial > top + PLACES_PER_DURATION) {
                peaks.offer(top, height);
                bar = Math.max(0, peaks.bar());
                height = 0;
            }
            if (s * Math.abs(s) > 1.0001 * Math.max(bar, height) * v && v > 0) {
                height = s * s / v;
                top = trial;
            }
        }
        if (height > 0) {
            peaks.offer(top, height);
        }
        Arrays.fill(changes, 0, 2 * trials + 4, 0);
        return peaks.trials();
    }

    /** One box, with the star's mean free. */
    private Box at(double period, double middle, double duration) {
        double s = 0;
        double v = 0;
        double level = 0;
        for (Cell pass : passes(period, middle, duration)) {
            s += pass.s;
            v += pass.v;
            level += pass.level;
        }
        double left = v - level * level / totalWeight;
        return new Box(period, middle, duration, s > 0 && left > 1e-9 * v ? s * s / left : 0);
    }

    /** Each of the box's passes that holds a point. */
    List<Cell> passes(double period, double middle, double duration) {
        List<Cell> passes = new ArrayList<>();
        for (Night night : nights) {
            double first = Math.ceil((night.start - duration / 2 - middle) / period);
            for (double time = middle + first * period; time - duration / 2 <= night.end; time += period) {
                Cell cell = night.holding(time, time, duration);
                if (cell.v > 0) {
                    passes.add(cell);
                }
            }
        }
        return passes;
    }

    /** A night's running sums, from which any box follows by two look-ups. */
    private static final class Night {
        private final double[] time;
        private final double start;
        private final double end;
        private final double[] weightBefore;
        private final double[] pullBefore;
        private final double shared;
        private final double mean;

        Night(BandFit fit, double[] pulls, int night) {
            int first = fit.band.first()[night];
            time = Arrays.copyOfRange(fit.band.time(), first, fit.band.first()[night + 1]);
            start = time[0];
            end = time[time.length - 1];
            weightBefore = new double[time.length + 1];
            pullBefore = new double[time.length + 1];
            for (int i = 0; i < time.length; i++) {
                double weight = fit.band.weight()[first + i];
                weightBefore[i + 1] = weightBefore[i] + fit.withinWeight() * weight;
                pullBefore[i + 1] = pullBefore[i] + fit.withinWeight() * Math.sqrt(weight) * pulls[first + i];
            }
            shared = 1 / fit.nightVariance(night);
            mean = fit.tamed(night);
        }

        void addCells(double duration, List<Cell> cells) {
            double reach = end - start + duration;
            int places = end - start < duration / PLACES_PER_DURATION
                    ? 1
                    : (int) Math.ceil(reach * PLACES_PER_DURATION / duration);
            for (int i = 0; i < places; i++) {
                double from = start - duration / 2 + reach * i / places;
                Cell cell = holding(from, from + reach / places, duration);
                if (cell.v > 0) {
                    cells.add(cell);
                }
            }
        }

        Cell holding(double earliest, double latest, double duration) {
            int from = pointsBefore((earliest + latest - duration) / 2);
            int to = pointsBefore((earliest + latest + duration) / 2);
            double weight = weightBefore[to] - weightBefore[from];
            double share = weight / weightBefore[time.length];
            return new Cell(
                    earliest,
                    latest,
                    (share < 1 ? pullBefore[to] - pullBefore[from] : 0) + shared * share * mean,
                    weight * (1 - share) + shared * share * share,
                    shared * share);
        }

        private int pointsBefore(double moment) {
            int found = Arrays.binarySearch(time, moment);
            return found >= 0 ? found : -found - 1;
        }
    }
}
