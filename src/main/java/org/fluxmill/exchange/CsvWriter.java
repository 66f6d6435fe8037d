package org.fluxmill.exchange;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.fluxmill.exchange.internal.Cells;
import org.fluxmill.exchange.internal.CurveColumn;
import org.fluxmill.exchange.internal.Standing;
import org.fluxmill.lightcurve.CurvePoints;

/** Light curves as RFC 4180 CSV, under the lake's column names. An unknown value is an empty cell. */
final class CsvWriter {

    private static final List<CurveColumn> CURVE = List.of(CurveColumn.values());
    private static final String HEADER = "name,field,night,filter,frame,jd_utc,bjd_tdb,exposure,airmass,fwhm,sky,x,y,"
            + CurveColumn.header(CURVE) + ",used,verdict,doubts\n";

    private CsvWriter() {}

    static String write(List<TargetSeries> all) {
        StringBuilder text = new StringBuilder(HEADER);
        for (TargetSeries series : all) {
            for (int i = 0; i < series.points().time().length; i++) {
                text.append(line(series, i));
            }
        }
        return text.toString();
    }

    private static String line(TargetSeries series, int i) {
        ApertureTable.Frame frame = series.frame(i);
        ApertureTable.Reading star =
                series.photometry().apertures().get(0).readings().get(i);
        CurvePoints points = series.points();
        Stream<String> words = Stream.of(series.name(), series.field(), series.night(), series.filter(), frame.label())
                .map(word -> word == null ? "" : SpreadsheetText.guard(word));
        DoubleStream measured = DoubleStream.of(
                frame.jdUtc(),
                frame.bjdTdb(),
                frame.exposureSeconds(),
                frame.airmass(),
                frame.fwhm(),
                star.sky(),
                star.x(),
                star.y());
        Stream<String> numbers = DoubleStream.concat(
                        measured, CURVE.stream().mapToDouble(column -> column.of(points)[i]))
                .mapToObj(Cells::plain);
        Stream<String> judged = Stream.of(
                String.valueOf(points.used()[i]),
                series.standing().map(Standing::key).orElse(""),
                SpreadsheetText.guard(String.join(" ", series.doubts())));
        return Cells.csv(Stream.concat(Stream.concat(words, numbers), judged));
    }
}
