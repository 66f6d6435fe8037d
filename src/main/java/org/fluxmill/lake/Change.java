package org.fluxmill.lake;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.List;
import java.util.UUID;
import org.apache.hadoop.fs.Path;
import org.fluxmill.lake.internal.commit.WorkFolder;
import org.fluxmill.lake.internal.files.StateJson;
import org.fluxmill.lake.internal.parquet.ParquetRows;
import org.fluxmill.lake.internal.parquet.RowWriter;

/**
 * Files prepared outside the tables, by the driver or executors, for {@link LakeWriter#commit} to move in together.
 * Each is written under a name of its own and then renamed, so a task that dies or runs twice leaves no half file.
 */
public final class Change implements Serializable {

    private static final long serialVersionUID = 1L;

    private final Lake lake;
    private final WorkFolder folder;

    /** Fills a file. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** Takes rows for a file. */
    @FunctionalInterface
    public interface RowSink<R> {
        void add(R row) throws IOException;
    }

    /** Makes the rows of a file. */
    @FunctionalInterface
    public interface RowSource<R> {
        void writeTo(RowSink<R> sink) throws IOException;
    }

    Change(Lake lake, String id) {
        this.lake = lake;
        this.folder = new WorkFolder(lake, id);
    }

    /** Prepares a partition with these rows. */
    public <R extends Record> void putRows(Table<R> table, Partition partition, List<R> rows) throws IOException {
        putPart(table, partition, 0, rows);
    }

    /** Prepares one of several files of a partition. Parts are read back in the order of their numbers. */
    public <R extends Record> void putPart(Table<R> table, Partition partition, int part, List<R> rows)
            throws IOException {
        streamPart(table, partition, part, sink -> {
            for (R row : rows) {
                sink.add(row);
            }
        });
    }

    /** As {@link #putPart}, without holding the rows. */
    public <R extends Record> void streamPart(Table<R> table, Partition partition, int part, RowSource<R> rows)
            throws IOException {
        putParquet(table.part(partition, part), table, rows);
    }

    /** Prepares a table's file under a name that the caller chooses. */
    public <R extends Record> void putParquet(String relative, Table<R> table, RowSource<R> rows) throws IOException {
        Path attempt = folder.scratch(UUID.randomUUID().toString());
        try (RowWriter<R> writer = ParquetRows.writer(lake.storage(), attempt, table.rowType())) {
            rows.writeTo(writer::write);
        }
        lake.storage().replace(attempt, staged(relative));
    }

    public void putFile(String relative, Content content) throws IOException {
        Path attempt = folder.scratch(UUID.randomUUID().toString());
        try (OutputStream out = lake.storage().create(attempt)) {
            content.writeTo(out);
        }
        lake.storage().replace(attempt, staged(relative));
    }

    public void putJson(String relative, Record value) throws IOException {
        putFile(relative, out -> out.write(StateJson.bytes(value)));
    }

    /** Where a prepared file waits. One that the commit does not name is dropped with the change. */
    public Path staged(String relative) {
        return folder.staged(relative);
    }

    WorkFolder folder() {
        return folder;
    }
}
