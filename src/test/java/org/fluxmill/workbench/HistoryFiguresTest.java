package org.fluxmill.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import org.fluxmill.testing.Fluxmill;
import org.fluxmill.testing.Svg;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code plot} and {@code report} make of a lake with two nights and no transit fit. */
class HistoryFiguresTest {

    @TempDir
    private Path folder;

    private Path lake;

    @BeforeEach
    void copyLake() throws IOException {
        lake = UnnamedLake.copyInto(folder);
    }

    private Fluxmill.Result plot(String... options) {
        List<String> words =
                new ArrayList<>(List.of("plot", "--target", Integer.toString(UnnamedLake.starId(lake, 1))));
        words.addAll(List.of(
                "--lake", lake.toString(), "--out", folder.resolve("figure.svg").toString()));
        words.addAll(List.of(options));
        return Fluxmill.run(words.toArray(String[]::new));
    }

    private String words(String... options) throws IOException {
        plot(options).succeeded();
        return Svg.parse(Files.readAllBytes(folder.resolve("figure.svg"))).words();
    }

    @Test
    void theDefaultFigureFollowsTheNightsAndThePeriod() throws IOException {
        String night = UnnamedLake.TRUTH.date().toString();

        assertThat(words()).contains("80 points on 2 nights", "Differential magnitude");
        assertThat(plot("--night", night).succeeded().out()).contains("lightcurve of");
        assertThat(words("--night", night, "--figure", "history")).contains("40 points on 1 night");
        assertThat(words("--period", "0.25")).contains("P = 0.25 d, your choice", "Phase");
        assertThat(words("--figure", "periodogram")).contains("No period", "Period (days)");
    }

    @Test
    void whatCannotBeDrawnIsExplained() {
        assertThat(plot("--figure", "fold").err()).contains("No period", "Give a period");
        assertThat(plot("--figure", "o-c").err()).contains("has been timed");
        assertThat(plot("--figure", "history", "--filter", "B").err()).contains("no usable point");
        assertThat(plot("--period", "NaN").err()).contains("--period must be");
        assertThat(plot("--period", "1", "--figure", "field").err()).contains("only with --figure fold");
        assertThat(folder.resolve("figure.svg")).doesNotExist();
    }

    @Test
    void theFieldsPageIsMadeAgainOnlyWhenItsInputsChange() throws IOException {
        Path page = lake.resolve("reports/field=" + UnnamedLake.FIELD + "/index.html");
        FileTime old = FileTime.fromMillis(0);
        Files.setLastModifiedTime(page, old);

        Fluxmill.run("report", "--lake", lake).succeeded();
        assertThat(Files.getLastModifiedTime(page)).isEqualTo(old);

        Fluxmill.run("report", "--lake", lake, "--set", "search.sine.max-period=0.5")
                .succeeded();
        assertThat(Files.getLastModifiedTime(page)).isNotEqualTo(old);
    }
}
