package org.fluxmill.lake;

import com.fasterxml.jackson.core.JacksonException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.Optional;
import java.util.Set;
import org.apache.hadoop.fs.FileStatus;
import org.fluxmill.lake.internal.commit.WorkFolder;
import org.fluxmill.lake.internal.files.StateJson;

/** The content of {@code lake.json}, which marks a folder as a lake. */
record LakeFormat(int formatVersion) {

    static final String FILE = "lake.json";
    static final LakeFormat CURRENT = new LakeFormat(1);

    /** What a folder may hold before a lake is started in it. */
    private static final Set<String> MAY_PRECEDE = Set.of(WorkFolder.ROOT, Lake.SETTINGS, "lost+found");

    /** True for a lake that this release can use, false where one can be started, and a refusal otherwise. */
    static boolean isLake(Lake lake) throws IOException {
        if (!lake.storage().exists(lake.root())) {
            return false;
        }
        if (!lake.storage().fileSystem(lake.root()).getFileStatus(lake.root()).isDirectory()) {
            throw LakeException.notALake(lake, "it is a file");
        }
        Optional<LakeFormat> format = read(lake);
        if (format.isPresent()) {
            format.get().requireSupported(lake);
            return true;
        }
        for (FileStatus entry : lake.storage().list(lake.root())) {
            String name = entry.getPath().getName();
            if (!name.startsWith(".") && !MAY_PRECEDE.contains(name)) {
                throw LakeException.notALake(
                        lake,
                        "it holds other files (" + name + ") and no " + FILE
                                + "; name a lake, or a new or empty folder");
            }
        }
        return false;
    }

    private static Optional<LakeFormat> read(Lake lake) throws IOException {
        try {
            return Optional.of(StateJson.parse(lake.storage().readAll(lake.path(FILE)), LakeFormat.class));
        } catch (FileNotFoundException absent) {
            return Optional.empty();
        } catch (JacksonException unreadable) {
            return Optional.of(new LakeFormat(0));
        }
    }

    private void requireSupported(Lake lake) {
        if (formatVersion < 1) {
            throw LakeException.notALake(lake, "its " + FILE + " gives no format_version");
        }
        if (formatVersion > CURRENT.formatVersion) {
            throw new LakeException(lake + " has format version " + formatVersion + ", and this Fluxmill reads up to "
                    + CURRENT.formatVersion + "; use a newer release");
        }
    }
}
