package org.fluxmill.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fluxmill.archive.Signal;
import org.fluxmill.jobs.internal.analyse.CurveRows;
import org.fluxmill.jobs.internal.analyse.TargetNights;
import org.fluxmill.jobs.internal.state.NightTransits;
import org.fluxmill.lake.CandidateRow;
import org.fluxmill.lake.EphemerisRow;
import org.fluxmill.lake.ExtremumRow;
import org.fluxmill.lake.JointFitRow;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.NeighbourRow;
import org.fluxmill.lake.Tables;
import org.fluxmill.lake.TimingRow;
import org.fluxmill.lake.TransitRow;
import org.fluxmill.numerics.Vectors;
import org.fluxmill.numerics.internal.ByKey;
import org.fluxmill.simulation.InjectedTransit;
import org.fluxmill.simulation.Parameter;
import org.fluxmill.simulation.Scenario;
import org.fluxmill.simulation.SimulatedNight;
import org.fluxmill.simulation.SimulatedStar;
import org.fluxmill.testing.Fluxmill;
import org.fluxmill.testing.LakeRows;
import org.fluxmill.testing.Nights;
import org.fluxmill.testing.Svg;
import org.fluxmill.transit.Estimate;
import org.fluxmill.transit.FitStatistics;
import org.fluxmill.transit.Posterior;
import org.fluxmill.transit.Quantity;
import org.fluxmill.transit.TimeSystem;
import org.fluxmill.transit.TransitFit;
import org.fluxmill.transit.Verdict;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Three simulated nights from raw frames. Fitted values are held to three of their own errors from the truth. */
class AcrossNightsTest {

    @TempDir
    static Path folder;

    private static Path lake;
    private static SimulatedNight truth;

    @BeforeAll
    static void reduce() {
        Path frames = folder.resolve("frames");
        lake = folder.resolve("lake");
        truth = Nights.write(
                Scenario.defaults()
                        .with(Parameter.NIGHTS, 3)
                        .with(Parameter.FRAMES, 60)
                        .with(Parameter.STARS, 12)
                        .with(Parameter.VARIABLE, 0.03),
                frames);
        Fluxmill.run("run", frames, "--lake", lake, "--targets", Nights.targets(frames))
                .succeeded();
    }

    @Test
    void plotDrawsTheLastNightAndTheTimesOfAll() throws IOException {
        Path out = folder.resolve("figure.svg");
        TransitRow last = LakeRows.of(lake, Tables.TRANSITS).get(2);

        Fluxmill.Result drawn = Fluxmill.run("plot", "--lake", lake, "--target", "sim1 b", "--out", out)
                .succeeded();
        assertThat(drawn.err()).contains("3 light curves", "--night");
        assertThat(Svg.parse(Files.readAllBytes(out)).words().lines())
                .contains("Transit detected.", "Model")
                .anyMatch(line -> line.startsWith("T_mid = " + (long) last.tc() + "."));

        Fluxmill.run("plot", "--lake", lake, "--target", "SIM-1", "--figure", "O-C", "--out", out)
                .succeeded();
        assertThat(Svg.parse(Files.readAllBytes(out)).words()).contains("3 of 3 mid-transits", "Predicted");

        assertThat(Fluxmill.run("plot", "--lake", lake, "--target", "SIM-1", "--out", "figure.jpg")
                        .refusal(2))
                .contains("must end in .pdf, .png or .svg");
        assertThat(lake.resolve("reports/index.html")).content().contains("_lightcurve.pdf", "_o-c.pdf");
    }

    @Test
    void theEphemerisAndTheJointFitHoldTheTruth() {
        InjectedTransit injected = truth.transit();
        EphemerisRow line = LakeRows.of(lake, Tables.EPHEMERIDES).get(0);
        JointFitRow joint = LakeRows.of(lake, Tables.JOINT_FITS).get(0);

        assertThat(line.period()).isCloseTo(injected.periodDays(), within(3 * line.periodErr()));
        assertThat(line.t0()).isCloseTo(injected.tcBjdTdb() + injected.periodDays(), within(3 * line.t0Err()));
        // The mean and the slope of three evenly spaced times, each of this error.
        double timing = ByKey.median(LakeRows.of(lake, Tables.TRANSITS), TransitRow::tcErr);
        assertThat(timing).isLessThan(3 / 1440.0);
        assertThat(line.t0Err()).isLessThan(1.5 * timing / Math.sqrt(3));
        assertThat(line.periodErr()).isLessThan(1.5 * timing / Math.sqrt(2));
        assertThat(LakeRows.of(lake, Tables.TIMINGS))
                .extracting(TimingRow::epoch)
                .containsExactly(-1L, 0L, 1L);
        assertThat(joint.nights()).isEqualTo(3);
        assertThat(joint.fit().k())
                .isCloseTo(injected.k(), within(3 * joint.fit().kErr()));
        // Not below the best night's: the error of k depends on b, which each night fits differently.
        double[] errors = LakeRows.of(lake, Tables.TRANSITS).stream()
                .mapToDouble(TransitRow::kErr)
                .toArray();
        double ofWeightedMean = 1
                / Math.sqrt(
                        Arrays.stream(errors).map(error -> Math.pow(error, -2)).sum());
        assertThat(joint.fit().kErr()).isBetween(ofWeightedMean - 1e-12, Vectors.mean(errors));
    }

    @Test
    void theReportShowsThem() {
        assertThat(lake.resolve(Lake.REPORT)).content(StandardCharsets.UTF_8).contains("Across nights", "Depth needed");
        assertThat(lake.resolve("reports/field=SIM-1/index.html"))
                .content(StandardCharsets.UTF_8)
                .contains("Observed minus calculated", "Folded transit in R");
    }

    @Test
    void steadyNeighboursAreCleared() {
        assertThat(LakeRows.of(lake, Tables.NEIGHBOURS).stream()
                        .filter(NeighbourRow::ruledOut)
                        .count())
                .isGreaterThanOrEqualTo(3 * 9);
    }

    @Test
    void nothingIsRedoneWithoutCause() {
        Map<String, String> before = LakeRows.files(lake.resolve("_state"));

        Fluxmill.run("analyse", "--lake", lake).succeeded();
        Fluxmill.run("report", "--lake", lake).succeeded();

        assertThat(LakeRows.files(lake.resolve("_state"))).isEqualTo(before);
    }

    @Test
    void searchRanksTheTransitAndTheVariableFirst() {
        String out = Fluxmill.run("search", "--lake", lake).succeeded().out();

        List<CandidateRow> preferred = LakeRows.of(lake, Tables.CANDIDATES).stream()
                .filter(row -> !row.outdone())
                .toList();
        CandidateRow box = preferred.get(0);
        CandidateRow sine = preferred.stream()
                .filter(row -> row.signal().method() == Signal.Method.SINE)
                .findFirst()
                .orElseThrow();
        assertThat(out).contains("SIM-1");
        assertThat(box.name()).isEqualTo("SIM-1");
        assertThat(box.signal().events()).isEqualTo(3);
        assertThat(box.signal().period()).isCloseTo(truth.transit().periodDays(), within(0.005));
        assertThat(sine.rank()).isEqualTo(1);
        assertThat(sine.signal().depth()).isCloseTo(2 * 0.03, within(0.01));
    }

    /** The simulated variable is a sine that rises through its mean at whole multiples of its period. */
    @Test
    void searchAndAnalyseTimeTheVariableWithoutErasingEachOther() throws IOException {
        double period = SimulatedStar.VARIABLE_PERIOD_DAYS;
        Path copy = folder.resolve("timed");
        try (Stream<Path> files = Files.walk(lake)) {
            for (Path file : files.toList()) {
                Files.copy(file, copy.resolve(lake.relativize(file)));
            }
        }
        Fluxmill.run("search", "--lake", copy).succeeded();
        CandidateRow found = LakeRows.of(copy, Tables.CANDIDATES).stream()
                .filter(row -> row.signal().method() == Signal.Method.SINE)
                .findFirst()
                .orElseThrow();
        assertThat(found.signal().period()).isCloseTo(period, within(4 * found.periodErr()));
        List<ExtremumRow> searched = LakeRows.of(copy, Tables.EXTREMA);
        assertThat(searched).anyMatch(row -> row.starId() == found.starId());

        assertThat(Fluxmill.run(
                                "analyse",
                                "--lake",
                                copy,
                                "--set",
                                "analysis.overrides=[{star=9, period=0.3, fit.transit=false}]")
                        .succeeded()
                        .err())
                .contains("star 9 across nights", "clear enough to time");
        assertThat(LakeRows.of(copy, Tables.EXTREMA)).isEqualTo(searched);

        Fluxmill.run(
                        "analyse",
                        "--lake",
                        copy,
                        "--set",
                        "analysis.overrides=[{star=%d, period=%s}]".formatted(found.starId(), period))
                .succeeded();
        List<ExtremumRow> timed = LakeRows.of(copy, Tables.EXTREMA);
        Fluxmill.run("search", "--lake", copy).succeeded();

        assertThat(LakeRows.of(copy, Tables.TRANSITS)).allMatch(row -> "SIM-1".equals(row.name()));

        assertThat(LakeRows.of(copy, Tables.EXTREMA))
                .filteredOn(row -> row.starId() == found.starId())
                .hasSizeGreaterThan(3)
                .allSatisfy(row -> {
                    assertThat(timed).contains(row);
                    assertThat(row.source()).isEqualTo("analyse");
                    assertThat(row.time() % period)
                            .isCloseTo(
                                    period * (row.kind().equals("maximum") ? 0.25 : 0.75), within(4 * row.timeErr()));
                });
    }

    @Test
    void timesWithoutABarycentreStayOutOfTheEphemeris() {
        List<NightTransits.Transit> nights = LakeRows.of(lake, Tables.TRANSITS).stream()
                .map(row -> new NightTransits.Transit("night", row, null, 60, null))
                .collect(Collectors.toCollection(ArrayList::new));
        TransitFit local = new TransitFit(
                TimeSystem.JD_UTC,
                Verdict.DETECTED,
                truth.transit().periodDays(),
                0,
                90,
                Double.NaN,
                Map.of(Quantity.TC, new Estimate(nights.get(0).row().tc() + 6, 1e-5, 0, 0, 0, Estimate.Status.FITTED)),
                new FitStatistics(0, 1, 0, 0, 0, 0, 0, 0, List.of()),
                Posterior.NONE,
                List.of());
        nights.add(new NightTransits.Transit("later", CurveRows.transit("SIM-1", null, local), null, 60, null));

        TargetNights target = TargetNights.of(nights).get(0);

        assertThat(target.ephemeris().period())
                .isEqualTo(LakeRows.of(lake, Tables.EPHEMERIDES).get(0).period());
        assertThat(target.timings().get(3).oMinusC()).isNaN();
        assertThat(target.timings().get(3).reason()).contains("JD_UTC");
    }
}
