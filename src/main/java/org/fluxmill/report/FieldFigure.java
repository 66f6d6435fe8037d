package org.fluxmill.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fluxmill.image.Image;
import org.fluxmill.numerics.Vectors;
import org.fluxmill.report.Observation.Neighbour;
import org.fluxmill.report.Observation.Picture;
import org.fluxmill.report.Observation.Star;
import org.fluxmill.report.internal.drawing.Drawing;
import org.fluxmill.report.internal.drawing.Graph;
import org.fluxmill.report.internal.drawing.Graph.Tag;
import org.fluxmill.report.internal.drawing.Ink;
import org.fluxmill.report.internal.drawing.Markup;
import org.fluxmill.report.internal.drawing.Scale;
import org.fluxmill.report.internal.drawing.SkyPicture;
import org.fluxmill.report.internal.drawing.SkyPicture.Circle;
import org.fluxmill.report.internal.drawing.Trace;
import org.fluxmill.report.internal.drawing.Trace.Look;
import org.fluxmill.report.internal.text.PageText;

/** The reference frame with the target and its comparison stars marked: all of it, or close around the target. */
record FieldFigure(StarNight star, Picture picture, Star target) {

    /** Half the side of a close-up, in outer radii of the sky annulus. */
    private static final double CLOSE_UP_ANNULI = 2.5;

    /** TESS follow-up asks after every star within this distance. */
    private static final double FOLLOW_UP_ARCSEC = 150;

    private static final double LONGEST_BAR = 0.25;
    private static final int[] BAR_ARCSEC = {1, 2, 5, 10, 20, 30, 60, 120, 300, 600, 1200, 1800, 3600, 7200};

    static Drawing whole(StarNight star) throws Figures.NothingToDraw {
        FieldFigure figure = of(star, star.observation().picture());
        return figure.drawing(figure.picture.image(), 0, 0, false);
    }

    static Drawing closeUp(StarNight star) throws Figures.NothingToDraw {
        FieldFigure figure =
                of(star, star.unbinned() == null ? star.observation().picture() : star.unbinned());
        Picture picture = figure.picture;
        double reach = Math.max(
                CLOSE_UP_ANNULI * picture.skyOuter(),
                star.orientation() == null
                        ? 0
                        : 1.1 * FOLLOW_UP_ARCSEC / star.orientation().arcsecPerPixel());
        Image whole = picture.image();
        int side = (int) Math.ceil(2 * reach / picture.binning());
        Image part = Image.blank(Math.min(side, whole.width()), Math.min(side, whole.height()));
        int column = start(figure.target.x() / picture.binning(), part.width(), whole.width());
        int row = start(figure.target.y() / picture.binning(), part.height(), whole.height());
        for (int i = 0; i < part.height(); i++) {
            System.arraycopy(
                    whole.pixels(), (row + i) * whole.width() + column, part.pixels(), i * part.width(), part.width());
        }
        return figure.drawing(part, column, row, true);
    }

    static FieldFigure of(StarNight star, Picture picture) throws Figures.NothingToDraw {
        Optional<Star> target = star.star(star.starId());
        if (picture == null || target.isEmpty()) {
            throw new Figures.NothingToDraw("the lake has no picture of " + star.name() + " on "
                    + star.observation().night());
        }
        return new FieldFigure(star, picture, target.get());
    }

    private static int start(double middle, int length, int whole) {
        return (int) Math.max(0, Math.min(whole - length, Math.round(middle - 0.5 - length / 2.0)));
    }

    private Drawing drawing(Image part, int firstColumn, int firstRow, boolean close) {
        Scale x = pixels("x", firstColumn, part.width());
        Scale y = pixels("y", firstRow, part.height());
        double radius = star.curve().radius();
        List<Circle> circles = new ArrayList<>();
        List<Tag> tags = new ArrayList<>();
        Predicate<Star> inView =
                one -> one.x() > x.min() && one.x() < x.max() && one.y() > y.min() && one.y() < y.max();
        if (inView.test(target)) {
            circles.add(new Circle(target.x(), target.y(), radius, Ink.RED, false));
            tags.add(new Tag(star.name(), Ink.RED, target.x(), target.y(), radius));
        }
        for (int id : Stream.concat(star.comparisons().stream(), close ? neighbours() : Stream.empty())
                .distinct()
                .toList()) {
            Ink ink = star.comparisons().contains(id) ? Ink.BLUE : Ink.GREEN;
            star.star(id).filter(inView).ifPresent(other -> {
                circles.add(new Circle(other.x(), other.y(), radius, ink, false));
                tags.add(new Tag(star.shortName(id), ink, other.x(), other.y(), radius));
            });
        }
        List<Trace> key = new ArrayList<>(List.of(
                key("Target", Ink.RED, circles),
                key("Comparison stars", Ink.BLUE, circles),
                key("Neighbours", Ink.GREEN, circles)));
        if (close) {
            circles.add(new Circle(target.x(), target.y(), picture.skyInner(), Ink.RED, true));
            circles.add(new Circle(target.x(), target.y(), picture.skyOuter(), Ink.RED, true));
            key.add(Trace.across("Sky annulus", Look.DASHES, Ink.RED, x, Double.NaN));
            if (star.orientation() != null) {
                circles.add(new Circle(
                        target.x(),
                        target.y(),
                        FOLLOW_UP_ARCSEC / star.orientation().arcsecPerPixel(),
                        Ink.GREY,
                        true));
                key.add(Trace.across("2.5′ from the target", Look.DASHES, Ink.GREY, x, Double.NaN));
            }
        }
        SkyPicture sky = new SkyPicture(Snapshot.levels(part), circles, compass(x));
        return new Drawing(List.of(), x, List.of(new Graph(y, 1, key, tags, sky)), 1, footnote());
    }

    private Stream<Integer> neighbours() {
        return NeighboursFigure.neighbours(star).stream().map(Neighbour::starId);
    }

    /** A trace that is only in the key, and there only if some circle has its colour. */
    private static Trace key(String label, Ink ink, List<Circle> circles) {
        double[] nowhere = Vectors.filled(circles.stream().anyMatch(circle -> circle.ink() == ink) ? 1 : 0, Double.NaN);
        return new Trace(label, Look.RINGS, ink, nowhere, nowhere);
    }

    private Scale pixels(String axis, int first, int count) {
        int bin = picture.binning();
        return new Scale(
                Markup.italic(axis) + " (px)", first * bin + 0.5, (first + count) * bin + 0.5, Scale.Numbers.WHOLE);
    }

    private SkyPicture.Compass compass(Scale x) {
        StarNight.Orientation sky = star.orientation();
        if (sky == null) {
            return null;
        }
        double longest = LONGEST_BAR * (x.max() - x.min()) * sky.arcsecPerPixel();
        int bar = IntStream.of(BAR_ARCSEC)
                .filter(arcsec -> arcsec <= longest)
                .max()
                .orElse(1);
        String label = bar < 60 ? bar + "″" : bar < 3600 ? bar / 60 + "′" : bar / 3600 + "°";
        return new SkyPicture.Compass(sky.northDeg(), sky.eastDeg(), bar / sky.arcsecPerPixel(), label);
    }

    private String footnote() {
        return picture.frame()
                + (picture.binning() > 1 ? ", shown binned " + picture.binning() + " × " + picture.binning() : "")
                + (star.orientation() == null
                        ? "; no plate solution"
                        : "; " + PageText.brief(star.orientation().arcsecPerPixel()) + "″ a pixel")
                + "; aperture radius " + star.length(star.curve().radius()) + ".";
    }
}
