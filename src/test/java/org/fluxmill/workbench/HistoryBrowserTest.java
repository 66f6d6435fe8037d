package org.fluxmill.workbench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.fluxmill.config.TargetRow;
import org.fluxmill.config.Targets;
import org.fluxmill.lake.Lake;
import org.fluxmill.testing.Programs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A star over its nights, in the workbench and in the report, in real Chromium on a small screen. */
class HistoryBrowserTest {

    @Test
    void anyStarIsFoldedAtAnyPeriod(@TempDir Path folder) throws Exception {
        try (Browser browser = new Browser(Files.createDirectory(folder.resolve("downloads")))) {
            Path lake = UnnamedLake.copyInto(folder);
            int quiet = UnnamedLake.starId(lake, 1);
            browser.shrink(1280, 620);
            try (Client client = Client.ofLake(lake)) {
                browser.open(client.workbench().address().toString());
                browser.click(".many-nights a");
                browser.find(".whole canvas");
                browser.click("#star-" + quiet);
                browser.await("#history-star", "star " + quiet);
                browser.await(".whole .facts", "80 points on 2 nights");
                browser.await(".fold .blank", "No period.*");

                foldByHand(browser, "");
                assertThat(browser.text(".fold .doubt")).contains("no model");
                assertThat(browser.shows(".fold figcaption") && browser.shows("#search"))
                        .isTrue();
                assertThat(client.refusal("fold?field=SIM-1&star=1&period=0", null))
                        .contains("period");
                JsonNode table = client.post(
                        "export",
                        "{\"night\":\"%s\",\"field\":\"SIM-1\",\"star\":%s,\"format\":\"history\"}"
                                .formatted(UnnamedLake.TRUTH.date(), quiet));
                assertThat(new String(table.get("bytes").binaryValue(), StandardCharsets.UTF_8))
                        .hasLineCount(1 + 80);

                assertARenamedStandardKeepsItsColumns(browser, client, lake, quiet);
            }

            browser.open(lake.resolve(Lake.REPORT).toUri().toString());
            browser.click(".leading a");
            foldByHand(browser, ".star-history ");
            assertThat(browser.colouredPixels(".census")).singleElement().matches(pixels -> pixels > 0);
            assertThat(browser.errors()).isEmpty();
        }
    }

    private static void assertARenamedStandardKeepsItsColumns(Browser browser, Client client, Path lake, int star)
            throws Exception {
        TargetRow listed = UnnamedLake.listAsStandard(lake, star, "Old");
        String night = "night=" + UnnamedLake.TRUTH.date() + "&field=SIM-1";
        client.post(
                "name",
                "{\"night\":\"%s\",\"field\":\"SIM-1\",\"star\":%s,\"name\":\"New\"}"
                        .formatted(UnnamedLake.TRUTH.date(), star));
        Programs.await(
                "the update", () -> client.get("update?" + night).get("work").isNull());

        browser.open(client.workbench().address() + "#frames?" + night);
        browser.click("#targets");
        browser.click("#accept");

        assertThat(Targets.parse("targets.csv", Files.readAllBytes(browser.downloaded("targets.csv")))
                        .rows())
                .extracting(TargetRow::name, TargetRow::mags, TargetRow::motion)
                .containsExactly(tuple("New", listed.mags(), listed.motion()));
    }

    private static void foldByHand(Browser browser, String within) throws Exception {
        browser.type(within + ".fold input", "0.3");
        browser.await(within + ".fold .facts", "P = 0.3 d, your choice.*");
        browser.click(within + ".double");
        browser.await(within + ".fold .facts", "P = 0.6 d.*");
        browser.click(within + ".half");
        browser.await(within + ".fold .facts", "P = 0.3 d.*");
        assertThat(browser.colouredPixels(within + ".fold .plot").get(0)).isGreaterThan(500);

        browser.click(within + ".periodogram .u-over");
        browser.await(within + ".fold .facts", "P = (?!0.3 d).*your choice.*");
    }
}
