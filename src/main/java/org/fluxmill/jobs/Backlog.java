package org.fluxmill.jobs;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.fluxmill.jobs.internal.state.FolderState;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.Partition;
import org.fluxmill.lake.Storage;
import org.fluxmill.lake.Tables;

/**
 * What a request would redo, found without Spark and without writing.
 *
 * @param folders the input folders that are new or changed; the nights that they add are unknown until they are read
 */
public record Backlog(List<Folder> folders, List<Entry> entries) {

    /** A folder to be indexed. */
    public record Folder(String path, int files) {}

    /** A partition, and the first stage that is out of date for it, or null. Those after it follow. */
    public record Entry(PartitionSummary summary, Stage due) {}

    public static Backlog of(Request request, Consumer<String> warnings) throws IOException {
        Storage storage = new Storage();
        Inputs inputs = request.validate(storage);
        List<Folder> folders = new ArrayList<>();
        if (!Lake.existsAt(storage, request.lake())) {
            inputs.forEachFolder(
                    folder ->
                            folders.add(new Folder(folder.path(), folder.files().size())),
                    warnings);
            return new Backlog(folders, List.of());
        }
        Lake lake = Lake.open(storage, request.lake());
        Set<Partition> scope = new TreeSet<>();
        Set<Partition> reread = new HashSet<>();
        FolderState.Rules rules = FolderState.Rules.of(request);
        inputs.forEachFolder(
                folder -> {
                    Optional<FolderState> state = FolderState.read(lake, folder);
                    List<Partition> fed = state.map(FolderState::partitions).orElse(List.of());
                    scope.addAll(fed);
                    if (FolderState.todo(state, lake, folder, rules).isDue(request)) {
                        folders.add(new Folder(folder.path(), folder.files().size()));
                        reread.addAll(fed);
                    }
                },
                warnings);
        List<Partition> all = lake.partitions(Tables.FRAMES);
        List<Partition> covered = all.stream()
                .filter(partition -> !request.stages().contains(Stage.INDEX) || scope.contains(partition))
                .filter(request.selection()::covers)
                .toList();
        DueStages stages = new DueStages(lake, request, all, covered);
        List<Entry> entries = new ArrayList<>();
        for (Partition partition : covered) {
            Stage due = reread.contains(partition) ? Stage.INDEX : stages.first(partition);
            entries.add(new Entry(PartitionSummary.read(lake, partition), due));
        }
        return new Backlog(folders, entries);
    }
}
