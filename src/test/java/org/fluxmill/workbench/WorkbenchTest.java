package org.fluxmill.workbench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.fluxmill.lake.FrameConditions;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.MeasurementRow;
import org.fluxmill.lake.Partition;
import org.fluxmill.lake.SeriesRow;
import org.fluxmill.lake.Storage;
import org.fluxmill.lake.Tables;
import org.fluxmill.lake.TransitRow;
import org.fluxmill.testing.Fluxmill;
import org.fluxmill.testing.LakeRows;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkbenchTest {

    @TempDir
    private Path folder;

    private Path lake;
    private Client client;

    @BeforeEach
    void start() throws IOException {
        lake = DemoLake.copyInto(folder);
        client = Client.ofLake(lake);
    }

    @AfterEach
    void stop() {
        client.close();
    }

    private String curve(String choices) {
        return "{\"night\":\"2025-01-15\",\"field\":\"SIM-1\",\"filter\":\"R\",\"errors\":true,\"star\":"
                + DemoLake.target(lake).starId() + ",\"choices\":" + choices + "}";
    }

    private void assertLakeHolds(JsonNode sheet) {
        TransitRow stored = LakeRows.of(lake, Tables.TRANSITS).get(0);
        JsonNode fit = sheet.at("/result/fit");
        assertThat(fit.at("/estimates/tc/value").asDouble()).isEqualTo(stored.tc());
        assertThat(fit.at("/estimates/k/value").asDouble()).isEqualTo(stored.k());
        assertThat(fit.at("/estimates/k/error").asDouble()).isEqualTo(stored.kErr());
        assertThat(fit.at("/statistics/bic").asDouble()).isEqualTo(stored.bic());
        assertThat(sheet.at("/result/rms").asDouble())
                .isEqualTo(DemoLake.target(lake).rms());
    }

    @Test
    void savedChoicesAndARunsOptionsAreReproducedToTheLastBit() throws Exception {
        String own = "# Mine.\nanalysis.overrides = [{ star = "
                + DemoLake.target(lake).starId() + ", fit.u1 = 0.5 }]";
        Files.writeString(lake.resolve(Lake.SETTINGS), own);
        Fluxmill.run("analyse", "--lake", lake, "--set", "analysis.red-noise=false")
                .succeeded();
        JsonNode opened = client.post("curve", curve("null"));
        assertLakeHolds(opened);
        assertThat(opened.at("/choices/carried").toString()).contains("red-noise = false");

        String choices = curve("""
                {"radius": 5, "detrend.terms": ["airmass"], "fit.b": "0.3 +- 0.05",
                 "exclude-frames": ["light_0007.fits.fz"], "regions.fit": [2460691.7, 2460691.86]}""");
        JsonNode chosen = client.post("curve", choices);
        client.post("save", curve("{\"radius\": 9}"));
        client.post("save", choices);
        Fluxmill.run("analyse", "--lake", lake).succeeded();

        assertLakeHolds(chosen);
        assertThat(chosen.at("/result/rms")).isNotEqualTo(opened.at("/result/rms"));
        assertThat(chosen.at("/result/fit/estimates/u1/value").asDouble()).isEqualTo(0.5);
        assertThat(client.post("curve", curve("null")).get("result")).isEqualTo(chosen.get("result"));
        assertThat(lake.resolve(Lake.SETTINGS)).content().startsWith(own).containsOnlyOnce("radius");
    }

    @Test
    void aNightImportedFromATableIsRefittedAsItWasAnalysed() throws Exception {
        Path table = folder.resolve("SIM-1.tbl");
        Fluxmill.run("export", "--lake", lake, "--target", "SIM-1", "--format", "aij", "--out", table)
                .succeeded();
        Path imported = folder.resolve("imported");
        Fluxmill.run("import", table, "--lake", imported, "--field", "SIM-1").succeeded();
        SeriesRow stored = LakeRows.of(imported, Tables.SERIES).get(0);
        Partition night = Lake.open(new Storage(), imported.toString())
                .partitions(Tables.SERIES)
                .get(0);
        String request = "{\"night\":\"%s\",\"field\":\"SIM-1\",\"filter\":%s,\"star\":%d}"
                .formatted(
                        night.night(),
                        stored.filter() == null ? null : Client.quoted(stored.filter()),
                        stored.starId());

        try (Client other = Client.ofLake(imported)) {
            assertThat(other.post("curve", request).at("/result/rms").asDouble())
                    .isEqualTo(stored.rms());
            assertThat(other.get("thumbnail?field=SIM-1&night=" + night.night()).get("curves"))
                    .hasSize(1);
        }
    }

    @Test
    void aSaveGoesThroughALinkAndKeepsTheFilesPermissions() throws Exception {
        Path shared = Files.writeString(folder.resolve("shared.conf"), "");
        Files.setPosixFilePermissions(shared, PosixFilePermissions.fromString("rw-rw----"));
        Files.createSymbolicLink(lake.resolve(Lake.SETTINGS), shared);

        client.post("save", curve("{\"radius\": 5}"));

        assertThat(shared).content().contains("radius = 5");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(shared)))
                .isEqualTo("rw-rw----");
    }

    @Test
    void aFailedSaveChangesNothing() throws Exception {
        Files.writeString(lake.resolve(Lake.SETTINGS), "analysis.clip-sigma = 5");
        Map<String, String> before = LakeRows.files(lake);

        assertThat(client.refusal("save", curve("{\"fit.b\": \"about a half\"}")))
                .contains("fit.b");
        assertThat(client.refusal("save", curve("{\"raduis\": 4}"))).contains("did you mean 'radius'");
        assertThat(client.refusal("save", curve("[1]"))).contains("not an object");
        assertThat(client.refusal("save", "{")).contains("malformed");
        assertThat(LakeRows.files(lake)).isEqualTo(before);
    }

    /** The same photometer on the same calibrated pixels, so only the order of a sum can differ. */
    @Test
    void thePhotometerOnACalibratedFrameGivesWhatMeasureStored() throws Exception {
        int star = DemoLake.target(lake).starId();
        MeasurementRow row = LakeRows.of(lake, Tables.MEASUREMENTS).stream()
                .filter(one -> one.starId() == star)
                .findFirst()
                .orElseThrow();
        FrameConditions frame = LakeRows.of(lake, Tables.FRAMES).stream()
                .filter(one -> one.frameId().equals(row.frameId()))
                .findFirst()
                .orElseThrow()
                .conditions();
        String call = "probe?%s&frame=%s&x=%s&y=%s&radius=%s&inner=%s&outer=%s"
                .formatted(
                        DemoLake.NIGHT,
                        row.frameId(),
                        row.x(),
                        row.y(),
                        row.radius(),
                        frame.skyInner(),
                        frame.skyOuter());

        JsonNode calibrated = client.get(call + "&calibrated=true").get("aperture");

        assertThat(calibrated.get("flux").asDouble()).isCloseTo(row.flux(), withinPercentage(1e-4));
        assertThat(calibrated.get("flux_error").asDouble()).isCloseTo(row.fluxErr(), withinPercentage(1e-4));
        assertThat(client.get(call).at("/aperture/sky").asDouble())
                .as("raw, with its bias")
                .isGreaterThan(row.sky() + 100);
    }

    @Test
    void onlyTheOwnPageWithTheTokenIsAnswered() throws Exception {
        URI address = client.workbench().address();
        String root = address.getPath();
        String host = "Host: " + address.getAuthority();

        assertThat(InetAddress.getByName(address.getHost()).isLoopbackAddress()).isTrue();
        assertThat(client.status(root, host, "Origin: http://" + address.getAuthority()))
                .isEqualTo(200);
        assertThat(client.status(root, "Host: localhost:8000"))
                .as("through a tunnel")
                .isEqualTo(200);
        assertThat(client.status("/", host)).isEqualTo(403);
        assertThat(client.status(root.replaceFirst("./$", "x/") + "api/archive", host))
                .isEqualTo(403);
        assertThat(client.status(root, "Host: localhost.invalid")).isEqualTo(403);
        assertThat(client.status(root, host, "Origin: http://127.0.0.1:1")).isEqualTo(403);
        assertThat(client.status(root, host, "Origin: null")).isEqualTo(403);
        assertThat(client.status(root + "../web/main.js", host)).isEqualTo(404);
        assertThat(client.status(root + "api/save", host)).as("a GET").isEqualTo(404);
        assertThat(client.refusal("night?night=..&field=..", null)).contains("the lake has no");
        assertThat(client.refusal("frame?" + DemoLake.NIGHT + "&frame=lake.json", null))
                .contains("no such frame");
    }

    @Test
    void theSqlBoxReadsTheLakeAndNothingElse() throws Exception {
        Path other = Files.writeString(folder.resolve("other.csv"), "private");
        Map<String, String> before = LakeRows.files(folder);
        String file = "csv.`" + other + "`";
        List<String> refused = List.of(
                "select * from " + file,
                "select (select first(_c0) from " + file + ")",
                "with a as (select * from " + file + ") select * from a",
                "select 1 from stars where exists (select 1 from stars, lateral (select * from " + file + "))",
                "select * from identifier('" + file + "')",
                "select * from range(3)",
                "select * from stars with ('path' = '" + other + "')",
                "select reflect('java.lang.Math', 'abs', 1)",
                "select transform(array(1), x -> try_reflect('java.lang.Math', 'abs', x))",
                "select * from values (java_method('java.lang.Math', 'abs', 1))",
                "select identifier('reflect')('java.lang.Math', 'abs', 1)",
                "select from_xml('<a/>', 'a int', map('rowValidationXSDPath', '" + other + "'))",
                "select transform(name) using 'true' from stars",
                "create temporary view v using csv options (path '" + other + "')",
                "insert overwrite directory '" + folder.resolve("out") + "' using csv select 1",
                "with a as (select 1) insert into stars select * from a",
                "execute immediate 'select 1'",
                "set spark.sql.runSQLOnFiles = true");
        for (String query : refused) {
            assertThat(client.refusal("sql", "{\"text\":" + Client.quoted(query) + "}"))
                    .as(query)
                    .containsPattern("^(only|names|the function).* here");
        }

        JsonNode answer = client.post("sql", "{\"text\":" + Client.quoted("""
                with m as (select star_id, count(*) as n from measurements group by star_id having count(*) > 1)
                select upper(name), m.n, rank() over (order by m.n), case when rms between 0 and 1 then 'ok' end
                from series join m using (star_id) where name like 'SIM%' and star_id in (select star_id from transits)
                order by 1 limit 5""") + "}");
        JsonNode many = client.post("sql", "{\"text\":\"select flux from measurements\"}");

        assertThat(answer.get("rows").toString()).isEqualTo("[[\"SIM-1\",95,1,\"ok\"]]");
        assertThat(many.get("rows")).hasSize(1000);
        assertThat(many.get("cut").asBoolean()).isTrue();
        assertThat(LakeRows.files(folder)).isEqualTo(before);
    }

    @Test
    void aWrongCallOfViewSaysWhatIsWrong() {
        assertThat(Fluxmill.run("view").refusal(2)).contains("either --lake");
        assertThat(Fluxmill.run("view", lake).refusal(2)).contains("write --lake DIR");
        assertThat(Fluxmill.run("view", "--lake", lake, "--set", "analysis.radius=4")
                        .refusal(2))
                .contains("settings.conf");
        assertThat(Fluxmill.run(
                                "view",
                                "--lake",
                                lake,
                                "--port",
                                client.workbench().address().getPort())
                        .refusal(1))
                .contains("cannot be used");
    }
}
