package org.fluxmill.lake.internal.parquet;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.apache.parquet.io.api.Converter;
import org.apache.parquet.io.api.GroupConverter;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.Type;

/**
 * A record as a Parquet group. Columns are matched by name, so a smaller record reads only its own columns, and a
 * file from before a column was added still opens.
 */
final class RecordCodec<R> implements ColumnCodec<R> {

    private static final ClassValue<RecordCodec<?>> CODECS = new ClassValue<>() {
        @Override
        protected RecordCodec<?> computeValue(Class<?> type) {
            return new RecordCodec<>(type);
        }
    };

    private final RecordShape<R> shape;

    RecordCodec(Class<R> type) {
        shape = new RecordShape<>(type);
    }

    @Override
    public GroupType type(String name) {
        List<Type> fields = shape.columns().stream()
                .map(column -> column.codec().type(column.name()))
                .toList();
        return new GroupType(Type.Repetition.OPTIONAL, name, fields);
    }

    @Override
    public R absent() {
        return null;
    }

    @Override
    public void write(Slots<R> slots, Iterator<ColumnPages> columns) throws IOException {
        writeColumns(slots.entered(), columns);
    }

    void writeColumns(Slots<R> rows, Iterator<ColumnPages> columns) throws IOException {
        for (RecordShape.Column<R> column : shape.columns()) {
            column.codec().write(rows.member(column.getter()), columns);
        }
    }

    @Override
    public GroupType projection(Type stored) {
        GroupType group = stored.asGroupType();
        return group.withNewFields(shape.columns().stream()
                .filter(column -> group.containsField(column.name()))
                .map(column -> column.codec().projection(group.getType(column.name())))
                .toList());
    }

    @Override
    public GroupConverter reader(Type projection, Consumer<R> sink) {
        GroupType group = projection.asGroupType();
        List<RecordShape.Column<R>> columns = shape.columns();
        Object[] absent =
                columns.stream().map(column -> column.codec().absent()).toArray();
        Object[] values = absent.clone();
        Converter[] readers = new Converter[group.getFieldCount()];
        for (int i = 0; i < columns.size(); i++) {
            int slot = i;
            String name = columns.get(i).name();
            if (group.containsField(name)) {
                readers[group.getFieldIndex(name)] =
                        columns.get(i).codec().reader(group.getType(name), value -> values[slot] = value);
            }
        }
        return new GroupConverter() {
            @Override
            public Converter getConverter(int index) {
                return readers[index];
            }

            @Override
            public void start() {
                System.arraycopy(absent, 0, values, 0, values.length);
            }

            @Override
            public void end() {
                sink.accept(shape.build(values));
            }
        };
    }

    /** The codec for a row type, made once. */
    @SuppressWarnings("unchecked")
    static <R> RecordCodec<R> of(Class<R> type) {
        return (RecordCodec<R>) CODECS.get(type);
    }
}
