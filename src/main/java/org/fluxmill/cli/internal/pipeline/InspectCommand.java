package org.fluxmill.cli.internal.pipeline;

import java.io.IOException;
import java.util.List;
import org.fluxmill.cli.internal.options.SettingsOptions;
import org.fluxmill.cli.internal.text.InspectText;
import org.fluxmill.cli.internal.text.Subcommand;
import org.fluxmill.jobs.Inspection;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Shows how files are understood. It starts no Spark and writes nothing. */
@Command(
        name = "inspect",
        description = "Show how files are understood, from which cards, and how they would be calibrated.",
        footer = {"", "Example:  fluxmill inspect frames/ --set frames.gain=1.4"})
public final class InspectCommand extends Subcommand {

    @Parameters(paramLabel = "INPUT", arity = "1..*", description = "Files, folders or globs.")
    private List<String> inputs;

    @Mixin
    private SettingsOptions settings;

    @Option(names = "--each", description = "Describe every frame, not only the first of each group.")
    private boolean each;

    @Option(names = "--json", description = "Print everything as JSON.")
    private boolean json;

    @Override
    protected void run() throws IOException {
        Inspection inspection =
                Inspection.of(inputs, settings.load(), warning -> stderr().println("warning: " + warning));
        if (json) {
            printJson(inspection);
        } else {
            new InspectText(inspection, stdout()).print(each);
        }
        if (inspection.frames().stream().noneMatch(frame -> frame.info().usable())) {
            fail((inspection.frames().isEmpty() ? "no FITS file" : "no usable frame") + " in "
                    + String.join(", ", inputs));
        }
    }
}
