package org.fluxmill.photometry;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fluxmill.image.FramePixels;
import org.fluxmill.image.Point;
import org.fluxmill.numerics.Robust;
import org.fluxmill.numerics.internal.ByKey;
import org.fluxmill.photometry.internal.measuring.Encounters;
import org.fluxmill.photometry.internal.measuring.FrameMatcher;
import org.fluxmill.photometry.internal.measuring.StarLocator;
import org.fluxmill.photometry.internal.measuring.StarLocator.Places;
import org.fluxmill.photometry.internal.measuring.VariableApertures;
import org.fluxmill.photometry.internal.measuring.WholeRows;
import org.fluxmill.photometry.internal.pixels.Window;
import org.fluxmill.photometry.internal.saturation.Ceiling;
import org.fluxmill.registration.Match;
import org.fluxmill.registration.Track;

/**
 * Measures frames by a {@link Plan}. Each frame is matched on its own, so the result does not depend on which frames
 * came before. It holds scratch buffers, so each thread needs its own.
 */
public final class FrameMeasurer {

    private final Plan plan;
    private final Seeing seeing;
    private final FrameMatcher matcher;
    private final StarLocator locator;
    private final StarMeter fixedMeter;
    private final Map<Integer, Track> tracks = new HashMap<>();

    /** Stars are visited row by row, which keeps the image's pages in the processor's caches. */
    private final int[] rowOrder;

    public FrameMeasurer(Plan plan) {
        this.plan = plan;
        this.seeing = plan.setup().seeing();
        plan.movers().forEach(mover -> tracks.put(mover.id(), mover.track()));
        this.matcher = new FrameMatcher(plan.setup());
        double[] y = plan.stars().stream().mapToDouble(PlannedStar::y).toArray();
        this.rowOrder = ByKey.sorted(IntStream.range(0, y.length), i -> y[i]).toArray();
        this.locator = new StarLocator(plan, rowOrder);
        this.fixedMeter = new StarMeter(plan.apertures(), plan.setup().options().sky(), seeing);
    }

    /** Measures every planned star, preparing only the pixels that it needs. No pixel may be prepared beforehand. */
    public Outcome<FrameMeasurement> measure(FramePixels pixels, Sensor sensor) {
        return measure(pixels, sensor, Double.NaN);
    }

    /** With the time of the frame's middle, which a plan with moving targets needs. */
    public Outcome<FrameMeasurement> measure(FramePixels pixels, Sensor sensor, double jdUtc) {
        if (!tracks.isEmpty() && Double.isNaN(jdUtc)) {
            return new Outcome.Rejected<>("it has no time, by which to place a moving target");
        }
        double patchSide = 2 * plan.apertures().skyOuter();
        FramePixels patches = WholeRows.ifDense(pixels, plan.stars().size() * patchSide * patchSide);
        return matcher.match(pixels).map(match -> measure(patches, sensor, match, jdUtc));
    }

    private FrameMeasurement measure(FramePixels pixels, Sensor sensor, Match match, double jdUtc) {
        double saturatedAdu = Ceiling.MARGIN
                * DoubleStream.of(plan.ceilingAdu(), sensor.saturationAdu())
                        .filter(level -> level > 0)
                        .min()
                        .orElse(Double.POSITIVE_INFINITY);
        List<Point> expected = plan.stars().stream()
                .map(star ->
                        tracks.containsKey(star.id()) ? tracks.get(star.id()).at(jdUtc) : star.position())
                .map(match.warp()::apply)
                .toList();
        // Only inside the annuli, since a sky is clipped and loses them anyway.
        plan.setup().hotPixels().subtract(pixels, expected, plan.apertures().skyInner(), saturatedAdu);
        Encounters pulls =
                new Encounters(plan.movers(), jdUtc, new double[] {StarLocator.centroidRadius(seeing)}, seeing);
        Places places = locator.locate(pixels, expected, id -> pulls.clearRadii(id) == 0);
        StarMeter meter = meterFor(pixels, places, saturatedAdu);
        double[] radii = meter.apertures().radii();
        StarMeasurements stars = new StarMeasurements(plan.stars().size(), radii.length);
        StarMeter.Job job = new StarMeter.Job(pixels, sensor, saturatedAdu, stars);
        double[] rawPeaks = new double[stars.count()];
        for (int i : rowOrder) {
            rawPeaks[i] = meter.measure(job, i, places.centres().get(i));
            stars.flagIf(!places.centroided().get(i), i, StarFlag.NOT_CENTROIDED);
            stars.flagIf(plan.stars().get(i).crowded(), i, StarFlag.CROWDED);
        }
        flagEncounters(stars, meter.apertures(), jdUtc);
        double ceiling = newCeiling(job, places, rawPeaks);
        for (int i = 0; i < stars.count(); i++) {
            stars.flagIf(rawPeaks[i] >= Ceiling.MARGIN * ceiling, i, StarFlag.SATURATED);
        }
        Point centre =
                new Point((pixels.image().width() + 1) / 2.0, (pixels.image().height() + 1) / 2.0);
        Point moved = match.transform().apply(centre);
        return new FrameMeasurement(
                match.transform(),
                moved.x() - centre.x(),
                moved.y() - centre.y(),
                typicalFwhm(stars),
                median(stars, 0, stars::sky),
                match.count(),
                match.rms(),
                radii,
                ceiling,
                Crest.of(stars, rawPeaks, radii.length / 2, FrameMeasurement.isFlip(match.transform())),
                stars);
    }

    /** Apertures that a passing source reaches lose their flux, until none is left that holds the star. */
    private void flagEncounters(StarMeasurements stars, Apertures apertures, double jdUtc) {
        Encounters encounters = new Encounters(plan.movers(), jdUtc, apertures.radii(), seeing);
        for (int i = 0; i < stars.count() && !tracks.isEmpty(); i++) {
            int clear = encounters.clearRadii(plan.stars().get(i).id());
            if (clear <= apertures.indexReaching(seeing.size())) {
                stars.flagIf(true, i, StarFlag.PASSING);
            } else if (clear < apertures.radii().length) {
                stars.flagIf(true, i, StarFlag.CROWDED);
                stars.keepSums(i, clear);
            }
        }
    }

    private StarMeter meterFor(FramePixels pixels, Places places, double saturatedAdu) {
        PhotometryOptions options = plan.setup().options();
        if (options.mode() == PhotometryOptions.Mode.FIXED) {
            return fixedMeter;
        }
        List<Point> bright = IntStream.range(0, plan.stars().size())
                .filter(i ->
                        places.centroided().isEmpty() || places.centroided().get(i))
                .mapToObj(places.centres()::get)
                .toList();
        return new StarMeter(VariableApertures.of(plan.setup(), pixels, bright, saturatedAdu), options.sky(), seeing);
    }

    /** A pile of equal values in the frame's highest star, if it is below every known ceiling; otherwise NaN. */
    private double newCeiling(StarMeter.Job job, Places places, double[] rawPeaks) {
        int highest = -1;
        for (int i = 0; i < rawPeaks.length; i++) {
            if (rawPeaks[i] < job.saturatedAdu() && (highest < 0 || rawPeaks[i] > rawPeaks[highest])) {
                highest = i;
            }
        }
        if (highest < 0 || Double.isFinite(plan.ceilingAdu())) {
            return Double.NaN;
        }
        Window core = Window.around(job.pixels().image(), places.centres().get(highest), seeing.size() + 1);
        double height = job.results().peak(highest) - job.results().sky(highest);
        return Ceiling.pileAtTop(Ceiling.highest(core.raw(job.pixels())), rawPeaks[highest] - height);
    }

    private static double typicalFwhm(StarMeasurements stars) {
        double ofBright = median(stars, StarFlag.SATURATED.bit() | StarFlag.NOT_CENTROIDED.bit(), stars::fwhm);
        return Double.isNaN(ofBright) ? median(stars, 0, stars::fwhm) : ofBright;
    }

    private static double median(StarMeasurements stars, int excludedFlags, IntToDoubleFunction value) {
        return Robust.median(IntStream.range(0, stars.count())
                .filter(i -> (stars.flags(i) & excludedFlags) == 0)
                .mapToDouble(value)
                .toArray());
    }
}
