package org.fluxmill.fits.frames;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.fluxmill.fits.FitsImage;

/**
 * What one row of pixels shows about a frame.
 *
 * @param step the power of two by which all its values differ: 16 where 12 bits were shifted up to fill 16
 * @param normalised whether its values lie between 0 and 1, as some processing programs scale them
 */
record SampledRow(int checksum, int step, boolean normalised) {

    /** Past the dead rows at an edge, yet near the start of a packed file. */
    static final int ROW = 16;

    /** With this many different values, a common step does not come about by chance. */
    private static final int MIN_DISTINCT = 5;

    private static final int MAX_STEP = 64;

    static SampledRow of(FitsImage image) throws IOException {
        float[] row = new float[image.width()];
        image.readRows(0, Math.min(ROW, image.height() / 2), 1, row);
        int differingBits = 0;
        int between = 0;
        Set<Float> distinct = new HashSet<>();
        for (float value : row) {
            differingBits |= (int) value - (int) row[0];
            between += value > 0 && value < 1 ? 1 : 0;
            if (distinct.size() < MIN_DISTINCT) {
                distinct.add(value);
            }
        }
        int step = Integer.lowestOneBit(differingBits);
        boolean stepped = distinct.size() == MIN_DISTINCT && step > 0 && step <= MAX_STEP;
        return new SampledRow(Arrays.hashCode(row), stepped ? step : 1, between > 0.95 * row.length);
    }
}
