package org.fluxmill.lake.internal.parquet;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.HadoopParquetConfiguration;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.util.HadoopStreams;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.io.api.GroupConverter;
import org.apache.parquet.io.api.RecordMaterializer;
import org.apache.parquet.schema.MessageType;
import org.fluxmill.lake.Storage;

/** Records to and from one Parquet file. */
public final class ParquetRows {

    /** Empty, because each default configuration parses Hadoop's XML again. */
    private static final Configuration NO_SETTINGS = new Configuration(false);

    /** Takes the undecoded pages of each row group. */
    @FunctionalInterface
    public interface GroupSink {
        void accept(MessageType schema, BlockMetaData metadata, PageReadStore pages) throws IOException;
    }

    private ParquetRows() {}

    public static MessageType schema(Class<?> type) {
        return new MessageType("row", RecordCodec.of(type).type("row").getFields());
    }

    public static <R> RowWriter<R> writer(Storage storage, Path file, Class<R> type) throws IOException {
        return new RowWriter<>(new Output(storage, file), type, NO_SETTINGS);
    }

    public static <R> void read(Storage storage, FileStatus file, Class<R> type, Consumer<R> sink) throws IOException {
        readColumns(storage, file, type, (schema, metadata, pages) -> {
            Rows rows = new Rows(RecordCodec.of(type).reader(schema, sink));
            RecordReader<Void> records =
                    new ColumnIOFactory().getColumnIO(schema).getRecordReader(pages, rows);
            for (long row = 0; row < pages.getRowCount(); row++) {
                records.read();
            }
        });
    }

    /** Hands over the columns that {@code type} has, without making its records. */
    public static void readColumns(Storage storage, FileStatus file, Class<?> type, GroupSink sink) throws IOException {
        ParquetReadOptions options = ParquetReadOptions.builder(new HadoopParquetConfiguration(NO_SETTINGS))
                .withUseHadoopVectoredIo(false)
                .build();
        try (ParquetFileReader reader = ParquetFileReader.open(new Input(storage, file), options)) {
            MessageType stored = reader.getFileMetaData().getSchema();
            MessageType wanted = new MessageType(
                    "row", RecordCodec.of(type).projection(stored).getFields());
            reader.setRequestedSchema(wanted);
            List<BlockMetaData> groups = reader.getRowGroups();
            for (int i = 0; i < groups.size(); i++) {
                if (groups.get(i).getRowCount() > 0) {
                    sink.accept(wanted, groups.get(i), reader.readRowGroup(i));
                }
            }
        }
    }

    /** The converter hands each row to its sink, so there is no record to return. */
    private static final class Rows extends RecordMaterializer<Void> {
        private final GroupConverter root;

        Rows(GroupConverter root) {
            this.root = root;
        }

        @Override
        public Void getCurrentRecord() {
            return null;
        }

        @Override
        public GroupConverter getRootConverter() {
            return root;
        }
    }

    private record Input(Storage storage, FileStatus file) implements InputFile {
        @Override
        public long getLength() {
            return file.getLen();
        }

        @Override
        public SeekableInputStream newStream() throws IOException {
            return HadoopStreams.wrap(storage.open(file.getPath()));
        }

        @Override
        public String toString() {
            return Storage.name(file.getPath());
        }
    }

    private record Output(Storage storage, Path file) implements OutputFile {
        @Override
        public PositionOutputStream create(long blockSizeHint) throws IOException {
            return HadoopStreams.wrap(storage.fileSystem(file).create(file, true));
        }

        @Override
        public PositionOutputStream createOrOverwrite(long blockSizeHint) throws IOException {
            return create(blockSizeHint);
        }

        @Override
        public boolean supportsBlockSize() {
            return false;
        }

        @Override
        public long defaultBlockSize() {
            return 0;
        }
    }
}
