package org.fluxmill.jobs;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.fluxmill.archive.internal.history.Visit;
import org.fluxmill.config.AavsoSettings;
import org.fluxmill.config.MpcSettings;
import org.fluxmill.config.Observer;
import org.fluxmill.config.UsageException;
import org.fluxmill.exchange.AdesReport;
import org.fluxmill.exchange.ExportFormat;
import org.fluxmill.exchange.MpcReport;
import org.fluxmill.exchange.TargetSeries;
import org.fluxmill.exchange.internal.AavsoExtended;
import org.fluxmill.exchange.internal.FollowUpName;
import org.fluxmill.exchange.internal.HistoryCsv;
import org.fluxmill.exchange.internal.MagnitudeSeries;
import org.fluxmill.lake.Lake;

/** Makes any export in memory. Only a moving target starts Spark, to read its pixels. Warnings go to the monitor. */
public record ExportJob(Lake lake, TargetExport.Query query, Engine engine, Monitor monitor) {

    private static final String EXTENDED = "aavso-extended";

    /** One file, under a name that is safe on any file system. */
    public record File(String name, byte[] bytes) {

        static File of(String name, String text) {
            return new File(name, text.getBytes(StandardCharsets.UTF_8));
        }
    }

    /**
     * What was made.
     *
     * @param files one, unless it is a folder
     * @param form what to enter in the web form that takes it; or empty
     */
    public record Export(List<File> files, boolean folder, String summary, String form) {}

    /** {@code format} is a word of {@code export --format}. What it cannot hold is a {@link UsageException}. */
    public Export run(String format) throws IOException {
        return switch (format.toLowerCase(Locale.ROOT)) {
            case HistoryCsv.FORMAT -> history();
            case EXTENDED -> magnitudes();
            case MpcReport.FORMAT -> mpc();
            case AdesReport.FORMAT -> ades(false);
            case FollowUpName.FORMAT ->
                FollowUpFolder.of(lake, TargetExport.find(lake, query), query.settings(), context());
            default -> curves(ExportFormat.named(format), format.toLowerCase(Locale.ROOT));
        };
    }

    /** A moving target's positions, as XML or else as pipe-separated values. */
    public Export ades(boolean xml) throws IOException {
        AdesReport report = new AdesReport(query.target(), MpcSettings.from(query.settings()));
        List<MpcReport.Position> positions = positions();
        return xml
                ? ofPositions("ades.xml", report.xml(positions, software(), monitor::warn), positions)
                : ofPositions("ades.psv", report.psv(positions, software(), monitor::warn), positions);
    }

    private Export mpc() throws IOException {
        MpcReport report = new MpcReport(query.target(), MpcSettings.from(query.settings()));
        List<MpcReport.Position> positions = positions();
        return ofPositions("mpc.txt", report.write(positions, monitor::warn), positions);
    }

    private List<MpcReport.Position> positions() throws IOException {
        Observer observer = Observer.from(query.settings());
        List<MpcReport.Position> positions = MovingTargetJob.run(lake, query, engine, monitor);
        if (positions.stream().anyMatch(position -> observer.isAwayAt(position.site()))) {
            monitor.warn("the frames are not from your own site, and an observatory code stands for a place;"
                    + " check export.mpc.observatory-code and export.mpc.telescope");
        }
        return positions;
    }

    private Export ofPositions(String tail, String text, List<MpcReport.Position> positions) {
        return new Export(
                List.of(File.of(name(query.target(), tail), text)),
                false,
                query.target() + ", " + positions.size() + " positions",
                "");
    }

    private Export curves(ExportFormat format, String word) throws IOException {
        ExportFormat.Context context = context();
        List<TargetSeries> series = TargetExport.read(lake, query);
        TargetSeries first = series.get(0);
        String tail = (series.size() == 1 ? first.night() + "_" : "") + word + "." + format.fileEnding();
        return new Export(
                List.of(File.of(name(first.name(), tail), format.write(series, context))),
                false,
                first.name() + ", " + (series.size() == 1 ? first.toString() : series.size() + " light curves"),
                format.form(series).orElse(""));
    }

    private Export history() throws IOException {
        List<HistoryExport> fields = HistoryExport.find(lake, query);
        Consumer<String> warnings = context().warnings();
        String text = fields.stream()
                .map(field -> field.csv(warnings))
                .collect(Collectors.joining("", HistoryCsv.HEADER, ""));
        int points = fields.stream()
                .flatMap(field -> field.visits().stream())
                .mapToInt(Visit::count)
                .sum();
        String star = fields.get(0).name();
        return new Export(
                List.of(File.of(name(star, "history.csv"), text)), false, star + ", " + points + " points", "");
    }

    private Export magnitudes() throws IOException {
        List<HistoryExport> fields = HistoryExport.find(lake, query);
        ExportFormat.Context context = context();
        List<MagnitudeSeries> series = new ArrayList<>();
        for (HistoryExport field : fields) {
            series.addAll(field.magnitudes(context.warnings()));
        }
        String star = fields.get(0).name();
        if (series.isEmpty()) {
            throw new UsageException(star + " has no magnitudes; give a comparison star's mag in the targets file,"
                    + " under a column for its band such as mag_V, or set catalogs.sequences; then run analyse");
        }
        List<Visit> visits =
                fields.stream().flatMap(field -> field.visits().stream()).toList();
        String tail = (visits.size() == 1 ? visits.get(0).night() + "_" : "") + EXTENDED + ".txt";
        List<MagnitudeSeries.Point> points =
                series.stream().flatMap(one -> one.points().stream()).toList();
        long limits = points.stream().filter(MagnitudeSeries.Point::isLimit).count();
        return new Export(
                List.of(File.of(name(star, tail), AavsoExtended.write(series, context))),
                false,
                star + ", " + (points.size() - limits) + " magnitudes"
                        + (limits == 0 ? "" : " and " + limits + " limits"),
                "");
    }

    /** What many nights share is said once. */
    private ExportFormat.Context context() {
        Set<String> said = new HashSet<>();
        return new ExportFormat.Context(software(), AavsoSettings.from(query.settings()), warning -> {
            if (said.add(warning)) {
                monitor.warn(warning);
            }
        });
    }

    private static String software() {
        return "Fluxmill " + Version.number();
    }

    private static String name(String target, String tail) {
        return target.replaceAll("[^A-Za-z0-9+]+", "-") + "_" + tail;
    }
}
