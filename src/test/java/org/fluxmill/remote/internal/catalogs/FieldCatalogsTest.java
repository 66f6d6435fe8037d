package org.fluxmill.remote.internal.catalogs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.fluxmill.catalog.internal.known.Measured;
import org.fluxmill.catalog.internal.known.Sequence;
import org.fluxmill.catalog.internal.known.Variables;
import org.fluxmill.config.RemoteSettings;
import org.fluxmill.config.internal.CatalogSettings;
import org.fluxmill.remote.Endpoint;
import org.fluxmill.sky.Equatorial;
import org.fluxmill.testing.Loopback;
import org.fluxmill.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FieldCatalogsTest {

    private static final String VSP = """
            {"chartid":"X1A","photometry":[{"auid":"000-AAA-001","ra":"10:00:00.00","dec":"-00:30:00.0","bands":[
            {"band":"V","mag":10.5,"error":0.02},{"band":"Rc","mag":10.1,"error":null},{"band":"B","mag":null}]}]}""";
    private static final String VSX = """
            {"VSXObjects":{"VSXObject":[
            {"Name":"RR Tst","RA2000":"150.0","Declination2000":"-0.5","VariabilityType":"RRAB","Period":"0.5","MaxMag":"<14.2 V"},
            {"Name":"NSV 1","RA2000":"150.1","Declination2000":"-0.5","VariabilityType":"CST"}]}}""";

    @TempDir
    Path cache;

    private FieldCatalogs field(boolean refreshes) {
        return new FieldCatalogs(cache, refreshes, said -> {}, new Equatorial(150, -0.5), 0.2);
    }

    private static Origin at(String url) {
        return new Origin.Service(new Endpoint(url, Duration.ofSeconds(5), 0, Duration.ofMillis(1)));
    }

    private static Origin file(Path path) {
        return CatalogSettings.origin("sequences", new RemoteSettings.Place(Optional.empty(), Optional.of(path)));
    }

    @Test
    void aSequenceIsFetchedOnceAndAFailureNeverReplacesIt() throws IOException {
        try (Loopback server = new Loopback().on("/chart/", 200, VSP).on("/chart/", 200, "<html>down</html>")) {
            Origin vsp = at(server.url() + "/chart");
            Sequence first = field(false).sequence(vsp);

            assertThat(first.chart()).isEqualTo("X1A");
            assertThat(first.stars())
                    .containsExactly(new Sequence.Star(
                            "000-AAA-001",
                            new Equatorial(150, -0.5),
                            Map.of("V", new Measured(10.5, 0.02), "R", new Measured(10.1, Double.NaN))));
            assertThatThrownBy(() -> field(true).sequence(vsp))
                    .hasMessageContaining("gave no list: it is not whole JSON");
            assertThat(field(false).sequence(vsp)).isEqualTo(first);
            assertThat(server.requests()).hasSize(2);
        }
    }

    @Test
    void variablesLeaveOutConstantStarsAndMayBeNone() throws IOException {
        try (Loopback server = new Loopback().on("/i", 200, VSX).on("/i", 200, "{\"VSXObjects\":[]}")) {
            assertThat(field(false).variables(at(server.url() + "/i")).stars())
                    .containsExactly(new Variables.Star("RR Tst", new Equatorial(150, -0.5), "RRAB", 0.5, 14.2));
            assertThat(field(true).variables(at(server.url() + "/i")).stars()).isEmpty();
        }
    }

    @Test
    void apassGivesSloanBandsAndNoErrorForOneObservation() throws IOException {
        String csv = "RAJ2000,DEJ2000,Vmag,e_Vmag,Bmag,r'mag,e_r'mag\n150.0,-0.5,12.0,0.0,,11.8,0.03\n";
        try (Loopback server = new Loopback().on("/sync", 200, csv)) {
            assertThat(field(false).apass(at(server.url())).stars().get(0).mags())
                    .isEqualTo(Map.of("V", new Measured(12, Double.NaN), "SR", new Measured(11.8, 0.03)));
            assertThat(server.requests().get(0).form()).contains("\"II/336/apass9\"", "150.00, -0.50, 0.25");
        }
    }

    @Test
    void aFileDoesNotLeaveRInDoubt() throws IOException {
        Path table = Files.writeString(cache.resolve("s.csv"), "ra,dec,mag_R\n150,-0.5,11\n");

        assertThatThrownBy(() -> field(false).sequence(file(table))).hasMessageContaining("mag_Rc");
    }

    @Test
    void theServicesRealRepliesAreRead() throws IOException {
        Path replies = Shared.path("data/catalogues/replies");
        FieldCatalogs sky = new FieldCatalogs(cache, false, said -> {}, new Equatorial(0, 90), 90);

        assertThat(sky.sequence(file(replies.resolve("vsp_xz_cyg.json")))
                        .stars()
                        .get(0)
                        .mags())
                .containsEntry("I", new Measured(7.613, 0.038));
        assertThat(sky.variables(file(replies.resolve("vsx_list.json")))
                        .stars()
                        .get(0)
                        .period())
                .isEqualTo(5.09843);
        assertThat(sky.apass(file(replies.resolve("apass9_ey_uma.ecsv")))
                        .stars()
                        .get(1)
                        .mags())
                .containsEntry("SG", new Measured(11.783, 0.113));
    }
}
