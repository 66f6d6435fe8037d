package org.fluxmill.fits.internal.samples;

import java.io.IOException;
import java.util.Optional;
import org.fluxmill.image.ShortImage;

/** A way of storing an image's pixels. */
public interface Pixels {

    /** Fills the start of {@code into} with whole rows. The plane and the row count from zero. */
    void readRows(int plane, int firstRow, int rowCount, float[] into) throws IOException;

    /** A plane without decoding, if it is stored as plain 16-bit integers. */
    default Optional<ShortImage> readShorts(int plane, byte[] buffer) throws IOException {
        return Optional.empty();
    }
}
