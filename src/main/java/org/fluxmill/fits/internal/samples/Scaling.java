package org.fluxmill.fits.internal.samples;

import java.nio.ByteBuffer;
import java.util.Objects;
import org.fluxmill.numerics.Kernels;

/**
 * Turns stored numbers into pixel values: {@code zero + scale * stored}, or NaN where the stored integer is
 * {@code blank}. A {@code blank} of NaN matches nothing.
 */
public record Scaling(SampleType type, double scale, double zero, double blank) {

    /** Converts {@code count} big-endian numbers from the start of a buffer on the heap. */
    public void convert(ByteBuffer stored, int count, float[] into, int at) {
        switch (type) {
            case SHORT -> convertShorts(stored, count, into, at);
            case FLOAT -> convertFloats(stored, count, into, at);
            default -> {
                for (int i = 0; i < count; i++) {
                    into[at + i] = valueAt(stored, i);
                }
            }
        }
    }

    public void convert(int[] stored, int count, float[] into, int at) {
        if (isOffsetOnly()) {
            float offset = (float) zero;
            for (int i = 0; i < count; i++) {
                into[at + i] = (float) stored[i] + offset;
            }
        } else {
            for (int i = 0; i < count; i++) {
                into[at + i] = integer(stored[i]);
            }
        }
    }

    /** Nearly every camera's case, in which single precision is exact. */
    public boolean isOffsetOnly() {
        return type == SampleType.SHORT && scale == 1 && Double.isNaN(blank);
    }

    private void convertShorts(ByteBuffer stored, int count, float[] into, int at) {
        if (isOffsetOnly()) {
            // The array may be longer than the numbers that it holds.
            Objects.checkFromIndexSize(0, count * Short.BYTES, stored.limit());
            Kernels.current()
                    .decodeShorts(stored.array(), stored.arrayOffset() / Short.BYTES, count, (float) zero, into, at);
        } else {
            for (int i = 0; i < count; i++) {
                into[at + i] = integer(stored.getShort(i * Short.BYTES));
            }
        }
    }

    private void convertFloats(ByteBuffer stored, int count, float[] into, int at) {
        stored.asFloatBuffer().get(into, at, count);
        boolean scaled = scale != 1 || zero != 0;
        for (int i = at; i < at + count; i++) {
            if (scaled || !Float.isFinite(into[i])) {
                into[i] = floating(into[i]);
            }
        }
    }

    private float valueAt(ByteBuffer stored, int index) {
        return switch (type) {
            case BYTE -> integer(stored.get(index) & 0xff);
            case INT -> integer(stored.getInt(index * Integer.BYTES));
            case LONG -> wide(stored.getLong(index * Long.BYTES));
            default -> floating(stored.getDouble(index * Double.BYTES));
        };
    }

    /** The offset of unsigned 64-bit integers would swallow small values if it were added as a double. */
    private float wide(long stored) {
        boolean smallUnsigned = zero == 0x1p63 && scale == 1 && stored < 0 && (double) stored != blank;
        return smallUnsigned ? (float) (stored - Long.MIN_VALUE) : integer((double) stored);
    }

    private float integer(double stored) {
        return stored == blank ? Float.NaN : (float) (zero + scale * stored);
    }

    /** An infinite pixel has no usable value either. */
    public float floating(double stored) {
        float value = (float) (zero + scale * stored);
        return Float.isFinite(value) ? value : Float.NaN;
    }
}
