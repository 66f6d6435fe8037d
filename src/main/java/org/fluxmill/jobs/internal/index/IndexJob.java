package org.fluxmill.jobs.internal.index;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.fluxmill.fits.frames.Explanation;
import org.fluxmill.fits.frames.FrameInspector;
import org.fluxmill.jobs.InputFile;
import org.fluxmill.jobs.InputFolder;
import org.fluxmill.jobs.Inputs;
import org.fluxmill.jobs.Monitor;
import org.fluxmill.jobs.Stage;
import org.fluxmill.jobs.internal.run.Attempt;
import org.fluxmill.jobs.internal.run.Session;
import org.fluxmill.jobs.internal.run.Tally;
import org.fluxmill.jobs.internal.state.FieldNames;
import org.fluxmill.jobs.internal.state.FolderState;
import org.fluxmill.jobs.internal.state.ImportState;
import org.fluxmill.jobs.internal.state.IndexState;
import org.fluxmill.lake.Change;
import org.fluxmill.lake.FrameRow;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.Partition;
import org.fluxmill.lake.Storage;
import org.fluxmill.lake.Tables;

/** Reads the headers of new and changed folders, and gives every file a row, a night and a field. */
@SuppressWarnings("serial") // javac takes any "internal" package for the JDK's, and fears for its lambdas.
public final class IndexJob {

    /** The most files whose rows the driver holds at once. */
    private static final int BATCH_FILES = 5000;

    private final Session session;
    private final FolderState.Rules rules;
    private final FrameSorter sorter;
    private final Eviction eviction;
    private final Set<Partition> reached = new TreeSet<>();
    private final Set<Partition> changed = new HashSet<>();
    private final List<Reading> waiting = new ArrayList<>();
    private long filesRead;

    /** A folder that is being read, a stretch of its files at a time. */
    private static final class Reading {
        final InputFolder folder;
        final List<Partition> former;
        final SortedSet<Partition> partitions = new TreeSet<>();
        final List<String> unreached = new ArrayList<>();
        int next;
        boolean hasUnnamedFrames;
        boolean whole = true;

        Reading(InputFolder folder, List<Partition> former) {
            this.folder = folder;
            this.former = former;
        }

        int remaining() {
            return folder.files().size() - next;
        }

        /** Stored with every batch, so that the state from before never vouches for rows that have since changed. */
        FolderState state(FolderState.Rules rules) {
            return new FolderState(
                    whole && remaining() == 0 ? rules.fingerprint(folder) : null,
                    hasUnnamedFrames ? String.valueOf(rules.targets()) : null,
                    List.copyOf(partitions),
                    former.stream()
                            .filter(partition -> !partitions.contains(partition))
                            .toList(),
                    unreached);
        }
    }

    record Described(List<FrameRow> rows, boolean unreached) implements Serializable {

        static Described of(InputFile file, Explanation found) {
            return new Described(
                    found.frames().stream()
                            .map(info -> FrameRow.of(info, file.bytes(), file.modified()))
                            .toList(),
                    found.unreached());
        }
    }

    /** Moves whatever is not raw frames out of a partition, and returns where it went. */
    @FunctionalInterface
    public interface Eviction {
        Optional<Partition> makeRoom(Partition partition) throws IOException;
    }

    public IndexJob(Session session, Eviction eviction) throws IOException {
        this.eviction = eviction;
        this.session = session;
        this.rules = FolderState.Rules.of(session.request());
        this.sorter = new FrameSorter(
                new FieldNames(session.lake().partitions(Tables.FRAMES)), new UnnamedFields(session)::name);
    }

    public Tally run(Inputs inputs) throws IOException {
        inputs.forEachFolder(this::offer, session.monitor()::warn);
        flush();
        List<Partition> unchanged =
                partitions().stream().filter(p -> !changed.contains(p)).toList();
        for (Partition partition : unchanged) {
            warnOfMissingFolders(partition);
        }
        return new Tally(changed.size(), unchanged.size(), filesRead);
    }

    /** A folder that has gone may have been archived or thrown away, and only the user knows which. */
    private void warnOfMissingFolders(Partition partition) throws IOException {
        Lake lake = session.lake();
        if (ImportState.read(lake, partition).isPresent()) {
            return;
        }
        for (String file : IndexState.require(lake, partition).examples()) {
            if (!lake.storage().exists(Storage.path(file))) {
                session.warn(
                        partition,
                        List.of("the results still include frames that have gone, such as " + file
                                + "; --force takes them out"));
            }
        }
    }

    /** The partitions that the inputs feed, whether or not they changed. */
    public List<Partition> partitions() {
        return reached.stream().filter(this::isWanted).toList();
    }

    private void offer(InputFolder folder) throws IOException {
        Optional<FolderState> state = FolderState.read(session.lake(), folder);
        if (!FolderState.todo(state, session.lake(), folder, rules).isDue(session.request())) {
            reached.addAll(state.orElseThrow().partitions());
            return;
        }
        // Batches end between folders where they can, since a night is judged from the frames around it.
        if (waiting.stream().mapToInt(Reading::remaining).sum() + folder.files().size() > BATCH_FILES) {
            flush();
        }
        waiting.add(new Reading(folder, state.isPresent() ? state.get().holders(session.lake(), folder) : List.of()));
    }

    private void flush() throws IOException {
        while (!waiting.isEmpty()) {
            session.commit(this::indexBatch);
            waiting.removeIf(reading -> reading.remaining() == 0);
        }
    }

    private List<String> indexBatch(Change change) throws IOException {
        List<InputFile> files = new ArrayList<>();
        List<Reading> owners = new ArrayList<>();
        for (Reading reading : waiting) {
            while (reading.remaining() > 0 && files.size() < BATCH_FILES) {
                files.add(reading.folder.files().get(reading.next++));
                owners.add(reading);
            }
        }
        List<Described> described = describe(files);
        List<List<FrameRow>> rowsByFile =
                described.stream().map(Described::rows).toList();
        List<Partition> places = sorter.sort(
                rowsByFile.stream().flatMap(List::stream).map(FrameRow::info).toList());
        Map<Partition, List<FrameRow>> arrivals = new TreeMap<>();
        waiting.forEach(reading -> reading.former.stream()
                .filter(this::isWanted)
                .forEach(partition -> arrivals.put(partition, new ArrayList<>())));
        int next = 0;
        for (int file = 0; file < files.size(); file++) {
            if (described.get(file).unreached()) {
                owners.get(file).unreached.add(files.get(file).path());
            }
            for (FrameRow row : rowsByFile.get(file)) {
                route(row, places.get(next++), owners.get(file), arrivals);
            }
        }
        List<String> paths = new ArrayList<>(merge(change, arrivals, FrameMerge.Batch.of(rowsByFile)));
        for (Reading reading : waiting) {
            String path = FolderState.path(reading.folder);
            change.putJson(path, reading.state(rules));
            paths.add(path);
        }
        return paths;
    }

    private void route(FrameRow row, Partition partition, Reading owner, Map<Partition, List<FrameRow>> arrivals) {
        owner.hasUnnamedFrames |= FrameSorter.isUnnamed(row.info());
        owner.whole &= isWanted(partition);

        if (isWanted(partition)) {
            owner.partitions.add(partition);
            arrivals.computeIfAbsent(partition, p -> new ArrayList<>()).add(row);
        }
    }

    /** Any night may borrow from any other's calibration frames, so a selection never leaves those out. */
    private boolean isWanted(Partition partition) {
        return partition.isCalibration() || session.request().selection().includes(partition);
    }

    private List<Described> describe(List<InputFile> files) throws IOException {
        FrameInspector inspector = rules.inspector();
        Storage storage = session.lake().storage();
        filesRead += files.size();
        try (Monitor.Progress progress = session.progress(Stage.INDEX.word(), files.size(), "files")) {
            return Attempt.all(session.cluster()
                    .map(
                            files,
                            file -> 1,
                            progress,
                            file -> Described.of(file, inspector.explain(storage.source(Storage.path(file.path()))))));
        }
    }

    private List<String> merge(Change change, Map<Partition, List<FrameRow>> arrivals, FrameMerge.Batch batch)
            throws IOException {
        Lake lake = session.lake();

        List<FrameMerge> merges = new ArrayList<>();
        for (Map.Entry<Partition, List<FrameRow>> arrival : arrivals.entrySet()) {
            if (!arrival.getValue().isEmpty()) {
                eviction.makeRoom(arrival.getKey()).ifPresent(reached::add);
            } else if (ImportState.read(lake, arrival.getKey()).isPresent()) {
                continue;
            }
            Partition calibration = new Partition(arrival.getKey().night(), Partition.CALIBRATION);
            boolean canCalibrate = arrivals.containsKey(calibration)
                    || IndexState.read(lake, calibration).isPresent();
            merges.add(new FrameMerge(arrival.getKey(), arrival.getValue(), canCalibrate));
        }
        List<Attempt<FrameMerge.Result>> results =
                session.cluster().map(merges, merge -> merge.prepare(lake, change, batch));
        List<String> paths = new ArrayList<>();
        for (int i = 0; i < merges.size(); i++) {
            Partition partition = merges.get(i).partition();
            if (results.get(i).failed()) {
                session.fail(Stage.INDEX, partition, results.get(i).failure());
                waiting.forEach(reading -> reading.whole = false);
                continue;
            }
            FrameMerge.Result result = results.get(i).value();
            paths.addAll(result.paths());
            session.warn(partition, result.warnings());
            if (!result.paths().isEmpty()) {
                changed.add(partition);
            }
            if (result.remains()
                    && (changed.contains(partition) || !merges.get(i).arrivals().isEmpty())) {
                reached.add(partition);
            }
        }
        return paths;
    }
}
