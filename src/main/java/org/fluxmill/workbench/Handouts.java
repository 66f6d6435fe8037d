package org.fluxmill.workbench;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.fluxmill.config.Settings;
import org.fluxmill.config.UsageException;
import org.fluxmill.exchange.internal.HistoryCsv;
import org.fluxmill.jobs.Engine;
import org.fluxmill.jobs.ExportJob;
import org.fluxmill.jobs.Monitor;
import org.fluxmill.jobs.Selection;
import org.fluxmill.jobs.StoredNight;
import org.fluxmill.jobs.TargetExport;
import org.fluxmill.jobs.TargetFigures;
import org.fluxmill.jobs.internal.analyse.Freshness;
import org.fluxmill.jobs.internal.state.FieldStars;
import org.fluxmill.lake.Partition;
import org.fluxmill.report.FigureStyle;
import org.fluxmill.report.Figures;

/** The files of {@code plot} and {@code export} for one stored light curve. */
final class Handouts {

    private final LakeShelf shelf;
    private final Engine engine;
    private final Latest<Drawn, TargetFigures> figures = new Latest<>();

    /**
     * One file of one curve.
     *
     * @param kind a figure's, like {@code size}; both are as {@code plot} takes them
     */
    record Request(String night, String field, String filter, int star, String format, String kind, String size) {
        Request {
            format = Objects.requireNonNullElse(format, "");
            kind = Objects.requireNonNullElse(kind, "");
            size = Objects.requireNonNullElse(size, "page");
        }

        Partition partition() {
            return new Partition(night, field);
        }
    }

    /**
     * A file, with what its command would have printed.
     *
     * @param form what to enter in the web form that takes it; or empty
     */
    record File(String name, String type, byte[] bytes, List<String> warnings, String form) {}

    private record Drawn(LakeShelf.Version version, int star, String filter) {}

    private record Warnings(List<String> lines) implements Monitor {
        @Override
        public Progress start(String task, long total, String unit) {
            return Progress.HIDDEN;
        }

        @Override
        public void warn(String message) {
            lines.add(message);
        }
    }

    Handouts(LakeShelf shelf, Engine engine) {
        this.shelf = shelf;
        this.engine = engine;
    }

    File figure(Request request) throws IOException {
        StoredNight night = shelf.night(request.partition());
        Figures.Kind kind = Figures.Kind.named(request.kind());
        Figures.Format format = Figures.Format.ofFile(kind.key() + "." + request.format());
        FigureStyle style = FigureStyle.of(request.size(), FigureStyle.PAGE.dpi(), null);
        Settings settings = shelf.settings();
        new Freshness(night.lake(), night.partition()).require(settings);
        TargetFigures star = figures.get(
                new Drawn(shelf.version(night.partition()), request.star(), request.filter()),
                () -> TargetFigures.read(night.lake(), night.partition(), request.star(), request.filter(), settings));
        try {
            String name = name(request, kind.key() + "." + format.extension());
            return new File(name, format.mediaType(), star.draw(kind, format, style), List.of(), "");
        } catch (Figures.NothingToDraw lack) {
            throw new UsageException(lack.getMessage(), lack);
        }
    }

    File export(Request request) throws IOException {
        StoredNight night = shelf.night(request.partition());
        boolean allNights = request.format().equals(HistoryCsv.FORMAT);
        TargetExport.Query query = new TargetExport.Query(
                Integer.toString(request.star()),
                allNights ? Selection.of(List.of(), List.of(request.field())) : Updates.only(night.partition()),
                allNights ? null : request.filter(),
                shelf.settings());
        Warnings warnings = new Warnings(new ArrayList<>());
        ExportJob.Export export = new ExportJob(night.lake(), query, engine, warnings).run(request.format());
        ExportJob.File file = export.folder()
                ? new ExportJob.File(name(request, request.format() + ".zip"), zipped(export.files()))
                : export.files().get(0);
        return new File(file.name(), "application/octet-stream", file.bytes(), warnings.lines(), export.form());
    }

    private String name(Request request, String tail) throws IOException {
        String star = shelf.stars(request.partition()).stream()
                .filter(row -> row.starId() == request.star())
                .map(row -> FieldStars.label(row.name(), row.starId()))
                .findFirst()
                .orElseThrow();
        return Stream.of(star, request.night(), request.filter(), tail)
                .filter(Objects::nonNull)
                .collect(Collectors.joining("_"));
    }

    private static byte[] zipped(List<ExportJob.File> files) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (ExportJob.File file : files) {
                zip.putNextEntry(new ZipEntry(file.name()));
                zip.write(file.bytes());
            }
        }
        return bytes.toByteArray();
    }
}
