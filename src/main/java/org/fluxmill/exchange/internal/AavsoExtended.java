package org.fluxmill.exchange.internal;

import java.util.List;
import java.util.stream.Collectors;
import org.fluxmill.catalog.internal.known.Band;
import org.fluxmill.config.UsageException;
import org.fluxmill.exchange.ExportFormat;

/** The AAVSO Extended File Format, version 1.2. */
public final class AavsoExtended {

    private static final String UNKNOWN = "na";
    private static final int STAR_LIMIT = 30;
    private static final int LABEL_LIMIT = 20;
    private static final int NOTES_LIMIT = 100;

    private AavsoExtended() {}

    public static String write(List<MagnitudeSeries> all, ExportFormat.Context context) {
        StringBuilder lines = new StringBuilder();
        AavsoFilters filters = AavsoFilters.ofExtended(
                all.stream().map(MagnitudeSeries::filter).toList(), context);
        for (MagnitudeSeries series : all) {
            if (series.check() == null && series.standards().size() > 1) {
                context.warnings()
                        .accept("the AAVSO needs a check star with an ensemble: --set export.aavso.check-star=NAME");
            }
            String chart = series.chart().isEmpty() ? context.aavso().chart() : series.chart();
            if (chart.isEmpty()) {
                context.warnings()
                        .accept(
                                "the AAVSO needs the source of the comparisons' magnitudes: --set export.aavso.chart=ID");
            }
            Band code = code(series, filters, context);
            series.points().forEach(point -> lines.append(line(series, point, code, chart)));
        }
        return Aavso.opening("EXTENDED", context)
                .append("#DATE=JD\n")
                .append(Aavso.parameter("OBSTYPE", context.aavso().camera()))
                .append(all.stream().map(MagnitudeSeries::comment).collect(Collectors.joining()))
                .append("#NAME,DATE,MAG,MERR,FILT,TRANS,MTYPE,CNAME,CMAG,KNAME,KMAG,AMASS,GROUP,CHART,NOTES\n")
                .append(lines)
                .toString();
    }

    /** A code says which band the standards' magnitudes are in. A transformed TG is V. */
    private static Band code(MagnitudeSeries series, AavsoFilters filters, ExportFormat.Context context) {
        Band code = filters.of(series.filter());
        Band known = Band.ofCode(series.band()).orElse(null);
        if (code == Band.CV && !filters.isGiven(series.filter())) {
            if (known == Band.R) {
                return Band.CR;
            }
            if (known == null) {
                context.warnings()
                        .accept("the filter is given as CV, which says that the comparisons' magnitudes are V;"
                                + " if they are R, --set export.aavso.filter=CR");
            }
        }
        if (code.isTricolour() && series.sumsColours()) {
            throw new UsageException(series.where() + ": " + code + " is one colour, and all were summed;"
                    + " run again on its frames, with frames.colour");
        }
        if (known != null && code != Band.O && code.standard() != known.standard()) {
            throw new UsageException(series.where() + ": export.aavso.filter says " + code + ", but the standards'"
                    + " magnitudes are " + known + "; set frames.filter, and run again");
        }
        return series.transformed() && known == code.standard() ? known : code;
    }

    /** With an ensemble, CMAG is left out. */
    private static String line(MagnitudeSeries series, MagnitudeSeries.Point point, Band code, String chart) {
        boolean ensemble = series.standards().size() > 1;
        return String.join(
                        ",",
                        Aavso.field(series.name(), STAR_LIMIT),
                        Cells.fixed(point.jdUtc(), 6, UNKNOWN),
                        (point.isLimit() ? "<" : "") + Cells.fixed(point.mag(), 4, UNKNOWN),
                        Cells.fixed(point.magErr(), 4, UNKNOWN),
                        code.name(),
                        series.transformed() ? "YES" : "NO",
                        "STD",
                        ensemble ? "ENSEMBLE" : Aavso.field(series.standards().get(0), LABEL_LIMIT),
                        ensemble ? UNKNOWN : Cells.fixed(point.standardMag(), 4, UNKNOWN),
                        series.check() == null ? UNKNOWN : Aavso.field(series.check(), LABEL_LIMIT),
                        Cells.fixed(point.checkMag(), 4, UNKNOWN),
                        Cells.fixed(point.airmass(), 4, UNKNOWN),
                        UNKNOWN,
                        chart.isEmpty() ? UNKNOWN : Aavso.field(chart, LABEL_LIMIT),
                        Aavso.field(
                                Aavso.filterNote(series.filter())
                                        + (point.note().isEmpty() ? "" : "; " + point.note()),
                                NOTES_LIMIT))
                + "\n";
    }
}
