package org.fluxmill.photometry.internal.measuring;

import java.util.BitSet;
import org.fluxmill.image.FramePixels;
import org.fluxmill.image.Image;

/**
 * A frame that prepares whole rows for any patch. Where patches are many and come in the order of their rows, the
 * masters stream through memory once, and each star finds its pixels still in the cache.
 */
public final class WholeRows implements FramePixels {

    /** From about this share of a frame, scattered patches cost as much as all of it. */
    private static final double DENSE_SHARE = 0.2;

    private final FramePixels frame;
    private final BitSet preparedRows = new BitSet();

    private WholeRows(FramePixels frame) {
        this.frame = frame;
    }

    /** Whole rows for patches that add up to many pixels, and otherwise the frame itself. */
    public static FramePixels ifDense(FramePixels frame, double patchPixels) {
        return patchPixels > DENSE_SHARE * frame.image().pixels().length ? new WholeRows(frame) : frame;
    }

    @Override
    public Image image() {
        return frame.image();
    }

    @Override
    public void prepare(int fromColumn, int fromRow, int toColumn, int toRow) {
        int first = preparedRows.nextClearBit(fromRow);
        if (first < toRow) {
            frame.prepare(0, first, image().width(), toRow);
            preparedRows.set(first, toRow);
        }
    }

    @Override
    public float rawAt(int index) {
        return frame.rawAt(index);
    }
}
