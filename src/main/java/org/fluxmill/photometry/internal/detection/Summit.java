package org.fluxmill.photometry.internal.detection;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.fluxmill.image.Image;
import org.fluxmill.image.Point;
import org.fluxmill.photometry.internal.pixels.Peak;

/** The connected pixels around a peak that are nearly as high: a few for a star, many for a saturated plateau. */
record Summit(Point centre, int pixels, boolean reachesEdge) {

    private static final double LEVEL = 0.9;
    private static final int MAX_PIXELS = 20_000;

    /** Empty if higher ground can be reached with hardly a dip, so that the peak is a bump on something else. */
    static Optional<Summit> of(Image image, Peak peak) {
        int width = image.width();
        Deque<Integer> open = new ArrayDeque<>();
        Set<Integer> seen = new HashSet<>();
        open.add(peak.row() * width + peak.column());
        seen.addAll(open);
        double x = 0;
        double y = 0;
        boolean reachesEdge = false;
        while (!open.isEmpty()) {
            int index = open.remove();
            int column = index % width;
            int row = index / width;
            if (image.pixels()[index] > peak.height() || seen.size() > MAX_PIXELS) {
                return Optional.empty();
            }
            x += column + 1;
            y += row + 1;
            if (image.contains(new Point(column + 1, row + 1), 1)) {
                for (int next : new int[] {index - 1, index + 1, index - width, index + width}) {
                    if (image.pixels()[next] >= LEVEL * peak.height() && seen.add(next)) {
                        open.add(next);
                    }
                }
            } else {
                reachesEdge = true;
            }
        }
        return Optional.of(new Summit(new Point(x / seen.size(), y / seen.size()), seen.size(), reachesEdge));
    }
}
