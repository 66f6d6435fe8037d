package org.fluxmill.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fluxmill.lake.Tables;
import org.fluxmill.simulation.Parameter;
import org.fluxmill.testing.Fluxmill;
import org.fluxmill.testing.Frames;
import org.fluxmill.testing.LakeRows;
import org.fluxmill.testing.Nights;
import org.fluxmill.testing.Programs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The unpacked release, used through its scripts as separate processes. */
class ReleaseIT {

    private static final String PYTHON = "/usr/bin/python3";
    private static final Pattern NOTICE_ENTRY =
            Pattern.compile("(?m)^\\S+:(\\S+):(\\S+)\\R(?: +\\S+\\R)? +Licence: \\S");

    @TempDir
    private Path folder;

    @Test
    void theDemoRunsThroughASymlinkAndTheNotebooksRunOnItsLake() throws Exception {
        Path link =
                Files.createSymbolicLink(folder.resolve("fm"), Release.home().resolve("bin/fluxmill"));
        Path lake = folder.resolve("lake");

        String said = Programs.run(Release.isolated(Programs.command(link, "demo", "--lake", lake)));

        assertThat(said).contains("detected", "index.html").doesNotContain("WARN", "Exception");
        assertThat(lake.resolve("reports/index.html")).isNotEmptyFile();
        assertThat(Release.home().resolve("completion/fluxmill.bash")).content().contains("--dry-run");
        assumeTrue(hasJupyter(), "Python with nbclient, ipykernel, pandas and matplotlib is not installed");
        for (String notebook : List.of("explore-a-lake.ipynb", "one-target-many-nights.ipynb")) {
            ProcessBuilder run = Release.isolated(Programs.command(
                    PYTHON,
                    "-c",
                    "import nbclient, nbformat, sys; book = nbclient.execute(nbformat.read(sys.argv[1], 4));"
                            + " print(sum('image/png' in o.get('data', {}) for c in book.cells for o in c.get('outputs', [])))",
                    notebook));
            run.environment().put("FLUXMILL_LAKE", lake.toString());

            List<String> lines = Programs.run(
                            run.directory(Release.home().resolve("notebooks").toFile()))
                    .lines()
                    .toList();

            assertThat(Integer.parseInt(lines.get(lines.size() - 1)))
                    .as("plots in " + notebook)
                    .isGreaterThanOrEqualTo(2);
        }
    }

    @Test
    void aKilledJobKeepsWhatItFinishedAndItsRerunEqualsACleanRunOnOtherCores() throws Exception {
        Path raw = folder.resolve("raw");
        Nights.write(Frames.TINY.with(Parameter.NIGHTS, 2).with(Parameter.FIELDS, 3), raw);
        Path archive = Files.move(raw, folder.resolve("archive"));
        Path lake = folder.resolve("lake");
        ProcessBuilder ingest = Release.script("jobs/nightly-ingest", archive, lake, "--master", "local[3]");
        Process job = ingest.redirectOutput(folder.resolve("job.log").toFile()).start();
        try {
            Programs.await(
                    "the first measurements", () -> Files.exists(lake.resolve("measurements")) || !job.isAlive());
            assertThat(Fluxmill.run("analyse", "--lake", lake).refusal(1))
                    .contains("is locked", "process " + job.pid());
        } finally {
            job.destroyForcibly().waitFor();
        }
        assertThat(LakeRows.of(lake, Tables.RUNS)).as("the job was cut short").isEmpty();
        assertThat(LakeRows.of(lake, Tables.MEASUREMENTS)).isNotEmpty();

        Fluxmill.run("run", archive, "--lake", lake).succeeded();
        Programs.run(Release.script("jobs/reprocess", archive, folder.resolve("clean"), "--master", "local[1]"));

        assertThat(LakeRows.results(lake)).isEqualTo(LakeRows.results(folder.resolve("clean")));
        assertThat(LakeRows.of(lake, Tables.TRANSITS)).hasSize(6);
        assertThat(LakeRows.files(lake.resolve("_work"))).containsOnlyKeys("lock");
    }

    @Test
    void theNoticeGivesTheVersionAndLicenceOfEveryLibraryAndIsInTheJarForSparkToo() throws IOException {
        String notice = Files.readString(Release.home().resolve("THIRD-PARTY.txt"));
        List<String> listed = NOTICE_ENTRY
                .matcher(notice)
                .results()
                .map(entry -> entry.group(1) + "-" + entry.group(2))
                .toList();

        try (Stream<Path> jars = Files.list(Release.home().resolve("lib"))) {
            assertThat(jars.map(jar -> jar.getFileName().toString()).filter(jar -> !jar.equals("fluxmill.jar")))
                    .isNotEmpty()
                    .allSatisfy(jar -> assertThat(listed).as(jar).anyMatch(jar::startsWith));
        }
        assertThat(notice).doesNotContain("Unknown license", "junit");
        try (FileSystem shaded = FileSystems.newFileSystem(Release.home().resolve("spark/fluxmill-spark.jar"))) {
            assertThat(Files.readString(shaded.getPath("META-INF/THIRD-PARTY.txt")))
                    .isEqualTo(notice);
        }
    }

    private static boolean hasJupyter() throws IOException, InterruptedException {
        return Files.isExecutable(Path.of(PYTHON))
                && Programs.command(PYTHON, "-c", "import nbclient, ipykernel, pandas, matplotlib")
                                .start()
                                .waitFor()
                        == 0;
    }
}
