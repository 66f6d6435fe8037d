package org.fluxmill.cli.internal.pipeline;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import org.fluxmill.cli.internal.options.SettingsOptions;
import org.fluxmill.cli.internal.text.InspectText;
import org.fluxmill.exchange.Json;
import org.fluxmill.jobs.Inspection;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Shows how files are understood. It starts no Spark and writes nothing. */
@Command(
        name = "inspect",
        description = "Show how files are understood, from which cards, and how they would be calibrated.",
        footer = {"", "Example:  fluxmill inspect frames/ --set frames.gain=1.4"})
public final class InspectCommand implements Callable<Integer> {

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "INPUT", arity = "1..*", description = "Files, folders or globs.")
    private List<String> inputs;

    @Mixin
    private SettingsOptions settings;

    @Option(names = "--each", description = "Describe every frame, not only the first of each group.")
    private boolean each;

    @Option(names = "--json", description = "Print everything as JSON.")
    private boolean json;

    @Override
    public Integer call() throws IOException {
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        Inspection inspection = Inspection.of(inputs, settings.load(), warning -> err.println("warning: " + warning));
        if (json) {
            out.println(Json.indented(inspection));
        } else {
            new InspectText(inspection, out).print(each);
        }
        if (inspection.frames().stream().noneMatch(frame -> frame.info().usable())) {
            err.println("fluxmill: " + (inspection.frames().isEmpty() ? "no FITS file" : "no usable frame") + " in "
                    + String.join(", ", inputs));
            return ExitCode.SOFTWARE;
        }
        return ExitCode.OK;
    }
}
