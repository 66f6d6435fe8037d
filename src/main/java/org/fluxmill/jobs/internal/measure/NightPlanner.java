package org.fluxmill.jobs.internal.measure;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fluxmill.jobs.Stage;
import org.fluxmill.jobs.internal.frames.FrameLoader;
import org.fluxmill.jobs.internal.run.Attempt;
import org.fluxmill.jobs.internal.run.Session;
import org.fluxmill.jobs.internal.state.FieldStars;
import org.fluxmill.jobs.internal.state.FieldState;
import org.fluxmill.jobs.internal.state.FieldTracks;
import org.fluxmill.jobs.internal.state.Findings;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.Partition;

/** Surveys a few frames of each night on the executors, and from them fixes its stars and apertures. */
public final class NightPlanner {

    static final int SAMPLES = 9;

    /** For a night that is mostly cloud, in which the first samples found too little, or one with a moving target. */
    private static final int MORE_SAMPLES = 48;

    private static final int LEAST_CLEAR_SAMPLES = 3;

    private final Session session;
    private final Lake lake;
    private final Map<String, FieldStars> fields = new HashMap<>();
    private final Map<String, FieldTracks> tracks = new HashMap<>();
    private final Map<Partition, List<Sighting>> sightings = new HashMap<>();

    /** A night's settings and frames. */
    public record Night(MeasureTodo todo, NightFrames frames) {
        Partition partition() {
            return todo.partition();
        }

        Night with(Findings findings) {
            return findings.equals(frames.findings()) ? this : new Night(todo, todo.frames(frames.rows(), findings));
        }
    }

    public NightPlanner(Session session) {
        this.session = session;
        this.lake = session.lake();
    }

    /** The plan of each night that did not fail. Nights come field by field, in order. */
    public Map<Partition, NightPlan> plan(List<Night> nights) throws IOException {
        for (Night night : nights) {
            if (!fields.containsKey(night.partition().field())) {
                fields.put(
                        night.partition().field(),
                        FieldStars.read(lake, night.partition().field()));
                tracks.put(
                        night.partition().field(),
                        FieldTracks.read(lake, night.partition().field()));
            }
        }
        survey(nights, SAMPLES);
        survey(nights.stream().filter(this::isMostlyCloud).toList(), MORE_SAMPLES);
        Map<Partition, NightPlan> plans = planSurveyed(nights);
        List<Night> thin = nights.stream()
                .filter(night -> plans.containsKey(night.partition())
                        && plans.get(night.partition()).wantsMoreFrames()
                        && sightings.get(night.partition()).size()
                                < Math.min(MORE_SAMPLES, night.frames().lights().size()))
                .toList();
        survey(thin, MORE_SAMPLES);
        return thin.isEmpty() ? plans : planSurveyed(nights);
    }

    private Map<Partition, NightPlan> planSurveyed(List<Night> nights) throws IOException {
        Map<String, List<Night>> byField = new LinkedHashMap<>();
        nights.stream()
                .filter(night -> !session.hasFailed(night.partition()))
                .forEach(night -> byField.computeIfAbsent(night.partition().field(), field -> new ArrayList<>())
                        .add(night));
        List<FieldPlanning> plannings =
                byField.values().stream().map(this::planning).toList();
        Iterator<List<Attempt<NightPlan>>> results =
                session.cluster().mapOrThrow(plannings, FieldPlanning::run).iterator();
        Map<Partition, NightPlan> plans = new HashMap<>();
        for (List<Night> ofField : byField.values()) {
            Iterator<Attempt<NightPlan>> attempts = results.next().iterator();
            for (Night night : ofField) {
                session.attempt(Stage.MEASURE, night.partition(), attempts.next()::orThrow)
                        .ifPresent(plan -> plans.put(night.partition(), plan));
            }
        }
        return plans;
    }

    private FieldPlanning planning(List<Night> ofField) {
        return new FieldPlanning(
                fields.get(ofField.get(0).partition().field()),
                tracks.get(ofField.get(0).partition().field()),
                ofField.stream()
                        .map(night -> new FieldPlanning.Night(
                                night.partition().night(),
                                sightings.get(night.partition()),
                                night.todo().photometry()))
                        .toList());
    }

    private boolean isMostlyCloud(Night night) {
        return !session.hasFailed(night.partition())
                && night.frames().lights().size() > SAMPLES
                && sightings.get(night.partition()).stream()
                                .filter(seen -> seen.survey().starCount() > 1)
                                .count()
                        < LEAST_CLEAR_SAMPLES;
    }

    private void survey(List<Night> nights, int samples) {
        Iterator<List<Attempt<Sighting>>> results = session.cluster()
                .mapGroups(nights, night -> orders(night, samples), Sighting.Order::run)
                .iterator();
        for (Night night : nights) {
            List<Attempt<Sighting>> found = results.next();
            session.attempt(Stage.MEASURE, night.partition(), () -> Attempt.all(found))
                    .ifPresent(all -> sightings.put(
                            night.partition(),
                            all.stream().filter(seen -> seen.survey() != null).toList()));
        }
    }

    private List<Sighting.Order> orders(Night night, int samples) {
        FrameLoader loader = night.todo().loader(lake);
        FieldState field = fields.get(night.partition().field()).state();
        return Sighting.sample(
                        night.frames().lights(), samples, field, night.todo().solution())
                .stream()
                .map(light -> new Sighting.Order(loader, light, night.todo().solution()))
                .toList();
    }
}
