package org.fluxmill.numerics.internal;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.fluxmill.numerics.Robust;

/** Order among things, by a number that each has. */
public final class ByKey {

    private ByKey() {}

    /** The {@link Robust#median} of the keys. */
    public static <T> double median(List<T> items, ToDoubleFunction<T> key) {
        return quantile(items, key, 0.5);
    }

    /** The {@link Robust#quantile} of the keys. */
    public static <T> double quantile(List<T> items, ToDoubleFunction<T> key, double fraction) {
        return Robust.quantile(items.stream().mapToDouble(key).toArray(), fraction);
    }

    /** The indices, lowest key first. Those with equal keys keep their order. */
    public static IntStream sorted(IntStream indices, IntToDoubleFunction key) {
        return indices.boxed()
                .sorted(Comparator.comparingDouble(key::applyAsDouble))
                .mapToInt(Integer::intValue);
    }
}
