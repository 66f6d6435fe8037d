package org.fluxmill.lake.internal.parquet;

import java.io.IOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.Converter;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.fluxmill.lake.LakeException;

/** Numbers, truth values and text. A number that is not finite is stored as null, and null is read as NaN. */
public record ScalarCodec<V>(
        PrimitiveTypeName primitive,
        V absent,
        BiConsumer<ColumnPages, V> writer,
        Function<Consumer<V>, Converter> readers)
        implements ColumnCodec<V> {

    public static final ScalarCodec<Double> DOUBLE = new ScalarCodec<>(
            PrimitiveTypeName.DOUBLE, Double.NaN, ColumnPages::addDouble, sink -> new PrimitiveConverter() {
                @Override
                public void addDouble(double value) {
                    sink.accept(value);
                }
            });

    public static final ScalarCodec<String> TEXT = text(Function.identity(), Function.identity());

    public static ScalarCodec<Integer> integer(Integer absent) {
        return new ScalarCodec<>(
                PrimitiveTypeName.INT32, absent, ColumnPages::addInteger, sink -> new PrimitiveConverter() {
                    @Override
                    public void addInt(int value) {
                        sink.accept(value);
                    }
                });
    }

    static ScalarCodec<Long> longInteger(Long absent) {
        return new ScalarCodec<>(
                PrimitiveTypeName.INT64, absent, ColumnPages::addLong, sink -> new PrimitiveConverter() {
                    @Override
                    public void addLong(long value) {
                        sink.accept(value);
                    }
                });
    }

    static ScalarCodec<Boolean> truth(Boolean absent) {
        return new ScalarCodec<>(
                PrimitiveTypeName.BOOLEAN, absent, ColumnPages::addBoolean, sink -> new PrimitiveConverter() {
                    @Override
                    public void addBoolean(boolean value) {
                        sink.accept(value);
                    }
                });
    }

    /** Constants of an enum, as lower-case words with hyphens. */
    static <E> ScalarCodec<E> words(Class<E> type) {
        Function<E, String> word =
                constant -> ((Enum<?>) constant).name().toLowerCase(Locale.ROOT).replace('_', '-');
        return text(
                word,
                stored -> Arrays.stream(type.getEnumConstants())
                        .filter(constant -> word.apply(constant).equals(stored))
                        .findFirst()
                        .orElseThrow(() -> new LakeException("'" + stored + "' is no " + type.getSimpleName())));
    }

    private static <V> ScalarCodec<V> text(Function<V, String> format, Function<String, V> parse) {
        return new ScalarCodec<>(
                PrimitiveTypeName.BINARY,
                null,
                (out, value) -> out.addText(format.apply(value)),
                sink -> new TextReader(text -> sink.accept(parse.apply(text))));
    }

    @Override
    public Type type(String name) {
        Types.PrimitiveBuilder<? extends Type> column = Types.optional(primitive);
        return (primitive == PrimitiveTypeName.BINARY ? column.as(LogicalTypeAnnotation.stringType()) : column)
                .named(name);
    }

    boolean isAbsent(V value) {
        return value == null || (value instanceof Double number && !Double.isFinite(number));
    }

    @Override
    public void write(Slots<V> slots, Iterator<ColumnPages> columns) throws IOException {
        columns.next().writePage(slots, this);
    }

    @Override
    public Converter reader(Type projection, Consumer<V> sink) {
        return readers.apply(sink);
    }

    /** Decodes each dictionary entry once, so that a million rows share a few strings. */
    private static final class TextReader extends PrimitiveConverter {
        private final Consumer<String> sink;
        private String[] entries = new String[0];

        TextReader(Consumer<String> sink) {
            this.sink = sink;
        }

        @Override
        public boolean hasDictionarySupport() {
            return true;
        }

        @Override
        public void setDictionary(Dictionary dictionary) {
            entries = new String[dictionary.getMaxId() + 1];
            Arrays.setAll(entries, id -> dictionary.decodeToBinary(id).toStringUsingUTF8());
        }

        @Override
        public void addValueFromDictionary(int id) {
            sink.accept(entries[id]);
        }

        @Override
        public void addBinary(Binary value) {
            sink.accept(value.toStringUsingUTF8());
        }
    }
}
