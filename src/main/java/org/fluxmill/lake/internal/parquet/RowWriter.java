package org.fluxmill.lake.internal.parquet;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.CodecFactory;
import org.apache.parquet.hadoop.ColumnChunkPageWriteStore;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.schema.MessageType;

/**
 * Writes records to a Parquet file. Rows wait until they fill a page, which is then encoded column by column: several
 * times faster than taking each row through every column. So a row must not change once it is handed over.
 */
public final class RowWriter<R> implements Closeable {

    public static final int PAGE_ROWS = 8192;

    private static final long ROW_GROUP_BYTES = 32L << 20;
    private static final ParquetProperties FORMAT = ParquetProperties.builder().build();

    private final RecordCodec<R> codec;
    private final MessageType schema;
    private final ParquetFileWriter file;
    private final CompressionCodecFactory compressors;
    private final List<R> waiting = new ArrayList<>();

    // The row group that is being filled, if it has any rows.
    private ColumnChunkPageWriteStore group;
    private List<ColumnPages> columns;
    private long groupRows;

    RowWriter(OutputFile output, Class<R> type, Configuration settings) throws IOException {
        codec = RecordCodec.of(type);
        schema = ParquetRows.schema(type);
        compressors = new CodecFactory(settings, PAGE_ROWS * Double.BYTES);
        file = new ParquetFileWriter(output, schema, ParquetFileWriter.Mode.CREATE, ROW_GROUP_BYTES, 0, null, FORMAT);
        file.start();
    }

    public void write(R row) throws IOException {
        waiting.add(row);
        if (waiting.size() == PAGE_ROWS) {
            writePage();
            if (groupBytes() >= ROW_GROUP_BYTES) {
                endGroup();
            }
        }
    }

    @Override
    public void close() throws IOException {
        try (ParquetFileWriter ending = file) {
            if (!waiting.isEmpty()) {
                writePage();
            }
            if (groupRows > 0) {
                endGroup();
            }
            ending.end(Map.of());
        } finally {
            compressors.release();
        }
    }

    private void writePage() throws IOException {
        if (groupRows == 0) {
            group = new ColumnChunkPageWriteStore(
                    compressors.getCompressor(CompressionCodecName.SNAPPY),
                    schema,
                    FORMAT.getAllocator(),
                    FORMAT.getColumnIndexTruncateLength());
            columns = schema.getColumns().stream()
                    .map(column -> new ColumnPages(column, group.getPageWriter(column), FORMAT))
                    .toList();
        }
        codec.writeColumns(Slots.ofRows(waiting), columns.iterator());
        groupRows += waiting.size();
        waiting.clear();
    }

    private long groupBytes() {
        return schema.getColumns().stream()
                .mapToLong(column -> group.getPageWriter(column).getMemSize())
                .sum();
    }

    private void endGroup() throws IOException {
        for (ColumnPages column : columns) {
            column.finish();
        }
        file.startBlock(groupRows);
        group.flushToFileWriter(file);
        file.endBlock();
        group.close();
        groupRows = 0;
    }
}
