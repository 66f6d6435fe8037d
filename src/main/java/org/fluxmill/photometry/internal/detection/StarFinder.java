package org.fluxmill.photometry.internal.detection;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.fluxmill.image.Filters;
import org.fluxmill.image.Image;
import org.fluxmill.image.Point;
import org.fluxmill.photometry.Seeing;
import org.fluxmill.photometry.internal.pixels.Blob;
import org.fluxmill.photometry.internal.pixels.Peak;
import org.fluxmill.photometry.internal.pixels.PixelNoise;
import org.fluxmill.photometry.internal.pixels.RoughSky;
import org.fluxmill.registration.PointIndex;

/**
 * Finds every star of a frame as a peak of a matched filter. The filter is as wide as the stars, so a ring or a trail
 * gives one peak. Peaks that do not fall away in every direction (satellites, edges of unlit strips) and
 * peaks much narrower than a star (cosmic rays, clusters of hot pixels) are dropped.
 */
public final class StarFinder {

    private static final double DETECTION_SIGMAS = 5;
    private static final int MAX_PEAKS = 50_000;

    /** Large stars are found on a copy that is binned to leave them at least this size. */
    private static final double BINNED_SIZE = 4;

    /** Beyond this the copy is always binned, to bound the memory. */
    private static final int MAX_UNBINNED_PIXELS = 32 << 20;

    /** A ring needs σ of at least its radius over √2 to fill the hole. */
    private static final double RING_SIZES_PER_SIGMA = 2.355;

    /** A narrower filter costs compact stars a few percent of significance and separates close pairs. */
    private static final double COMPACT_SIZES_PER_SIGMA = 3;

    private static final double LARGE_SIZE = 4.5;
    private static final double MIN_SIGMA = 0.7;

    private static final double FALL_SIGMAS = 3;

    /** A summit this high, and of this many squared sizes, is the plateau of a saturated star. */
    private static final double PLATEAU_SIGMAS = 100;

    private static final double PLATEAU_AREA = 1.5;
    private static final double MIN_SIZE_FRACTION = 0.5;

    private final Image light;
    private final Image filtered;
    private final int bin;
    private final double size;
    private final double noise;
    private final CleanImage clean;
    private final Seeing seeing;

    private StarFinder(CleanImage clean, Seeing seeing) {
        if (seeing.size() >= LARGE_SIZE) {
            clean.removeSmallFeatures();
        }
        this.seeing = seeing;
        int least = clean.light().pixels().length > MAX_UNBINNED_PIXELS ? 2 : 1;
        bin = Math.max(least, (int) (seeing.size() / BINNED_SIZE));
        size = Math.max(1, seeing.size() / bin);
        light = Filters.binned(clean.light(), bin);
        this.clean = clean;
        double sigma = size / (SeeingRules.mayBeRings(seeing) ? RING_SIZES_PER_SIGMA : COMPACT_SIZES_PER_SIGMA);
        filtered = Filters.smoothed(light, Math.max(MIN_SIGMA, sigma));
        noise = PixelNoise.amongStars(filtered, (int) Math.ceil(size) + 1);
    }

    /** The stars, brightest first. */
    public static List<Detection> find(CleanImage clean, Seeing seeing) {
        return new StarFinder(clean, seeing).find();
    }

    private List<Detection> find() {
        List<Peak> peaks = Peak.above(filtered, DETECTION_SIGMAS * noise).stream()
                .limit(MAX_PEAKS)
                .toList();
        PointIndex index = new PointIndex(peaks.stream().map(Peak::position).toList());
        BitSet absorbed = new BitSet();
        List<Detection> stars = new ArrayList<>();
        for (int i = 0; i < peaks.size(); i++) {
            Optional<Detection> star = absorbed.get(i) ? Optional.empty() : examine(peaks.get(i));
            if (star.isPresent()) {
                stars.add(star.get());
                index.within(peaks.get(i).position(), size).forEach(absorbed::set);
            }
        }
        stars.sort(Detection.BRIGHTEST_FIRST);
        return stars;
    }

    private Optional<Detection> examine(Peak peak) {
        return Summit.of(filtered, peak).flatMap(summit -> {
            if (peak.height() > PLATEAU_SIGMAS * noise && summit.pixels() > PLATEAU_AREA * size * size + 2) {
                return summit.reachesEdge()
                        ? Optional.empty()
                        : describe(peak, summit.centre(), Math.max(size, Math.sqrt(summit.pixels())));
            }
            return peak.fallsWithin(filtered, size + 1, 1, FALL_SIGMAS * noise)
                    ? describe(peak, peak.vertex(filtered), size)
                    : Optional.empty();
        });
    }

    private Optional<Detection> describe(Peak peak, Point top, double width) {
        double sky = RoughSky.around(light, top, width).level();
        Point centre = top;
        if (SeeingRules.mayBeRings(seeing)) {
            // The top of an uneven ring is off its centre; a long move means a neighbour's pull.
            Point middle = Blob.recentre(light, centre, width, sky);
            centre = middle.distanceTo(centre) < width / 2 ? middle : centre;
        }
        Blob blob = Blob.measure(light, centre, width + 1, sky);
        boolean onImage = light.contains(centre, size / 2 + 0.5);
        double significance = (peak.height() - sky) / noise;
        Point position = Filters.unbinned(centre, bin);
        boolean wide = blob.size() >= MIN_SIZE_FRACTION * size
                && !SeeingRules.isTooThin(seeing, clean.light(), position, sky, clean.noise());
        if (!(onImage && wide && significance >= DETECTION_SIGMAS)) {
            return Optional.empty();
        }
        return Optional.of(new Detection(position, blob.flux() * bin * bin, significance));
    }
}
