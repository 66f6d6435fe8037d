package org.fluxmill.cli.internal.trials;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.fluxmill.cli.internal.options.SettingsOptions;
import org.fluxmill.cli.internal.text.Subcommand;
import org.fluxmill.cli.internal.text.TextColumns;
import org.fluxmill.config.AnalysisSettings;
import org.fluxmill.config.UsageException;
import org.fluxmill.jobs.Monitor;
import org.fluxmill.lightcurve.AnalysisOptions;
import org.fluxmill.simulation.injection.InjectionStudy;
import org.fluxmill.transit.Verdict;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs the injection study. It starts no Spark and writes no file. */
@Command(
        name = "inject",
        description = "Check fitted errors and verdicts on simulated nights with red noise.",
        footer = {"", "Example:  fluxmill inject --nights 200 --set analysis.red-noise=false"})
public final class InjectCommand extends Subcommand {

    private static final int MAX_NIGHTS = 10_000;

    @Mixin
    private SettingsOptions settings;

    @Option(names = "--nights", paramLabel = "N", description = "Nights with a transit, and as many without (200).")
    private int nights = 200;

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same result (1).")
    private long seed = 1;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Override
    protected void run() throws IOException {
        if (nights < 1 || nights > MAX_NIGHTS) {
            throw new UsageException("--nights must be from 1 to " + MAX_NIGHTS + ", not " + nights);
        }
        AnalysisOptions options = AnalysisSettings.from(settings.load());
        InjectionStudy study;
        try (Monitor.Progress progress = monitor().start("inject", 2L * nights, "nights")) {
            study = InjectionStudy.run(nights, seed, options, () -> progress.step(1));
        }
        if (json) {
            printJson(study);
        } else {
            print(study);
        }
    }

    private void print(InjectionStudy study) {
        Stream<List<String>> verdicts = Stream.of(Verdict.values())
                .map(verdict -> List.of(
                        verdict.name().toLowerCase(Locale.ROOT),
                        study.withTransit().get(verdict).toString(),
                        study.withoutTransit().get(verdict).toString()));
        TextColumns.print(List.of("verdict", "with a transit", "without"), verdicts, stdout());
        stdout().println();
        TextColumns.print(
                List.of("value", "fits", "% within 1 error", "% within 2", "bias in errors"),
                Stream.of(row("tc", study.tc()), row("k", study.k())),
                stdout());
        stdout().println();
        stdout().println("Right errors give 68 % and 95 %. Samplers that did not converge: " + study.unconverged()
                + ".");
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
