package org.fluxmill.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.fluxmill.numerics.Vectors;
import org.fluxmill.report.Observation.Curve;
import org.fluxmill.report.Observation.Sample;
import org.fluxmill.report.internal.drawing.Drawing;
import org.fluxmill.report.internal.drawing.Drawing.Paragraph;
import org.fluxmill.report.internal.drawing.Graph;
import org.fluxmill.report.internal.drawing.Ink;
import org.fluxmill.report.internal.drawing.Markup;
import org.fluxmill.report.internal.drawing.Scale;
import org.fluxmill.report.internal.drawing.Trace;
import org.fluxmill.report.internal.drawing.Trace.Look;
import org.fluxmill.report.internal.text.PageText;
import org.fluxmill.transit.Quantity;

/** The detrended curve with its means and model, over the residuals. Points that were left out do not set an axis. */
record LightCurveFigure(StarNight star, Curve curve, CurveSamples points, Scale time) {

    private static final int PER_THOUSAND = 1000;
    private static final int CROWD = 400;
    private static final double CURVE_TO_RESIDUALS = 2.6;
    private static final double ASPECT = 0.58;

    static Drawing of(StarNight star) {
        CurveSamples points = new Cast(star.observation()).points(star.starId(), star.filter());
        return new LightCurveFigure(star, star.curve(), points, timeScale(points)).drawing();
    }

    static Scale timeScale(CurveSamples points) {
        return Scale.around(
                Markup.typeset(CurveSamples.timeLabel(points.barycentric(), points.originJd())) + " (days)",
                DoubleStream.of(points.days()));
    }

    static Trace frames(String label, CurveSamples points, Ink ink, ToDoubleFunction<Sample> value) {
        Look look = points.samples().size() > CROWD ? Look.SPECKS : Look.DOTS;
        return new Trace(label, look, ink, points.days(), points.values(value));
    }

    static Trace means(boolean labelled, Series bins, Ink ink) {
        return new Trace(labelled ? bins.label() : null, Look.DISCS, ink, bins.x(), bins.y(), bins.error());
    }

    private Drawing drawing() {
        List<Paragraph> heading = curve.fit() == null
                ? List.of()
                : FigureText.fit(
                        curve.fit(),
                        Quantity.TC,
                        Quantity.K,
                        Quantity.DEPTH,
                        Quantity.T14,
                        Quantity.A_OVER_R,
                        Quantity.B);
        List<Graph> graphs = curve.hasTransit() ? List.of(fluxes(), residuals()) : List.of(fluxes());
        return new Drawing(heading, time, graphs, ASPECT, footnote());
    }

    private Graph fluxes() {
        Series bins = points.used().binned(Sample::detrended, curve.rms());
        List<Trace> model = curve.hasTransit() ? List.of(model()) : List.of();
        Scale flux = Scale.around(
                "Relative flux",
                DoubleStream.concat(
                        reach(Sample::detrended, bins),
                        model.stream().flatMapToDouble(line -> DoubleStream.of(line.y()))));
        List<Trace> traces = new ArrayList<>(List.of(frames("Frames", points.used(), Ink.FAINT, Sample::detrended)));
        double[] days = points.unused().days();
        double[] leftOut = points.unused().values(Sample::detrended);
        int[] shown = Vectors.where(days.length, i -> leftOut[i] > flux.min() && leftOut[i] < flux.max());
        traces.add(new Trace(
                "Left out", Look.CROSSES, Ink.AMBER, Vectors.select(days, shown), Vectors.select(leftOut, shown)));
        double predicted = curve.fit() == null ? Double.NaN : curve.fit().predictedTc() - points.originJd();
        if (predicted > time.min() && predicted < time.max()) {
            traces.add(Trace.upright("Predicted mid-transit", Look.DOTTED, Ink.GREY, predicted, flux));
        }
        traces.addAll(model);
        traces.add(means(true, bins, Ink.BLUE));
        return Graph.of(flux, CURVE_TO_RESIDUALS, traces);
    }

    private Trace model() {
        return SmoothModel.of(curve.fit(), points.used(), star.exposureSeconds(), time)
                .map(model -> new Trace("Model", Look.LINE, Ink.RED, model.days(), model.flux()))
                .orElseGet(() -> new Trace(
                        "Model at each frame", Look.LINE, Ink.RED, points.days(), points.values(Sample::model)));
    }

    private Graph residuals() {
        ToDoubleFunction<Sample> residual = sample -> PER_THOUSAND * sample.residual();
        Series bins = points.used().binned(residual, PER_THOUSAND * curve.rms());
        return Graph.of(
                Scale.around("Residual (ppt)", reach(residual, bins).flatMap(value -> DoubleStream.of(value, -value))),
                1,
                List.of(
                        frames(null, points.used(), Ink.FAINT, residual),
                        Trace.across(null, Look.LINE, Ink.RED, time, 0),
                        means(false, bins, Ink.BLUE)));
    }

    private DoubleStream reach(ToDoubleFunction<Sample> value, Series bins) {
        return DoubleStream.concat(
                DoubleStream.of(points.used().values(value)),
                means(false, bins, Ink.BLUE).reach());
    }

    private String footnote() {
        int leftOut = points.unused().samples().size();
        double exposure = star.exposureSeconds();
        return PageText.count(points.used().samples().size(), "frame")
                + (Double.isFinite(exposure) ? " of " + PageText.brief(exposure) + " s" : "")
                + (leftOut > 0 ? ", and " + leftOut + " left out" : "")
                + "; scatter " + PageText.fixed(PER_THOUSAND * curve.rms(), 1) + " ppt"
                + (Double.isNaN(curve.radius()) ? "" : "; aperture radius " + star.length(curve.radius()))
                + (star.comparisons().isEmpty()
                        ? ""
                        : "; " + PageText.count(star.comparisons().size(), "comparison star"))
                + (curve.detrend().isEmpty()
                        ? "; not detrended"
                        : "; detrended against "
                                + String.join(", ", curve.detrend())
                                        .replace("time2", "time²")
                                        .replace("comparison_counts", "comparison counts"))
                + (curve.hasTransit() ? ". Errors are 1σ." : ".");
    }
}
