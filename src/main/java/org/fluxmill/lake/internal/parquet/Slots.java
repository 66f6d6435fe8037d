package org.fluxmill.lake.internal.parquet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * One member of many rows, with the levels by which Parquet restores the nesting (Melnik et al. 2010, section 4.1).
 * A slot is null where its value, or anything that holds it, is missing.
 *
 * @param repetition how many lists deep a slot's predecessor shares its holders; 0 starts a row
 * @param definition how many of a slot's holders, not counting the row, are there
 * @param lists how many lists hold these values
 */
record Slots<V>(List<V> values, byte[] repetition, byte[] definition, int lists) {

    static <R> Slots<R> ofRows(List<R> rows) {
        return new Slots<>(rows, new byte[rows.size()], new byte[rows.size()], 0);
    }

    /** The same records, counted as holders of their members. */
    Slots<V> entered() {
        byte[] deeper = definition.clone();
        for (int i = 0; i < deeper.length; i++) {
            if (values.get(i) != null) {
                deeper[i]++;
            }
        }
        return new Slots<>(values, repetition, deeper, lists);
    }

    <M> Slots<M> member(Function<V, M> getter) {
        List<M> members = new ArrayList<>(values.size());
        for (V value : values) {
            members.add(value == null ? null : getter.apply(value));
        }
        return new Slots<>(members, repetition, definition, lists);
    }

    /** The elements of lists. A list that is missing or empty still takes a slot. */
    static <E> Slots<E> elements(Slots<List<E>> holders) {
        int count = 0;
        for (List<E> list : holders.values) {
            count += list == null ? 1 : Math.max(1, list.size());
        }
        Slots<E> elements = new Slots<>(new ArrayList<>(count), new byte[count], new byte[count], holders.lists + 1);
        Arrays.fill(elements.repetition, (byte) elements.lists);
        for (int i = 0; i < holders.values.size(); i++) {
            List<E> list = holders.values.get(i);
            int first = elements.values.size();
            // Two holders lie between a list's place and its elements: the list, and its repeated group.
            int entered = list == null ? 0 : list.isEmpty() ? 1 : 2;
            if (entered == 2) {
                elements.values.addAll(list);
            } else {
                elements.values.add(null);
            }
            elements.repetition[first] = holders.repetition[i];
            Arrays.fill(elements.definition, first, elements.values.size(), (byte) (holders.definition[i] + entered));
        }
        return elements;
    }
}
