package org.fluxmill.photometry.internal.saturation;

import java.util.List;
import java.util.stream.Collectors;
import org.fluxmill.numerics.Robust;
import org.fluxmill.numerics.Vectors;
import org.fluxmill.numerics.internal.ByKey;
import org.fluxmill.photometry.Crest;

/**
 * Finds the ceiling of a star that saturates in only a pixel or two, as in a spell of good seeing. Its peak stops
 * at one level while the other stars go on sharpening. Chance works the other way: a peak that noise has lifted to the
 * top of the night is sharper than usual.
 */
public final class NightCeiling {

    /** Full wells differ from pixel to pixel, and the response bends below them, within this share of the highest. */
    private static final double TOP_BAND = 0.94;

    private static final int FEWEST_AT_TOP = 3;
    private static final int FEWEST_BELOW = 8;

    /** The peaks at the top must fall short of what the others predict by this share, and by this many errors. */
    private static final double LEAST_SHORTFALL = 0.04;

    private static final double SHORTFALL_SIGMAS = 3.5;

    /** Their predicted heights must vary this many times as much as they do, which a tilted focus would not cause. */
    private static final double PINNED_RATIO = 2;

    // A star that never leaves the top has no shape of its own to fall short of, only the others', and must show more.
    private static final double ALWAYS_PINNED_RATIO = 4;
    private static final double ALWAYS_SHORTFALL = 0.15;
    private static final int FEWEST_ALWAYS_AT_TOP = 20;

    /** A crest this much sharper than the other stars is a hot pixel, which has much the same value in every frame. */
    private static final double DEFECT_SHARPNESS = 2;

    /** Lower ceilings are a converter's, and show as a pile. */
    private static final double SHALLOWEST_WELL_ADU = 10_000;

    private static final double LOWEST_WELLS = 0.25;

    private NightCeiling() {}

    /** The ceiling in raw ADU that the crests of all of a night's frames show, or NaN. */
    public static double of(List<Crest> night) {
        List<Crest> crests = night.stream()
                .filter(crest -> !(crest.sharpness() > DEFECT_SHARPNESS))
                .toList();
        if (crests.size() < FEWEST_AT_TOP + FEWEST_BELOW) {
            return Double.NaN;
        }
        double[] peaks = Ceiling.highest(crests.stream().mapToDouble(Crest::rawPeak));
        double sky = ByKey.median(crests, crest -> crest.rawPeak() - crest.height());
        double pile = Ceiling.pileAtTop(peaks, sky);
        // Not even a cosmic ray rises above a ceiling, so the band hangs from the very highest.
        double band = sky + TOP_BAND * (peaks[0] - sky);
        // A flip puts a star in another part of the focal plane, where it has another shape.
        return !Double.isNaN(pile)
                ? pile
                : crests.stream()
                        .filter(crest -> crest.sharpness() > 0)
                        .collect(Collectors.groupingBy(crest -> 2 * crest.star() + (crest.flipped() ? 1 : 0)))
                        .values()
                        .stream()
                        .mapToDouble(star -> pinnedLevel(star, band))
                        .filter(level -> level >= SHALLOWEST_WELL_ADU)
                        .min()
                        .orElse(Double.NaN);
    }

    /** The level at which one star's peak stops, if it does so above {@code band}; otherwise NaN. */
    private static double pinnedLevel(List<Crest> star, double band) {
        List<Crest> top = star.stream().filter(crest -> crest.rawPeak() >= band).toList();
        double[] usual = logSharpness(
                star.stream().filter(crest -> crest.rawPeak() < band).toList());
        if (top.size() < FEWEST_AT_TOP) {
            return Double.NaN;
        }
        double[] sharpness = logSharpness(top);
        double[] observed = Vectors.of(top.size(), i -> Math.log(top.get(i).height()));
        double pinning = spread(Vectors.of(top.size(), i -> observed[i] - sharpness[i])) / spread(observed);
        boolean shown = usual.length >= FEWEST_BELOW
                ? pinning > PINNED_RATIO && fallsShort(sharpness, usual)
                : pinning > ALWAYS_PINNED_RATIO
                        && top.size() >= FEWEST_ALWAYS_AT_TOP
                        && Robust.median(sharpness) < -ALWAYS_SHORTFALL;
        return shown ? ByKey.quantile(top, Crest::rawPeak, LOWEST_WELLS) : Double.NaN;
    }

    private static boolean fallsShort(double[] atTop, double[] usual) {
        double error = Robust.sigma(usual) * Math.sqrt(1.0 / atTop.length + 1.0 / usual.length);
        double level = Robust.median(usual);
        // Cosmic rays on the other stars may spoil a frame or two, and with them the mean.
        int low = Vectors.where(atTop.length, i -> level - atTop[i] > LEAST_SHORTFALL).length;
        return low >= FEWEST_AT_TOP
                && level - Vectors.mean(atTop) > Math.max(LEAST_SHORTFALL, SHORTFALL_SIGMAS * error);
    }

    private static double[] logSharpness(List<Crest> crests) {
        return Vectors.of(crests.size(), i -> Math.log(crests.get(i).sharpness()));
    }

    private static double spread(double[] values) {
        double mean = Vectors.mean(values);
        return Vectors.rms(Vectors.of(values.length, i -> values[i] - mean));
    }
}
