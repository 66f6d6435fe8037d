package org.fluxmill.photometry;

import org.fluxmill.image.FramePixels;
import org.fluxmill.image.Image;
import org.fluxmill.image.Point;
import org.fluxmill.photometry.internal.apertures.Cutout;
import org.fluxmill.photometry.internal.apertures.Sky;
import org.fluxmill.photometry.internal.pixels.Blob;
import org.fluxmill.photometry.internal.pixels.Window;

/** Measures and flags one star after another with one set of apertures. Holds scratch buffers. */
final class StarMeter {

    private static final int MIN_SKY_PIXELS = 10;

    /** Interpolated pixels may hold this share of a star's light, or this many sigmas of its error if that is more. */
    private static final double MAX_REPAIRED_SHARE = 0.05;

    private static final double MAX_REPAIRED_SIGMAS = 2;

    private final Apertures apertures;
    private final Photometer photometer;

    /** The index of the smallest aperture that holds the star, where peak and saturation are judged. */
    private final int core;

    private final double shapeRadius;

    @SuppressWarnings("unused") // See Window.fetch.
    private int fetched;

    /** The frame being measured, its raw saturation level (infinite if unknown), and where results go. */
    record Job(FramePixels pixels, Sensor sensor, double saturatedAdu, StarMeasurements results) {}

    StarMeter(Apertures apertures, SkyMethod skyMethod, Seeing seeing) {
        this.apertures = apertures;
        this.photometer = new Photometer(apertures, skyMethod);
        this.core = apertures.indexReaching(seeing.size());
        this.shapeRadius = Blob.windowFor(seeing.size());
    }

    Apertures apertures() {
        return apertures;
    }

    /** Returns the raw value of the star's peak, or NaN. */
    double measure(Job job, int star, Point centre) {
        Image image = job.pixels().image();
        StarMeasurements results = job.results();
        results.setCentre(star, centre.x(), centre.y());
        if (!image.contains(centre.x(), centre.y())) {
            results.flagIf(true, star, StarFlag.OFF_IMAGE);
            return Double.NaN;
        }
        double reach = Math.max(apertures.skyOuter(), Math.max(apertures.largest(), shapeRadius));
        Window.prepare(job.pixels(), centre, reach + 3);
        fetched |= Window.around(image, centre, reach + 1).fetch(image);
        Sky sky = photometer.sky(image, centre);
        if (sky.pixels() < MIN_SKY_PIXELS) {
            results.flagIf(true, star, StarFlag.NO_SKY);
            return Double.NaN;
        }
        Cutout cutout = photometer.load(image, centre);
        int peak = cutout.peakIndex(apertures.radii()[core]);
        double rawPeak = peak < 0 ? Double.NaN : job.pixels().rawAt(peak);
        results.setLevels(star, sky, peak < 0 ? Double.NaN : image.pixels()[peak]);
        results.flagIf(rawPeak >= job.saturatedAdu(), star, StarFlag.SATURATED);
        results.flagIf(rawPeak > job.sensor().linearityAdu(), star, StarFlag.NONLINEAR);
        int unsaturated = rawPeak >= job.saturatedAdu() ? apertures.radii().length : unsaturatedRadii(job, cutout);
        sum(job, star, centre, sky, cutout, unsaturated);
        results.setShape(
                star,
                RadialProfile.within(image, centre, shapeRadius, sky.level()).fwhm(),
                StarShape.of(image, centre, shapeRadius, sky.level()));
        return rawPeak;
    }

    /** How many apertures stay clear of a saturated neighbour or hot pixel. */
    private int unsaturatedRadii(Job job, Cutout cutout) {
        int count = apertures.radii().length;
        while (count > core + 1 && Double.isFinite(job.saturatedAdu())) {
            int peak = cutout.peakIndex(apertures.radii()[count - 1]);
            if (peak < 0 || job.pixels().rawAt(peak) < job.saturatedAdu()) {
                break;
            }
            count--;
        }
        return count;
    }

    private void sum(Job job, int star, Point centre, Sky sky, Cutout cutout, int unsaturated) {
        Image image = job.pixels().image();
        double toEdge = Math.min(
                Math.min(centre.x() - 0.5, image.width() + 0.5 - centre.x()),
                Math.min(centre.y() - 0.5, image.height() + 0.5 - centre.y()));
        Cutout.Repair repair = cutout.isComplete() ? Cutout.Repair.NONE : cutout.repair(sky.level());
        Photometer.Sums sums = photometer.sums(sky, job.sensor());
        double tolerable = Math.max(MAX_REPAIRED_SHARE * sums.flux()[core], MAX_REPAIRED_SIGMAS * sums.error()[core]);
        double clear = cutout.clearRadius();
        int valid = radiiWithin(repair.light() > tolerable ? Math.min(clear, repair.radius()) : clear);
        int onImage = radiiWithin(toEdge);
        job.results().setSums(star, sums, Math.min(valid, unsaturated));
        job.results().flagIf(onImage < apertures.radii().length, star, StarFlag.EDGE);
        job.results()
                .flagIf(
                        Math.min(valid, unsaturated) < onImage || repair.radius() < apertures.largest(),
                        star,
                        StarFlag.BAD_PIXEL);
    }

    private int radiiWithin(double limit) {
        int count = 0;
        while (count < apertures.radii().length && apertures.radii()[count] <= limit) {
            count++;
        }
        return count;
    }
}
