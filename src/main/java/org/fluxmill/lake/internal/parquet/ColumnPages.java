package org.fluxmill.lake.internal.parquet;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageWriter;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.column.values.ValuesWriter;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;

/**
 * One column of one row group, a page at a time. Doubles are most of the lake and rarely repeat, so they go straight
 * into a buffer in the plain encoding; Parquet's own encoders, with their dictionaries, take everything else.
 */
public final class ColumnPages {

    private final ColumnDescriptor column;
    private final PageWriter pages;
    private final ValuesWriter repetition;
    private final ValuesWriter definition;

    /** Null for a column of doubles. */
    private final ValuesWriter encoder;

    private final Map<String, Binary> textsInPage = new HashMap<>();
    private ByteBuffer doubles = ByteBuffer.allocate(0);
    private Statistics<?> statistics;

    ColumnPages(ColumnDescriptor column, PageWriter pages, ParquetProperties format) {
        this.column = column;
        this.pages = pages;
        repetition = format.newRepetitionLevelWriter(column);
        definition = format.newDefinitionLevelWriter(column);
        encoder = column.getPrimitiveType().getPrimitiveTypeName() == PrimitiveTypeName.DOUBLE
                ? null
                : format.newValuesWriter(column);
    }

    <V> void writePage(Slots<V> slots, ScalarCodec<V> codec) throws IOException {
        int count = slots.values().size();
        begin(count);
        int rows = 0;
        for (int i = 0; i < count; i++) {
            V value = slots.values().get(i);
            boolean absent = codec.isAbsent(value);
            rows += slots.repetition()[i] == 0 ? 1 : 0;
            repetition.writeInteger(slots.repetition()[i]);
            definition.writeInteger(slots.definition()[i] + (absent ? 0 : 1));
            if (absent) {
                statistics.incrementNumNulls();
            } else {
                codec.writer().accept(this, value);
            }
        }
        end(count, rows);
    }

    void addDouble(double value) {
        doubles.putDouble(value);
        statistics.updateStats(value);
    }

    void addInteger(int value) {
        encoder.writeInteger(value);
        statistics.updateStats(value);
    }

    void addLong(long value) {
        encoder.writeLong(value);
        statistics.updateStats(value);
    }

    void addBoolean(boolean value) {
        encoder.writeBoolean(value);
        statistics.updateStats(value);
    }

    void addText(String value) {
        Binary bytes = textsInPage.get(value);
        if (bytes == null) {
            bytes = Binary.fromConstantByteArray(value.getBytes(StandardCharsets.UTF_8));
            textsInPage.put(value, bytes);
            statistics.updateStats(bytes);
        }
        encoder.writeBytes(bytes);
    }

    /** Ends the row group. */
    void finish() throws IOException {
        DictionaryPage dictionary = encoder == null ? null : encoder.toDictPageAndClose();
        if (dictionary != null) {
            pages.writeDictionaryPage(dictionary);
        }
    }

    private void begin(int count) {
        statistics = Statistics.createStats(column.getPrimitiveType());
        if (encoder == null && doubles.capacity() < count * Double.BYTES) {
            doubles = ByteBuffer.allocate(count * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        }
    }

    private void end(int count, int rows) throws IOException {
        // An encoder may give up its dictionary when it is asked for its bytes, so those come before its encoding.
        BytesInput values =
                encoder == null ? BytesInput.from(doubles.array(), 0, doubles.position()) : encoder.getBytes();
        pages.writePage(
                BytesInput.concat(repetition.getBytes(), definition.getBytes(), values),
                count,
                rows,
                statistics,
                repetition.getEncoding(),
                definition.getEncoding(),
                encoder == null ? Encoding.PLAIN : encoder.getEncoding());
        repetition.reset();
        definition.reset();
        doubles.clear();
        textsInPage.clear();
        if (encoder != null) {
            encoder.reset();
        }
    }
}
