package org.fluxmill.cli.internal.tools;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fluxmill.calibration.StackStatistic;
import org.fluxmill.cli.internal.options.MasterOption;
import org.fluxmill.cli.internal.options.SettingsOptions;
import org.fluxmill.cli.internal.options.Typed;
import org.fluxmill.cli.internal.text.RecordText;
import org.fluxmill.cli.internal.text.Subcommand;
import org.fluxmill.cli.internal.text.ToolText;
import org.fluxmill.config.UsageException;
import org.fluxmill.image.Formula;
import org.fluxmill.jobs.Destinations;
import org.fluxmill.jobs.FileTools;
import org.fluxmill.jobs.ImageFile;
import org.fluxmill.jobs.StackJob;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Arithmetic, logic and statistics on images. */
@Command(
        name = "math",
        description = "Calculate with images, stacks and constants; combine a stack; give statistics.",
        footer = {
            "",
            "Examples:  fluxmill math '(a - d) / f' a=lights/ d=dark.fits f=flat.fits --out calibrated/",
            "           fluxmill math --combine median darks/ --out dark.fits",
            "           fluxmill math --stats lights/"
        })
public final class MathCommand extends Subcommand {

    @Parameters(
            arity = "1..*",
            paramLabel = "ARGUMENT",
            description = "A formula and NAME=INPUT for each of its names; or, with --combine or --stats, the inputs.")
    private List<String> arguments;

    @Option(names = "--combine", paramLabel = "HOW", description = "mean, median, sigma-clip, sum, min, max or stddev.")
    private String combine;

    @Option(names = "--stats", description = "Print each file's statistics.")
    private boolean stats;

    @Option(names = "--out", paramLabel = "PATH", description = "The FITS file, or for a formula on stacks the folder.")
    private String out;

    @Option(names = "--force", description = "Replace results that exist. Inputs are never replaced.")
    private boolean force;

    @Option(names = "--json", description = "Print the statistics as JSON.")
    private boolean json;

    @Mixin
    private SettingsOptions settings;

    @Mixin
    private MasterOption master;

    /** What is printed as JSON. */
    record Listing(List<FileTools.Statistics> files) {}

    @Override
    protected void run() throws IOException {
        if (stats == (out != null) || (stats && combine != null)) {
            throw new UsageException("give --out with a formula or --combine, or --stats alone");
        }
        FileTools tools = new FileTools(master.engine(), monitor());
        if (stats) {
            FileTools.Results<FileTools.Statistics> results =
                    tools.statistics(ImageFile.find(arguments, monitor()::warn));
            if (json) {
                printJson(new Listing(results.values()));
            } else {
                RecordText.printRows(results.values(), stdout());
            }
            setExitCode(ToolText.conclude(results, stderr()));
        } else if (combine == null) {
            FileTools.Results<String> files = tools.calculate(arguments.get(0), operands(), out, force);
            setExitCode(ToolText.written(files, stdout(), stderr()));
        } else {
            StackStatistic statistic = Typed.choice("--combine", combine, StackStatistic.class);
            List<ImageFile> files = ImageFile.find(arguments, monitor()::warn);
            StackJob.run(files, statistic, new Destinations(files, force).fits(out), settings.load(), tools.engine());
            stdout().println("Wrote " + out + " from " + files.size() + " files");
        }
    }

    /** The files of each name in the formula. */
    private List<List<ImageFile>> operands() throws IOException {
        List<String> names;
        try {
            names = Formula.parse(arguments.get(0)).names();
        } catch (IllegalArgumentException e) {
            throw new UsageException("the formula '" + arguments.get(0) + "': " + e.getMessage(), e);
        }
        Map<String, String> inputs = new HashMap<>();
        for (String argument : arguments.subList(1, arguments.size())) {
            String[] parts = argument.split("=", 2);
            if (parts.length < 2
                    || parts[1].isEmpty()
                    || !names.contains(parts[0])
                    || inputs.put(parts[0], parts[1]) != null) {
                throw new UsageException("'" + argument + "' is not NAME=INPUT, once for a name in the formula");
            }
        }
        if (names.isEmpty()) {
            throw new UsageException("the formula names no image");
        }
        List<List<ImageFile>> stacks = new ArrayList<>();
        for (String name : names) {
            if (!inputs.containsKey(name)) {
                throw new UsageException("the formula uses " + name + "; add " + name + "=INPUT");
            }
            stacks.add(ImageFile.find(List.of(inputs.get(name)), monitor()::warn));
        }
        return stacks;
    }
}
