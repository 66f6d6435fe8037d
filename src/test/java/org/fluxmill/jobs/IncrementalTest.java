package org.fluxmill.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.fluxmill.config.Settings;
import org.fluxmill.image.Point;
import org.fluxmill.lake.FrameRow;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.Partition;
import org.fluxmill.lake.RunRow;
import org.fluxmill.lake.SeriesRow;
import org.fluxmill.lake.StarRow;
import org.fluxmill.lake.Storage;
import org.fluxmill.lake.Tables;
import org.fluxmill.simulation.Parameter;
import org.fluxmill.simulation.SimulatedNight;
import org.fluxmill.testing.Fluxmill;
import org.fluxmill.testing.Frames;
import org.fluxmill.testing.LakeRows;
import org.fluxmill.testing.Nights;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An archive of two nights of two fields, and what a change to it causes to be redone. */
class IncrementalTest {

    private static final String FIRST = "2025-01-15";
    private static final String SECOND = "2025-01-17";

    @TempDir
    private Path folder;

    private Path raw;
    private Path lake;
    private SimulatedNight truth;

    @BeforeEach
    void simulate() {
        raw = folder.resolve("raw");
        lake = folder.resolve("lake");
        truth = Nights.write(Frames.TINY.with(Parameter.NIGHTS, 2).with(Parameter.FIELDS, 2), raw);
    }

    @Test
    void onlyWhatAChangeTouchesIsRedone() throws IOException {
        assertThat(redone("run", raw, "--lake", lake)).isEqualTo("index 6, masters 2, measure 4, analyse 4");
        assertThat(redone("run", raw, "--lake", lake)).isEmpty();
        assertThat(redone("run", raw, "--lake", lake, "--set", "analysis.detrend.terms=airmass"))
                .isEqualTo("analyse 4");
        assertThat(redone("analyse", "--lake", lake, "--night", SECOND + "..", "--field", "sim 2"))
                .isEqualTo("analyse 1");
        assertThat(redone("run", raw, "--lake", lake, "--set", "photometry.radii=3,4"))
                .isEqualTo("measure 4, analyse 4");

        Files.delete(Frames.named(raw.resolve(FIRST), "light_sim-1").get(4));
        assertThat(redone("run", raw, "--lake", lake, "--set", "photometry.radii=[3.0, 4]"))
                .isEqualTo("index 1, measure 1, analyse 1");

        Files.delete(Frames.named(raw.resolve(SECOND), "flat").get(0));
        assertThat(redone("run", raw, "--lake", lake, "--set", "photometry.radii=3,4"))
                .isEqualTo("index 1, masters 1, measure 2, analyse 2");
    }

    @Test
    void aRunsOptionsAreToldFromAnEditOfTheLakesSettings() throws IOException {
        String setting = "analysis.clip-sigma=7";
        // A folder's name that reads like an option must not count as one.
        Path odd = Files.move(raw.resolve(FIRST), raw.resolve("try --set 1"));
        Files.writeString(Files.createDirectories(lake).resolve(Lake.SETTINGS), setting);
        Fluxmill.run("run", odd, "--lake", lake).succeeded();
        Files.delete(lake.resolve(Lake.SETTINGS));
        StoredNight night = new StoredNight(Lake.open(new Storage(), lake.toString()), new Partition(FIRST, "SIM-1"));

        assertThat(night.summary().curves()).isPositive();
        assertThat(night.analysedWithOptions(Settings.defaults())).isEmpty();

        Fluxmill.run("analyse", "--lake", lake, "--set", setting).succeeded();

        assertThat(night.analysedWithOptions(Settings.defaults()).orElseThrow().toJson("analysis"))
                .contains("\"clip-sigma\":\"7\"");
    }

    @Test
    void nightByNightStageByStageOrForcedGivesTheRowsOfOneRun() {
        Path whole = folder.resolve("whole");
        Fluxmill.run("run", raw, "--lake", whole, "--targets", Nights.targets(raw))
                .succeeded();

        Fluxmill.run("run", raw.resolve(FIRST), "--lake", lake, "--targets", Nights.targets(raw))
                .succeeded();
        Map<String, String> firstNight = filesOf(FIRST);
        Fluxmill.run("index", raw.resolve(SECOND), "--lake", lake).succeeded();
        for (String stage : List.of("masters", "measure", "analyse")) {
            Fluxmill.run(stage, "--lake", lake, "--night", SECOND).succeeded();
        }

        assertThat(filesOf(FIRST)).isNotEmpty().isEqualTo(firstNight);
        assertThat(LakeRows.results(lake)).isEqualTo(LakeRows.results(whole));

        assertThat(redone("run", raw, "--lake", lake, "--force")).contains("measure 4, analyse 4");
        assertThat(LakeRows.results(lake)).isEqualTo(LakeRows.results(whole));
    }

    @Test
    void aNewComparisonStarNeedsNoPixel() throws IOException {
        Fluxmill.run("run", raw, "--lake", lake, "--targets", Nights.targets(raw))
                .succeeded();
        Path targets = Files.copy(Nights.targets(raw), folder.resolve("targets.csv"));
        Point place = truth.position(1, 0);
        Files.write(
                targets,
                Files.readAllLines(targets).stream()
                        .map(line -> line + (line.startsWith("name") ? ",role" : ",target"))
                        .toList());
        Files.writeString(
                targets,
                "C1,SIM-1,,," + Math.round(place.x()) + "," + Math.round(place.y()) + ",,,,,,comparison\n",
                StandardOpenOption.APPEND);
        Files.move(raw, folder.resolve("on-tape"));

        assertThat(redone("analyse", "--lake", lake, "--targets", targets)).isEqualTo("analyse 2");

        StarRow named = LakeRows.of(lake, Tables.STARS).stream()
                .filter(star -> "C1".equals(star.name()))
                .findFirst()
                .orElseThrow();
        assertThat(LakeRows.of(lake, Tables.SERIES).stream().filter(row -> "SIM-1".equals(row.name())))
                .extracting(SeriesRow::comparisons)
                .containsExactly(List.of(named.starId()), List.of(named.starId()));
    }

    @Test
    void aNightThatFailsKeepsItsResultsAndStopsNoOther() throws IOException {
        Fluxmill.run("run", raw, "--lake", lake).succeeded();
        Map<String, String> firstNight = filesOf(FIRST);
        Map<String, String> secondNight = filesOf(SECOND);
        Files.move(raw.resolve(FIRST), folder.resolve("on-tape"));

        Fluxmill.Result result = Fluxmill.run("measure", "--lake", lake, "--set", "photometry.radii=3");

        assertThat(result.refusal(1)).contains("measure failed for SIM-1 on " + FIRST, "light_sim-1");
        assertThat(filesOf(FIRST)).isEqualTo(firstNight);
        assertThat(filesOf(SECOND)).isNotEqualTo(secondNight);
    }

    @Test
    void aDryRunAndStatusTellWhatIsDueAndWriteNothing() {
        assertThat(Fluxmill.run("run", raw, "--lake", lake, "--dry-run")
                        .succeeded()
                        .out())
                .contains("would index 33 files");
        assertThat(lake).doesNotExist();
        Fluxmill.run("run", raw, "--lake", lake).succeeded();
        Map<String, String> before = LakeRows.files(lake);

        assertThat(Fluxmill.run("run", raw, "--lake", lake, "--dry-run").out()).contains("up to date");
        assertThat(Fluxmill.run(
                                "run",
                                raw,
                                "--lake",
                                lake,
                                "--dry-run",
                                "--field",
                                "SIM-2",
                                "--set",
                                "photometry.radii=3")
                        .out()
                        .lines())
                .containsExactly(
                        "would redo SIM-2 on " + FIRST + " from measure",
                        "would redo SIM-2 on " + SECOND + " from measure");
        assertThat(Fluxmill.run(
                                "status",
                                "--lake",
                                lake,
                                "--json",
                                "--night",
                                FIRST,
                                "--set",
                                "analysis.detrend.terms=airmass")
                        .json()
                        .findValuesAsText("due"))
                .containsExactly("analyse", "analyse", "null");
        assertThat(LakeRows.files(lake)).isEqualTo(before);
    }

    @Test
    void aSettingGivenForOneFieldDoesNotOutlastItsCommand() {
        Path night = raw.resolve(FIRST);
        Fluxmill.run("index", night, "--lake", lake).succeeded();
        List<FrameRow> plain = LakeRows.of(lake, Tables.FRAMES);

        Fluxmill.run("index", night, "--lake", lake, "--field", "SIM-1", "--set", "frames.clock-offset=60")
                .succeeded();
        assertThat(LakeRows.of(lake, Tables.FRAMES)).isNotEqualTo(plain);
        Fluxmill.run("index", night, "--lake", lake).succeeded();

        assertThat(LakeRows.of(lake, Tables.FRAMES)).isEqualTo(plain);
        assertThat(Fluxmill.run("run", night, "--lake", lake, "--field", "SIM-7")
                        .refusal(2))
                .contains("no frame in");
    }

    @Test
    void framesThatAGlobLeftOutStillLeaveTheirOldField() {
        Path night = raw.resolve(FIRST);
        Fluxmill.run("index", night, "--lake", lake).succeeded();
        Fluxmill.run("index", night + "/light_sim-1*", "--lake", lake).succeeded();

        Fluxmill.run("index", night, "--lake", lake, "--set", "frames.object=M1")
                .succeeded();

        assertThat(LakeRows.of(lake, Tables.FRAMES)).hasSize(33);
    }

    @Test
    void aFolderThatGoesIsReportedAndOneThatComesBackIsIndexed() throws IOException {
        Path night = raw.resolve(FIRST);
        Path more = Files.createDirectory(night.resolve("more"));
        Path flat = Frames.named(night, "flat").get(0);
        Files.move(flat, more.resolve(flat.getFileName()));
        Fluxmill.run("index", night, "--lake", lake).succeeded();

        Path away = Files.move(more, folder.resolve("away"));
        assertThat(Fluxmill.run("index", night, "--lake", lake).succeeded().err())
                .contains("have gone", flat.getFileName().toString());
        Fluxmill.run("index", night, "--lake", lake, "--force").succeeded();
        assertThat(LakeRows.of(lake, Tables.FRAMES)).hasSize(32);

        Files.move(away, more);
        Fluxmill.run("index", night, "--lake", lake).succeeded();
        assertThat(LakeRows.of(lake, Tables.FRAMES)).hasSize(33);
    }

    @Test
    void aFileThatCouldNotBeOpenedIsTriedAgain() throws IOException {
        Path night = raw.resolve(FIRST);
        Files.createSymbolicLink(night.resolve("locked.fits"), night.resolve("nowhere"));
        Fluxmill.run("index", night, "--lake", lake).succeeded();
        assertThat(Fluxmill.run("index", night, "--lake", lake, "--dry-run").out())
                .contains("up to date");

        // Permissions do not bind root, so the record is made to name a file that opens now.
        Path state = Frames.named(lake.resolve("_state/inputs"), "").get(0);
        String opens = Frames.named(night, "bias").get(0).getFileName().toString();
        Files.writeString(state, Files.readString(state).replace("locked.fits", opens));

        assertThat(Fluxmill.run("index", night, "--lake", lake, "--dry-run").out())
                .contains("would index");
    }

    @Test
    void resultsOutliveTheirMastersFailingAndTheirFramesGoingToTape() throws IOException {
        Path night = raw.resolve(FIRST);
        Files.writeString(night.resolve("light_sim-1_broken.fits"), "?");
        Fluxmill.run("run", night, "--lake", lake).succeeded();
        assertThat(Fluxmill.run("measure", "--lake", lake, "--field", "SIM-2", "--set", "calibration.combine=mean")
                        .succeeded()
                        .err())
                .contains("was made with other calibration settings");
        List<String> results = LakeRows.results(lake);

        Path states = lake.resolve("_state/masters/" + FIRST);
        Files.writeString(Frames.named(states, "bias").get(0), "{");
        Files.delete(Frames.named(night, "flat").get(0));
        assertThat(Fluxmill.run("run", night, "--lake", lake).refusal(1)).contains("is damaged");
        assertThat(LakeRows.results(lake)).isEqualTo(results);

        for (Path light : Frames.named(night, "light")) {
            if (!light.toString().contains("broken")) {
                Files.delete(light);
            }
        }
        Fluxmill.run("index", night, "--lake", lake);
        assertThat(LakeRows.results(lake)).isEqualTo(results);
    }

    /** Runs a command, and returns how many partitions each stage but the report redid, by the runs table. */
    private String redone(Comparable<?>... words) {
        Fluxmill.run(words).succeeded();
        RunRow run = LakeRows.of(lake, Tables.RUNS).stream()
                .max(Comparator.comparing(RunRow::runId))
                .orElseThrow();
        return String.join(
                ", ",
                run.stages().stream()
                        .filter(stage -> stage.done() > 0 && !stage.stage().equals("report"))
                        .map(stage -> stage.stage() + " " + stage.done())
                        .toList());
    }

    private Map<String, String> filesOf(String night) {
        Map<String, String> files = LakeRows.files(lake);
        files.keySet().removeIf(path -> !path.contains("night=" + night) || !path.endsWith(".parquet"));
        return files;
    }
}
