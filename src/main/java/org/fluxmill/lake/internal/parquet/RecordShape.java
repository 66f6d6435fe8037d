package org.fluxmill.lake.internal.parquet;

import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/**
 * A record seen as a flat list of columns. Reflection makes the values untyped here, and only here and in
 * {@link RecordCodec}; each column's codec was chosen from the component's declared type.
 */
final class RecordShape<R> {

    record Column<R>(String name, ColumnCodec<Object> codec, Function<R, Object> getter) {}

    private final List<Column<R>> columns = new ArrayList<>();
    private final Constructor<R> constructor;

    /** For each component, its own shape if it is {@link Flattened}, otherwise null. */
    private final RecordShape<?>[] flattened;

    private final boolean flat;

    RecordShape(Class<R> type) {
        RecordComponent[] components = type.getRecordComponents();
        flattened = new RecordShape<?>[components.length];
        for (int i = 0; i < components.length; i++) {
            Method accessor = components[i].getAccessor();
            accessor.setAccessible(true);
            if (components[i].isAnnotationPresent(Flattened.class)) {
                flattened[i] = adopt(components[i].getType(), accessor);
            } else {
                ColumnCodec<Object> codec = codec(components[i].getGenericType());
                columns.add(new Column<>(snakeCase(components[i].getName()), codec, row -> get(accessor, row)));
            }
        }
        flat = Arrays.stream(flattened).allMatch(shape -> shape == null);
        try {
            constructor = type.getDeclaredConstructor(
                    Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
            constructor.setAccessible(true);
        } catch (NoSuchMethodException e) {
            throw new IllegalArgumentException(type + " is no record", e);
        }
    }

    List<Column<R>> columns() {
        return columns;
    }

    /** The record with these values, one for each column. */
    R build(Object[] values) {
        try {
            return constructor.newInstance(flat ? values : gather(values));
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("cannot make a " + constructor.getName(), e);
        }
    }

    private Object[] gather(Object[] values) {
        Object[] arguments = new Object[flattened.length];
        int next = 0;
        for (int i = 0; i < arguments.length; i++) {
            int width = flattened[i] == null ? 1 : flattened[i].columns.size();
            arguments[i] = flattened[i] == null
                    ? values[next]
                    : flattened[i].build(Arrays.copyOfRange(values, next, next + width));
            next += width;
        }
        return arguments;
    }

    private <P> RecordShape<P> adopt(Class<P> type, Method accessor) {
        RecordShape<P> part = new RecordShape<>(type);
        for (Column<P> column : part.columns) {
            columns.add(new Column<>(
                    column.name(), column.codec(), row -> column.getter().apply(type.cast(get(accessor, row)))));
        }
        return part;
    }

    private static Object get(Method accessor, Object row) {
        try {
            return accessor.invoke(row);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("cannot read " + accessor, e);
        }
    }

    @SuppressWarnings("unchecked")
    private static ColumnCodec<Object> codec(Type type) {
        if (type instanceof ParameterizedType list && list.getRawType() == List.class) {
            ColumnCodec<?> codec = new ListCodec<>(codec(list.getActualTypeArguments()[0]));
            return (ColumnCodec<Object>) codec;
        }
        return (ColumnCodec<Object>) plainCodec((Class<?>) type);
    }

    private static ColumnCodec<?> plainCodec(Class<?> type) {
        if (type.isEnum()) {
            return ScalarCodec.words(type);
        }
        if (type.isRecord()) {
            return new RecordCodec<>(type);
        }
        return switch (type.getSimpleName()) {
            case "double", "Double" -> ScalarCodec.DOUBLE;
            case "String" -> ScalarCodec.TEXT;
            case "int", "Integer" -> ScalarCodec.integer(type.isPrimitive() ? 0 : null);
            case "long", "Long" -> ScalarCodec.longInteger(type.isPrimitive() ? 0L : null);
            case "boolean", "Boolean" -> ScalarCodec.truth(type.isPrimitive() ? Boolean.FALSE : null);
            default -> throw new IllegalArgumentException("no column can hold a " + type.getName());
        };
    }

    private static String snakeCase(String camelCase) {
        return camelCase.replaceAll("(?<=.)([A-Z])", "_$1").toLowerCase(Locale.ROOT);
    }
}
