package org.fluxmill.report;

import java.util.List;
import java.util.Set;
import org.fluxmill.archive.NeighbourCheck;
import org.fluxmill.image.Image;
import org.fluxmill.lightcurve.Comparison;

/**
 * Everything that the report says about one field on one night. Unknown numbers are NaN.
 *
 * @param frames the light frames, and any other file of the night that was set aside
 * @param picture null if there is none
 * @param curves one for each star and filter
 * @param samples the points of the curves of {@link #plottedStars()}; others are ignored
 * @param calibration what was done to the frames, a sentence each
 */
public record Observation(
        String night,
        String field,
        List<Frame> frames,
        Picture picture,
        List<Star> stars,
        List<Curve> curves,
        List<Sample> samples,
        List<String> calibration,
        List<String> warnings,
        List<Neighbour> neighbours) {

    /** A star near a fitted target, at a distance in pixels and, where known, in arcseconds. */
    public record Neighbour(
            int targetId,
            String filter,
            int starId,
            double pixels,
            double arcsec,
            double deltaMag,
            NeighbourCheck check) {}

    /** A file; {@code reason} says why it was set aside, and is null if it was not. Lengths are pixels. */
    public record Frame(
            String name,
            String reason,
            String filter,
            double exposureSeconds,
            double jdUtc,
            double airmass,
            double fwhm,
            double skyAdu,
            double shiftX,
            double shiftY) {}

    /** The named frame, shrunk by {@code binning} on each axis. The annulus' radii are in the frame's own pixels. */
    public record Picture(Image image, int binning, String frame, double skyInner, double skyOuter) {

        int width() {
            return image.width() * binning;
        }

        int height() {
            return image.height() * binning;
        }
    }

    /** A star at its place in the picture; {@code name} is null if it has none. */
    public record Star(int id, String name, boolean target, double x, double y) {}

    /**
     * How one star's light curve in one filter was made, and how it turned out.
     *
     * @param fit null if no transit was looked for
     */
    public record Curve(
            int starId,
            String filter,
            double radius,
            double fluxAdu,
            double rms,
            double expectedRms,
            double variability,
            List<Comparison> candidates,
            List<String> detrend,
            List<String> notes,
            Fit fit) {

        boolean hasTransit() {
            return fit != null && fit.hasTransit();
        }
    }

    /** One point of a light curve; {@code bjdTdb} is NaN where the star's position is unknown. Fluxes have a baseline of 1. */
    public record Sample(
            int starId,
            String filter,
            double jdUtc,
            double bjdTdb,
            double normalised,
            double detrended,
            double model,
            double residual,
            boolean used) {

        /** For spacing points, which either time serves: an imported curve may have no JD_UTC. */
        double roughTime() {
            return Double.isNaN(jdUtc) ? bjdTdb : jdUtc;
        }
    }

    /** The few stars whose points are drawn, so that a caller need not hold those of all. */
    public Set<Integer> plottedStars() {
        return new Cast(this).plottedStars();
    }

    public Observation withSamples(List<Sample> points) {
        return new Observation(night, field, frames, picture, stars, curves, points, calibration, warnings, neighbours);
    }

    int starsWithCurves() {
        return (int) curves.stream().mapToInt(Curve::starId).distinct().count();
    }

    List<Frame> usedFrames() {
        return frames.stream().filter(frame -> frame.reason() == null).toList();
    }

    List<Frame> framesSetAside() {
        return frames.stream().filter(frame -> frame.reason() != null).toList();
    }
}
