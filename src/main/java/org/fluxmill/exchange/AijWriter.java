package org.fluxmill.exchange;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fluxmill.exchange.ApertureTable.Aperture;
import org.fluxmill.exchange.ApertureTable.Frame;
import org.fluxmill.exchange.ApertureTable.Reading;
import org.fluxmill.exchange.internal.ApertureLabel;
import org.fluxmill.exchange.internal.Cells;
import org.fluxmill.lightcurve.CurvePoints;
import org.fluxmill.lightcurve.RelativeFlux;
import org.fluxmill.numerics.Vectors;
import org.fluxmill.sky.Equatorial;

/**
 * AstroImageJ's measurements table. Its {@code rel_flux} is by definition over the plain sum of the comparisons, so
 * Fluxmill's own curve, which may be weighted, follows in further columns.
 */
final class AijWriter {

    private static final double REDUCED_ZERO = 2_400_000;
    private static final double DEGREES_PER_HOUR = 15;
    private static final double ROUNDING = 1e-9;

    private final TargetSeries series;
    private final List<Frame> frames;

    /** The target, its comparisons up to {@link #ensembleEnd}, and then its neighbours. */
    private final List<Aperture> stars;

    private final int ensembleEnd;
    private final Map<String, double[]> columns = new LinkedHashMap<>();

    AijWriter(TargetSeries series) {
        this.series = series;
        frames = series.photometry().frames();
        ensembleEnd = series.photometry().apertures().size();
        stars = Stream.concat(series.photometry().apertures().stream(), series.neighbours().stream())
                .toList();
    }

    /** An angle from the x axis, between −90° and 90°, when y is reversed. */
    static double mirrored(double degrees) {
        return 0 - Math.IEEEremainder(degrees, 180);
    }

    String write(ExportFormat.Context context) {
        frameColumns();
        CurvePoints own = series.points();
        if (series.photometry().relative()) {
            put("rel_flux_T1", i -> own.relFlux()[i]);
            put("rel_flux_err_T1", i -> own.relFluxErr()[i]);
        } else {
            ratioColumns();
            IntStream.range(0, stars.size()).forEach(this::starColumns);
        }
        double[] summed = columns.get("rel_flux_T1");
        if (Vectors.where(frames.size(), i -> Math.abs(summed[i] / own.relFlux()[i] - 1) > ROUNDING).length > 0) {
            context.warnings()
                    .accept("rel_flux_T1 is over the plain sum of the comparisons, as AstroImageJ defines it;"
                            + " the lake's weighted curve is in fluxmill_rel_flux");
        }
        normalisedColumns(own);
        put("fluxmill_rel_flux", i -> own.relFlux()[i]);
        put("fluxmill_rel_flux_err", i -> own.relFluxErr()[i]);
        put("fluxmill_detrended", i -> own.detrended()[i]);
        put("fluxmill_model", i -> own.model()[i]);
        put("fluxmill_used", i -> own.used()[i] ? 1 : 0);
        // The table holds only numbers, so a doubt is a column's name.
        series.doubts().forEach(key -> put("fluxmill_doubt_" + Cells.unquoted(key, '\t'), i -> 1));
        StringBuilder text = new StringBuilder("Label\t" + String.join("\t", columns.keySet()) + "\n");
        for (int i = 0; i < frames.size(); i++) {
            text.append(Cells.unquoted(frames.get(i).label(), '\t'));
            for (double[] column : columns.values()) {
                text.append('\t').append(Double.isFinite(column[i]) ? Cells.plain(column[i]) : "NaN");
            }
            text.append('\n');
        }
        return text.toString();
    }

    /** On the level of the lake's normalised curve, which is 1 out of transit. */
    private void normalisedColumns(CurvePoints own) {
        double[] flux = columns.get("rel_flux_T1");
        double[] error = columns.get("rel_flux_err_T1");
        int[] rows = Vectors.where(flux.length, i -> own.used()[i] && Double.isFinite(flux[i] + own.normFlux()[i]));
        double level = Vectors.mean(Vectors.select(flux, rows)) / Vectors.mean(Vectors.select(own.normFlux(), rows));
        put("rel_flux_T1_n", i -> flux[i] / level);
        put("rel_flux_err_T1_n", i -> error[i] / level);
    }

    private void frameColumns() {
        put("slice", i -> i + 1);
        put(
                "Saturated",
                i -> stars.stream()
                        .limit(ensembleEnd)
                        .map(star -> star.readings().get(i))
                        .filter(Reading::overexposed)
                        .mapToDouble(Reading::peak)
                        .max()
                        .orElse(0));
        put("J.D.-2400000", i -> frames.get(i).jdUtc() - REDUCED_ZERO);
        put("JD_UTC", i -> frames.get(i).jdUtc());
        put("BJD_TDB", i -> frames.get(i).bjdTdb());
        put("AIRMASS", i -> frames.get(i).airmass());
        put("EXPTIME", i -> frames.get(i).exposureSeconds());
        frames.stream()
                .flatMap(frame -> frame.keywords().keySet().stream())
                .distinct()
                .forEach(name -> put(
                        Cells.unquoted(name, '\t'),
                        i -> frames.get(i).keywords().getOrDefault(name, Double.NaN)));
        put("FWHM_Mean", i -> frames.get(i).fwhm());
        put("Source_Radius", i -> frames.get(i).radius());
        put("Sky_Rad(min)", i -> frames.get(i).skyInner());
        put("Sky_Rad(max)", i -> frames.get(i).skyOuter());
    }

    private void ratioColumns() {
        List<RelativeFlux> ratios =
                IntStream.range(0, stars.size()).mapToObj(this::ratio).toList();
        forEachStar("rel_flux", ratios, (ratio, i) -> ratio.flux()[i]);
        forEachStar("rel_flux_err", ratios, (ratio, i) -> ratio.error()[i]);
        forEachStar("rel_flux_SNR", ratios, (ratio, i) -> ratio.flux()[i] / ratio.error()[i]);
        put("tot_C_cnts", i -> ratios.get(0).ensembleFlux()[i]);
        put(
                "tot_C_err",
                i -> Math.sqrt(stars.stream()
                        .limit(ensembleEnd)
                        .skip(1)
                        .mapToDouble(star -> Math.pow(star.readings().get(i).error(), 2))
                        .sum()));
    }

    private void forEachStar(String name, List<RelativeFlux> ratios, BiFunction<RelativeFlux, Integer, Double> value) {
        for (int star = 0; star < stars.size(); star++) {
            RelativeFlux ratio = ratios.get(star);
            put(name + suffix(star), i -> value.apply(ratio, i));
        }
    }

    private RelativeFlux ratio(int star) {
        List<Integer> others = IntStream.range(1, ensembleEnd)
                .filter(other -> other != star)
                .boxed()
                .toList();
        return RelativeFlux.summed(
                values(star, Reading::flux),
                values(star, Reading::error),
                others.stream().map(other -> values(other, Reading::flux)).toList(),
                others.stream().map(other -> values(other, Reading::error)).toList());
    }

    private void starColumns(int star) {
        List<Reading> readings = stars.get(star).readings();
        put("X(IJ)", star, reading -> reading.x() - 0.5);
        put(
                "Y(IJ)" + suffix(star),
                i -> frames.get(i).height() > 0
                        ? frames.get(i).height() + 0.5 - readings.get(i).y()
                        : Double.NaN);
        put("X(FITS)", star, Reading::x);
        put("Y(FITS)", star, Reading::y);
        Equatorial position = stars.get(star).position();
        if (position != null) {
            put("RA", star, reading -> position.raDeg() / DEGREES_PER_HOUR);
            put("DEC", star, reading -> position.decDeg());
        }
        put("Source-Sky", star, Reading::flux);
        put("N_Src_Pixels", star, Reading::pixels);
        put("Source_Error", star, Reading::error);
        put("Source_SNR", star, reading -> reading.flux() / reading.error());
        put("Peak", star, Reading::peak);
        put("Mean", star, reading -> reading.flux() / reading.pixels());
        put("Sky/Pixel", star, Reading::sky);
        put("N_Sky_Pixels", star, Reading::skyPixels);
        put("FWHM", star, Reading::fwhm);
        put("Width", star, reading -> (reading.xWidth() + reading.yWidth()) / 2);
        put("X-Width", star, Reading::xWidth);
        put("Y-Width", star, Reading::yWidth);
        put("Angle", star, reading -> (mirrored(reading.angle()) + 360) % 360);
        put("Roundness", star, Reading::roundness);
    }

    private String suffix(int star) {
        return "_" + ApertureLabel.of(star, ensembleEnd);
    }

    private double[] values(int star, ToDoubleFunction<Reading> value) {
        return stars.get(star).readings().stream().mapToDouble(value).toArray();
    }

    private void put(String name, int star, ToDoubleFunction<Reading> value) {
        columns.put(name + suffix(star), values(star, value));
    }

    private void put(String name, IntToDoubleFunction value) {
        columns.putIfAbsent(name, Vectors.of(frames.size(), value));
    }
}
