package org.fluxmill.cli.internal.pipeline;

import static org.fluxmill.cli.internal.text.TextColumns.fixed;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.fluxmill.archive.Signal;
import org.fluxmill.cli.internal.options.MasterOption;
import org.fluxmill.cli.internal.options.SelectionOptions;
import org.fluxmill.cli.internal.options.SettingsOptions;
import org.fluxmill.cli.internal.text.Subcommand;
import org.fluxmill.cli.internal.text.TextColumns;
import org.fluxmill.config.UsageException;
import org.fluxmill.jobs.SearchJob;
import org.fluxmill.lake.CandidateRow;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Searches every star for periodic signals. */
@Command(
        name = "search",
        description =
                "Search every star over all its nights for transits and eclipses (box least squares) and for periodic variation (Lomb-Scargle with harmonics).",
        footer = {"", "Example:  fluxmill search --lake lake --field M67 --set search.box.max-period=10"})
public final class SearchCommand extends Subcommand {

    private static final List<String> HEADER = List.of(
            "field",
            "method",
            "rank",
            "star_id",
            "name",
            "snr",
            "period",
            "period_err",
            "t0",
            "hours",
            "depth %",
            "events",
            "note");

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
    protected void run() throws IOException {
        if (top < 0) {
            throw new UsageException("--top cannot be negative");
        }
        List<SearchJob.Result> results =
                SearchJob.run(lake, scope.selection(), settings.load(lake), master.engine(), monitor());
        if (results.stream().allMatch(result -> result.candidates().isEmpty())) {
            fail("no light curve has points enough to be searched");
            return;
        }
        TextColumns.print(
                HEADER,
                results.stream()
                        .flatMap(result -> result.candidates().stream()
                                .filter(row -> row.rank() <= top)
                                .map(row -> cells(result.field(), row))),
                stdout());
        stdout().println("The candidates table holds every star. Noise alone stays below an snr of 6.");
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
                fixed(signal.period(), row.periodErr() < 1e-5 ? 7 : 5),
                row.periodErr() > 0 ? String.format(Locale.ROOT, "%.1e", row.periodErr()) : "",
                fixed(signal.t0(), 4),
                fixed(24 * signal.duration(), 1),
                fixed(100 * signal.depth(), 2),
                box ? Integer.toString(signal.events()) : "",
                row.outdone() ? (box ? "a sine" : "a box") + " fits far better" : String.join("; ", row.notes()));
    }
}
