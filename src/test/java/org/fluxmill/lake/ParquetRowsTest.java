package org.fluxmill.lake;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.parquet.column.ParquetProperties.WriterVersion;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.ParquetReader;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.example.GroupReadSupport;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.MessageType;
import org.fluxmill.lake.internal.parquet.Flattened;
import org.fluxmill.lake.internal.parquet.ParquetRows;
import org.fluxmill.lake.internal.parquet.RowWriter;
import org.fluxmill.numerics.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ParquetRowsTest {

    private final Storage storage = new Storage();

    @TempDir
    private Path folder;

    enum Mood {
        FLAT_DARK
    }

    record Inner(double fluxErr, String label) {}

    record Part(long bytes, boolean used) {}

    record Row(
            int starId,
            Integer chart,
            double aOverR,
            Mood mood,
            @Flattened Part part,
            Inner inner,
            List<Inner> items,
            List<Double> draws) {}

    record Narrow(double aOverR, List<Label> items, double addedLater, List<String> alsoAdded) {}

    record Label(String label) {}

    private static final Row FULL = new Row(
            7,
            0,
            5.5,
            Mood.FLAT_DARK,
            new Part(1L << 40, true),
            new Inner(0.25, "é"),
            List.of(new Inner(1, "a"), new Inner(Double.NaN, null)),
            List.of(1.0, Double.NaN));
    private static final Row BARE = new Row(8, null, Double.NaN, null, new Part(0, false), null, List.of(), List.of());

    @Test
    void rowsComeBackAsWritten() throws IOException {
        assertThat(read(write(FULL, BARE, FULL), Row.class)).containsExactly(FULL, BARE, FULL);
    }

    @Test
    void aViewReadsItsOwnColumnsAndFindsNewerOnesUnknown() throws IOException {
        assertThat(read(write(FULL), Narrow.class))
                .containsExactly(new Narrow(5.5, List.of(new Label("a"), new Label(null)), Double.NaN, List.of()));
    }

    @Test
    void parquetsOwnReaderSeesSnakeCaseColumnsAndNullForUnknown() throws IOException {
        try (ParquetReader<Group> reader =
                ParquetReader.builder(new GroupReadSupport(), write(FULL, BARE)).build()) {
            Group full = reader.read();
            assertThat(full.getDouble("a_over_r", 0)).isEqualTo(5.5);
            assertThat(full.getString("mood", 0)).isEqualTo("flat-dark");
            assertThat(full.getLong("bytes", 0)).isEqualTo(1L << 40);
            assertThat(reader.read().getFieldRepetitionCount("a_over_r")).isZero();
        }
    }

    /** The first page's few labels earn a dictionary, which the long ones later overflow. */
    @Test
    void manyPagesAndRowGroupsComeBackAsWrittenWithTheirRanges() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        Row[] rows = new Row[5 * RowWriter.PAGE_ROWS + 3];
        Arrays.setAll(
                rows,
                i -> i % 7 == 0
                        ? BARE
                        : new Row(
                                i,
                                null,
                                -i,
                                null,
                                FULL.part(),
                                new Inner(i, i < RowWriter.PAGE_ROWS ? "few" : i + "x".repeat(200)),
                                FULL.items().subList(0, i % 3),
                                random.doubles(i % 400).boxed().toList()));
        org.apache.hadoop.fs.Path file = write(rows);

        assertThat(read(file, Row.class).equals(Arrays.asList(rows))).isTrue();
        try (ParquetFileReader reader = ParquetFileReader.open(new LocalInputFile(folder.resolve("rows.parquet")))) {
            List<BlockMetaData> groups = reader.getRowGroups();
            Statistics<?> aOverR = groups.get(0).getColumns().get(2).getStatistics();
            assertThat(groups).hasSizeGreaterThan(1);
            assertThat(aOverR.maxAsString()).isEqualTo("-1.0");
            assertThat(aOverR.minAsString())
                    .isEqualTo(String.valueOf(1.0 - groups.get(0).getRowCount()));
            assertThat(aOverR.getNumNulls()).isEqualTo((groups.get(0).getRowCount() + 6) / 7);
        }
    }

    @Test
    void columnsHoldWhatTheRowsDo() throws IOException {
        List<RowGroup> groups = groups(write(FULL, BARE, FULL));

        assertThat(groups).hasSize(1);
        assertThat(groups.get(0).integers("star_id")).containsExactly(7, 8, 7);
        assertThat(groups.get(0).texts("inner.label")).containsExactly("é", null, "é");
        assertThat(groups.get(0).doubles("a_over_r")).isEqualTo(new double[] {5.5, Double.NaN, 5.5});
        assertThat(groups.get(0).doubles("items.list.element.flux_err"))
                .isEqualTo(new double[] {1, Double.NaN, Double.NaN, 1, Double.NaN});
    }

    /** Parquet's own writer puts repeated doubles in a dictionary. */
    @ParameterizedTest
    @EnumSource(WriterVersion.class)
    void columnsAreReadFromAnotherProgramsFileToo(WriterVersion version) throws IOException {
        Path file = folder.resolve("other.parquet");
        MessageType schema = ParquetRows.schema(Row.class);
        try (ParquetWriter<Group> writer = ExampleParquetWriter.builder(new LocalOutputFile(file))
                .withType(schema)
                .withWriterVersion(version)
                .build()) {
            for (int i = 0; i < 100; i++) {
                writer.write(i % 2 == 0 ? new SimpleGroup(schema).append("a_over_r", 5.5) : new SimpleGroup(schema));
            }
        }

        assertThat(groups(Storage.path(file.toString())).get(0).doubles("a_over_r"))
                .isEqualTo(Vectors.of(100, i -> i % 2 == 0 ? 5.5 : Double.NaN));
    }

    @Test
    void aFileMayHaveNoRows() throws IOException {
        assertThat(read(write(), Row.class)).isEmpty();
    }

    private org.apache.hadoop.fs.Path write(Row... rows) throws IOException {
        org.apache.hadoop.fs.Path file =
                Storage.path(folder.resolve("rows.parquet").toString());
        try (RowWriter<Row> writer = ParquetRows.writer(storage, file, Row.class)) {
            for (Row row : Arrays.asList(rows)) {
                writer.write(row);
            }
        }
        return file;
    }

    private List<RowGroup> groups(org.apache.hadoop.fs.Path file) throws IOException {
        List<RowGroup> groups = new ArrayList<>();
        ParquetRows.readColumns(
                storage,
                storage.fileSystem(file).getFileStatus(file),
                Row.class,
                (schema, metadata, pages) -> groups.add(new RowGroup(schema, metadata, pages)));
        return groups;
    }

    private <R> List<R> read(org.apache.hadoop.fs.Path file, Class<R> type) throws IOException {
        List<R> rows = new ArrayList<>();
        ParquetRows.read(storage, storage.fileSystem(file).getFileStatus(file), type, rows::add);
        return rows;
    }
}
