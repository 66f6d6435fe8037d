package org.fluxmill.lake;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ValuesType;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.fluxmill.lake.internal.parquet.ScalarCodec;

/**
 * Some rows of a table as whole columns, for readers of millions of rows, where a record for each would be most of the
 * cost. Each column can be taken once. One inside a list is named as Parquet does, {@code apertures.list.element.flux},
 * and gives every row's elements in turn, with one unknown value for an empty list.
 */
public final class RowGroup {

    private final MessageType schema;
    private final BlockMetaData metadata;
    private final PageReadStore pages;

    /** Takes a file's row groups in order. */
    @FunctionalInterface
    public interface Sink {
        void accept(RowGroup group) throws IOException;
    }

    RowGroup(MessageType schema, BlockMetaData metadata, PageReadStore pages) {
        this.schema = schema;
        this.metadata = metadata;
        this.pages = pages;
    }

    /** A column of text, with null where it is unknown. */
    public List<String> texts(String name) {
        List<String> values = new ArrayList<>();
        read(column(name), ScalarCodec.TEXT, values::add);
        return values;
    }

    /** A column of integers, with 0 where it is unknown. */
    public int[] integers(String name) {
        IntStream.Builder values = IntStream.builder();
        read(column(name), ScalarCodec.integer(0), values::add);
        return values.build().toArray();
    }

    /** A column of doubles, with NaN where it is unknown. */
    public double[] doubles(String name) throws IOException {
        ColumnDescriptor column = column(name);
        if (!isPlain(name)) {
            DoubleStream.Builder values = DoubleStream.builder();
            read(column, ScalarCodec.DOUBLE, values::add);
            return values.build().toArray();
        }
        PageReader reader = pages.getPageReader(column);
        double[] values = new double[Math.toIntExact(reader.getTotalValueCount())];
        int at = 0;
        for (DataPage page = reader.readPage(); page != null; page = reader.readPage()) {
            readPlain(column, (DataPageV1) page, values, at);
            at += page.getValueCount();
        }
        return values;
    }

    private ColumnDescriptor column(String name) {
        return schema.getColumns().stream()
                .filter(column -> String.join(".", column.getPath()).equals(name))
                .findFirst()
                .orElseThrow(() -> new LakeException("a file has no column " + name));
    }

    /** Whether a column is stored as {@code ColumnPages} stores doubles. Another program may have rewritten the file. */
    private boolean isPlain(String name) {
        return metadata.getColumns().stream()
                .filter(chunk -> chunk.getPath().toDotString().equals(name))
                .allMatch(chunk -> chunk.getPrimitiveType().getPrimitiveTypeName() == PrimitiveTypeName.DOUBLE
                        && chunk.getEncodingStats() != null
                        && !chunk.getEncodingStats().usesV2Pages()
                        && chunk.getEncodingStats().getDataEncodings().equals(Set.of(Encoding.PLAIN)));
    }

    private static void readPlain(ColumnDescriptor column, DataPageV1 page, double[] into, int at) throws IOException {
        int count = page.getValueCount();
        ByteBufferInputStream bytes = page.getBytes().toInputStream();
        page.getRlEncoding()
                .getValuesReader(column, ValuesType.REPETITION_LEVEL)
                .initFromPage(count, bytes);
        ValuesReader levels = page.getDlEncoding().getValuesReader(column, ValuesType.DEFINITION_LEVEL);
        levels.initFromPage(count, bytes);
        ByteBuffer values = bytes.slice(bytes.available()).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = at; i < at + count; i++) {
            into[i] = levels.readInteger() == column.getMaxDefinitionLevel() ? values.getDouble() : Double.NaN;
        }
    }

    private <V> void read(ColumnDescriptor column, ScalarCodec<V> codec, Consumer<V> sink) {
        PageReader source = pages.getPageReader(column);
        ColumnReader reader =
                new ColumnReaderImpl(column, source, codec.readers().apply(sink).asPrimitiveConverter(), null);
        for (long i = 0; i < source.getTotalValueCount(); i++) {
            if (reader.getCurrentDefinitionLevel() == column.getMaxDefinitionLevel()) {
                reader.writeCurrentValueToConverter();
            } else {
                sink.accept(codec.absent());
            }
            reader.consume();
        }
    }
}
