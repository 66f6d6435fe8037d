package org.fluxmill.cli.internal.tools;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.fluxmill.calibration.StackStatistic;
import org.fluxmill.cli.internal.options.MasterOption;
import org.fluxmill.cli.internal.options.SettingsOptions;
import org.fluxmill.cli.internal.options.Typed;
import org.fluxmill.cli.internal.text.RecordText;
import org.fluxmill.cli.internal.text.Subcommand;
import org.fluxmill.config.Settings;
import org.fluxmill.config.UsageException;
import org.fluxmill.image.Point;
import org.fluxmill.jobs.AlignJob;
import org.fluxmill.jobs.Destinations;
import org.fluxmill.jobs.FileTools;
import org.fluxmill.jobs.ImageFile;
import org.fluxmill.jobs.StackJob;
import org.fluxmill.registration.Resampling;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Aligns frames, and may stack them. */
@Command(
        name = "align",
        description = "Put frames on the same pixels, by their stars, their WCS or a comet or planet; stack them.",
        footer = {"", "Example:  fluxmill align calibrated/ --out aligned/ --stack deep.fits"})
public final class AlignCommand extends Subcommand {

    private static final int DEFAULT_BOX = 64;
    private static final int LEAST_BOX = 8;
    private static final int LARGEST_BOX = 1024;

    @Parameters(
            paramLabel = "INPUT",
            arity = "1..*",
            description = "Files, folders or globs. They are not calibrated first.")
    private List<String> inputs;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "Files go to DIR/NAME_aligned.fits.")
    private String out;

    @Option(names = "--by", paramLabel = "METHOD", description = "stars (the default), wcs or correlation.")
    private String method = "stars";

    @Option(
            names = "--reference",
            paramLabel = "FILE",
            description = "The frame to align on. By default, the earliest.")
    private String reference;

    @Option(
            names = "--at",
            arity = "2",
            paramLabel = "X Y",
            hideParamSyntax = true,
            description = "For correlation: the object in the reference frame. By default, the whole frame counts.")
    private double[] at;

    @Option(
            names = "--to",
            arity = "2",
            paramLabel = "X Y",
            hideParamSyntax = true,
            description = "Roughly where that object is in the last frame.")
    private double[] to;

    @Option(names = "--box", paramLabel = "PIXELS", description = "The side of the square around it. By default, 64.")
    private int box = DEFAULT_BOX;

    @Option(
            names = "--resampling",
            paramLabel = "HOW",
            description = "bilinear (the default), or nearest for whole pixels.")
    private String resampling = "bilinear";

    @Option(names = "--stack", paramLabel = "FILE", description = "Also combine the aligned frames into this file.")
    private String stack;

    @Option(
            names = "--combine",
            paramLabel = "HOW",
            description = "mean (the default), median, sigma-clip, sum, min, max or stddev.")
    private String combine = "mean";

    @Option(names = "--force", description = "Replace results that exist. Inputs are never replaced.")
    private boolean force;

    @Option(names = "--json", description = "Print each frame's shift and rotation as JSON.")
    private boolean json;

    @Mixin
    private SettingsOptions settings;

    @Mixin
    private MasterOption master;

    /** What is printed as JSON. */
    record Listing(List<AlignJob.Aligned> frames, List<String> setAside) {}

    @Override
    protected void run() throws IOException {
        AlignJob.Options options = options();
        StackStatistic statistic = Typed.choice("--combine", combine, StackStatistic.class);
        Settings given = settings.load();
        FileTools tools = new FileTools(master.engine(), monitor());
        List<ImageFile> files = ImageFile.find(inputs, monitor()::warn);
        Destinations places = new Destinations(
                Stream.concat(files.stream(), Stream.ofNullable(options.reference()))
                        .toList(),
                force);
        ImageFile stacked = stack == null ? null : places.fits(stack);
        FileTools.Results<AlignJob.Aligned> results = AlignJob.run(files, options, places, out, given, tools);
        results.failures().forEach(failure -> monitor().warn("set aside: " + failure));
        if (results.values().isEmpty()) {
            throw new IOException("no light frame of " + String.join(", ", inputs) + " could be aligned");
        }
        if (stacked != null) {
            StackJob.run(
                    results.values().stream()
                            .map(frame -> new ImageFile(stacked.storage(), frame.output()))
                            .toList(),
                    statistic,
                    stacked,
                    given,
                    tools.engine());
        }
        if (json) {
            printJson(new Listing(results.values(), results.failures()));
        } else {
            RecordText.printRows(results.values(), stdout());
        }
    }

    private AlignJob.Options options() throws IOException {
        AlignJob.Method by = Typed.choice("--by", method, AlignJob.Method.class);
        if ((at != null && by != AlignJob.Method.CORRELATION) || (to != null && at == null)) {
            throw new UsageException("--at needs --by correlation, and --to needs --at");
        }
        if (box < LEAST_BOX || box > LARGEST_BOX) {
            throw new UsageException("--box must be from " + LEAST_BOX + " to " + LARGEST_BOX);
        }
        return new AlignJob.Options(
                by,
                Typed.choice("--resampling", resampling, Resampling.class),
                reference == null ? null : ImageFile.named(reference),
                at == null ? null : new Point(at[0], at[1]),
                to == null ? null : new Point(to[0], to[1]),
                box);
    }
}
