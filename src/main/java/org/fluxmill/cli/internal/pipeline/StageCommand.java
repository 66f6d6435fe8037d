package org.fluxmill.cli.internal.pipeline;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.fluxmill.cli.internal.options.LakeOptions;
import org.fluxmill.cli.internal.options.MasterOption;
import org.fluxmill.cli.internal.text.BacklogText;
import org.fluxmill.cli.internal.text.ConsoleMonitor;
import org.fluxmill.cli.internal.text.RunText;
import org.fluxmill.jobs.Backlog;
import org.fluxmill.jobs.Pipeline;
import org.fluxmill.jobs.Request;
import org.fluxmill.jobs.RunResult;
import org.fluxmill.jobs.Stage;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** A command that runs stages of the pipeline. All take the same options. */
public abstract class StageCommand implements Callable<Integer> {

    static final String INPUTS = "FITS files, folders (searched recursively) or globs, on any Hadoop file system.";

    private final Set<Stage> stages;

    @Spec
    private CommandSpec spec;

    @Mixin
    private LakeOptions lake;

    @Mixin
    private MasterOption master;

    @Option(names = "--force", description = "Redo even what is up to date.")
    private boolean force;

    @Option(names = "--dry-run", description = "Show what would be redone, and change nothing.")
    private boolean dryRun;

    StageCommand(Stage... stages) {
        this.stages = Set.of(stages);
    }

    List<String> inputs() {
        return List.of();
    }

    @Override
    public Integer call() throws IOException {
        PrintWriter out = spec.commandLine().getOut();
        ConsoleMonitor monitor = new ConsoleMonitor(spec.commandLine().getErr());
        Request request = lake.request(spec, stages, inputs(), force);
        if (dryRun) {
            BacklogText.printPlan(Backlog.of(request, monitor::warn), out);
            return ExitCode.OK;
        }
        RunResult result = Pipeline.run(request, master.engine(), monitor);
        RunText.print(request, result, out);
        out.flush();
        return RunText.conclude(request, result, spec.commandLine().getErr());
    }

    /** The {@code index} stage alone. */
    @Command(
            name = "index",
            description = "Read headers, and give every file a kind, a night and a field.",
            footer = {"", "Example:  fluxmill index last-night/ --lake lake"})
    public static final class Index extends StageCommand {
        @Parameters(arity = "1..*", paramLabel = "INPUT", description = INPUTS)
        private List<String> inputs;

        Index() {
            super(Stage.INDEX);
        }

        @Override
        List<String> inputs() {
            return inputs;
        }
    }

    /** The {@code masters} stage alone. */
    @Command(
            name = "masters",
            description = "Combine bias, dark and flat frames into masters.",
            footer = {"", "Example:  fluxmill masters --lake lake --set calibration.combine=sigma-clip"})
    public static final class Masters extends StageCommand {
        Masters() {
            super(Stage.MASTERS);
        }
    }

    /** The {@code measure} stage alone. */
    @Command(
            name = "measure",
            description = "Calibrate each frame, and measure every star on it.",
            footer = {"", "Example:  fluxmill measure --lake lake --set photometry.radii=4,6,8"})
    public static final class Measure extends StageCommand {
        Measure() {
            super(Stage.MEASURE);
        }
    }

    /** The {@code analyse} stage alone. */
    @Command(
            name = "analyse",
            description = "Make light curves and fit transits, without reading a pixel.",
            footer = {"", "Example:  fluxmill analyse --lake lake --targets targets.csv --night 2025-01-15"})
    public static final class Analyse extends StageCommand {
        Analyse() {
            super(Stage.ANALYSE);
        }
    }

    /** The {@code report} stage alone. */
    @Command(
            name = "report",
            description = "Write the HTML report.",
            footer = {"", "Example:  fluxmill report --lake lake"})
    public static final class Report extends StageCommand {
        Report() {
            super(Stage.REPORT);
        }
    }
}
