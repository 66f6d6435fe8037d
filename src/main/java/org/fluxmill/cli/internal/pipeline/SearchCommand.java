package org.fluxmill.cli.internal.pipeline;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.fluxmill.archive.Signal;
import org.fluxmill.cli.internal.options.MasterOption;
import org.fluxmill.cli.internal.options.SelectionOptions;
import org.fluxmill.cli.internal.options.SettingsOptions;
import org.fluxmill.cli.internal.text.ConsoleMonitor;
import org.fluxmill.cli.internal.text.TextColumns;
import org.fluxmill.config.UsageException;
import org.fluxmill.jobs.SearchJob;
import org.fluxmill.lake.CandidateRow;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Searches every star for periodic signals. */
@Command(
        name = "search",
        description = "Search every star for transits (box least squares) and for periodic variation (Lomb-Scargle).",
        footer = {"", "Example:  fluxmill search --lake lake --field M67 --set search.box.max-period=10"})
public final class SearchCommand implements Callable<Integer> {

    private static final List<String> HEADER = List.of(
            "field", "method", "rank", "star_id", "name", "snr", "period", "t0", "hours", "depth %", "events", "note");

    @Spec
    private CommandSpec spec;

    @Option(names = "--lake", required = true, paramLabel = "DIR", description = "The lake.")
    private String lake;

    @Mixin
    private SelectionOptions scope;

    @Mixin
    private SettingsOptions settings;

    @Mixin
    private MasterOption master;

    @Option(
            names = "--top",
            paramLabel = "N",
            description = "How many to print for each field and method; 5 by default.")
    private int top = 5;

    @Override
    public Integer call() throws IOException {
        if (top < 0) {
            throw new UsageException("--top cannot be negative");
        }
        List<SearchJob.Result> results = SearchJob.run(
                lake,
                scope.selection(),
                settings.load(lake),
                master.engine(),
                new ConsoleMonitor(spec.commandLine().getErr()));
        if (results.stream().allMatch(result -> result.candidates().isEmpty())) {
            spec.commandLine().getErr().println("fluxmill: no light curve has points enough to be searched");
            return ExitCode.SOFTWARE;
        }
        PrintWriter out = spec.commandLine().getOut();
        TextColumns.print(
                HEADER,
                results.stream()
                        .flatMap(result -> result.candidates().stream()
                                .filter(row -> row.rank() <= top)
                                .map(row -> cells(result.field(), row)))
                        .iterator(),
                out);
        out.println("The candidates table holds every star. Noise alone reaches an snr of about 6.");
        return ExitCode.OK;
    }

    private static List<String> cells(String field, CandidateRow row) {
        Signal signal = row.signal();
        boolean box = signal.method() == Signal.Method.BOX;
        return List.of(
                field,
                box ? "box" : "sine",
                Integer.toString(row.rank()),
                Integer.toString(row.starId()),
                Objects.toString(row.name(), ""),
                fixed(signal.snr(), 1),
                fixed(signal.period(), 5),
                fixed(signal.t0(), 4),
                fixed(24 * signal.duration(), 1),
                fixed(100 * signal.depth(), 2),
                box ? Integer.toString(signal.events()) : "",
                row.outdone() ? (box ? "a sine" : "a box") + " fits far better" : "");
    }

    private static String fixed(double value, int decimals) {
        return Double.isNaN(value) ? "" : String.format(Locale.ROOT, "%." + decimals + "f", value);
    }
}
