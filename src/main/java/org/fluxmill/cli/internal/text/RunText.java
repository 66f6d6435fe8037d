package org.fluxmill.cli.internal.text;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.fluxmill.exchange.internal.Standing;
import org.fluxmill.jobs.PartitionSummary;
import org.fluxmill.jobs.Request;
import org.fluxmill.jobs.RunResult;
import org.fluxmill.jobs.Stage;
import org.fluxmill.jobs.internal.state.FieldStars;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.Storage;
import org.fluxmill.lake.TransitRow;
import org.fluxmill.transit.TransitFitter;
import picocli.CommandLine.ExitCode;

/** A run's result, for people. */
public final class RunText {

    private static final int MOST_PARTITIONS = 20;
    private static final int MOST_DOUBTS = 10;

    private RunText() {}

    public static void print(Request request, RunResult result, PrintWriter out) {
        List<PartitionSummary> all = result.partitions();
        for (PartitionSummary summary : SummaryOrder.shown(all, MOST_PARTITIONS)) {
            out.println(summary.partition().night() + "  " + summary.partition().field() + ": " + counts(summary));
            summary.transits().forEach(fit -> print(fit, out));
        }
        if (all.size() > MOST_PARTITIONS) {
            out.println((all.size() - MOST_PARTITIONS)
                    + " more nights and fields are not shown; 'fluxmill status' lists all.");
        }
        boolean idle = result.stages().stream().allMatch(stage -> stage.done() == 0 && stage.failed() == 0);
        if (idle && !all.isEmpty()) {
            out.println("Everything was up to date.");
        }
        if (request.stages().contains(Stage.REPORT) && !all.isEmpty()) {
            out.println("Report: " + Storage.name(Storage.child(Storage.path(request.lake()), Lake.REPORT)));
        }
    }

    /** Prints the result and then whatever went wrong, and returns the exit code. */
    public static int report(Request request, RunResult result, PrintWriter out, PrintWriter err) {
        print(request, result, out);
        if (request.stages().contains(Stage.ANALYSE) && result.failures().isEmpty()) {
            nextStep(request, result.partitions()).ifPresent(out::println);
        }
        out.flush();
        return conclude(request, result, err);
    }

    /** For a run that made a time series and measured no transit. A star with a period has its own notes. */
    private static Optional<String> nextStep(Request request, List<PartitionSummary> nights) {
        List<TransitRow> fits =
                nights.stream().flatMap(night -> night.transits().stream()).toList();
        if (nights.stream()
                        .noneMatch(night -> night.curves() != null
                                && night.curves() > 0
                                && night.usable() >= TransitFitter.MIN_POINTS)
                || (fits.isEmpty() && request.targets().rows().stream().anyMatch(row -> row.period() > 0))
                || fits.stream().anyMatch(fit -> Double.isFinite(fit.tc()))) {
            return Optional.empty();
        }
        String view = "fluxmill view --lake " + request.lake();
        return Optional.of(
                fits.isEmpty() && request.planets().isEmpty()
                        ? "No transit was fitted. For a fit, run this again with --planet and the planet's name, or click its star in: "
                                + view
                        : "Next: check in the report that the right star is circled, and read its notes. To try other choices: "
                                + view);
    }

    /** Says what went wrong, if anything did, and returns the exit code. */
    public static int conclude(Request request, RunResult result, PrintWriter err) {
        String prefix = result.targetsMissed() ? "fluxmill: " : "warning: ";
        result.doubts().stream().limit(MOST_DOUBTS).forEach(line -> err.println(prefix + line));
        if (result.doubts().size() > MOST_DOUBTS) {
            err.println(prefix + "and " + (result.doubts().size() - MOST_DOUBTS) + " more targets rows like these");
        }
        if (!result.failures().isEmpty()) {
            err.println("fluxmill: " + firstOf(result.failures()));
            return ExitCode.SOFTWARE;
        }
        if (result.partitions().isEmpty()) {
            err.println(
                    request.inputs().isEmpty()
                            ? "fluxmill: " + request.lake() + " has no frames yet"
                            : "fluxmill: no FITS frames to work on in " + String.join(", ", request.inputs()));
            return ExitCode.SOFTWARE;
        }
        if (!result.anythingUsable()) {
            err.println("fluxmill: no frame was usable; the frames table gives each one's reason");
            return ExitCode.SOFTWARE;
        }
        return result.targetsMissed() ? ExitCode.USAGE : ExitCode.OK;
    }

    static String firstOf(List<String> failures) {
        return failures.get(0) + (failures.size() > 1 ? " (and " + (failures.size() - 1) + " more)" : "");
    }

    private static String counts(PartitionSummary summary) {
        List<String> parts = new ArrayList<>();
        if (summary.measured() != null) {
            parts.add(summary.measured() + " of " + summary.frames() + " frames measured");
            parts.add(summary.stars() + " stars");
        } else {
            parts.add(summary.usable() + " of " + summary.frames() + " frames usable");
        }
        if (summary.masters() != null) {
            parts.add(summary.masters() + (summary.masters() == 1 ? " master" : " masters"));
        }
        if (summary.curves() != null) {
            parts.add(summary.curves() + " light curves");
        }
        return String.join(", ", parts);
    }

    private static void print(TransitRow fit, PrintWriter out) {
        Standing standing = Standing.of(fit.verdict(), fit.doubts());
        out.println("    " + transit(fit, standing));
        FitText.published(fit).ifPresent(line -> out.println("        " + line));
        FitText.doubts(standing, fit.notes()).forEach(line -> out.println("        " + line));
    }

    private static String transit(TransitRow fit, Standing standing) {
        String head = Objects.requireNonNullElse(fit.planet(), FieldStars.label(fit.name(), fit.starId()))
                + (fit.filter() == null ? "" : " (" + fit.filter() + ")") + ": ";
        String scatter = String.format(Locale.ROOT, "scatter %.2f %%", 100 * fit.rms());
        if (Double.isNaN(fit.tc())) {
            return head + "no transit found, " + scatter;
        }
        return head + standing.label() + ", mid-transit " + measured(fit.tc(), fit.tcErr(), 5) + " " + fit.timeSystem()
                + ", Rp/R* " + measured(fit.k(), fit.kErr(), 4) + ", " + scatter;
    }

    private static String measured(double value, double error, int decimals) {
        String pattern = "%." + decimals + "f";
        return String.format(Locale.ROOT, pattern, value)
                + (Double.isNaN(error) ? " (error unknown)" : " ± " + String.format(Locale.ROOT, pattern, error));
    }
}
