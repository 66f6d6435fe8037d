package org.fluxmill.cli.internal.tables;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.fluxmill.cli.internal.options.MasterOption;
import org.fluxmill.cli.internal.options.SelectionOptions;
import org.fluxmill.cli.internal.options.SettingsOptions;
import org.fluxmill.cli.internal.options.UserFiles;
import org.fluxmill.cli.internal.text.Subcommand;
import org.fluxmill.config.UsageException;
import org.fluxmill.exchange.AdesReport;
import org.fluxmill.exchange.ExportFormat;
import org.fluxmill.exchange.MpcReport;
import org.fluxmill.exchange.internal.FollowUpName;
import org.fluxmill.exchange.internal.HistoryCsv;
import org.fluxmill.jobs.ExportJob;
import org.fluxmill.jobs.TargetExport;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.Storage;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Writes one star's results in another program's format. Only a moving target starts Spark, to read its pixels. */
@Command(
        name = "export",
        description =
                "Write results for ExoClock, ETD, the AAVSO, TESS follow-up, the MPC, AstroImageJ or a spreadsheet.",
        footer = {"", "Example:  fluxmill export --lake lake --target \"WASP-12 b\" --format exoclock --out curve.txt"})
public final class ExportCommand extends Subcommand {

    @Option(names = "--lake", required = true, paramLabel = "DIR", description = "The lake.")
    private String lake;

    @Option(
            names = "--target",
            required = true,
            paramLabel = "NAME",
            description = "A planet's name, or a star's name or star_id.")
    private String target;

    @Option(
            names = "--format",
            required = true,
            paramLabel = "FORMAT",
            description =
                    "exoclock, etd, aavso (the exoplanet report), aavso-extended, sg1 (TESS follow-up), aij, csv or history (all nights on one scale); for a moving target, ades or mpc.")
    private String format;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "PATH",
            description = "The file, or - for standard output. For sg1, a folder. ades is XML if it ends in .xml.")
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
        boolean toFolder = format.equalsIgnoreCase(FollowUpName.FORMAT);
        if (!toFolder
                && Stream.of(HistoryCsv.FORMAT, MpcReport.FORMAT, AdesReport.FORMAT)
                        .noneMatch(format::equalsIgnoreCase)) {
            // A wrong format is named before any lake is opened.
            ExportFormat.named(format);
        }
        Storage storage = new Storage();
        if (toFolder && (out.equals("-") || isFile(storage))) {
            throw new UsageException("--out " + out + ": " + format + " writes a folder, so name one");
        }
        TargetExport.Query query = new TargetExport.Query(target, scope.selection(), filter, settings.load(lake));
        ExportJob job = new ExportJob(Lake.open(storage, lake), query, master.engine(), monitor());
        boolean xml = format.equalsIgnoreCase(AdesReport.FORMAT)
                && out.toLowerCase(Locale.ROOT).endsWith(".xml");
        ExportJob.Export export = xml ? job.ades(true) : job.run(format);
        if (out.equals("-")) {
            stdout().print(new String(export.files().get(0).bytes(), StandardCharsets.UTF_8));
        } else {
            for (ExportJob.File file : export.files()) {
                UserFiles.write("--out", toFolder ? out + "/" + file.name() : out, file.bytes());
            }
            stdout().println("Wrote " + out + ": " + export.summary());
        }
        if (!export.form().isEmpty()) {
            stdout().flush();
            stderr().println(export.form());
        }
    }

    private boolean isFile(Storage storage) throws IOException {
        Path path = Storage.path(out);
        return storage.exists(path)
                && !storage.fileSystem(path).getFileStatus(path).isDirectory();
    }
}
