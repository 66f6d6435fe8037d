package org.fluxmill.jobs.internal.state;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fluxmill.config.FrameSettings;
import org.fluxmill.config.TargetRow;
import org.fluxmill.fits.frames.FrameInspector;
import org.fluxmill.jobs.InputFolder;
import org.fluxmill.jobs.Request;
import org.fluxmill.jobs.internal.run.Todo;
import org.fluxmill.lake.Fingerprint;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.Partition;
import org.fluxmill.lake.Storage;

/**
 * What an input folder held when it was last indexed, and where its frames went.
 *
 * @param fingerprint null if only some of its files were indexed
 * @param targets a digest of the targets file, if that had a say in naming this folder's fields; otherwise null
 * @param earlier other partitions that it fed before, which may still have frames that this listing left out
 * @param unreached files that could not be read, for a cause that may pass
 */
public record FolderState(
        String fingerprint,
        String targets,
        List<Partition> partitions,
        List<Partition> earlier,
        List<String> unreached) {

    public FolderState {
        earlier = earlier == null ? List.of() : earlier;
        unreached = unreached == null ? List.of() : unreached;
    }

    /** What, besides the files, decides how a folder is indexed: the inspector, and digests. */
    public record Rules(FrameInspector inspector, String frames, String targets) {
        public static Rules of(Request request) {
            Fingerprint targets = new Fingerprint();
            for (TargetRow row : request.targets().all()) {
                targets.add(row.name(), row.field(), row.frame());
            }
            return new Rules(
                    FrameSettings.inspector(request.settings()),
                    FrameSettings.fingerprint(request.settings()),
                    request.targets().all().isEmpty() ? null : targets.hex());
        }

        public String fingerprint(InputFolder folder) {
            Fingerprint fingerprint = new Fingerprint().add(Algorithms.INDEX).add(frames);
            folder.files()
                    .forEach(file ->
                            fingerprint.add(file.path()).add(file.bytes()).add(file.modified()));
            return fingerprint.hex();
        }
    }

    public static String path(InputFolder folder) {
        return StatePaths.ROOT + "/inputs/"
                + new Fingerprint().add(folder.path()).hex() + ".json";
    }

    public static Optional<FolderState> read(Lake lake, InputFolder folder) throws IOException {
        return lake.readJson(path(folder), FolderState.class);
    }

    public static Todo todo(Optional<FolderState> state, Lake lake, InputFolder folder, Rules rules) {
        return () -> state.isPresent() && state.get().isCurrent(lake, folder, rules);
    }

    private boolean isCurrent(Lake lake, InputFolder folder, Rules rules) throws IOException {
        boolean sameTargets = targets == null || rules.targets() == null || targets.equals(rules.targets());
        return sameTargets
                && rules.fingerprint(folder).equals(fingerprint)
                && holders(lake, folder).containsAll(partitions)
                && unreached.stream()
                        .allMatch(file -> rules.inspector()
                                .explain(lake.storage().source(Storage.path(file)))
                                .unreached());
    }

    /** The partitions that have frames from the folder now. They lose them if they are indexed while it is away. */
    public List<Partition> holders(Lake lake, InputFolder folder) throws IOException {
        List<Partition> holders = new ArrayList<>();
        for (Partition partition :
                Stream.concat(partitions.stream(), earlier.stream()).toList()) {
            IndexState.read(lake, partition)
                    .filter(state -> state.drawsOn(folder))
                    .ifPresent(state -> holders.add(partition));
        }
        return holders;
    }
}
