package org.fluxmill.jobs.internal.pages;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.fluxmill.jobs.Monitor;
import org.fluxmill.jobs.Stage;
import org.fluxmill.jobs.internal.run.Attempt;
import org.fluxmill.jobs.internal.run.Batches;
import org.fluxmill.jobs.internal.run.Session;
import org.fluxmill.jobs.internal.run.Tally;
import org.fluxmill.jobs.internal.run.Todo;
import org.fluxmill.jobs.internal.state.Algorithms;
import org.fluxmill.jobs.internal.state.ReportState;
import org.fluxmill.jobs.internal.state.StatePaths;
import org.fluxmill.lake.Change;
import org.fluxmill.lake.Fingerprint;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.Partition;
import org.fluxmill.lake.Tables;
import org.fluxmill.report.Digest;
import org.fluxmill.report.Downloads;
import org.fluxmill.report.Observation;
import org.fluxmill.report.Reports;
import org.fluxmill.report.TargetHistory;
import org.fluxmill.report.internal.variables.FieldPage;

/** Renders a page for each night and field whose results changed, and then the index. */
@SuppressWarnings("serial") // javac takes any "internal" package for the JDK's, and fears for its lambdas.
public final class ReportJob {

    /** A lake with no more observations than this shows them all on its front page. */
    private static final int MOST_ON_FRONT_PAGE = 3;

    /** Up to this many pages take less time on the driver than starting Spark does. */
    private static final int MOST_ON_DRIVER = 3;

    private static final int PAGES_PER_COMMIT = 500;
    private static final String INDEX_STATE = StatePaths.ROOT + "/report-index.json";

    private final Session session;
    private final Lake lake;

    /** Observations that the driver has read, since a small lake's index shows them again. */
    private final Map<Partition, Observation> read = new HashMap<>();

    private final Map<Partition, Downloads> drawn = new HashMap<>();

    /** What the index was made from. */
    record IndexInputs(String fingerprint) {}

    public ReportJob(Session session) {
        this.session = session;
        this.lake = session.lake();
    }

    /** The observations among {@code scope} whose page is missing or out of date. */
    private List<Partition> pending(List<Partition> scope) throws IOException {
        List<Partition> pending = new ArrayList<>();
        for (Partition partition : scope) {
            Optional<Todo> page = ReportState.todo(lake, partition);
            if (page.isPresent() && page.get().isDue(session.request())) {
                pending.add(partition);
            }
        }
        return pending;
    }

    public Tally run(List<Partition> scope) throws IOException {
        List<Partition> pending = pending(scope);
        Tally tally = Tally.skipped(
                (int) scope.stream().filter(p -> !p.isCalibration()).count() - pending.size());
        try (Monitor.Progress progress = pending.size() > MOST_ON_DRIVER
                ? session.monitor().start("report", pending.size(), "pages")
                : Monitor.Progress.HIDDEN) {
            for (List<Partition> batch : Batches.upTo(pending, partition -> 1, PAGES_PER_COMMIT)) {
                tally = tally.plus(renderPages(batch, progress));
            }
        }
        renderIndex();
        return tally;
    }

    private Tally renderPages(List<Partition> batch, Monitor.Progress progress) throws IOException {
        Lake source = lake;
        List<Integer> frames = new ArrayList<>();
        session.commit(change -> {
            List<Attempt<Integer>> attempts = batch.size() > MOST_ON_DRIVER
                    ? session.cluster().map(batch, partition -> 1, progress, partition -> {
                        Observation night = ObservationReader.read(source, partition);
                        return renderPage(source, change, night, StarNights.downloads(source, night));
                    })
                    : batch.stream()
                            .map(partition -> Attempt.of(() -> renderPage(
                                    source, change, observation(partition), downloads(observation(partition)))))
                            .toList();
            List<String> paths = new ArrayList<>();
            for (int i = 0; i < batch.size(); i++) {
                if (attempts.get(i).failed()) {
                    session.fail(Stage.REPORT, batch.get(i), attempts.get(i).failure());
                } else {
                    frames.add(attempts.get(i).value());
                    paths.addAll(List.of(ReportState.page(batch.get(i)), StatePaths.of(Stage.REPORT, batch.get(i))));
                }
            }
            return paths;
        });
        return frames.stream().map(Tally::done).reduce(Tally.NOTHING, Tally::plus);
    }

    private static int renderPage(Lake lake, Change change, Observation observation, Downloads downloads)
            throws IOException {
        Partition partition = new Partition(observation.night(), observation.field());
        Digest digest = Digest.of(observation, ReportState.link(partition));
        put(change, ReportState.page(partition), Reports.page(observation, ReportState.LINK_TO_INDEX, downloads));
        change.putJson(
                StatePaths.of(Stage.REPORT, partition), new ReportState(ReportState.inputs(lake, partition), digest));
        return digest.frames();
    }

    private void renderIndex() throws IOException {
        List<Partition> reported = new ArrayList<>();
        List<Partition> others = new ArrayList<>();
        List<Digest> digests = new ArrayList<>();
        Fingerprint fingerprint = new Fingerprint().add(Algorithms.REPORT);
        for (Partition partition : lake.partitions(Tables.FRAMES)) {
            Optional<ReportState> state = ReportState.read(lake, partition);
            if (state.isPresent()) {
                reported.add(partition);
                digests.add(state.get().digest());
                fingerprint.add(state.get());
            } else if (!ReportState.isObservation(lake, partition)) {
                others.add(partition);
                fingerprint.add(ReportState.inputs(lake, partition));
            }
        }
        List<HistoryPages.State> fields = new HistoryPages(session).update();
        List<TargetHistory.Summary> histories =
                fields.stream().flatMap(field -> field.targets().stream()).toList();
        List<FieldPage.Line> stars =
                fields.stream().flatMap(field -> field.stars().stream()).toList();
        fingerprint.addAll(histories).addAll(stars);
        IndexInputs inputs = new IndexInputs(fingerprint.hex());
        Todo index = () -> lake.readJson(INDEX_STATE, IndexInputs.class).equals(Optional.of(inputs))
                && lake.storage().exists(lake.path(Lake.REPORT));
        if (!index.isDue(session.request())) {
            return;
        }
        String html = Reports.index(
                digests, inFull(reported), strays(others, reported), histories, this::downloads, FieldPage.list(stars));
        session.commit(change -> {
            put(change, Lake.REPORT, html);
            change.putJson(INDEX_STATE, inputs);
            List<String> paths = new ArrayList<>(List.of(Lake.REPORT, INDEX_STATE));
            paths.addAll(orphanedPages(reported));
            return paths;
        });
    }

    private Observation observation(Partition partition) throws IOException {
        if (!read.containsKey(partition)) {
            read.put(partition, ObservationReader.read(lake, partition));
        }
        return read.get(partition);
    }

    private Downloads downloads(Observation observation) {
        return drawn.computeIfAbsent(
                new Partition(observation.night(), observation.field()),
                any -> StarNights.downloads(lake, observation));
    }

    private List<Observation> inFull(List<Partition> reported) {
        List<Observation> observations = new ArrayList<>();
        if (reported.size() <= MOST_ON_FRONT_PAGE) {
            for (Partition partition : reported) {
                session.attempt(Stage.REPORT, partition, () -> observation(partition))
                        .ifPresent(observations::add);
            }
        }
        return observations;
    }

    /** Files set aside that no page lists. A night's pages list its calibration frames. */
    private List<Observation.Frame> strays(List<Partition> others, List<Partition> reported) throws IOException {
        Set<String> nights = reported.stream().map(Partition::night).collect(Collectors.toSet());
        List<Observation.Frame> strays = new ArrayList<>();
        for (Partition partition : others) {
            if (!(partition.isCalibration() && nights.contains(partition.night()))) {
                strays.addAll(ObservationReader.setAside(lake, partition));
            }
        }
        return strays;
    }

    /** Pages of fields that have since been renamed or removed. */
    private List<String> orphanedPages(List<Partition> reported) throws IOException {
        Set<Partition> kept = Set.copyOf(reported);
        return lake.partitionsBelow(ReportState.FOLDER).stream()
                .filter(partition -> !kept.contains(partition))
                .map(ReportState::folder)
                .toList();
    }

    private static void put(Change change, String path, String html) throws IOException {
        change.putFile(path, out -> out.write(html.getBytes(StandardCharsets.UTF_8)));
    }
}
