package org.fluxmill.cli.internal.tables;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.fluxmill.cli.internal.options.MasterOption;
import org.fluxmill.cli.internal.options.SelectionOptions;
import org.fluxmill.cli.internal.options.SettingsOptions;
import org.fluxmill.cli.internal.options.UserFiles;
import org.fluxmill.cli.internal.text.ConsoleMonitor;
import org.fluxmill.config.AavsoSettings;
import org.fluxmill.config.MpcSettings;
import org.fluxmill.config.Settings;
import org.fluxmill.exchange.ExportFormat;
import org.fluxmill.exchange.MpcReport;
import org.fluxmill.exchange.TargetSeries;
import org.fluxmill.jobs.MovingTargetJob;
import org.fluxmill.jobs.TargetExport;
import org.fluxmill.jobs.Version;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.Storage;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Writes one star's results in another program's format. Only a moving target starts Spark, to read its pixels. */
@Command(
        name = "export",
        description =
                "Write a star's light curves for AstroImageJ, a spreadsheet or the AAVSO, or a moving target for the MPC.",
        footer = {"", "Example:  fluxmill export --lake lake --target WASP-12 --format aavso --out report.txt"})
public final class ExportCommand implements Callable<Integer> {

    @Spec
    private CommandSpec spec;

    @Option(names = "--lake", required = true, paramLabel = "DIR", description = "The lake.")
    private String lake;

    @Option(names = "--target", required = true, paramLabel = "NAME", description = "A star's name or star_id.")
    private String target;

    @Option(
            names = "--format",
            required = true,
            paramLabel = "FORMAT",
            description = "aij, csv, aavso (the exoplanet report), aavso-extended or mpc.")
    private String format;

    @Option(names = "--out", required = true, paramLabel = "FILE", description = "The file, or - for standard output.")
    private String out;

    @Mixin
    private SelectionOptions scope;

    @Option(names = "--filter", paramLabel = "NAME", description = "Only this filter.")
    private String filter;

    @Mixin
    private SettingsOptions settings;

    @Mixin
    private MasterOption master;

    @Override
    public Integer call() throws IOException {
        if (format.equalsIgnoreCase(MpcReport.FORMAT)) {
            return exportMovingTarget();
        }
        ExportFormat chosen = ExportFormat.named(format);
        Settings given = settings.load(lake);
        ExportFormat.Context context = new ExportFormat.Context(
                "Fluxmill " + Version.number(),
                AavsoSettings.from(given),
                new ConsoleMonitor(spec.commandLine().getErr())::warn);
        List<TargetSeries> series = TargetExport.read(
                Lake.open(new Storage(), lake), new TargetExport.Query(target, scope.selection(), filter, given));
        return deliver(
                chosen.write(series, context),
                series.get(0).name() + ", "
                        + (series.size() == 1 ? series.get(0).toString() : series.size() + " light curves"));
    }

    private int exportMovingTarget() throws IOException {
        Settings given = settings.load(lake);
        MpcReport report = new MpcReport(target, MpcSettings.from(given));
        ConsoleMonitor monitor = new ConsoleMonitor(spec.commandLine().getErr());
        List<MpcReport.Position> positions = MovingTargetJob.run(
                Lake.open(new Storage(), lake),
                new TargetExport.Query(target, scope.selection(), filter, given),
                master.engine(),
                monitor);
        return deliver(report.write(positions, monitor::warn), target + ", " + positions.size() + " positions");
    }

    private int deliver(String text, String summary) throws IOException {
        if (out.equals("-")) {
            spec.commandLine().getOut().print(text);
        } else {
            UserFiles.write("--out", out, text);
            spec.commandLine().getOut().println("Wrote " + out + ": " + summary);
        }
        return ExitCode.OK;
    }
}
