package org.fluxmill.archive.internal.periods;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fluxmill.numerics.Vectors;

/**
 * One cycle of a star in a band's magnitudes, so that its minima of light are the highest values. Phases are turns.
 *
 * @param terms the cosine and then the sine of each harmonic
 */
record Shape(double level, double[] terms) {

    static final int SAMPLES = 500;

    private static final double[] PHASES = Vectors.of(SAMPLES, i -> (double) i / SAMPLES);

    /** A curve is lopsided if no mirror leaves less than this share of its variance unmatched. */
    private static final double LOPSIDED = 0.02;

    /** A sine spends half its time there, and pulsators more. */
    private static final double NARROW = 0.35;

    double[] at(double[] time, double frequency) {
        double[][] basis = Wave.basis(time, frequency, terms.length / 2);
        double[] sum = Vectors.filled(time.length, level);
        for (int j = 0; j < terms.length; j++) {
            Vectors.addScaled(sum, terms[j], basis[j]);
        }
        return sum;
    }

    double at(double phase) {
        return at(new double[] {phase}, 1)[0];
    }

    double[] sampled() {
        return at(PHASES, 1);
    }

    static int sample(double phase) {
        return Math.floorMod(Math.round(phase * SAMPLES), SAMPLES);
    }

    /** The derivative by phase. */
    Shape slope() {
        return new Shape(
                0,
                Vectors.of(terms.length, j -> 2 * Math.PI * (j / 2 + 1) * (j % 2 == 0 ? terms[j + 1] : -terms[j - 1])));
    }

    /** The phase at which the star is faintest or brightest, among the samples that are {@code seen}. */
    double extreme(boolean faintest, boolean[] seen) {
        double[] values = sampled();
        double sign = faintest ? -1 : 1;
        return turningPoint(PHASES[
                Vectors.indexOfLowest(Vectors.of(SAMPLES, i -> seen[i] ? sign * values[i] : Double.MAX_VALUE))]);
    }

    /** One step of Newton's method from a sample, unless that leads away from it. */
    double turningPoint(double near) {
        double step = slope().at(near) / slope().slope().at(near);
        return Math.abs(step) < 1.0 / SAMPLES ? near - step : near;
    }

    /** Which samples lie between these times' phases, and not in a gap of over a fifth of the cycle. */
    static boolean[] seen(double[] time, double frequency) {
        int[] filled = Arrays.stream(time)
                .mapToInt(t -> sample(t * frequency))
                .distinct()
                .sorted()
                .toArray();
        boolean[] seen = new boolean[SAMPLES];
        for (int i = 0; i < filled.length; i++) {
            int next = i + 1 < filled.length ? filled[i + 1] : filled[0] + SAMPLES;
            int end = next - filled[i] <= SAMPLES / 5 ? next : filled[i] + 1;
            IntStream.range(filled[i], end).forEach(sample -> seen[sample % SAMPLES] = true);
        }
        return seen;
    }

    /** Whether the star is in the fainter half of its range for only a short part of what was seen. */
    boolean isNarrowDip(boolean[] seen) {
        double[] values = Vectors.select(sampled(), Vectors.where(SAMPLES, i -> seen[i]));
        double middle = (at(extreme(true, seen)) + at(extreme(false, seen))) / 2;
        return Arrays.stream(values).filter(value -> value > middle).count() < NARROW * values.length;
    }

    /** Whether one rise and fall a cycle outweighs every faster one. */
    boolean isSingle() {
        return strongest() == 1;
    }

    /** The number of the largest harmonic. */
    int strongest() {
        return 1
                + Vectors.indexOfLowest(Vectors.of(terms.length / 2, k -> -Math.hypot(terms[2 * k], terms[2 * k + 1])));
    }

    /**
     * Whether it is its own mirror image, as an eclipse is and a pulsator's steep rise is not.
     *
     * @param noise the sum of the terms' variances
     */
    boolean isSymmetric(double noise) {
        double[][] basis = Wave.basis(PHASES, 1, terms.length / 2);
        double least = Double.POSITIVE_INFINITY;
        for (int axis = 0; axis < SAMPLES; axis++) {
            double odd = 0;
            for (int j = 0; j < terms.length; j += 2) {
                odd += Math.pow(terms[j + 1] * basis[j][axis] - terms[j] * basis[j + 1][axis], 2);
            }
            least = Math.min(least, odd);
        }
        return least < LOPSIDED * Vectors.dot(terms, terms) + noise;
    }
}
