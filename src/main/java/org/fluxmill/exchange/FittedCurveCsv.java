package org.fluxmill.exchange;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

    private FittedCurveCsv() {}

    /** Every row of the input, used or not. */
    public static String points(TimeSystem system, CurvePoints points) {
        return table(
                system,
                points.time(),
                FLUXES,
                column -> column.of(points),
                "used",
                i -> String.valueOf(points.used()[i]));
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

    private static String bins(
            TimeSystem system, CurvePoints points, BiFunction<double[], double[], List<Binning.Bin>> binning) {
        int count = points.time().length;
        double rms = points.rms();
        double[] errors = Vectors.of(count, i -> points.normFluxErr()[i] > 0 ? points.normFluxErr()[i] : rms);
        Function<CurveColumn, List<Binning.Bin>> binned = column ->
                binning.apply(Vectors.of(count, i -> points.used()[i] ? column.of(points)[i] : Double.NaN), errors);
        List<Binning.Bin> flux = binned.apply(CurveColumn.NORM_FLUX);
        // The error of a mean is not the mean of the errors.
        Function<CurveColumn, double[]> means = column -> column == CurveColumn.NORM_FLUX_ERR
                ? flux.stream().mapToDouble(Binning.Bin::error).toArray()
                : binned.apply(column).stream().mapToDouble(Binning.Bin::value).toArray();
        double[] time = flux.stream().mapToDouble(Binning.Bin::time).toArray();
        return table(
                system,
                time,
                BINNED,
                means,
                "n",
                i -> String.valueOf(flux.get(i).count()));
    }

    /** The time, the chosen columns, and a last one that says how each row counts. */
    private static String table(
            TimeSystem system,
            double[] time,
            Set<CurveColumn> chosen,
            Function<CurveColumn, double[]> values,
            String lastName,
            IntFunction<String> last) {
        List<double[]> columns =
                Stream.concat(Stream.of(time), chosen.stream().map(values)).toList();
        String header = String.join(",", system.name().toLowerCase(Locale.ROOT), CurveColumn.header(chosen), lastName);
        return IntStream.range(0, time.length)
                .mapToObj(i -> Cells.csv(Stream.concat(
                        columns.stream().map(column -> Cells.plain(column[i])), Stream.of(last.apply(i)))))
                .collect(Collectors.joining("", header + "\n", ""));
    }
}
