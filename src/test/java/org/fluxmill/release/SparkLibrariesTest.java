package org.fluxmill.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.fluxmill.release.Pom.Library;
import org.junit.jupiter.api.Test;

/** On a cluster Spark's jars come first, so any other version here would be tested and then not run. */
class SparkLibrariesTest {

    @Test
    void whatSparkProvidesIsDeclaredAtSparksVersion() throws IOException {
        List<Library> sparks = Pom.sparks();
        List<String> provided = sparks.stream().map(Library::artifact).toList();

        List<Library> shared = Pom.ours().stream()
                .filter(library -> provided.contains(library.artifact()))
                .toList();

        assertThat(shared).map(Library::artifact).contains("hadoop-client-api", "parquet-hadoop", "commons-lang3");
        assertThat(shared)
                .allSatisfy(ours -> assertThat(sparks)
                        .filteredOn(library -> library.artifact().equals(ours.artifact()))
                        .containsOnly(ours));
    }
}
