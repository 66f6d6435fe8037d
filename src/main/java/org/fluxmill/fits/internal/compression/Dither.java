package org.fluxmill.fits.internal.compression;

import nom.tam.fits.compression.algorithm.quant.RandomSequence;

/** One tile's run through the standard sequence of random numbers (FITS Standard 4.0, appendix I). */
final class Dither {

    private static final int START_RANGE = 500;

    private int run;
    private int index;

    /** {@code tile} counts from zero and {@code seed} from one. */
    Dither(long tile, int seed) {
        startRun(tile + seed - 1);
    }

    /** The next number, between 0 and 1, in single precision as in CFITSIO. */
    float next() {
        float value = (float) RandomSequence.get(index++);
        if (index == RandomSequence.length()) {
            startRun(run + 1L);
        }
        return value;
    }

    private void startRun(long number) {
        run = Math.floorMod(number, RandomSequence.length());
        index = (int) ((float) RandomSequence.get(run) * (double) START_RANGE);
    }
}
