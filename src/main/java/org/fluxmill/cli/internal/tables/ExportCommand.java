package org.fluxmill.cli.internal.tables;

import java.io.IOException;
import java.util.List;
import org.fluxmill.cli.internal.options.MasterOption;
import org.fluxmill.cli.internal.options.SelectionOptions;
import org.fluxmill.cli.internal.options.SettingsOptions;
import org.fluxmill.cli.internal.options.UserFiles;
import org.fluxmill.cli.internal.text.Subcommand;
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
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Writes one star's results in another program's format. Only a moving target starts Spark, to read its pixels. */
@Command(
        name = "export",
        description =
                "Write a star's light curves for AstroImageJ, a spreadsheet or the AAVSO, or a moving target for the MPC.",
        footer = {"", "Example:  fluxmill export --lake lake --target WASP-12 --format aavso --out report.txt"})
public final class ExportCommand extends Subcommand {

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
    protected void run() throws IOException {
        if (format.equalsIgnoreCase(MpcReport.FORMAT)) {
            exportMovingTarget();
        } else {
            exportCurves();
        }
    }

    private void exportCurves() throws IOException {
        ExportFormat chosen = ExportFormat.named(format);
        Settings given = settings.load(lake);
        ExportFormat.Context context =
                new ExportFormat.Context("Fluxmill " + Version.number(), AavsoSettings.from(given), monitor()::warn);
        List<TargetSeries> series = TargetExport.read(
                Lake.open(new Storage(), lake), new TargetExport.Query(target, scope.selection(), filter, given));
        deliver(
                chosen.write(series, context),
                series.get(0).name() + ", "
                        + (series.size() == 1 ? series.get(0).toString() : series.size() + " light curves"));
    }

    private void exportMovingTarget() throws IOException {
        Settings given = settings.load(lake);
        MpcReport report = new MpcReport(target, MpcSettings.from(given));
        List<MpcReport.Position> positions = MovingTargetJob.run(
                Lake.open(new Storage(), lake),
                new TargetExport.Query(target, scope.selection(), filter, given),
                master.engine(),
                monitor());
        deliver(report.write(positions, monitor()::warn), target + ", " + positions.size() + " positions");
    }

    private void deliver(String text, String summary) throws IOException {
        if (out.equals("-")) {
            stdout().print(text);
        } else {
            UserFiles.write("--out", out, text);
            stdout().println("Wrote " + out + ": " + summary);
        }
    }
}
