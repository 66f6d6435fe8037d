package org.fluxmill.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.moment.StandardDeviation;
import org.fluxmill.numerics.Robust;
import org.fluxmill.report.Observation.Curve;
import org.fluxmill.report.Observation.Sample;
import org.fluxmill.report.internal.drawing.Drawing;
import org.fluxmill.report.internal.drawing.Graph;
import org.fluxmill.report.internal.drawing.Graph.Tag;
import org.fluxmill.report.internal.drawing.Ink;
import org.fluxmill.report.internal.drawing.Scale;
import org.fluxmill.report.internal.drawing.Trace;
import org.fluxmill.report.internal.text.PageText;

/** The target's curve over those of its comparison stars, all before detrending and on one scale. */
final class ComparisonsFigure {

    private static final int MOST_STARS = 8;
    private static final double LEAST_HALF_HEIGHT = 1e-4;
    private static final double ASPECT_PER_STAR = 0.15;

    /** The room above each curve for its name, as a share of the mean height of a curve. */
    private static final double NAME_ROOM = 0.65;

    private ComparisonsFigure() {}

    static Drawing of(StarNight star) throws Figures.NothingToDraw {
        Cast cast = new Cast(star.observation());
        List<CurveSamples> curves = Stream.concat(Stream.of(star.starId()), star.comparisons().stream())
                .map(id -> cast.points(id, star.filter()).used())
                .filter(points -> !points.samples().isEmpty())
                .limit(1 + MOST_STARS)
                .toList();
        if (curves.size() < 2) {
            throw new Figures.NothingToDraw("no comparison star of " + star.name() + " has a light curve of its own");
        }
        // Only stars of known position have barycentric times, and only imported curves may have no others.
        boolean barycentric = curves.stream().allMatch(CurveSamples::barycentric);
        List<CurveSamples> timed = curves.stream()
                .map(points -> new CurveSamples(points.samples(), barycentric, points.originJd()))
                .toList();
        Scale time = LightCurveFigure.timeScale(timed.get(0));
        double gap = NAME_ROOM
                * timed.stream()
                        .mapToDouble(points -> top(points) - bottom(points))
                        .average()
                        .orElseThrow();
        List<Trace> traces = new ArrayList<>();
        List<Tag> names = new ArrayList<>();
        double floor = top(timed.get(0)) + gap;
        double ceiling = floor;
        for (CurveSamples points : timed) {
            boolean first = traces.isEmpty();
            int id = points.samples().get(0).starId();
            double offset = floor - gap - top(points);
            double rms = new StandardDeviation().evaluate(points.values(Sample::normalised));
            ToDoubleFunction<Sample> shifted = sample -> sample.normalised() + offset;
            Ink ink = first ? Ink.RED : Ink.BLUE;
            traces.add(LightCurveFigure.frames(first ? "Frames" : null, points, Ink.FAINT, shifted));
            traces.add(LightCurveFigure.means(
                    names.size() == 1,
                    points.binned(shifted, star.curveOf(id).map(Curve::rms).orElse(rms)),
                    ink));
            String words = first ? star.name() : cast.name(id) + ", scatter " + PageText.fixed(1000 * rms, 1) + " ppt";
            names.add(new Tag(words, ink, time.min(), floor - gap / 2, 0));
            floor = bottom(points) + offset;
        }
        Scale flux = new Scale("Relative flux + offset", floor - gap / 2, ceiling + gap / 3, Scale.Numbers.ANY);
        int shown = timed.size() - 1;
        return new Drawing(
                List.of(),
                time,
                List.of(new Graph(flux, 1, traces, names, null)),
                ASPECT_PER_STAR * timed.size(),
                (shown < star.comparisons().size()
                                ? shown + " of the " + star.comparisons().size() + " comparison stars. "
                                : "")
                        + "Each star is against its own comparison stars, and is not detrended.");
    }

    private static double top(CurveSamples points) {
        return edge(points, 1);
    }

    private static double bottom(CurveSamples points) {
        return edge(points, -1);
    }

    /** A few stray points may reach into the next curve, so as not to flatten them all. */
    private static double edge(CurveSamples points, int side) {
        double[] flux = points.values(sample -> side * sample.normalised());
        return side * Math.max(Robust.quantile(flux, 0.99), Robust.median(flux) + LEAST_HALF_HEIGHT);
    }
}
