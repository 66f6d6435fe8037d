package org.fluxmill.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.fluxmill.numerics.Vectors;
import org.fluxmill.report.Observation.Curve;
import org.fluxmill.report.Observation.Sample;
import org.fluxmill.report.Series.Style;
import org.fluxmill.report.Series.Tone;
import org.fluxmill.report.internal.text.PageText;
import org.fluxmill.transit.BinnedScatter;

/** The charts of one star's light curve. Points that were left out are drawn, but do not set the y axis. */
record CurveCharts(Curve curve, CurveSamples points) {

    static final int PANEL_HEIGHT = 260;

    private static final int MAIN_HEIGHT = 360;
    private static final int RESIDUAL_HEIGHT = 170;
    private static final int PER_THOUSAND = 1000;

    /** The detrended curve, and below it the residuals if there is a model. */
    List<ChartSpec> main() {
        Axis time = points.timeAxis();
        List<Series> series = measured(Sample::detrended, curve.rms());
        if (!curve.hasTransit()) {
            return List.of(chart(MAIN_HEIGHT, time, "Relative flux", series, Sample::detrended));
        }
        series.add(1, points.series("Model", Style.LINE, Tone.MODEL, Sample::model));
        ToDoubleFunction<Sample> residual = sample -> PER_THOUSAND * sample.residual();
        List<Series> residuals = measured(residual, PER_THOUSAND * curve.rms());
        residuals.add(
                1, new Series(null, Style.LINE, Tone.MODEL, new double[] {time.min(), time.max()}, new double[2]));
        ChartSpec lower = chart(RESIDUAL_HEIGHT, time, "Residual (ppt)", residuals, residual);
        List<Series> unlabelled =
                lower.series().stream().map(one -> one.withLabel(null)).toList();
        return List.of(
                chart(MAIN_HEIGHT, time.withLabel(null), "Relative flux", series, Sample::detrended),
                new ChartSpec(RESIDUAL_HEIGHT, time, lower.y(), unlabelled));
    }

    Panel raw() {
        List<Series> series = new ArrayList<>();
        series.add(points.used().series("Before detrending", Style.DOTS, Tone.DATA, Sample::normalised));
        if (curve.hasTransit() || !curve.detrend().isEmpty()) {
            String label = !curve.hasTransit() ? "Trend" : curve.detrend().isEmpty() ? "Model" : "Model × trend";
            series.add(points.used().series(label, Style.LINE, Tone.MODEL, CurveCharts::modelWithTrend));
        }
        Axis time = points.timeAxis();
        String caption = curve.detrend().isEmpty()
                ? "No detrending term was kept."
                : "Detrended against " + String.join(", ", curve.detrend()) + ".";
        return Panel.of(
                "Raw light curve", chart(PANEL_HEIGHT, time, "Relative flux", series, Sample::normalised), caption);
    }

    /** The curve with no trend removed, since detrending could take out a slow variation. */
    ChartSpec variation() {
        Series dots = points.used().series(null, Style.DOTS, Tone.DATA, Sample::normalised);
        return ChartSpec.of(PANEL_HEIGHT, points.timeAxis(), "Relative flux", List.of(dots));
    }

    Panel scatterAgainstBinSize() {
        String title = "Scatter against bin size";
        CurveSamples used = points.used();
        boolean[] all = Vectors.mask(used.samples().size(), i -> true);
        List<BinnedScatter> bins = BinnedScatter.of(used.values(Sample::roughTime), used.values(Sample::residual), all);
        if (bins.size() < 2) {
            return Panel.ofNothing(title, "There are too few points to bin.");
        }
        ToDoubleFunction<BinnedScatter> minutes = BinnedScatter::minutes;
        List<Series> series = List.of(
                Series.of("White noise", Style.DASHES, Tone.MUTED, bins, minutes, bin -> PER_THOUSAND * bin.whiteRms()),
                Series.of("Residuals", Style.BINS, Tone.DATA, bins, minutes, bin -> PER_THOUSAND * bin.rms()));
        String caption = "Residuals that stay above the dashes are correlated in time."
                + (curve.fit() == null || Double.isNaN(curve.fit().quality().beta())
                        ? ""
                        : " The red-noise factor β is "
                                + PageText.fixed(curve.fit().quality().beta(), 2) + ".");
        return Panel.of(title, ChartSpec.logarithmic(PANEL_HEIGHT, "Bin (min)", "Scatter (ppt)", series), caption);
    }

    private static double modelWithTrend(Sample sample) {
        return sample.model() * sample.normalised() / sample.detrended();
    }

    private List<Series> measured(ToDoubleFunction<Sample> value, double rms) {
        return new ArrayList<>(List.of(
                points.used().series("Frames", Style.DOTS, Tone.FAINT, value),
                points.used().binned(value, rms)));
    }

    private ChartSpec chart(int height, Axis time, String label, List<Series> series, ToDoubleFunction<Sample> value) {
        List<Series> all = new ArrayList<>(series);
        all.add(points.unused().series("Left out", Style.RINGS, Tone.CAUTION, value));
        return new ChartSpec(height, time, Axis.around(label, ChartSpec.values(series, Series::y)), all);
    }
}
