package org.fluxmill.jobs;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.fluxmill.calibration.CalibratedFrame;
import org.fluxmill.config.TargetRow;
import org.fluxmill.config.Targets;
import org.fluxmill.config.UsageException;
import org.fluxmill.exchange.MpcReport;
import org.fluxmill.fits.frames.FrameInfo;
import org.fluxmill.image.Point;
import org.fluxmill.jobs.internal.analyse.MeasuredNight;
import org.fluxmill.jobs.internal.frames.Calibrations;
import org.fluxmill.jobs.internal.frames.FrameLoader;
import org.fluxmill.jobs.internal.frames.LightFrame;
import org.fluxmill.jobs.internal.measure.MeasureTodo;
import org.fluxmill.jobs.internal.run.Attempt;
import org.fluxmill.jobs.internal.run.Batches;
import org.fluxmill.jobs.internal.state.FieldStars;
import org.fluxmill.jobs.internal.state.FieldTracks;
import org.fluxmill.jobs.internal.state.MovingTargets;
import org.fluxmill.jobs.internal.state.Naming;
import org.fluxmill.lake.FrameConditions;
import org.fluxmill.lake.FrameRow;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.Partition;
import org.fluxmill.lake.StarRow;
import org.fluxmill.lake.Tables;
import org.fluxmill.photometry.Outcome;
import org.fluxmill.photometry.internal.measuring.MovingSighting;
import org.fluxmill.registration.Track;
import org.fluxmill.sky.internal.KnownStar;

/** Measures a moving target's direction in each frame of the nights that it was followed on. */
public final class MovingTargetJob {

    /** Of the stars nearest to the target, the brighter half fix its position. */
    private static final int NEIGHBOURS = 32;

    private final Lake lake;
    private final TargetExport.Query query;
    private final Engine engine;
    private final Monitor monitor;

    private record Order(FrameLoader loader, LightFrame light, MovingSighting sighting) implements Serializable {

        Outcome<MovingSighting.Found> run() throws IOException {
            CalibratedFrame frame = loader.whole(light.info(), light.choice());
            return sighting.in(
                    frame.image(),
                    frame.lowestCalibrated(light.sensor().saturationAdu()),
                    light.info().jdUtc());
        }
    }

    private MovingTargetJob(Lake lake, TargetExport.Query query, Engine engine, Monitor monitor) {
        this.lake = lake;
        this.query = query;
        this.engine = engine;
        this.monitor = monitor;
    }

    /** Its positions in order of time; at least one. */
    public static List<MpcReport.Position> run(Lake lake, TargetExport.Query query, Engine engine, Monitor monitor)
            throws IOException {
        MovingTargetJob job = new MovingTargetJob(lake, query, engine, monitor);
        List<MpcReport.Position> positions = new ArrayList<>();
        boolean moves = false;
        for (Map.Entry<String, List<Partition>> field :
                Batches.byField(lake.partitions(Tables.FRAMES)).entrySet()) {
            List<StarRow> stars = FieldStars.read(lake, field.getKey()).stars();
            FieldTracks tracks = FieldTracks.read(lake, field.getKey());
            Optional<Integer> id = stars.stream()
                    .filter(star -> star.moving() && query.target().equals(star.name()))
                    .map(StarRow::starId)
                    .findFirst()
                    .or(() -> tracks.idOf(query.target()));
            List<TargetRow> marks =
                    new Targets(MovingTargets.read(lake).named(query.target())).forField(field.getKey());
            moves |= id.isPresent() || !marks.isEmpty();
            for (Partition night : field.getValue()) {
                Optional<Track> track =
                        id.isPresent() ? tracks.on(night.night(), id.get()) : job.throughMarks(night, marks);
                if (track.isPresent() && query.selection().includes(night)) {
                    positions.addAll(job.follow(night, track.get(), stars));
                }
            }
        }
        if (!moves) {
            throw new UsageException(
                    "'" + query.target()
                            + "' is not a moving target of this lake; list it in the targets file with x, y and frame, and run again");
        }
        if (positions.isEmpty()) {
            throw new IOException(query.target() + " is measured in no frame of those nights");
        }
        positions.sort(Comparator.comparingDouble(MpcReport.Position::jdUtc));
        return positions;
    }

    private Map<String, FrameRow> measured(Partition night) throws IOException {
        Map<String, FrameRow> measured = new HashMap<>();
        lake.read(Tables.FRAMES, night).stream()
                .filter(frame -> frame.ok() && frame.conditions().transform() != null)
                .forEach(frame -> measured.put(frame.frameId(), frame));
        return measured;
    }

    /** For a lake that an earlier release measured, which has marks and no tracks. */
    private Optional<Track> throughMarks(Partition night, List<TargetRow> marks) throws IOException {
        List<Track.Fix> fixes = new ArrayList<>();
        for (TargetRow mark : marks) {
            measured(night).values().stream()
                    .filter(frame -> Naming.namesFrame(mark, frame.info()))
                    .forEach(frame -> fixes.add(new Track.Fix(
                            frame.info().jdUtc(),
                            frame.conditions()
                                    .transform()
                                    .inverse()
                                    .apply(mark.pixel().in(frame.info())))));
        }
        return fixes.size() < 2 ? Optional.empty() : Optional.of(new Track(fixes));
    }

    private List<MpcReport.Position> follow(Partition night, Track track, List<StarRow> stars) throws IOException {
        Map<String, FrameRow> measured = measured(night);
        if (stars.stream().noneMatch(StarRow::solved)) {
            throw new IOException(night + " has no plate solution; run again with --solve");
        }
        MeasureTodo todo = MeasureTodo.of(lake, night, query.settings(), Calibrations.read(lake, query.settings()));
        MeasuredNight known = MeasuredNight.read(lake, night, query.settings());
        List<Order> orders = todo.frames(lake).lights().stream()
                .filter(light -> measured.containsKey(light.row().frameId()))
                .filter(light -> query.filter() == null
                        || query.filter().equals(light.info().filter()))
                .map(light ->
                        order(todo, light, measured.get(light.row().frameId()).conditions(), track, known))
                .toList();
        try (Monitor.Progress progress = monitor.start("follow", orders.size(), "frames")) {
            return positions(
                    night, orders, Attempt.all(engine.cluster().map(orders, order -> 1, progress, Order::run)));
        }
    }

    private Order order(MeasureTodo todo, LightFrame light, FrameConditions seen, Track track, MeasuredNight night) {
        Point expected = track.at(light.info().jdUtc());
        List<StarRow> charted = night.stars().values().stream()
                .filter(star -> star.chart() == seen.chart())
                .toList();
        List<KnownStar> references = charted.stream()
                .filter(StarRow::solved)
                .sorted(Comparator.comparingDouble(star -> star.point().distanceTo(expected)))
                .limit(NEIGHBOURS)
                .sorted(Comparator.comparingDouble(star -> -star.flux()))
                .limit(NEIGHBOURS / 2)
                .map(star -> new KnownStar(star.point(), star.position().orElseThrow()))
                .toList();
        List<MovingSighting.Standard> standards = charted.stream()
                .filter(star -> star.role() == TargetRow.Role.COMPARISON || star.role() == null)
                .map(star -> new MovingSighting.Standard(
                        star.point(),
                        night.star(star.starId(), light.info().filter()).magnitude()))
                .filter(standard -> !Double.isNaN(standard.magnitude()))
                .toList();
        return new Order(
                todo.loader(lake),
                light,
                new MovingSighting(
                        seen.transform(),
                        seen.fwhm(),
                        todo.photometry().sky(),
                        light.sensor(),
                        expected,
                        references,
                        standards));
    }

    private List<MpcReport.Position> positions(
            Partition night, List<Order> orders, List<Outcome<MovingSighting.Found>> outcomes) {
        Set<Track.Fix> strays = new Track(outcomes.stream()
                        .flatMap(outcome -> outcome instanceof Outcome.Done<MovingSighting.Found> done
                                ? Stream.of(done.value().fix())
                                : Stream.empty())
                        .toList())
                .strays();
        List<MpcReport.Position> positions = new ArrayList<>();
        Map<String, Integer> reasons = new TreeMap<>();
        for (int i = 0; i < orders.size(); i++) {
            if (outcomes.get(i) instanceof Outcome.Done<MovingSighting.Found> done
                    && !strays.contains(done.value().fix())) {
                MovingSighting.Found found = done.value();
                FrameInfo frame = orders.get(i).light().info();
                positions.add(new MpcReport.Position(
                        found.fix().jd(),
                        found.direction(),
                        found.magnitude(),
                        frame.filter(),
                        frame.exposure(),
                        frame.camera().name(),
                        frame.site()));
            } else {
                reasons.merge(
                        outcomes.get(i) instanceof Outcome.Rejected<MovingSighting.Found> rejected
                                ? rejected.reason()
                                : "it lies off a steady motion, as when it passes a star",
                        1,
                        Integer::sum);
            }
        }
        reasons.forEach((reason, count) ->
                monitor.warn(night + ": " + count + " of " + orders.size() + " frames are left out: " + reason));
        return positions;
    }
}
