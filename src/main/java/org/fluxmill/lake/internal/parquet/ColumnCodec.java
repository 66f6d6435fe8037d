package org.fluxmill.lake.internal.parquet;

import java.io.IOException;
import java.util.Iterator;
import java.util.function.Consumer;
import org.apache.parquet.io.api.Converter;
import org.apache.parquet.schema.Type;

/** How values of one Java type are kept in an optional Parquet column. */
interface ColumnCodec<V> {

    Type type(String name);

    /** The value that a null, or a column that an older file lacks, is read as. */
    V absent();

    /** Writes one page to each of this codec's leaf columns, which are the next of {@code columns}. */
    void write(Slots<V> slots, Iterator<ColumnPages> columns) throws IOException;

    /** The part of a {@code stored} column that this codec reads. */
    default Type projection(Type stored) {
        return stored;
    }

    Converter reader(Type projection, Consumer<V> sink);
}
