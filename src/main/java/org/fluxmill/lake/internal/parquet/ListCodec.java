package org.fluxmill.lake.internal.parquet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.apache.parquet.io.api.Converter;
import org.apache.parquet.io.api.GroupConverter;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;

/** A list in Parquet's standard three levels: the column, a repeated {@code list}, and its {@code element}. */
record ListCodec<E>(ColumnCodec<E> element) implements ColumnCodec<List<E>> {

    private static final String ELEMENT = "element";

    @Override
    public Type type(String name) {
        return Types.optionalList().element(element.type(ELEMENT)).named(name);
    }

    @Override
    public List<E> absent() {
        return List.of();
    }

    @Override
    public void write(Slots<List<E>> slots, Iterator<ColumnPages> columns) throws IOException {
        element.write(Slots.elements(slots), columns);
    }

    @Override
    public Type projection(Type stored) {
        GroupType repeated = stored.asGroupType().getType(0).asGroupType();
        return stored.asGroupType().withNewFields(repeated.withNewFields(element.projection(repeated.getType(0))));
    }

    @Override
    public Converter reader(Type projection, Consumer<List<E>> sink) {
        List<E> values = new ArrayList<>();
        Type elementType = projection.asGroupType().getType(0).asGroupType().getType(0);
        Converter elementReader = element.reader(elementType, value -> values.set(values.size() - 1, value));
        Converter repeated = new Wrapper(elementReader, () -> values.add(element.absent()), () -> {});
        return new Wrapper(
                repeated, values::clear, () -> sink.accept(Collections.unmodifiableList(new ArrayList<>(values))));
    }

    /** A group with one member. */
    private static final class Wrapper extends GroupConverter {
        private final Converter member;
        private final Runnable atStart;
        private final Runnable atEnd;

        Wrapper(Converter member, Runnable atStart, Runnable atEnd) {
            this.member = member;
            this.atStart = atStart;
            this.atEnd = atEnd;
        }

        @Override
        public Converter getConverter(int index) {
            return member;
        }

        @Override
        public void start() {
            atStart.run();
        }

        @Override
        public void end() {
            atEnd.run();
        }
    }
}
