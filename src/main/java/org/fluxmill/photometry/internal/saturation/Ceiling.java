package org.fluxmill.photometry.internal.saturation;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.fluxmill.image.FramePixels;
import org.fluxmill.image.Image;
import org.fluxmill.numerics.Robust;
import org.fluxmill.numerics.internal.ByKey;
import org.fluxmill.photometry.Seeing;
import org.fluxmill.photometry.internal.detection.Detection;
import org.fluxmill.photometry.internal.pixels.RoughSky;
import org.fluxmill.photometry.internal.pixels.Window;

/**
 * Finds the raw level at which a detector saturates, from its stars. A converter's limit shows as a pile of equal
 * values; a full well, whose level varies from pixel to pixel, as bright stars with flatter tops than faint ones.
 * A defocused star is flat-topped too, but shows neither sign.
 */
public final class Ceiling {

    /** Pixels within this fraction of the ceiling count as saturated: response bends, and flats tilt, just below it. */
    public static final double MARGIN = 0.98;

    private static final int STARS_EXAMINED = 100;
    private static final int TOP_VALUES = 256;

    /** A pile is at most this wide, as a fraction of its height above the sky: well under photon and flat noise. */
    private static final double PILE_WIDTH = 0.002;

    private static final int MIN_PILE = 3;
    private static final int MIN_BELOW = 4;
    private static final double MAX_CHANCE = 1e-4;

    /** A raw value that is worked back from a calibrated one is good to about this. */
    private static final double ROUND_OFF_ADU = 0.25;

    private static final double TOP_BAND = 0.93;
    private static final double PLATEAU_BAND = 0.97;
    private static final int MIN_PLATEAU_PIXELS = 4;
    private static final int PLATEAU_RATIO = 3;

    /** A star's top is the level that this many pixels per squared size exceed, so that defects on it do not count. */
    private static final double CORE_AREA = 0.06;

    private static final int MIN_SHARED_PEAKS = 10;
    private static final double SHARED_FLUX_RATIO = 1.7;

    /** The share of its flux that a star of about 4 px FWHM has in its brightest pixel. */
    private static final double SHARP_STAR = 0.05;

    private static final double FLATTENED = 0.75;
    private static final double UNSATURATED_BAND = 0.7;

    /** Below this height in sigmas, noise lifts a star's brightest pixel noticeably. */
    public static final double CLEAN_PEAK_SIGMAS = 30;

    /** A bright star's raw peak, that peak's height above the sky per unit of flux, and the pixels close to it. */
    public record Top(double rawPeak, double sharpness, int plateauPixels) implements Serializable {}

    /** What one frame says: its highest raw values inside stars in falling order, its raw sky, and its stars' tops. */
    public record Signs(double[] highest, double rawSky, List<Top> tops) implements Serializable {}

    private Ceiling() {}

    public static Signs signs(FramePixels pixels, List<Detection> stars, Seeing seeing, double noise) {
        Image image = pixels.image();
        List<Top> tops = new ArrayList<>();
        DoubleStream.Builder values = DoubleStream.builder();
        DoubleStream.Builder skies = DoubleStream.builder();
        List<Detection> bright = stars.subList(0, Math.min(STARS_EXAMINED, stars.size()));
        for (int i = 0; i < bright.size(); i++) {
            Detection star = bright.get(i);
            double reach = seeing.size() + 1;
            Window window = Window.around(image, star.position(), reach);
            int peak = window.brightest(image);
            // Overlapping windows would count one pixel twice, and make a pile of it.
            boolean overlaps = bright.subList(0, i).stream()
                    .anyMatch(other -> other.position().distanceTo(star.position()) < 3 * reach);
            double height = peak < 0
                    ? Double.NaN
                    : image.pixels()[peak]
                            - RoughSky.around(image, star.position(), seeing.size())
                                    .level();
            if (!overlaps && height > CLEAN_PEAK_SIGMAS * noise) {
                double[] raw = highest(window.raw(pixels));
                Arrays.stream(raw).forEach(values);
                skies.add(pixels.rawAt(peak) - height);
                long plateau = Arrays.stream(raw)
                        .filter(value -> raw[0] - value <= (1 - PLATEAU_BAND) * height)
                        .count();
                int core = Math.min(raw.length - 1, (int) (CORE_AREA * seeing.size() * seeing.size()));
                tops.add(new Top(raw[0], (height - raw[0] + raw[core]) / star.flux(), (int) plateau));
            }
        }
        return new Signs(highest(values.build()), Robust.median(skies.build().toArray()), tops);
    }

    /** The highest of some values, in falling order. */
    public static double[] highest(DoubleStream values) {
        return values.map(value -> -value)
                .sorted()
                .limit(TOP_VALUES)
                .map(value -> -value)
                .toArray();
    }

    /** The ceiling in raw ADU that some frames show, or NaN. */
    public static double of(List<Signs> frames) {
        double[] all = highest(frames.stream().flatMapToDouble(signs -> Arrays.stream(signs.highest())));
        // Between frames only equal values count: one hot pixel gives nearly the same value in each.
        double tie = pile(all, ROUND_OFF_ADU);
        if (!Double.isNaN(tie)) {
            return tie;
        }
        return frames.stream()
                .mapToDouble(signs -> pileAtTop(signs.highest(), signs.rawSky()))
                .filter(level -> all.length > 0 && level >= MARGIN * all[0])
                .min()
                .orElseGet(() -> fullWell(frames));
    }

    /**
     * The level of a pile at the top of values in falling order, or NaN. With the density of the values just below,
     * the chance that n of them crowd into a width w is about (w·density)ⁿ⁻¹.
     */
    public static double pileAtTop(double[] highest, double rawSky) {
        return highest.length == 0
                ? Double.NaN
                : pile(highest, Math.max(ROUND_OFF_ADU, PILE_WIDTH * (highest[0] - rawSky)));
    }

    private static double pile(double[] highest, double widest) {
        if (highest.length < MIN_PILE + MIN_BELOW) {
            return Double.NaN;
        }

        double step = smallestStep(highest);
        for (int n = MIN_PILE; n < highest.length && highest[0] - highest[n - 1] <= widest; n++) {
            int below = Math.min(Math.max(MIN_BELOW, n), highest.length - n);
            double density = below / (highest[n - 1] - highest[n - 1 + below]);
            double width = Math.max(step, highest[0] - highest[n - 1]);
            if (below >= MIN_BELOW && Math.pow(width * density, n - 1) < MAX_CHANCE) {
                return highest[n - 1];
            }
        }
        boolean allInPile = highest.length == TOP_VALUES && highest[0] - highest[TOP_VALUES - 1] <= widest;
        return allInPile ? highest[TOP_VALUES - 1] : Double.NaN;
    }

    /** The converter's step: a 12-bit camera that writes 16-bit files gives multiples of 16, and ties by chance. */
    private static double smallestStep(double[] values) {
        long differences = 0;
        for (double value : values) {
            differences |= Math.round(values[0] - value);
        }
        return Math.max(1, Long.lowestOneBit(differences));
    }

    private static double fullWell(List<Signs> frames) {
        double[] peaks =
                highest(frames.stream().flatMap(signs -> signs.tops().stream()).mapToDouble(Top::rawPeak));
        if (peaks.length < 2) {
            return Double.NaN;
        }
        // The second highest, since one may be a cosmic ray on a star.
        double level = peaks[1];
        double[] flattened = frames.stream()
                .flatMapToDouble(signs -> flattenedPeaks(signs.tops(), level))
                .toArray();
        long atTop =
                Arrays.stream(peaks).filter(peak -> peak >= TOP_BAND * level).count();
        boolean shown = flattened.length >= 2 && 3L * flattened.length >= atTop;
        return shown ? PLATEAU_BAND * Arrays.stream(flattened).min().orElseThrow() : sharedPeak(frames, level);
    }

    /** Sharp stars have no room for a plateau, but saturated ones all reach one level, whatever their flux. */
    private static double sharedPeak(List<Signs> frames, double level) {
        List<Top> tops = frames.stream().flatMap(signs -> signs.tops().stream()).toList();
        List<Top> atTop = tops.stream()
                .filter(top -> top.rawPeak() >= TOP_BAND * level && top.sharpness() > SHARP_STAR)
                .toList();
        long below = tops.stream()
                .filter(top -> top.rawPeak() < TOP_BAND * level && top.rawPeak() >= UNSATURATED_BAND * level)
                .count();
        double[] sharpness = atTop.stream().mapToDouble(Top::sharpness).toArray();
        boolean shown = atTop.size() >= Math.max(MIN_SHARED_PEAKS, below)
                && Robust.quantile(sharpness, 0.85) > SHARED_FLUX_RATIO * Robust.quantile(sharpness, 0.15);
        return shown ? PLATEAU_BAND * ByKey.median(atTop, Top::rawPeak) : Double.NaN;
    }

    private static DoubleStream flattenedPeaks(List<Top> tops, double level) {
        List<Top> lower = tops.stream()
                .filter(top -> top.rawPeak() < UNSATURATED_BAND * level)
                .toList();
        double usual = ByKey.median(lower, Top::sharpness);
        double usualPlateau = ByKey.median(lower, Top::plateauPixels);
        return tops.stream()
                .filter(top -> top.rawPeak() >= TOP_BAND * level
                        && top.plateauPixels() >= Math.max(MIN_PLATEAU_PIXELS, PLATEAU_RATIO * usualPlateau)
                        && top.sharpness() < FLATTENED * usual)
                .mapToDouble(Top::rawPeak);
    }
}
