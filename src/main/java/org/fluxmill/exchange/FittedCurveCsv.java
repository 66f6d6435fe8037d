package org.fluxmill.exchange;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.fluxmill.exchange.internal.Cells;
import org.fluxmill.exchange.internal.CurveColumn;
import org.fluxmill.lightcurve.CurvePoints;
import org.fluxmill.numerics.Binning;
import org.fluxmill.numerics.Vectors;
import org.fluxmill.transit.TimeSystem;

/** A fitted light curve as CSV, point by point or in bins. The first column is named for its time system. */
public final class FittedCurveCsv {

    private static final double MINUTES_PER_DAY = 1440;
    private static final Set<CurveColumn> FLUXES = EnumSet.range(CurveColumn.REL_FLUX, CurveColumn.RESIDUAL);
    private static final Set<CurveColumn> BINNED = EnumSet.range(CurveColumn.NORM_FLUX, CurveColumn.RESIDUAL);
    private static final Set<CurveColumn> FITTED = EnumSet.range(CurveColumn.DETRENDED, CurveColumn.RESIDUAL);

    private FittedCurveCsv() {}

    /** Every row of the input, used or not. */
    public static String points(TimeSystem system, CurvePoints points) {
        StringBuilder text = new StringBuilder(timeColumn(system) + "," + CurveColumn.header(FLUXES) + ",used\n");
        for (int i = 0; i < points.time().length; i++) {
            int row = i;
            DoubleStream values = FLUXES.stream().mapToDouble(column -> column.of(points)[row]);
            text.append(line(points.time()[i], values, String.valueOf(points.used()[i])));
        }
        return text.toString();
    }

    /** Means of {@code count} used points. */
    public static String byCount(TimeSystem system, CurvePoints points, int count) {
        return bins(system, points, (values, errors) -> Binning.byCount(points.time(), values, errors, count));
    }

    /** Means of the used points in spans of equal length. */
    public static String byTime(TimeSystem system, CurvePoints points, double minutes) {
        return bins(
                system,
                points,
                (values, errors) -> Binning.byTime(points.time(), values, errors, minutes / MINUTES_PER_DAY));
    }

    /** One of these tables with a last column of its fit's doubts, by their keys; as it was if there are none. */
    public static String withDoubts(String table, List<String> doubts) {
        if (doubts.isEmpty()) {
            return table;
        }
        String cell = "," + Cells.csv(Stream.of(String.join(" ", doubts)));
        int headerEnd = table.indexOf('\n');
        return table.substring(0, headerEnd) + ",doubts\n"
                + table.substring(headerEnd + 1).replace("\n", cell);
    }

    private static String bins(
            TimeSystem system, CurvePoints points, BiFunction<double[], double[], List<Binning.Bin>> binning) {
        int count = points.time().length;
        double rms = points.rms();
        double[] errors = Vectors.of(count, i -> points.normFluxErr()[i] > 0 ? points.normFluxErr()[i] : rms);
        Function<CurveColumn, List<Binning.Bin>> binned = column ->
                binning.apply(Vectors.of(count, i -> points.used()[i] ? column.of(points)[i] : Double.NaN), errors);
        List<Binning.Bin> flux = binned.apply(CurveColumn.NORM_FLUX);
        List<List<Binning.Bin>> fitted = FITTED.stream().map(binned).toList();
        StringBuilder text = new StringBuilder(timeColumn(system) + "," + CurveColumn.header(BINNED) + ",n\n");
        for (int i = 0; i < flux.size(); i++) {
            int row = i;
            Binning.Bin bin = flux.get(i);
            DoubleStream means =
                    fitted.stream().mapToDouble(column -> column.get(row).value());
            DoubleStream values = DoubleStream.concat(DoubleStream.of(bin.value(), bin.error()), means);
            text.append(line(bin.time(), values, String.valueOf(bin.count())));
        }
        return text.toString();
    }

    private static String line(double time, DoubleStream values, String last) {
        Stream<String> numbers =
                DoubleStream.concat(DoubleStream.of(time), values).mapToObj(Cells::plain);
        return Cells.csv(Stream.concat(numbers, Stream.of(last)));
    }

    private static String timeColumn(TimeSystem system) {
        return system.name().toLowerCase(Locale.ROOT);
    }
}
