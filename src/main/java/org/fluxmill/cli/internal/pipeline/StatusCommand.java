package org.fluxmill.cli.internal.pipeline;

import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.fluxmill.cli.internal.options.LakeOptions;
import org.fluxmill.cli.internal.text.BacklogText;
import org.fluxmill.cli.internal.text.Subcommand;
import org.fluxmill.jobs.Backlog;
import org.fluxmill.jobs.PartitionSummary;
import org.fluxmill.jobs.Stage;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Lists a lake's nights and fields. It starts no Spark, and works while another process writes. */
@Command(
        name = "status",
        description = "List a lake's nights and fields, and what is out of date under these settings.",
        footer = {"", "Example:  fluxmill status --lake lake --night 2025-01-01.."})
public final class StatusCommand extends Subcommand {

    @Mixin
    private LakeOptions lake;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    record Status(List<Line> partitions) {}

    record Line(
            String night,
            String field,
            int frames,
            Integer masters,
            Integer measured,
            Integer stars,
            Integer curves,
            int fits,
            String due) {
        static Line of(Backlog.Entry entry) {
            PartitionSummary summary = entry.summary();
            return new Line(
                    summary.partition().night(),
                    summary.partition().field(),
                    summary.frames(),
                    summary.masters(),
                    summary.measured(),
                    summary.stars(),
                    summary.curves(),
                    summary.transits().size(),
                    entry.due() == null ? null : entry.due().word());
        }
    }

    @Override
    protected void run() throws IOException {
        Set<Stage> stages = EnumSet.complementOf(EnumSet.of(Stage.INDEX));
        Backlog backlog = Backlog.of(lake.request(typed(), stages, List.of(), false), stderr()::println);
        if (json) {
            printJson(new Status(backlog.entries().stream().map(Line::of).toList()));
        } else {
            BacklogText.printTable(backlog, stdout());
        }
    }
}
