package org.fluxmill.report;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fluxmill.numerics.Vectors;
import org.fluxmill.report.Series.Style;
import org.fluxmill.report.Series.Tone;
import org.fluxmill.report.internal.text.PageText;
import org.fluxmill.transit.Control;
import org.fluxmill.transit.Doubt;
import org.fluxmill.transit.NightCheck;
import org.fluxmill.transit.Quantity;

/** The depths that stars like a target show by chance, beside the target's own. */
final class ControlPanel {

    private static final String TITLE = "Control stars";
    private static final int CHART_HEIGHT = 220;

    /** The axis has room for this many stars at least, so that few look few. */
    private static final int LEAST_PLACES = 10;

    private ControlPanel() {}

    /** Empty where there was no dip to check. */
    static Optional<Panel> of(Observation.Curve curve, Cast cast) {
        Fit fit = curve.fit();
        if (fit == null) {
            return Optional.empty();
        }
        if (fit.check() != null && !fit.check().night().controls().isEmpty()) {
            return Optional.of(Panel.of(TITLE, chart(curve, cast), caption(fit)));
        }
        String why = fit.check() == null
                ? "An earlier release made this fit, with no controls and no doubts. 'fluxmill analyse' makes it again."
                : "Too few stars: there is no other like this one, so nothing checks the errors or the dip.";
        return fit.hasTransit() ? Optional.of(Panel.ofNothing(TITLE, why)) : Optional.empty();
    }

    private static ChartSpec chart(Observation.Curve curve, Cast cast) {
        List<Control> controls = curve.fit().check().night().controls().stream()
                .sorted(Comparator.comparingDouble(Control::depthErr))
                .toList();
        Series stars = new Series(
                "Controls",
                Style.BINS,
                Tone.DATA,
                Vectors.of(controls.size(), i -> i + 1),
                Series.values(controls, control -> 100 * control.depth()),
                Series.values(controls, control -> 100 * control.depthErr()),
                controls.stream().map(control -> cast.name(control.starId())).toList());
        // With no transit the depth is unknown, which leaves the target's two series empty.
        Fit.Value own = curve.fit().get(Quantity.DEPTH);
        double depth = 100 * own.best();
        Series target = new Series(
                "Target",
                Style.MARKS,
                Tone.MODEL,
                new double[] {0},
                new double[] {depth},
                new double[] {own.error() > 0 ? 100 * own.error() : 0},
                List.of(cast.name(curve.starId())));
        Axis places = Axis.around("Stars, the most precise first", 0, Math.max(LEAST_PLACES, controls.size()));
        double[] across = {places.min(), places.max()};
        double[] reach = DoubleStream.concat(
                        DoubleStream.of(0), Stream.of(stars, target).flatMapToDouble(ControlPanel::barEnds))
                .toArray();
        return new ChartSpec(
                CHART_HEIGHT,
                places,
                Axis.around("Depth, %", reach),
                List.of(
                        new Series(null, Style.DASHES, Tone.MUTED, across, new double[2]),
                        new Series(null, Style.DASHES, Tone.MODEL, across, new double[] {depth, depth}),
                        stars,
                        target));
    }

    private static DoubleStream barEnds(Series series) {
        return IntStream.range(0, series.y().length)
                .boxed()
                .flatMapToDouble(
                        i -> DoubleStream.of(series.y()[i] - series.error()[i], series.y()[i] + series.error()[i]));
    }

    private static String caption(Fit fit) {
        NightCheck check = fit.check().night();
        return (fit.doubts().contains(Doubt.FEW_CONTROLS.key()) ? "Too few stars to check the errors: only " : "")
                + PageText.count(check.controls().size(), "star")
                + " like the target, fitted with the time and shape of "
                + (fit.hasTransit()
                        ? "its transit. They should show no depth. The target's errors are scaled by "
                                + PageText.fixed(check.errorScale(), 2) + "; theirs are not."
                        : "its best dip, which was turned down.")
                + " The chance that such a star changes as clearly is at most "
                // Rounded up, so that it stays a bound.
                + PageText.fixed(Math.ceil(100 * check.falseAlarm()), 0) + " %.";
    }
}
