package org.fluxmill.lake;

import com.fasterxml.jackson.core.JacksonException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.fluxmill.lake.internal.files.StateJson;
import org.fluxmill.lake.internal.parquet.ParquetRows;

/** Read access to a lake, on the driver or an executor. {@link LakeWriter} changes one. */
public final class Lake implements Serializable {

    /** Settings kept with the lake, which apply below {@code --config}. */
    public static final String SETTINGS = "settings.conf";

    public static final String REPORT = "reports/index.html";

    private static final long serialVersionUID = 1L;

    private final Storage storage;
    private final Path root;

    Lake(Storage storage, Path root) {
        this.storage = storage;
        this.root = root;
    }

    /** Opens an existing lake without writing to it. */
    public static Lake open(Storage storage, String location) throws IOException {
        Lake lake = new Lake(storage, Storage.path(location));
        if (!LakeFormat.isLake(lake)) {
            throw LakeException.notALake(lake, "it has no " + LakeFormat.FILE);
        }
        return lake;
    }

    /** Whether {@code location} holds a lake, as opposed to nothing yet. Anything else there is refused. */
    public static boolean existsAt(Storage storage, String location) throws IOException {
        return LakeFormat.isLake(new Lake(storage, Storage.path(location)));
    }

    public Storage storage() {
        return storage;
    }

    public Path root() {
        return root;
    }

    public Path path(String relative) {
        return Storage.child(root, relative);
    }

    /** The partitions that a table by night and field has, in order. */
    public List<Partition> partitions(Table<?> table) throws IOException {
        return partitionsBelow(table.name());
    }

    /** The partitions with a folder below {@code folder}, in order. */
    public List<Partition> partitionsBelow(String folder) throws IOException {
        List<Partition> partitions = new ArrayList<>();
        for (Path night : keyFolders(path(folder), "night=")) {
            for (Path field : keyFolders(night, "field=")) {
                partitions.add(new Partition(Partition.valueOf(night.getName()), Partition.valueOf(field.getName())));
            }
        }
        partitions.sort(null);
        return partitions;
    }

    /** A partition's rows in the order written; none if the table lacks the partition. */
    public <R extends Record> List<R> read(Table<R> table, Partition partition) throws IOException {
        List<R> rows = new ArrayList<>();
        scan(table, partition, rows::add);
        return rows;
    }

    /** Hands over a partition's rows one by one, in the order written. */
    public <R extends Record> void scan(Table<R> table, Partition partition, Consumer<R> sink) throws IOException {
        for (FileStatus file : files(table, partition)) {
            ParquetRows.read(storage, file, table.rowType(), sink);
        }
    }

    /** The names of a partition's files, in order. */
    public List<String> parts(Table<?> table, Partition partition) throws IOException {
        return files(table, partition).stream()
                .map(file -> file.getPath().getName())
                .toList();
    }

    /** Hands over the rows of one of the {@link #parts}. */
    public <R extends Record> void scanPart(Table<R> table, Partition partition, String part, Consumer<R> sink)
            throws IOException {
        Path file = path(table.folder(partition) + "/" + part);
        ParquetRows.read(storage, storage.fileSystem(file).getFileStatus(file), table.rowType(), sink);
    }

    /** Hands over one of the {@link #parts} as columns. */
    public void scanColumns(Table<?> table, Partition partition, String part, RowGroup.Sink sink) throws IOException {
        Path file = path(table.folder(partition) + "/" + part);
        ParquetRows.readColumns(
                storage,
                storage.fileSystem(file).getFileStatus(file),
                table.rowType(),
                (schema, metadata, pages) -> sink.accept(new RowGroup(schema, metadata, pages)));
    }

    /** A record that {@link Change#putJson} stored, if it is there. */
    public <T extends Record> Optional<T> readJson(String relative, Class<T> type) throws IOException {
        try {
            return Optional.of(StateJson.parse(storage.readAll(path(relative)), type));
        } catch (FileNotFoundException absent) {
            return Optional.empty();
        } catch (JacksonException unreadable) {
            throw new IOException(
                    Storage.name(path(relative)) + " is damaged; restore it, or delete it and run again", unreadable);
        }
    }

    private List<FileStatus> files(Table<?> table, Partition partition) throws IOException {
        return storage.list(path(table.folder(partition))).stream()
                .filter(file -> file.getPath().getName().matches("[^._].*\\.parquet"))
                .toList();
    }

    private List<Path> keyFolders(Path parent, String prefix) throws IOException {
        return storage.list(parent).stream()
                .filter(entry ->
                        entry.isDirectory() && entry.getPath().getName().startsWith(prefix))
                .map(FileStatus::getPath)
                .toList();
    }

    @Override
    public String toString() {
        return Storage.name(root);
    }
}
