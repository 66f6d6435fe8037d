package org.fluxmill.archive.internal.history;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fluxmill.archive.internal.brightness.Footprint;
import org.fluxmill.archive.internal.brightness.NightScale;
import org.fluxmill.image.FramePixels;
import org.fluxmill.image.Image;
import org.fluxmill.image.Point;
import org.fluxmill.lightcurve.AnalysisOptions;
import org.fluxmill.lightcurve.ComparisonPool;
import org.fluxmill.lightcurve.FrameTable;
import org.fluxmill.lightcurve.Role;
import org.fluxmill.lightcurve.Star;
import org.fluxmill.lightcurve.StarSeries;
import org.fluxmill.lightcurve.StarSummary;
import org.fluxmill.photometry.Catalogue;
import org.fluxmill.photometry.CatalogueStar;
import org.fluxmill.photometry.FrameMeasurement;
import org.fluxmill.photometry.FrameMeasurer;
import org.fluxmill.photometry.Outcome;
import org.fluxmill.photometry.PhotometryOptions;
import org.fluxmill.photometry.Plan;
import org.fluxmill.photometry.Planner;
import org.fluxmill.photometry.Sensor;
import org.fluxmill.photometry.StarMeasurements;
import org.fluxmill.photometry.Survey;

/** Takes nights of one frame from their pixels to one scale, as the jobs do. No star is known to be a variable. */
final class Season {

    private final List<Double> times = new ArrayList<>();
    private final List<FieldScale.Entry> entries = new ArrayList<>();
    private Catalogue catalogue = Catalogue.EMPTY;
    private FieldScale scale;

    void add(double jd, Image image, double gain) {
        FramePixels pixels = FramePixels.of(image);
        Plan plan = valueOf(
                Planner.plan(List.of(Survey.of("frame", pixels)), catalogue, List.of(), PhotometryOptions.defaults()));
        catalogue = plan.catalogue();
        FrameMeasurement frame =
                valueOf(new FrameMeasurer(plan).measure(pixels, new Sensor(gain, 0, 0, Double.NaN, Double.NaN)));
        List<StarSeries> stars = IntStream.range(0, plan.stars().size())
                .mapToObj(i -> series(plan.stars().get(i).id(), frame, i))
                .toList();
        List<Star> listed =
                ComparisonPool.shortlist(stars.stream().map(StarSummary::of).toList(), AnalysisOptions.defaults())
                        .stream()
                        .map(StarSummary::star)
                        .toList();
        boolean[] all = {true};
        double[] none = {Double.NaN};
        NightScale night = new NightScale(
                new FrameTable(
                        List.of("frame"),
                        List.of("frame"),
                        new double[] {jd},
                        none,
                        none,
                        new double[] {frame.fwhm()},
                        none,
                        new boolean[1],
                        Map.of(),
                        frame.radii()),
                stars.stream().filter(star -> listed.contains(star.star())).toList(),
                stars.stream().map(Footprint::of).toList(),
                all);
        for (StarSeries star : stars) {
            night.measure(star, all)
                    .map(light -> new Level(light.mean(), light.rungs(), star.x()[0], star.y()[0], Double.NaN, true))
                    .ifPresent(level -> entries.add(
                            new FieldScale.Entry(times.size(), star.star().id() - 1, level, List.of())));
        }
        times.add(jd);
    }

    /** The nights of the star nearest to a place in the first frame. */
    List<Visit> visits(Point place) {
        return of(place).stream()
                .map(entry -> {
                    FieldScale.Scaled scaled = scaled(entry);
                    double[] time = {times.get(entry.night())};
                    double none = Double.NaN;
                    return new Visit(
                            "night " + entry.night(),
                            "V",
                            List.of("frame"),
                            time,
                            time,
                            new double[] {none},
                            new double[] {scaled.flux()},
                            new double[] {scaled.fluxErr()},
                            new int[1],
                            scaled.floor(),
                            none,
                            none,
                            false);
                })
                .sorted(Comparator.comparingDouble(visit -> visit.jdUtc()[0]))
                .toList();
    }

    Spread spread(Point place) {
        return Spread.of(of(place).stream().map(this::scaled).toList());
    }

    private FieldScale.Scaled scaled(FieldScale.Entry entry) {
        if (scale == null) {
            scale = new FieldScale(times.size(), catalogue.stars().size(), entries);
        }
        return scale.scaled(entry).orElseThrow();
    }

    private List<FieldScale.Entry> of(Point place) {
        CatalogueStar nearest = catalogue.stars().stream()
                .min(Comparator.comparingDouble(star -> place.distanceTo(new Point(star.x(), star.y()))))
                .orElseThrow();
        return entries.stream()
                .filter(entry -> entry.star() == nearest.id() - 1)
                .toList();
    }

    private static StarSeries series(int id, FrameMeasurement frame, int i) {
        StarMeasurements stars = frame.stars();
        int radii = frame.radii().length;
        double[] none = {Double.NaN};
        return new StarSeries(
                new Star(id, null, Role.NONE, Double.NaN, stars.x(i), stars.y(i)),
                none,
                none,
                new double[] {stars.x(i)},
                new double[] {stars.y(i)},
                none,
                none,
                new int[] {stars.flags(i)},
                IntStream.range(0, radii)
                        .mapToObj(k -> new double[] {stars.flux(i, k)})
                        .toArray(double[][]::new),
                IntStream.range(0, radii)
                        .mapToObj(k -> new double[] {stars.fluxError(i, k)})
                        .toArray(double[][]::new));
    }

    private static <T extends Serializable> T valueOf(Outcome<T> outcome) {
        if (outcome instanceof Outcome.Done<T> done) {
            return done.value();
        }
        throw new AssertionError(outcome.toString());
    }
}
