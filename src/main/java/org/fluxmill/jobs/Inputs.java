package org.fluxmill.jobs;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.GlobPattern;
import org.apache.hadoop.fs.Path;
import org.fluxmill.config.UsageException;
import org.fluxmill.fits.FitsNames;
import org.fluxmill.jobs.internal.run.Attempt;
import org.fluxmill.lake.Storage;

/** The files, folders and globs that a command was given. Only one folder's listing is held at a time. */
public final class Inputs {

    private final Storage storage;
    private final List<Path> folders = new ArrayList<>();
    private final Map<Path, Map<String, InputFile>> looseFiles = new LinkedHashMap<>();

    private Predicate<InputFile> wanted = file -> true;

    /** Takes one folder's files. */
    @FunctionalInterface
    public interface Visitor {
        void visit(InputFolder folder) throws IOException;
    }

    private Inputs(Storage storage) {
        this.storage = storage;
    }

    /** Finds each input, or throws a {@link UsageException} for the first that names nothing. */
    public static Inputs of(Storage storage, List<String> typed) throws IOException {
        Inputs inputs = new Inputs(storage);
        for (String input : typed) {
            inputs.add(input);
        }
        return inputs;
    }

    /** Confines these inputs to some of their files. */
    Inputs only(Predicate<InputFile> test) {
        wanted = test;
        return this;
    }

    /** Visits each folder that has input files, once. A subfolder that cannot be read goes to {@code warnings}. */
    public void forEachFolder(Visitor visitor, Consumer<String> warnings) throws IOException {
        Set<String> seen = new HashSet<>();
        for (Path folder : folders) {
            walk(folder, storage.list(folder), seen, visitor, warnings);
        }
        for (Map.Entry<Path, Map<String, InputFile>> loose : looseFiles.entrySet()) {
            if (!seen.contains(identity(loose.getKey()))) {
                visitor.visit(new InputFolder(
                        Storage.name(loose.getKey()),
                        List.copyOf(loose.getValue().values())));
            }
        }
    }

    private void add(String input) throws IOException {
        Path path = Storage.path(input);
        // A name that exists is taken as it is, so brackets in real names need no escaping.
        boolean literal = storage.exists(path);
        List<FileStatus> found = literal ? List.of(storage.fileSystem(path).getFileStatus(path)) : expand(path);
        if (found.isEmpty()) {
            throw new UsageException(input + ": no such file or folder");
        }
        for (FileStatus entry : found) {
            if (entry.isDirectory()) {
                folders.add(entry.getPath());
            } else if (literal || FitsNames.looksLikeFits(entry.getPath().getName())) {
                looseFiles
                        .computeIfAbsent(entry.getPath().getParent(), parent -> new TreeMap<>())
                        .put(entry.getPath().getName(), inputFile(entry));
            }
        }
    }

    /** Hadoop's own globbing fails on any folder that holds a name with a colon. */
    private List<FileStatus> expand(Path pattern) throws IOException {
        if (storage.exists(pattern)) {
            return List.of(storage.fileSystem(pattern).getFileStatus(pattern));
        }
        List<FileStatus> matches = new ArrayList<>();
        GlobPattern glob = glob(pattern.getName());
        for (FileStatus parent : pattern.isRoot() ? List.<FileStatus>of() : expand(pattern.getParent())) {
            for (FileStatus entry : parent.isDirectory() ? storage.list(parent.getPath()) : List.<FileStatus>of()) {
                String name = entry.getPath().getName();
                if (name.equals(pattern.getName()) || glob.matches(name)) {
                    matches.add(entry);
                }
            }
        }
        return matches;
    }

    private static GlobPattern glob(String pattern) {
        try {
            return new GlobPattern(pattern);
        } catch (RuntimeException malformed) { // Its type is one that Hadoop's client hides.
            throw new UsageException(pattern + ": no such file or folder, and not a valid pattern", malformed);
        }
    }

    private void walk(
            Path folder, List<FileStatus> entries, Set<String> seen, Visitor visitor, Consumer<String> warnings)
            throws IOException {
        boolean isLake =
                entries.stream().anyMatch(entry -> entry.getPath().getName().equals("lake.json"));
        if (isLake || !seen.add(identity(folder))) {
            return;
        }
        List<InputFile> files = entries.stream()
                .filter(entry -> !entry.isDirectory()
                        && FitsNames.looksLikeFits(entry.getPath().getName()))
                .map(Inputs::inputFile)
                .filter(wanted)
                .toList();
        if (!files.isEmpty()) {
            visitor.visit(new InputFolder(Storage.name(folder), files));
        }
        for (FileStatus entry : entries) {
            if (entry.isDirectory() && !entry.getPath().getName().startsWith(".")) {
                Attempt<List<FileStatus>> listing = Attempt.of(() -> storage.list(entry.getPath()));
                if (listing.failed()) {
                    warnings.accept("a folder is skipped: " + listing.failure());
                } else {
                    walk(entry.getPath(), listing.value(), seen, visitor, warnings);
                }
            }
        }
    }

    /** The same for a folder however links lead to it, so that a loop of links ends. */
    private static String identity(Path folder) throws IOException {
        return Storage.isLocal(folder) ? new File(Storage.name(folder)).getCanonicalPath() : folder.toString();
    }

    private static InputFile inputFile(FileStatus entry) {
        return new InputFile(Storage.name(entry.getPath()), entry.getLen(), entry.getModificationTime());
    }
}
