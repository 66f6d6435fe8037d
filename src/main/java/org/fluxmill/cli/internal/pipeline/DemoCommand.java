package org.fluxmill.cli.internal.pipeline;

import static org.fluxmill.cli.internal.text.TextColumns.fixed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.fluxmill.cli.internal.options.MasterOption;
import org.fluxmill.cli.internal.options.UserFiles;
import org.fluxmill.cli.internal.text.RunText;
import org.fluxmill.cli.internal.text.Subcommand;
import org.fluxmill.cli.internal.text.TextColumns;
import org.fluxmill.config.Settings;
import org.fluxmill.exchange.Json;
import org.fluxmill.fits.simulated.NightWriter;
import org.fluxmill.jobs.Pipeline;
import org.fluxmill.jobs.Request;
import org.fluxmill.jobs.RunResult;
import org.fluxmill.jobs.Selection;
import org.fluxmill.jobs.Stage;
import org.fluxmill.lake.TransitRow;
import org.fluxmill.simulation.ExpectedScatter;
import org.fluxmill.simulation.InjectedTransit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A whole run on the sample night, checked against what was put into it. */
@Command(
        name = "demo",
        description = "Reduce the simulated sample night, and show the fit beside the truth.",
        footer = {"", "Example:  fluxmill demo --lake demo-lake"})
public final class DemoCommand extends Subcommand {

    private static final String SAMPLE = "sample-data";

    @Option(
            names = "--lake",
            paramLabel = "DIR",
            description = "The folder of tables and reports; demo-lake by default.")
    private String lake = "demo-lake";

    @Mixin
    private MasterOption master;

    /** The part of {@code truth.json} that a fit can be compared with. */
    record TruthFile(List<Truth> fields) {}

    record Truth(InjectedTransit transit, ExpectedScatter expectedScatter) {}

    @Override
    protected void run() throws IOException {
        Path sample = Path.of(System.getProperty("fluxmill.home", "."), SAMPLE)
                .toAbsolutePath()
                .normalize();
        Path truthFile = sample.resolve(NightWriter.TRUTH_FILE);
        if (!Files.exists(truthFile)) {
            throw new IOException("the sample night is missing; make it with: fluxmill simulate " + sample
                    + " --preset demo --compress");
        }
        Truth truth = Json.parse(Files.readAllBytes(truthFile), TruthFile.class)
                .fields()
                .get(0);
        Request request = new Request(
                Set.of(Stage.values()),
                List.of(sample.toString()),
                lake,
                Settings.defaults(),
                UserFiles.targets(sample.resolve(NightWriter.TARGETS_FILE).toString()),
                Selection.ALL,
                false,
                "fluxmill demo");
        RunResult result = Pipeline.run(request, master.engine(), monitor());
        result.partitions().stream()
                .flatMap(partition -> partition.transits().stream())
                .forEach(fit -> printComparison(fit, truth));
        setExitCode(RunText.report(request, result, stdout(), stderr()));
    }

    private void printComparison(TransitRow fit, Truth truth) {
        InjectedTransit transit = truth.transit();
        Stream<List<String>> rows = Stream.of(
                row("mid-transit (BJD_TDB)", fit.tc(), fit.tcErr(), transit.tcBjdTdb(), 5),
                row("Rp/R*", fit.k(), fit.kErr(), transit.k(), 4),
                row("a/R*", fit.aOverR(), fit.aOverRErr(), transit.aOverR(), 2),
                row(
                        "depth (%)",
                        100 * fit.depth(),
                        100 * fit.depthErr(),
                        100 * transit.model().depth(),
                        3),
                row(
                        "scatter (%)",
                        100 * fit.rms(),
                        Double.NaN,
                        100 * truth.expectedScatter().differential(),
                        3));
        stdout().println();
        TextColumns.print(List.of(fit.name(), "fitted", "error", "truth", "off by"), rows, stdout());
        stdout().println();
    }

    private static List<String> row(String name, double fitted, double error, double truth, int decimals) {
        String sigmas = Double.isNaN(error) ? "" : fixed(Math.abs(fitted - truth) / error, 1) + " σ";
        return List.of(name, fixed(fitted, decimals), fixed(error, decimals), fixed(truth, decimals), sigmas);
    }
}
