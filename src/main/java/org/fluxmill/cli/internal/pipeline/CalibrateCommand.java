package org.fluxmill.cli.internal.pipeline;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.fluxmill.cli.internal.options.MasterOption;
import org.fluxmill.cli.internal.options.RequestOptions;
import org.fluxmill.cli.internal.text.RunText;
import org.fluxmill.cli.internal.text.Subcommand;
import org.fluxmill.config.UsageException;
import org.fluxmill.fits.PixelFormat;
import org.fluxmill.jobs.CalibrateJob;
import org.fluxmill.jobs.Engine;
import org.fluxmill.jobs.PartitionSummary;
import org.fluxmill.jobs.Pipeline;
import org.fluxmill.jobs.Request;
import org.fluxmill.jobs.RunResult;
import org.fluxmill.jobs.Stage;
import org.fluxmill.lake.Partition;
import org.fluxmill.lake.Storage;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes calibrated frames, for other programs. Fluxmill itself never needs them. */
@Command(
        name = "calibrate",
        description = "Write a calibrated copy of each light frame, with its times and airmass in the header.",
        footer = {"", "Example:  fluxmill calibrate last-night/ --out calibrated --rice"})
public final class CalibrateCommand extends Subcommand {

    @Parameters(paramLabel = "INPUT", description = StageCommand.INPUTS + " By default, the lake's frames.")
    private List<String> inputs = List.of();

    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "Files go to DIR/NIGHT/FIELD/NAME_out.fits.")
    private String out;

    @Option(
            names = "--lake",
            paramLabel = "DIR",
            description = "Keeps the index and the masters. By default, OUT/lake.")
    private String lake;

    @Option(names = "--depth", paramLabel = "DEPTH", description = "float (the default), or 16 for whole numbers.")
    private String depth = "float";

    @Option(names = "--rice", description = "Compress the files, as .fits.fz.")
    private boolean rice;

    @Option(names = "--force", description = "Replace calibrated files that exist. Inputs are never replaced.")
    private boolean force;

    @Mixin
    private RequestOptions options;

    @Mixin
    private MasterOption master;

    @Override
    protected void run() throws IOException {
        CalibrateJob.Output output = new CalibrateJob.Output(out, format(), force);
        if (inputs.isEmpty() && lake == null) {
            throw new UsageException("name the frames to calibrate, or a --lake that has them");
        }
        String place = lake != null ? lake : Storage.name(Storage.child(Storage.path(out), "lake"));
        Set<Stage> stages = inputs.isEmpty() ? Set.of(Stage.MASTERS) : Set.of(Stage.INDEX, Stage.MASTERS);
        Request request = options.request(typed(), place, stages, inputs, false);
        Engine engine = master.engine();
        RunResult prepared = Pipeline.run(request, engine, monitor());
        if (!prepared.failures().isEmpty() || prepared.partitions().isEmpty()) {
            setExitCode(RunText.conclude(request, prepared, stderr()));
            return;
        }
        List<Partition> scope =
                prepared.partitions().stream().map(PartitionSummary::partition).toList();
        CalibrateJob.Result result = CalibrateJob.run(request, scope, output, engine, monitor());
        stdout().println(result.written() + " calibrated frames written to " + out);
        if (result.existing() > 0) {
            monitor().warn(result.existing() + " files exist already and are left as they are; --force replaces them");
        }
        if (!result.failures().isEmpty() || result.written() + result.existing() == 0) {
            fail(result.failures().stream().findFirst().orElse("there is no usable light frame"));
        }
    }

    private PixelFormat format() {
        return switch (depth) {
            case "float", "32" -> rice ? PixelFormat.FLOAT_RICE : PixelFormat.FLOAT;
            case "16" -> rice ? PixelFormat.UNSIGNED_16_RICE : PixelFormat.UNSIGNED_16;
            default -> throw new UsageException("--depth must be float or 16, not '" + depth + "'");
        };
    }
}
