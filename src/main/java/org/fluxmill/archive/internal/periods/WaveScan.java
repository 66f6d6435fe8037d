package org.fluxmill.archive.internal.periods;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The generalised Lomb–Scargle periodogram (Zechmeister &amp; Kürster 2009, A&amp;A 496, 577), with a random offset for
 * each night. A night's sums about its own middle change slowly with frequency, so they serve many trials, and the cost
 * is that of one point a night.
 */
final class WaveScan {

    private static final int BLOCK = 256;

    /** A night's sums serve until the frequency has changed by this share, or by this many turns over the night. */
    private static final double DRIFT = 0.06;

    private final BandFit flat;
    private final Band band;
    private final double[] pulls;
    private final Night[] nights;
    private final double longestNight;

    /** A complex number for each trial of a block. */
    private record Row(float[] re, float[] im) {
        static Row of(int size, double turnsPerTrial) {
            Row row = new Row(new float[size], new float[size]);
            for (int k = 0; k < size; k++) {
                row.re[k] = (float) Math.cos(2 * Math.PI * turnsPerTrial * k);
                row.im[k] = (float) Math.sin(2 * Math.PI * turnsPerTrial * k);
            }
            return row;
        }

        void clear() {
            Arrays.fill(re, 0);
            Arrays.fill(im, 0);
        }

        void add(Phasor factor, Row other, int size) {
            float a = (float) factor.re;
            float b = (float) factor.im;
            for (int k = 0; k < size; k++) {
                float c = other.re[k];
                float s = other.im[k];
                re[k] += a * c - b * s;
                im[k] += a * s + b * c;
            }
        }

        Phasor get(int k) {
            return new Phasor(re[k], im[k]);
        }
    }

    private record Phasor(double re, double im) {
        static final Phasor ZERO = new Phasor(0, 0);

        static Phasor turned(double turns) {
            double angle = 2 * Math.PI * (turns - Math.rint(turns));
            return new Phasor(Math.cos(angle), Math.sin(angle));
        }

        Phasor times(Phasor other) {
            return new Phasor(re * other.re - im * other.im, re * other.im + im * other.re);
        }

        Phasor plus(double factor, Phasor other) {
            return new Phasor(re + factor * other.re, im + factor * other.im);
        }

        double dot(Phasor other) {
            return re * other.re + im * other.im;
        }
    }

    private record Night(double middle, Row once, Row twice) {}

    /** With z = exp(iωt), a night's weighted sums of z times the data, of z, of z² and of |z|². */
    private record Sums(Phasor data, Phasor level, Phasor square, double norm) {}

    private WaveScan(BandFit flat, double step, int count) {
        this.flat = flat;
        band = flat.band;
        pulls = flat.residual().within();
        nights = new Night[band.nightCount()];
        double longest = 0;
        for (int n = 0; n < nights.length; n++) {
            double start = band.time()[band.first()[n]];
            double length = band.time()[band.first()[n + 1] - 1] - start;
            double middle = start + length / 2;
            int size = Math.min(BLOCK, count);
            nights[n] = new Night(middle, Row.of(size, step * middle), Row.of(size, 2 * step * middle));
            longest = Math.max(longest, length);
        }
        longestNight = longest;
    }

    /** The share of a constant star's χ² that a sine removes, at {@code count} evenly spaced frequencies. */
    static float[] power(Model flat, double first, double step, int count) {
        float[] power = new float[count];
        double chi2 =
                flat.fits().stream().mapToDouble(fit -> fit.chi2Under(fit)).sum();
        if (chi2 > 0) {
            flat.fits().forEach(fit -> new WaveScan(fit, step, count).add(power, first, step, 1 / chi2));
        }
        return power;
    }

    private void add(float[] power, double first, double step, double scale) {
        Row data = Row.of(BLOCK, 0);
        Row level = Row.of(BLOCK, 0);
        Row square = Row.of(BLOCK, 0);
        Sums[] sums = new Sums[nights.length];
        double total = IntStream.range(0, nights.length)
                .mapToDouble(n -> 1 / flat.nightVariance(n))
                .sum();
        double ridge = 2 / band.variance();
        for (int from = 0, until = 0, size = 0; from < power.length; from += size) {
            double frequency = first + from * step;
            if (from == until) {
                double reach = longestNight > 0 ? DRIFT * Math.min(frequency, 1 / longestNight) / step : power.length;
                until = (int) Math.min(power.length, from + Math.max(1, reach));
                double central = frequency + (until - from - 1) * step / 2;
                Arrays.setAll(sums, n -> sums(n, central));
            }
            size = Math.min(BLOCK, until - from);
            data.clear();
            level.clear();
            square.clear();
            double norm = ridge;
            for (int n = 0; n < nights.length; n++) {
                Phasor turn = Phasor.turned(frequency * nights[n].middle);
                data.add(sums[n].data.times(turn), nights[n].once, size);
                level.add(sums[n].level.times(turn), nights[n].once, size);
                square.add(sums[n].square.times(turn).times(turn), nights[n].twice, size);
                norm += sums[n].norm;
            }
            for (int k = 0; k < size; k++) {
                Phasor y = data.get(k);
                Phasor mean = level.get(k);
                Phasor q = square.get(k).plus(-1 / total, mean.times(mean));
                double p = norm - mean.dot(mean) / total;
                double gain = 2 * (p * y.dot(y) - q.dot(y.times(y))) / (p * p - q.dot(q));
                power[from + k] += gain > 0 ? (float) (scale * gain) : 0;
            }
        }
    }

    private Sums sums(int night, double frequency) {
        Phasor data = Phasor.ZERO;
        Phasor sum = Phasor.ZERO;
        Phasor square = Phasor.ZERO;
        double total = 0;
        for (int i = band.first()[night]; i < band.first()[night + 1]; i++) {
            Phasor z = Phasor.turned(frequency * (band.time()[i] - nights[night].middle));
            double weight = flat.withinWeight() * band.weight()[i];
            data = data.plus(flat.withinWeight() * Math.sqrt(band.weight()[i]) * pulls[i], z);
            sum = sum.plus(weight, z);
            square = square.plus(weight, z.times(z));
            total += weight;
        }
        Phasor mean = Phasor.ZERO.plus(1 / total, sum);
        double shared = 1 / flat.nightVariance(night);
        return new Sums(
                data.plus(shared * flat.tamed(night), mean),
                Phasor.ZERO.plus(shared, mean),
                square.plus(shared - total, mean.times(mean)),
                total + (shared - total) * mean.dot(mean));
    }
}
