package org.fluxmill.lake;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import org.apache.parquet.schema.MessageType;
import org.fluxmill.lake.internal.parquet.ParquetRows;

/** A table of the lake. The components of its row type, in snake case, are its columns. {@link Tables} lists them. */
public record Table<R extends Record>(String name, Class<R> rowType, Layout layout) implements Serializable {

    /** The folders between a table's and its files. */
    public enum Layout {
        BY_NIGHT_AND_FIELD,
        BY_FIELD,
        FLAT
    }

    /** The same table read through a record that has only some of its columns. */
    public <V extends Record> Table<V> viewedAs(Class<V> view) {
        return new Table<>(name, view, layout);
    }

    /** The columns in the files. */
    public MessageType schema() {
        return ParquetRows.schema(rowType);
    }

    /** The columns in the folder names. */
    public List<String> partitionColumns() {
        return switch (layout) {
            case BY_NIGHT_AND_FIELD -> List.of("night", "field");
            case BY_FIELD -> List.of("field");
            case FLAT -> List.of();
        };
    }

    /** The path of one numbered file of a partition. */
    public String part(Partition partition, int number) {
        return folder(partition) + String.format(Locale.ROOT, "/part-%05d.parquet", number);
    }

    /** Where a partition's rows lie below the lake's root. A table ignores the keys that it is not split by. */
    public String folder(Partition partition) {
        return switch (layout) {
            case BY_NIGHT_AND_FIELD -> name + "/" + partition.folder();
            case BY_FIELD -> name + "/" + Partition.fieldFolder(partition.field());
            case FLAT -> name;
        };
    }
}
