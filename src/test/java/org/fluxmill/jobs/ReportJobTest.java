package org.fluxmill.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.fluxmill.jobs.internal.state.ReportState;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.Partition;
import org.fluxmill.simulation.Parameter;
import org.fluxmill.simulation.Preset;
import org.fluxmill.testing.Fluxmill;
import org.fluxmill.testing.LakeRows;
import org.fluxmill.testing.Nights;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportJobTest {

    @Test
    void anArchiveGetsAnIndexAndOnlyMissingPagesAreRenderedAgain(@TempDir Path folder) throws IOException {
        Path frames = folder.resolve("frames");
        Path lake = folder.resolve("lake");
        Nights.write(
                Preset.ARCHIVE
                        .scenario()
                        .with(Parameter.NIGHTS, 2)
                        .with(Parameter.FIELDS, 2)
                        .with(Parameter.FRAMES, 12),
                frames);
        Files.writeString(frames.resolve("broken.fits"), "not a frame");
        Fluxmill.run("run", frames, "--lake", lake).succeeded();

        Path index = lake.resolve(Lake.REPORT);
        List<Path> pages = Pattern.compile("<a href=\"(night[^\"]*)\"")
                .matcher(Files.readString(index))
                .results()
                .map(link -> Path.of(index.toUri().resolve(link.group(1).replace("&#61;", "="))))
                .toList();
        assertThat(index)
                .content()
                .contains("2 nights · 2 fields · 48 frames", "broken.fits", "Stars over many nights");
        assertThat(pages)
                .hasSize(4)
                .allSatisfy(page -> assertThat(page).content().contains("The most variable stars", "12 frames"));

        Map<String, String> untouched = LakeRows.files(pages.get(0).getParent());
        Files.delete(pages.get(3));
        Fluxmill.run("report", "--lake", lake).succeeded();
        assertThat(pages.get(3)).exists();
        assertThat(LakeRows.files(pages.get(0).getParent())).isEqualTo(untouched);
    }

    @Test
    void linksReachThePagesOfFieldsWithAwkwardNames() {
        Partition partition = new Partition("2025-01-15", "a/b = \"c\" #1?");
        URI page = URI.create("file:/lake/" + Lake.REPORT).resolve(ReportState.link(partition));
        assertThat(page.getPath()).isEqualTo("/lake/" + ReportState.page(partition));
        assertThat(page.resolve(ReportState.LINK_TO_INDEX).getPath()).isEqualTo("/lake/" + Lake.REPORT);
    }
}
