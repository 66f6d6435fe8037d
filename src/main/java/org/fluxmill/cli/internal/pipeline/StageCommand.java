package org.fluxmill.cli.internal.pipeline;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.fluxmill.cli.internal.options.LakeOptions;
import org.fluxmill.cli.internal.options.MasterOption;
import org.fluxmill.cli.internal.text.BacklogText;
import org.fluxmill.cli.internal.text.RunText;
import org.fluxmill.cli.internal.text.Subcommand;
import org.fluxmill.jobs.Backlog;
import org.fluxmill.jobs.Pipeline;
import org.fluxmill.jobs.Request;
import org.fluxmill.jobs.RunResult;
import org.fluxmill.jobs.Stage;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that runs stages of the pipeline. All take the same options. */
public abstract class StageCommand extends Subcommand {

    static final String INPUTS = "FITS files, folders (searched recursively) or globs, on any Hadoop file system.";

    private final Set<Stage> stages;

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
    protected void run() throws IOException {
        Request request = lake.request(typed(), stages, inputs(), force);
        if (dryRun) {
            BacklogText.printPlan(Backlog.of(request, monitor()::warn), stdout());
            return;
        }
        RunResult result = Pipeline.run(request, master.engine(), monitor());
        setExitCode(RunText.report(request, result, stdout(), stderr()));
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
