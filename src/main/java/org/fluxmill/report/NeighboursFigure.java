package org.fluxmill.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.fluxmill.archive.NeighbourCheck.Finding;
import org.fluxmill.numerics.Vectors;
import org.fluxmill.report.Observation.Curve;
import org.fluxmill.report.Observation.Neighbour;
import org.fluxmill.report.internal.drawing.Drawing;
import org.fluxmill.report.internal.drawing.Drawing.Paragraph;
import org.fluxmill.report.internal.drawing.Graph;
import org.fluxmill.report.internal.drawing.Graph.Tag;
import org.fluxmill.report.internal.drawing.Ink;
import org.fluxmill.report.internal.drawing.Scale;
import org.fluxmill.report.internal.drawing.Trace;
import org.fluxmill.report.internal.drawing.Trace.Look;
import org.fluxmill.report.internal.text.PageText;
import org.fluxmill.transit.Quantity;

/** Each neighbour's scatter against how much fainter it is, beside the eclipse that it would need to mimic the target. */
record NeighboursFigure(StarNight star) {

    /** Among more stars than these, only those that are not ruled out are named. */
    private static final int MOST_NAMED = 40;

    private static final double LOG_THOUSAND = 3;
    private static final double DECADES_PER_MAGNITUDE = 0.4;

    static List<Neighbour> neighbours(StarNight star) {
        return star.observation().neighbours().stream()
                .filter(one -> one.targetId() == star.starId() && Objects.equals(one.filter(), star.filter()))
                .toList();
    }

    static Drawing of(StarNight star) throws Figures.NothingToDraw {
        return new NeighboursFigure(star).drawing();
    }

    private Drawing drawing() throws Figures.NothingToDraw {
        List<Neighbour> all = neighbours(star);
        List<Neighbour> shown = all.stream()
                .filter(one -> Double.isFinite(
                        one.deltaMag() + logScatter(one) + one.check().neededDepth()))
                .sorted(Comparator.comparing(one -> one.check().finding().rulesOut()))
                .toList();
        if (shown.isEmpty()) {
            throw new Figures.NothingToDraw(
                    star.name() + " on " + star.observation().night() + " has no "
                            + (star.curve().hasTransit()
                                    ? "measured neighbour to check"
                                    : "fitted transit to check neighbours against"));
        }
        Scale across = Scale.around(
                "Magnitudes fainter than the target (Δmag)",
                DoubleStream.concat(
                        DoubleStream.of(0),
                        shown.stream()
                                .flatMapToDouble(one -> DoubleStream.of(one.deltaMag() - 0.2, one.deltaMag() + 0.2))));
        Neighbour any = shown.get(0);
        double needed = Math.log10(any.check().neededDepth()) + LOG_THOUSAND - DECADES_PER_MAGNITUDE * any.deltaMag();
        List<Trace> traces = List.of(
                limit("Depth needed", Look.RULE, across, needed),
                limit("A third of it", Look.DASHES, across, needed - Math.log10(3)),
                limit("A fifth", Look.DOTTED, across, needed - Math.log10(5)),
                stars(shown, Finding.TOO_FAINT, "Too faint", Look.RINGS, Ink.GREY),
                stars(shown, Finding.CLEARED, "Cleared", Look.DISCS, Ink.BLUE),
                stars(shown, Finding.NOT_CLEARED, "Not cleared", Look.TRIANGLES, Ink.AMBER),
                stars(shown, Finding.BLENDED, "Blended", Look.CROSSES, Ink.BLACK),
                stars(shown, Finding.SUSPECT, "Suspect", Look.SQUARES, Ink.RED));
        Scale up = Scale.around("RMS or depth (ppt)", traces.stream().flatMapToDouble(Trace::reach))
                .of(Scale.Numbers.LOGARITHMS);
        List<Tag> tags = shown.stream()
                .filter(one ->
                        shown.size() <= MOST_NAMED || !one.check().finding().rulesOut())
                .map(one -> new Tag(star.shortName(one.starId()), Ink.BLACK, one.deltaMag(), logScatter(one), 0))
                .toList();
        long cleared =
                all.stream().filter(one -> one.check().finding().rulesOut()).count();
        List<Paragraph> heading = new ArrayList<>(FigureText.fit(star.curve().fit(), Quantity.DEPTH));
        heading.add(Paragraph.of(
                Ink.BLACK,
                "Ruled out as its source: " + cleared + " of " + PageText.count(all.size(), "measured neighbour")
                        + "."));
        return new Drawing(
                heading,
                across,
                List.of(new Graph(up, 1, traces, tags, null)),
                0.58,
                "Points are each star's scatter from frame to frame. The findings come from fitting the transit's shape"
                        + " to its curve, so a star above a line can be cleared. A star too close to be measured is not checked."
                        + (shown.size() < all.size()
                                ? " Not shown, for want of a curve: " + (all.size() - shown.size()) + "."
                                : ""));
    }

    private double logScatter(Neighbour one) {
        return Math.log10(star.curveOf(one.starId()).map(Curve::rms).orElse(Double.NaN)) + LOG_THOUSAND;
    }

    private static Trace limit(String label, Look look, Scale across, double atZero) {
        double[] ends = {across.min(), across.max()};
        return new Trace(label, look, Ink.GREY, ends, Vectors.of(2, i -> atZero + DECADES_PER_MAGNITUDE * ends[i]));
    }

    private Trace stars(List<Neighbour> all, Finding finding, String label, Look look, Ink ink) {
        List<Neighbour> own =
                all.stream().filter(one -> one.check().finding() == finding).toList();
        return new Trace(
                label, look, ink, Series.values(own, Neighbour::deltaMag), Series.values(own, this::logScatter));
    }
}
