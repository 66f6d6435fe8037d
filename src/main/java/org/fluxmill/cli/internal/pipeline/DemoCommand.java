package org.fluxmill.cli.internal.pipeline;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import org.fluxmill.cli.internal.options.MasterOption;
import org.fluxmill.cli.internal.options.UserFiles;
import org.fluxmill.cli.internal.text.ConsoleMonitor;
import org.fluxmill.cli.internal.text.RunText;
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
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A whole run on the sample night, checked against what was put into it. */
@Command(
        name = "demo",
        description = "Reduce the simulated sample night, and show the fit beside the truth.",
        footer = {"", "Example:  fluxmill demo --lake demo-lake"})
public final class DemoCommand implements Callable<Integer> {

    private static final String SAMPLE = "sample-data";

    @Spec
    private CommandSpec spec;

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
    public Integer call() throws IOException {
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
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        RunResult result = Pipeline.run(request, master.engine(), new ConsoleMonitor(err));
        result.partitions().stream()
                .flatMap(partition -> partition.transits().stream())
                .forEach(fit -> printComparison(fit, truth, out));
        RunText.print(request, result, out);
        out.flush();
        return RunText.conclude(request, result, err);
    }

    private static void printComparison(TransitRow fit, Truth truth, PrintWriter out) {
        InjectedTransit transit = truth.transit();
        List<List<String>> rows = List.of(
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
        out.println();
        TextColumns.print(List.of(fit.name(), "fitted", "error", "truth", "off by"), rows.iterator(), out);
        out.println();
    }

    private static List<String> row(String name, double fitted, double error, double truth, int decimals) {
        String sigmas = Double.isNaN(error) ? "" : number(Math.abs(fitted - truth) / error, 1) + " σ";
        return List.of(name, number(fitted, decimals), number(error, decimals), number(truth, decimals), sigmas);
    }

    private static String number(double value, int decimals) {
        return Double.isNaN(value) ? "" : String.format(Locale.ROOT, "%." + decimals + "f", value);
    }
}
