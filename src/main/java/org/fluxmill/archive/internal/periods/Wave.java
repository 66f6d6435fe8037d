package org.fluxmill.archive.internal.periods;

import java.util.List;
import java.util.stream.IntStream;
import org.fluxmill.numerics.Vectors;

/** A Fourier series at one frequency, with coefficients of its own in each filter. */
record Wave(double frequency, int harmonics, Model model) implements Template {

    /** The numbers of harmonics that are tried, until two in turn bring nothing. */
    private static final int[] LADDER = {1, 2, 3, 4, 6, 8, 12, 16, 24};

    private static final int POINTS_PER_HARMONIC = 4;
    private static final int MOST_STEPS = 6;

    /** Correlated noise is judged over this share of the period, and at most over an hour. */
    private static final double NOISE_SHARE_OF_PERIOD = 0.25;

    static final double LONGEST_NOISE_DAYS = 1.0 / 24;

    /** The prior amplitude of harmonic k is the band's scatter over k, as in a sawtooth. */
    static Wave at(Curve curve, double frequency, int harmonics, double redness) {
        List<BandFit> fits = curve.bands.stream()
                .map(band -> {
                    double variance = band.variance();
                    double[] prior = Vectors.of(2 * harmonics, j -> variance / ((j / 2 + 1) * (j / 2 + 1)));
                    return new BandFit(band, basis(band.time(), frequency, harmonics), prior, redness);
                })
                .toList();
        return new Wave(frequency, harmonics, new Model(curve, fits, redness));
    }

    /**
     * The series with as many harmonics as the evidence supports.
     *
     * @param fewest harmonics
     * @param free whether the frequency may move to the nearest best one
     */
    static Wave best(Curve curve, double frequency, int fewest, double redness, boolean free) {
        Wave best = null;
        int idle = 0;
        for (int i = 0; i < LADDER.length && idle < 2; i++) {
            if (LADDER[i] >= fewest && (best == null || LADDER[i] * POINTS_PER_HARMONIC <= curve.count())) {
                Wave wave = at(curve, best == null ? frequency : best.frequency, LADDER[i], redness);
                boolean better = best == null || wave.cost() < best.cost();
                idle = better ? 0 : idle + 1;
                best = !better ? best : free ? wave.settled() : wave;
            }
        }
        return best;
    }

    /** The cosine and then the sine of each harmonic. */
    static double[][] basis(double[] time, double frequency, int harmonics) {
        double[][] basis = new double[2 * harmonics][time.length];
        for (int i = 0; i < time.length; i++) {
            double turns = frequency * time[i];
            double angle = 2 * Math.PI * (turns - Math.rint(turns));
            basis[0][i] = Math.cos(angle);
            basis[1][i] = Math.sin(angle);
        }
        for (int j = 2; j < basis.length; j += 2) {
            for (int i = 0; i < time.length; i++) {
                basis[j][i] = basis[j - 2][i] * basis[0][i] - basis[j - 1][i] * basis[1][i];
                basis[j + 1][i] = basis[j - 1][i] * basis[0][i] + basis[j - 2][i] * basis[1][i];
            }
        }
        return basis;
    }

    double cost() {
        return model.cost();
    }

    @Override
    public double[] at(int band, double[] time) {
        return shape(band).at(time, frequency);
    }

    /** Which kind of star it is follows from the first band, so that all agree. */
    @Override
    public List<Feature> features(int band) {
        Shape shape = shape(band);
        boolean[] seen = seen(band);
        double faintest = shape.extreme(true, seen);
        if (shape(0).isSingle() && !(shape(0).isNarrowDip(seen(0)) && isSymmetric())) {
            return List.of(turn(band, Kind.MAXIMUM, shape.extreme(false, seen)), turn(band, Kind.MINIMUM, faintest));
        }
        Feature primary = new Feature(Kind.PRIMARY, faintest / frequency, 0, period() / 4);
        double opposite = shape.extreme(
                true,
                Vectors.mask(
                        seen.length,
                        i -> seen[i] && Math.abs(Math.IEEEremainder((double) i / seen.length - faintest, 1)) > 0.35));
        return shape(0).isSingle()
                ? List.of(primary)
                : List.of(primary, new Feature(Kind.SECONDARY, opposite / frequency, 0, period() / 4));
    }

    /** A change of the terms moves a turning point by the change of slope over the curvature. */
    private Feature turn(int band, Kind kind, double phase) {
        double[] slopes =
                Vectors.of(2 * harmonics, j -> new Shape(0, only(j)).slope().at(phase));
        double curvature = shape(band).slope().slope().at(phase) * frequency;
        return new Feature(
                kind,
                phase / frequency,
                model.fits().get(band).variance(slopes) / (curvature * curvature),
                period() / 2);
    }

    boolean isSymmetric() {
        BandFit fit = model.fits().get(0);
        return shape(0).isSymmetric(IntStream.range(0, 2 * harmonics)
                .mapToDouble(j -> fit.variance(only(j)))
                .sum());
    }

    private double[] only(int term) {
        return Vectors.of(2 * harmonics, j -> j == term ? 1 : 0);
    }

    boolean[] seen(int band) {
        return Shape.seen(model.curve().bands.get(band).time(), frequency);
    }

    /** A time of the first band's deepest minimum or highest maximum, near the middle of the data. */
    double extreme(boolean faintest) {
        return model.curve().origin + Math.IEEEremainder(shape(0).extreme(faintest, seen(0)), 1) / frequency;
    }

    /** From minimum to maximum, as far as they were seen, over the middle of the two. */
    double range() {
        Band band = model.curve().bands.get(0);
        double low = band.flux(shape(0).at(shape(0).extreme(true, seen(0))));
        double high = band.flux(shape(0).at(shape(0).extreme(false, seen(0))));
        return high > 0 ? 2 * (high - Math.max(0, low)) / (high + Math.max(0, low)) : Double.NaN;
    }

    @Override
    public double period() {
        return 1 / frequency;
    }

    Shape shape(int band) {
        BandFit fit = model.fits().get(band);
        return new Shape(fit.level(), Vectors.of(2 * harmonics, fit::coefficient));
    }

    double redness() {
        return model.rednessOver(Math.min(LONGEST_NOISE_DAYS, NOISE_SHARE_OF_PERIOD / frequency));
    }

    double frequencyError() {
        return 1 / Math.sqrt(step().weight());
    }

    /** Gauss–Newton steps in frequency, each short enough to stay on its peak. */
    private Wave settled() {
        Wave wave = this;
        double longest = Math.min(frequency / 4, 0.25 / model.curve().span);
        for (int i = 0; i < MOST_STEPS; i++) {
            BandFit.Step step = wave.step();
            if (!(step.pull() * step.pull() > 0.01 * step.weight())) {
                break;
            }
            double move = Math.max(-longest, Math.min(longest, step.pull() / step.weight()));
            Wave next = at(model.curve(), Math.max(frequency / 2, wave.frequency + move), harmonics, model.redness());
            if (next.cost() < wave.cost()) {
                wave = next;
            } else if (step.pull() * step.pull() < step.weight()) {
                break;
            } else {
                longest = Math.abs(move) / 3;
            }
        }
        return wave;
    }

    private BandFit.Step step() {
        BandFit.Step sum = BandFit.Step.NONE;
        for (int b = 0; b < model.fits().size(); b++) {
            BandFit fit = model.fits().get(b);
            double[] time = fit.band.time();
            double[] slope = shape(b).slope().at(time, frequency);
            sum = sum.plus(fit.step(Vectors.of(time.length, i -> slope[i] * time[i])));
        }
        return sum;
    }
}
