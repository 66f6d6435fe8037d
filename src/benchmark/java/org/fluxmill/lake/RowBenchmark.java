package org.fluxmill.lake;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;
import org.fluxmill.lake.internal.parquet.ParquetRows;
import org.fluxmill.lake.internal.parquet.RowWriter;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.Blackhole;

/** One row of {@code measurements} with five apertures, to and from a Parquet file. */
@State(Scope.Thread)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class RowBenchmark {

    private static final int ROWS = 40_000;
    private static final int STARS = 1000;
    private static final int APERTURES = 5;

    private final Storage storage = new Storage();
    private final SplittableRandom random = new SplittableRandom(1);
    private final List<MeasurementRow> rows =
            IntStream.range(0, ROWS).mapToObj(this::row).toList();
    private Path file;

    @Setup
    public void prepare() throws IOException {
        file = Storage.path(Files.createTempFile("rows", ".parquet").toString());
        write();
    }

    @TearDown
    public void delete() throws IOException {
        storage.delete(file);
    }

    @Benchmark
    @OperationsPerInvocation(ROWS)
    public void write() throws IOException {
        try (RowWriter<MeasurementRow> writer = ParquetRows.writer(storage, file, MeasurementRow.class)) {
            for (MeasurementRow row : rows) {
                writer.write(row);
            }
        }
    }

    @Benchmark
    @OperationsPerInvocation(ROWS)
    public void read(Blackhole sink) throws IOException {
        ParquetRows.read(storage, storage.fileSystem(file).getFileStatus(file), MeasurementRow.class, sink::consume);
    }

    private MeasurementRow row(int index) {
        int frame = index / STARS;
        List<MeasurementRow.Aperture> apertures = IntStream.range(0, APERTURES)
                .mapToObj(radius -> new MeasurementRow.Aperture(radius, any(), any(), radius))
                .toList();
        return new MeasurementRow(
                "frame-" + frame,
                index % STARS,
                "R",
                frame,
                frame,
                frame,
                frame,
                any(),
                any(),
                1,
                any(),
                any(),
                any(),
                1,
                any(),
                any(),
                any(),
                any(),
                any(),
                any(),
                any(),
                0,
                apertures);
    }

    private double any() {
        return random.nextDouble();
    }
}
