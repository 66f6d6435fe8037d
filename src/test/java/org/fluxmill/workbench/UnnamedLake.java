package org.fluxmill.workbench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.io.file.PathUtils;
import org.fluxmill.config.TargetRow;
import org.fluxmill.config.Targets;
import org.fluxmill.jobs.internal.state.FieldStars;
import org.fluxmill.jobs.internal.state.FieldState;
import org.fluxmill.jobs.internal.state.Naming;
import org.fluxmill.lake.Change;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.LakeWriter;
import org.fluxmill.lake.StarRow;
import org.fluxmill.lake.Storage;
import org.fluxmill.lake.Tables;
import org.fluxmill.simulation.Parameter;
import org.fluxmill.simulation.Preset;
import org.fluxmill.simulation.Scenario;
import org.fluxmill.simulation.SimulatedNight;
import org.fluxmill.simulation.SimulatedStar;
import org.fluxmill.sky.Equatorial;
import org.fluxmill.testing.Fluxmill;
import org.fluxmill.testing.LakeRows;
import org.fluxmill.testing.MadeUpCatalogs;
import org.fluxmill.testing.Nights;

/** Two small solved nights of one transit each, reduced once with no targets file, and a catalogue of their planet. */
final class UnnamedLake {

    private static final Scenario SCENARIO = Preset.CLEAR
            .scenario()
            .with(Parameter.NIGHTS, 2)
            .with(Parameter.FRAMES, 40)
            .with(Parameter.WIDTH, 160)
            .with(Parameter.HEIGHT, 120)
            .with(Parameter.STARS, 8)
            .with(Parameter.FAINTEST, 0.3)
            .with(Parameter.BIAS_FRAMES, 0)
            .with(Parameter.DARK_FRAMES, 0)
            .with(Parameter.FLAT_FRAMES, 0)
            .with(Parameter.HOT_PIXELS, 0)
            .with(Parameter.VIGNETTING, 0)
            .with(Parameter.DUST, 0)
            .with(Parameter.PIXEL_RESPONSE, 0)
            .with(Parameter.WCS, true);

    static final SimulatedNight TRUTH = SimulatedNight.of(SCENARIO);
    static final String FIELD = TRUTH.field().name();

    /** The catalogue's ephemeris is this much early, and says that it may be this far off. */
    static final double EARLY_MINUTES = 6;

    static final double T0_ERROR_MINUTES = 4;

    private static Path original;

    private UnnamedLake() {}

    /** The copy's settings name the catalogue's files. */
    static synchronized Path copyInto(Path folder) throws IOException {
        if (original == null) {
            Path made = Files.createTempDirectory(Path.of("target"), "unnamed-lake");
            Nights.write(SCENARIO, made.resolve("raw"));
            Fluxmill.run(
                            "run",
                            made.resolve("raw"),
                            "--lake",
                            made.resolve("lake"),
                            "--set",
                            "catalogs.find-planets=false")
                    .succeeded();
            original = made;
        }
        Path lake = folder.resolve("lake");
        PathUtils.copyDirectory(original.resolve("lake"), lake);
        Files.writeString(lake.resolve(Lake.SETTINGS), catalogues(folder));
        return lake;
    }

    static Path raw() {
        return original.resolve("raw");
    }

    private static String catalogues(Path folder) throws IOException {
        SimulatedStar host = TRUTH.field().target();
        String planets = String.join(
                "\n",
                "pl_name,hostname,tic_id,ra,dec,pl_orbper,pl_orbpererr1,pl_tranmid,pl_tranmiderr1,pl_tranmid_systemref,"
                        + "pl_trandur,pl_ratror,st_teff,st_logg",
                "Mill-1 b,Mill-1,TIC 42,%s,%s,%s,1e-7,%s,%s,BJD-TDB,2.2,0.12,5500,4.5"
                        .formatted(
                                host.raDegrees(),
                                host.decDegrees(),
                                TRUTH.transit().periodDays(),
                                TRUTH.transit().tcBjdTdb() - EARLY_MINUTES / 1440,
                                T0_ERROR_MINUTES / 1440),
                "");
        StringBuilder stars = new StringBuilder("source_id,ra,dec,phot_g_mean_mag\n");
        int id = 0;
        for (SimulatedStar star : TRUTH.stars()) {
            double magnitude = 25 - 2.5 * Math.log10(star.electrons());
            stars.append("%s,%s,%s,%s\n".formatted(++id, star.raDegrees(), star.decDegrees(), magnitude));
        }
        Files.writeString(folder.resolve("stars.csv"), stars);
        String json = MadeUpCatalogs.inFiles(folder, planets, MadeUpCatalogs.CANDIDATES)
                .with("catalogs.find-planets=false")
                .toJson("catalogs");
        return json.substring(1, json.length() - 1) + "\n";
    }

    /** Has the lake remember a row with magnitudes by band and a proper motion for this star, and no other row. */
    static TargetRow listAsStandard(Path lake, int star, String name) throws IOException {
        String table = "name,x,y,mag_B,mag_V,mag_V_err,pm_ra,pm_dec\n" + name + ",50,50,12.9,12.3,0.02,1.5,-2.5\n";
        TargetRow row = Targets.parse("targets.csv", table.getBytes(StandardCharsets.UTF_8))
                .rows()
                .get(0);
        Lake opened = Lake.open(new Storage(), lake.toString());
        FieldStars field = FieldStars.read(opened, FIELD);
        FieldState state = FieldState.ofRows(List.of(Naming.of(row).at(star)))
                .with(field.state().sky());
        try (LakeWriter writer = LakeWriter.open(opened.storage(), opened.toString())) {
            Change change = writer.begin();
            writer.commit(change, FieldStars.named(FIELD, field.stars(), state).stage(opened, change));
        }
        return row;
    }

    /** The lake's id of a simulated star; the planet's is 0. */
    static int starId(Path lake, int simulated) {
        SimulatedStar star = TRUTH.stars().get(simulated);
        Equatorial place = new Equatorial(star.raDegrees(), star.decDegrees());
        return LakeRows.of(lake, Tables.STARS).stream()
                .min(Comparator.comparingDouble(
                        (StarRow row) -> row.position().orElseThrow().separationDeg(place)))
                .orElseThrow()
                .starId();
    }
}
