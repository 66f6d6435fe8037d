package org.fluxmill.archive.internal.brightness;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.fluxmill.archive.internal.brightness.Transparency.Levelled;
import org.fluxmill.archive.internal.history.Level;
import org.fluxmill.archive.internal.history.Light;
import org.fluxmill.lightcurve.FrameTable;
import org.fluxmill.lightcurve.StarSeries;
import org.fluxmill.numerics.Robust;
import org.fluxmill.numerics.Vectors;

/**
 * One scale for all the frames and apertures of a night in one filter. Each star is measured in the aperture that
 * suits it, and then carried to its whole light, so that nights of any seeing, radii and pixel size can be compared.
 */
@SuppressWarnings("serial") // The JDK's lists and maps are serializable.
public final class NightScale implements Serializable {

    private static final long serialVersionUID = 1L;

    /** Light that is subtracted is taken to be known to this share. */
    private static final double FOREIGN_ERROR = 0.25;

    private final List<Integer> references;
    private final List<Transparency> apertures;
    private final double fwhm;
    private final Growth growth;
    private final Map<Integer, Spilt> spill;

    /** Each frame's seeing, in {@link Spilt#steps}. */
    private final double[] seeing;

    /**
     * Solves a night.
     *
     * @param references bright stars, most of them steady
     * @param census every star that stays in its place
     * @param included false for a frame that must not be used
     */
    public NightScale(FrameTable frames, List<StarSeries> references, List<Footprint> census, boolean[] included) {
        this.references = references.stream().map(star -> star.star().id()).toList();
        apertures = IntStream.range(0, frames.radii().length)
                .mapToObj(aperture -> new Transparency(references, included, aperture))
                .toList();
        List<Sums> sums =
                references.stream().map(star -> Sums.of(level(star, included))).toList();
        fwhm = Robust.median(frames.fwhm());
        seeing = Vectors.of(frames.count(), i -> Spilt.steps(frames.fwhm()[i] / fwhm));
        // The references have neighbours too, whose light follows from a first curve of growth.
        Map<Integer, Spilt> rough = Spill.of(census, Growth.of(frames.radii(), sums), fwhm, true);
        Spilt none = Spilt.none(apertures.size());
        growth = Growth.of(
                frames.radii(),
                IntStream.range(0, sums.size())
                        .mapToObj(i -> sums.get(i)
                                .minus(rough.getOrDefault(this.references.get(i), none)
                                        .usual()))
                        .toList());
        spill = Spill.of(census, growth, fwhm, frames.count() == 1);
    }

    /** Empty if the star has no usable frame that shows a reference star. */
    public Optional<Brightness> measure(StarSeries series, boolean[] included) {
        List<Levelled> levelled = level(series, included).subList(0, growth.count());
        Sums sums = levelled.isEmpty() ? null : Sums.of(levelled);
        if (sums == null || sums.count() == 0) {
            return Optional.empty();
        }
        Spilt neighbours = spill.get(series.star().id());
        double[] spilt =
                Vectors.of(growth.count(), k -> neighbours == null ? 0 : Vectors.mean(neighbours.in(k, seeing)));
        Backdrop backdrop = Backdrop.under(sums.minus(spilt), growth, spilt);
        double backdropErr = Math.hypot(FOREIGN_ERROR * backdrop.level(), backdrop.unevenness());
        double[] foreign = Vectors.of(growth.count(), k -> spilt[k] + backdrop.level() * growth.area(k));
        Sums own = sums.minus(foreign);
        // If the background is right, what is left has the shape of a star.
        double misfit = backdrop.level() == 0 ? 0 : growth.misfit(own);
        double[] doubts = Vectors.of(
                growth.count(),
                k -> Math.hypot(
                        Math.hypot(FOREIGN_ERROR * spilt[k], backdropErr * growth.area(k)),
                        misfit * growth.enclosed()[k]));
        // On an uneven background a star only seems wide.
        int best = bestAperture(own, doubts, backdrop.level() == 0 ? growth.widening(own) : 0);
        double enclosed = growth.enclosed()[best];
        Levelled points = levelled.get(best);
        Transparency frames = apertures.get(best);
        double[] extra = neighbours == null ? new double[seeing.length] : neighbours.in(best, seeing);
        Arrays.setAll(extra, i -> extra[i] - spilt[best]);
        double[] flux = Vectors.of(included.length, i -> (points.flux()[i] - foreign[best] - extra[i]) / enclosed);
        double[] noise = Vectors.of(
                flux.length,
                i -> Math.hypot(
                        frames.trueError(i, flux[i], points.error()[i] / enclosed),
                        FOREIGN_ERROR * extra[i] / enclosed));
        Pooled pooled = Pooled.of(flux, Vectors.of(flux.length, i -> noise[i] * noise[i]));
        Light mean = new Light(pooled.mean(), pooled.errorOf(noise), doubts[best] / enclosed);
        // Where the star may be nothing but what was subtracted amiss, no single point may claim it.
        double ofEach = mean.isDetected() ? 0 : mean.doubt();
        return Optional.of(new Brightness(
                flux,
                Vectors.of(flux.length, i -> Math.hypot(Math.hypot(noise[i], ofEach), flux[i] * frames.zeroError(i))),
                mean,
                Level.RUNGS.stream().map(rung -> at(rung * fwhm, own, doubts)).toList(),
                spilt[best] / enclosed,
                backdrop.level() * growth.area(best) / enclosed,
                Vectors.of(apertures.size(), k -> k < sums.count() ? foreign[k] / sums.flux()[k] : 0),
                (aperture, frame) ->
                        growth.enclosed()[aperture] / apertures.get(aperture).factor(frame)));
    }

    /** The star's whole light by an aperture between two measured ones, or else by the nearest. */
    private Light at(double radius, Sums own, double[] doubts) {
        double[] radii = growth.radii();
        int inner = Vectors.where(own.count(), k -> k > 0 && radii[k] <= radius).length;
        int outer = Math.min(inner + 1, own.count() - 1);
        double beyond =
                outer > inner && radius > radii[inner] ? (radius - radii[inner]) / (radii[outer] - radii[inner]) : 0;
        ToDoubleFunction<double[]> whole = values -> (1 - beyond) * values[inner] / growth.enclosed()[inner]
                + beyond * values[outer] / growth.enclosed()[outer];
        return new Light(
                whole.applyAsDouble(own.flux()), whole.applyAsDouble(own.error()), whole.applyAsDouble(doubts));
    }

    /** The least error of one point: its noise, what is subtracted, and what the curve of growth may get wrong. */
    private int bestAperture(Sums own, double[] doubts, double widening) {
        double flux = own.flux()[0] / growth.enclosed()[0];
        return Vectors.indexOfLowest(Vectors.of(
                own.count(),
                k -> Math.hypot(
                        Math.hypot(own.pointError()[k], doubts[k]) / growth.enclosed()[k],
                        flux * Math.hypot(widening * growth.lossByWidening(k), growth.error()[k]))));
    }

    private List<Levelled> level(StarSeries series, boolean[] included) {
        int reference = references.indexOf(series.star().id());
        return apertures.stream()
                .map(aperture -> aperture.level(series, reference, included))
                .toList();
    }
}
