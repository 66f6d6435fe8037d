package org.fluxmill.cli.internal.trials;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.fluxmill.cli.internal.options.SettingsOptions;
import org.fluxmill.cli.internal.text.ConsoleMonitor;
import org.fluxmill.cli.internal.text.TextColumns;
import org.fluxmill.config.AnalysisSettings;
import org.fluxmill.config.UsageException;
import org.fluxmill.exchange.Json;
import org.fluxmill.jobs.Monitor;
import org.fluxmill.lightcurve.AnalysisOptions;
import org.fluxmill.simulation.injection.InjectionStudy;
import org.fluxmill.transit.Verdict;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Runs the injection study. It starts no Spark and writes no file. */
@Command(
        name = "inject",
        description = "Check fitted errors and verdicts on simulated nights with red noise.",
        footer = {"", "Example:  fluxmill inject --nights 200 --set analysis.red-noise=false"})
public final class InjectCommand implements Callable<Integer> {

    private static final int MAX_NIGHTS = 10_000;

    @Spec
    private CommandSpec spec;

    @Mixin
    private SettingsOptions settings;

    @Option(names = "--nights", paramLabel = "N", description = "Nights with a transit, and as many without (200).")
    private int nights = 200;

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same result (1).")
    private long seed = 1;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Override
    public Integer call() throws IOException {
        if (nights < 1 || nights > MAX_NIGHTS) {
            throw new UsageException("--nights must be from 1 to " + MAX_NIGHTS + ", not " + nights);
        }
        AnalysisOptions options = AnalysisSettings.from(settings.load());
        InjectionStudy study;
        try (Monitor.Progress progress =
                new ConsoleMonitor(spec.commandLine().getErr()).start("inject", 2L * nights, "nights")) {
            study = InjectionStudy.run(nights, seed, options, () -> progress.step(1));
        }
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            out.println(Json.indented(study));
        } else {
            print(study, out);
        }
        return ExitCode.OK;
    }

    private static void print(InjectionStudy study, PrintWriter out) {
        Stream<List<String>> verdicts = Stream.of(Verdict.values())
                .map(verdict -> List.of(
                        verdict.name().toLowerCase(Locale.ROOT),
                        study.withTransit().get(verdict).toString(),
                        study.withoutTransit().get(verdict).toString()));
        TextColumns.print(List.of("verdict", "with a transit", "without"), verdicts.iterator(), out);
        out.println();
        TextColumns.print(
                List.of("value", "fits", "% within 1 error", "% within 2", "bias in errors"),
                List.of(row("tc", study.tc()), row("k", study.k())).iterator(),
                out);
        out.println();
        out.println("Right errors give 68 % and 95 %. Samplers that did not converge: " + study.unconverged() + ".");
    }

    private static List<String> row(String name, InjectionStudy.Recovery recovery) {
        return List.of(
                name,
                Integer.toString(recovery.fits()),
                String.format(Locale.ROOT, "%.1f", 100 * recovery.withinOneSigma()),
                String.format(Locale.ROOT, "%.1f", 100 * recovery.withinTwoSigma()),
                String.format(Locale.ROOT, "%+.2f", recovery.biasSigma()));
    }
}
