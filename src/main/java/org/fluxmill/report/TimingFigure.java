package org.fluxmill.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.fluxmill.archive.LinearEphemeris;
import org.fluxmill.exchange.internal.Standing;
import org.fluxmill.numerics.Vectors;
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

/** O−C: one night's mid-transit against its prediction, or those of several against the line through them. */
record TimingFigure(StarNight star, LinearEphemeris line) {

    private static final int MINUTES = CurveSamples.MINUTES_PER_DAY;
    private static final int BAND_POINTS = 60;
    private static final double ASPECT = 0.45;
    private static final String UP = "O − C (min)";

    static Drawing of(StarNight star) throws Figures.NothingToDraw {
        TargetHistory history = star.history();
        return history == null ? oneNight(star) : new TimingFigure(star, history.ephemeris()).severalNights();
    }

    private static Drawing oneNight(StarNight star) throws Figures.NothingToDraw {
        Fit fit = star.curve().fit();
        String night = star.name() + " on " + star.observation().night();
        if (!star.curve().hasTransit()) {
            throw new Figures.NothingToDraw(night + " has no fitted transit, and so no O−C");
        }
        if (star.predictions().isEmpty()) {
            throw new Figures.NothingToDraw(
                    "the O−C of " + night
                            + " needs a second night, or an ephemeris and times in BJD_TDB: use --planet, or give t0, ra and dec in the targets file");
        }
        StarNight.Prediction predicted = star.predictions().get(0);
        double late = MINUTES * (fit.get(Quantity.TC).best() - predicted.tc());
        double error = MINUTES * fit.get(Quantity.TC).error();
        double band = MINUTES * predicted.error();
        Scale across = new Scale("Orbits from this transit", -1.5, 1.5, Scale.Numbers.WHOLE);
        List<Trace> traces = new ArrayList<>();
        if (band > 0) {
            double[] ends = {across.min(), across.max()};
            traces.add(new Trace(
                    "Prediction ± 1σ", Look.BAND, Ink.PALE_BLUE, ends, new double[2], Vectors.filled(2, band)));
        }
        traces.add(Trace.across("Prediction", Look.DASHES, Ink.BLUE, across, 0));
        traces.add(
                new Trace("Measured", Look.DISCS, Ink.BLACK, new double[1], new double[] {late}, new double[] {error}));
        double reach = 1.3
                * traces.stream()
                        .flatMapToDouble(Trace::reach)
                        .map(Math::abs)
                        .max()
                        .orElseThrow();
        List<Paragraph> heading = new ArrayList<>(FigureText.fit(fit, Quantity.TC));
        heading.add(new Paragraph(
                Ink.BLACK,
                Stream.of(
                                "Predicted = " + PageText.measured(predicted.tc(), predicted.error()) + " BJD_TDB",
                                "O − C = " + (error > 0 ? PageText.measured(late, error) : PageText.fixed(late, 1))
                                        + " min")
                        .map(Markup::typeset)
                        .toList()));
        return new Drawing(
                heading,
                across,
                List.of(Graph.of(Scale.around(UP, DoubleStream.of(-reach, reach)), 1, traces)),
                ASPECT,
                "The error of O − C is the measured time's alone, at 1σ. "
                        + (band > 0
                                ? "The prediction's is " + PageText.brief(band) + " min."
                                : "The prediction's is not known."));
    }

    private Drawing severalNights() {
        List<TargetHistory.Timing> timings = star.history().timings().stream()
                .filter(timing -> Double.isFinite(timing.oMinusC()))
                .toList();
        Scale across = Scale.around(
                        "Orbits from " + epochSymbol(), timings.stream().mapToDouble(timing -> epoch(timing.tc())))
                .of(Scale.Numbers.WHOLE);
        List<StarNight.Prediction> predicted = star.predictions().stream()
                .sorted(Comparator.comparingDouble(StarNight.Prediction::tc))
                .toList();
        List<StarNight.Prediction> withErrors =
                predicted.stream().filter(one -> one.error() > 0).toList();
        double[] along =
                Vectors.of(BAND_POINTS + 1, i -> across.min() + (across.max() - across.min()) * i / BAND_POINTS);
        Predicate<TargetHistory.Timing> used = timing -> timing.reason() == null;
        Predicate<TargetHistory.Timing> doubted =
                timing -> timing.doubts().stream().anyMatch(Standing::isSerious);
        List<Trace> traces = List.of(
                new Trace(
                        "Fitted ephemeris ± 1σ",
                        Look.BAND,
                        Ink.PALE_RED,
                        along,
                        new double[along.length],
                        Vectors.of(along.length, i -> MINUTES * errorAt(along[i]))),
                Trace.across(null, Look.RULE, Ink.RED, across, 0),
                predictions("Predicted", Look.DASHES, predicted, 0),
                predictions("Predicted ± 1σ", Look.DOTTED, withErrors, 1),
                predictions(null, Look.DOTTED, withErrors, -1),
                measured(
                        "Not used",
                        Look.RINGS,
                        Ink.GREY,
                        timings.stream().filter(used.or(doubted).negate())),
                measured(
                        "In doubt, not used",
                        Look.CROSSES,
                        Ink.AMBER,
                        timings.stream().filter(doubted.and(used.negate()))),
                measured("In doubt", Look.TRIANGLES, Ink.AMBER, timings.stream().filter(doubted.and(used))),
                measured("Measured", Look.DISCS, Ink.BLACK, timings.stream().filter(used.and(doubted.negate()))));
        List<Paragraph> heading = new ArrayList<>(List.of(new Paragraph(
                Ink.BLACK,
                List.of(
                        Markup.typeset(epochSymbol() + " = " + star.history().t0() + " BJD_TDB"),
                        Markup.italic("P") + " = " + star.history().period() + " days"
                                + (Double.isNaN(line.periodError()) ? " (given)" : "")))));
        star.history().notes().forEach(note -> heading.add(Paragraph.of(Ink.RED, PageText.sentence(note))));
        return new Drawing(
                heading,
                across,
                List.of(Graph.of(Scale.around(UP, traces.stream().flatMapToDouble(Trace::reach)), 1, traces)),
                ASPECT,
                "Against the line through " + star.history().used() + " of "
                        + PageText.count(star.history().timings().size(), "mid-transit") + ": χ² "
                        + PageText.fixed(line.chi2(), 1) + " for " + PageText.count(line.dof(), "degree")
                        + " of freedom. Errors are 1σ.");
    }

    private static String epochSymbol() {
        return Markup.italic("T") + Markup.subscript("0");
    }

    private double epoch(double time) {
        return (double) line.epochOf(time);
    }

    /** Between transits too, so that the band is smooth. */
    private double errorAt(double epoch) {
        double growth = 2 * epoch * line.covariance() + Math.pow(epoch * line.periodError(), 2);
        return Math.sqrt(line.t0Error() * line.t0Error() + (Double.isNaN(growth) ? 0 : growth));
    }

    private Trace predictions(String label, Look look, List<StarNight.Prediction> predicted, int sigmas) {
        double[] epochs = Series.values(predicted, one -> epoch(one.tc()));
        double[] minutes = Series.values(
                predicted, one -> MINUTES * (line.offset(one.tc()) + (sigmas == 0 ? 0 : sigmas * one.error())));
        return DoubleStream.of(epochs).distinct().count() == 1
                // Of a single orbit, as in several filters, it would be a line of no length.
                ? new Trace(
                        label,
                        look,
                        Ink.BLUE,
                        new double[] {epochs[0] - 0.5, epochs[0] + 0.5},
                        Vectors.filled(2, minutes[0]))
                : new Trace(label, look, Ink.BLUE, epochs, minutes);
    }

    private Trace measured(String label, Look look, Ink ink, Stream<TargetHistory.Timing> chosen) {
        List<TargetHistory.Timing> timings = chosen.toList();
        return new Trace(
                label,
                look,
                ink,
                Series.values(timings, timing -> epoch(timing.tc())),
                Series.values(timings, timing -> MINUTES * timing.oMinusC()),
                Series.values(timings, timing -> MINUTES * timing.error()));
    }
}
