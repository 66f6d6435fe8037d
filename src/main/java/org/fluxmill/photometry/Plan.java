package org.fluxmill.photometry;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fluxmill.numerics.Robust;
import org.fluxmill.photometry.internal.saturation.Ceiling;
import org.fluxmill.photometry.internal.saturation.NightCeiling;
import org.fluxmill.registration.Spot;
import org.fluxmill.registration.Transform;

/**
 * Everything that is settled once for a night of one field.
 *
 * @param catalogue the field's earlier stars, and tonight's new ones
 * @param chart the catalogue's system of pixels that tonight belongs to
 * @param chartToFrames for each survey that matched, the map from the chart to its pixels
 * @param stars those to measure, in the order of every frame's results
 * @param placements one for each named star, in their order
 * @param warnings what the observer should know, one line each
 * @param movers those of {@code stars} that follow a track
 * @param unsteady the ids of the stars that many surveys lack at their place, as they would lack a moving object
 */
public record Plan(
        Catalogue catalogue,
        int chart,
        String referenceFrame,
        Map<String, Transform> chartToFrames,
        List<PlannedStar> stars,
        List<Placement> placements,
        List<String> warnings,
        Setup setup,
        List<PlannedMover> movers,
        List<Integer> unsteady)
        implements Serializable {

    private static final int FRAMES_TO_PROVE_CEILING = 2;

    /** For a night on which nothing moves. */
    public Plan(
            Catalogue catalogue,
            int chart,
            String referenceFrame,
            Map<String, Transform> chartToFrames,
            List<PlannedStar> stars,
            List<Placement> placements,
            List<String> warnings,
            Setup setup) {
        this(catalogue, chart, referenceFrame, chartToFrames, stars, placements, warnings, setup, List.of(), List.of());
    }

    /**
     * How frames are matched and measured.
     *
     * @param guides the bright stars that frames are matched to, in the reference frame
     * @param seeing in a typical frame
     * @param apertures with variable apertures, those of a typical frame
     * @param ceilingAdu the raw level at which stars were seen to saturate, or NaN
     */
    public record Setup(
            List<Spot> guides,
            Seeing seeing,
            Apertures apertures,
            double ceilingAdu,
            HotPixels hotPixels,
            PhotometryOptions options)
            implements Serializable {}

    /** The night's typical {@link Seeing#size}. */
    public double fwhm() {
        return setup.seeing().size();
    }

    public Apertures apertures() {
        return setup.apertures();
    }

    public double ceilingAdu() {
        return setup.ceilingAdu();
    }

    /** Empty if that frame was not surveyed, or did not match. */
    public Optional<Transform> chartToFrame(String frame) {
        return Optional.ofNullable(chartToFrames.get(frame));
    }

    /**
     * This plan with a ceiling that the surveys missed, if several frames agree on one or their crests show it.
     * Measuring again by it also flags the frames in which too few pixels were clipped to show it.
     *
     * @param seenAdu each frame's {@link FrameMeasurement#ceilingAdu}
     * @param crests every frame's {@link FrameMeasurement#crests}
     */
    public Optional<Plan> withCeilingFrom(double[] seenAdu, List<Crest> crests) {
        double adu = Robust.median(seenAdu);
        long agreeing = Arrays.stream(seenAdu)
                .filter(seen -> Math.min(seen / adu, adu / seen) >= Ceiling.MARGIN)
                .count();
        if (agreeing >= FRAMES_TO_PROVE_CEILING) {
            return Optional.of(withCeiling(adu));
        }
        double pinned = Double.isNaN(ceilingAdu()) ? NightCeiling.of(crests) : Double.NaN;
        return Double.isNaN(pinned) ? Optional.empty() : Optional.of(withCeiling(pinned));
    }

    private Plan withCeiling(double adu) {
        Setup lowered = new Setup(setup.guides, setup.seeing, setup.apertures, adu, setup.hotPixels, setup.options);
        return new Plan(
                catalogue,
                chart,
                referenceFrame,
                chartToFrames,
                stars,
                placements,
                warnings,
                lowered,
                movers,
                unsteady);
    }
}
