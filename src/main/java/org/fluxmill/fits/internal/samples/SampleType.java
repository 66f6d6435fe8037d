package org.fluxmill.fits.internal.samples;

import java.util.Arrays;
import java.util.Optional;

/** The ways in which FITS stores a number. */
public enum SampleType {
    BYTE(8),
    SHORT(16),
    INT(32),
    LONG(64),
    FLOAT(-32),
    DOUBLE(-64);

    private final int bitpix;

    SampleType(int bitpix) {
        this.bitpix = bitpix;
    }

    public static Optional<SampleType> of(double bitpix) {
        return Arrays.stream(values()).filter(type -> type.bitpix == bitpix).findFirst();
    }

    public int bytes() {
        return Math.abs(bitpix) / Byte.SIZE;
    }

    public boolean isFloating() {
        return bitpix < 0;
    }

    /** The largest stored integer; NaN for floating point. Only bytes are unsigned. */
    public double largest() {
        if (isFloating()) {
            return Double.NaN;
        }
        return Math.pow(2, this == BYTE ? bitpix : bitpix - 1) - 1;
    }
}
