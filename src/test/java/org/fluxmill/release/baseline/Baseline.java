package org.fluxmill.release.baseline;

import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.schema.PrimitiveType;
import org.fluxmill.config.Settings;
import org.fluxmill.lake.Table;
import org.fluxmill.lake.Tables;

/** What a release offers besides Java. Each kind is a file of facts, one to a line, so that an addition changes none. */
public enum Baseline {
    COMMANDS,
    SETTINGS,
    COLUMNS,
    ROUTES;

    private static final Path FOLDER = Path.of("src", "test", "baseline");

    /** Makes the code on the class path the baseline. {@code .ci/renew-baseline} calls it. */
    public static void main(String[] args) throws IOException, InterruptedException {
        for (Baseline kind : values()) {
            Files.writeString(kind.file(), String.join("\n", kind.offered()) + "\n");
        }
        Signatures.write(PublicApi.product(), FOLDER.resolve("signatures.jar"));
    }

    Path file() {
        return FOLDER.resolve(name().toLowerCase(Locale.ROOT) + ".txt");
    }

    List<String> released() throws IOException {
        return Files.readAllLines(file());
    }

    List<String> offered() throws IOException, InterruptedException {
        Stream<String> facts = switch (this) {
            case COMMANDS -> CommandFacts.all();
            case SETTINGS ->
                ConfigFactory.parseString(Settings.defaults().toJson()).entrySet().stream()
                        .map(Map.Entry::getKey);
            case COLUMNS -> Tables.ALL.stream().flatMap(Baseline::columns);
            case ROUTES -> RouteFacts.all();
        };
        return facts.distinct().sorted().toList();
    }

    /** The tables are also the views of {@code fluxmill sql}, which has no others and no functions of its own. */
    private static Stream<String> columns(Table<?> table) {
        return Stream.concat(
                        Stream.of("partitioned by " + table.partitionColumns()),
                        table.schema().getColumns().stream().map(Baseline::column))
                .map(fact -> table.name() + " " + fact);
    }

    private static String column(ColumnDescriptor column) {
        PrimitiveType type = column.getPrimitiveType();
        return String.join(".", column.getPath()) + " " + type.getPrimitiveTypeName()
                + (type.getLogicalTypeAnnotation() == null ? "" : " " + type.getLogicalTypeAnnotation());
    }
}
