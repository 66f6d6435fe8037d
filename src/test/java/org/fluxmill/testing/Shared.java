package org.fluxmill.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVRecord;

/** Real nights and outside reference values, in {@code ../shared}. A test that asks for them skips without them. */
public final class Shared {

    private static final Path ROOT = Path.of("..", "shared").toAbsolutePath().normalize();

    private Shared() {}

    public static Path path(String relative) {
        assumeTrue(Files.isDirectory(ROOT), "../shared is absent");
        return ROOT.resolve(relative);
    }

    /** The rows of a table in {@code reference/}. */
    public static List<CSVRecord> reference(String name) {
        return Reference.rows(path("reference/" + name));
    }

    public static double number(CSVRecord row, String column) {
        return Double.parseDouble(row.get(column));
    }
}
