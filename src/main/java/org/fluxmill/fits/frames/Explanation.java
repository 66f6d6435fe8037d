package org.fluxmill.fits.frames;

import java.util.List;
import java.util.Map;

/**
 * A file's frames, with the cards or settings from which each quantity came.
 *
 * @param unreached whether the file was set aside for a cause that may pass while it stays the same, such as its permissions
 */
public record Explanation(List<FrameInfo> frames, Map<Quantity, String> sources, boolean unreached) {

    public Explanation(List<FrameInfo> frames, Map<Quantity, String> sources) {
        this(frames, sources, false);
    }
}
