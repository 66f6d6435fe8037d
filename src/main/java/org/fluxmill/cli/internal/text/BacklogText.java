package org.fluxmill.cli.internal.text;

import java.io.PrintWriter;
import java.util.List;
import java.util.Objects;
import org.fluxmill.jobs.Backlog;
import org.fluxmill.jobs.PartitionSummary;
import org.fluxmill.jobs.Stage;

/** What is done and what is due, for people. */
public final class BacklogText {

    private BacklogText() {}

    public static void printPlan(Backlog backlog, PrintWriter out) {
        backlog.folders()
                .forEach(folder -> out.println("would index " + folder.files() + " files in " + folder.path()));
        List<Backlog.Entry> due =
                backlog.entries().stream().filter(entry -> entry.due() != null).toList();
        for (Backlog.Entry entry : due) {
            out.println(
                    entry.due() == Stage.INDEX
                            ? "would redo " + entry.summary().partition() + " if its frames have changed"
                            : "would redo " + entry.summary().partition() + " from "
                                    + entry.due().word());
        }
        if (backlog.folders().isEmpty() && due.isEmpty()) {
            out.println("Everything is up to date.");
        }
    }

    public static void printTable(Backlog backlog, PrintWriter out) {
        TextColumns.print(
                List.of("night", "field", "frames", "masters", "measured", "stars", "curves", "fits", "state"),
                backlog.entries().stream().map(BacklogText::cells),
                out);
    }

    private static List<String> cells(Backlog.Entry entry) {
        PartitionSummary summary = entry.summary();
        return List.of(
                summary.partition().night(),
                summary.partition().field(),
                Integer.toString(summary.frames()),
                Objects.toString(summary.masters(), ""),
                Objects.toString(summary.measured(), ""),
                Objects.toString(summary.stars(), ""),
                Objects.toString(summary.curves(), ""),
                summary.curves() == null
                        ? ""
                        : Integer.toString(summary.transits().size()),
                entry.due() == null ? "up to date" : entry.due().word() + " is due");
    }
}
