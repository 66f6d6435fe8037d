package org.fluxmill.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fluxmill.image.Image;
import org.fluxmill.image.Point;
import org.fluxmill.numerics.Vectors;
import org.fluxmill.photometry.Apertures;
import org.fluxmill.photometry.CentroidMethod;
import org.fluxmill.photometry.RadialProfile;
import org.fluxmill.photometry.SkyMethod;
import org.fluxmill.photometry.internal.apertures.SkyAnnulus;
import org.fluxmill.report.Observation.Picture;
import org.fluxmill.report.Observation.Star;
import org.fluxmill.report.internal.drawing.Drawing;
import org.fluxmill.report.internal.drawing.Drawing.Paragraph;
import org.fluxmill.report.internal.drawing.Graph;
import org.fluxmill.report.internal.drawing.Ink;
import org.fluxmill.report.internal.drawing.Scale;
import org.fluxmill.report.internal.drawing.Trace;
import org.fluxmill.report.internal.drawing.Trace.Look;
import org.fluxmill.report.internal.text.PageText;

/** The target's light against distance from its centre in the reference frame, with its aperture and sky annulus. */
final class SeeingFigure {

    private static final double BEYOND_ANNULUS = 1.1;

    /** Many more single pixels than these only make the file large. */
    private static final int CORE_PIXELS = 600;

    private SeeingFigure() {}

    static Drawing of(StarNight star) throws Figures.NothingToDraw {
        Star target = FieldFigure.of(star, star.observation().picture()).target();
        Picture picture = star.unbinned();
        if (picture == null) {
            throw new Figures.NothingToDraw("a seeing profile needs the frame "
                    + star.observation().picture().frame() + ", of which the lake keeps only a binned copy");
        }
        Image image = picture.image();
        double radius = star.curve().radius();
        Apertures apertures = Apertures.of(radius, picture.skyInner(), picture.skyOuter());
        Point centre = centre(image, new Point(target.x(), target.y()), apertures);
        double sky = new SkyAnnulus(apertures)
                .measure(image, centre, SkyMethod.CLIPPED_MEAN)
                .level();
        double extent = Math.ceil(BEYOND_ANNULUS * picture.skyOuter());
        RadialProfile profile = RadialProfile.within(image, centre, extent, sky);
        if (!(profile.peakAdu() > 0)) {
            throw new Figures.NothingToDraw(star.name() + " does not stand above the sky in " + picture.frame());
        }
        Trace pixels = pixels(image, centre, extent, sky);
        Scale across = new Scale("Distance from the centre (px)", -extent / 100, extent, Scale.Numbers.WHOLE);
        Scale up = Scale.around(
                "Counts above the sky (ADU)",
                DoubleStream.concat(DoubleStream.of(0, profile.peakAdu()), pixels.reach()));
        double[] annulus = {picture.skyInner(), picture.skyOuter()};
        List<Trace> traces = new ArrayList<>(List.of(
                new Trace(
                        "Sky annulus",
                        Look.BAND,
                        Ink.PALE_BLUE,
                        annulus,
                        Vectors.filled(2, (up.min() + up.max()) / 2),
                        Vectors.filled(2, 0.49 * (up.max() - up.min()))),
                pixels,
                new Trace(
                        "Mean of each ring",
                        Look.LINE,
                        Ink.BLUE,
                        profile.radii(),
                        Vectors.of(profile.levels().length, i -> profile.levels()[i] * profile.peakAdu())),
                Trace.upright("Aperture", Look.DASHES, Ink.RED, radius, up)));
        List<String> facts = new ArrayList<>();
        if (profile.fwhm() > 0) {
            traces.add(Trace.upright("Half maximum", Look.DOTTED, Ink.GREY, profile.fwhm() / 2, up));
            facts.add("FWHM = " + star.length(profile.fwhm()));
        }
        facts.add("Aperture radius = " + star.length(radius));
        facts.add("Sky annulus = " + PageText.fixed(annulus[0], 1) + " to " + PageText.fixed(annulus[1], 1) + " px");
        return new Drawing(
                List.of(new Paragraph(Ink.BLACK, facts)),
                across,
                List.of(Graph.of(up, 1, traces)),
                0.55,
                picture.frame() + " at (" + PageText.fixed(centre.x(), 1) + ", " + PageText.fixed(centre.y(), 1)
                        + ").");
    }

    /** A centroid that leaves the star has found a brighter neighbour. */
    private static Point centre(Image image, Point listed, Apertures apertures) {
        return CentroidMethod.HOWELL
                .centre(image, listed, apertures)
                .filter(found -> found.distanceTo(listed) < apertures.largest() / 2)
                .orElse(listed);
    }

    /** Every pixel of the core, and an even sample of those beyond. */
    private static Trace pixels(Image image, Point centre, double extent, double sky) {
        List<Point> all = new ArrayList<>();
        for (int y = (int) Math.max(1, centre.y() - extent); y <= Math.min(image.height(), centre.y() + extent); y++) {
            for (int x = (int) Math.max(1, centre.x() - extent);
                    x <= Math.min(image.width(), centre.x() + extent);
                    x++) {
                double distance = centre.distanceTo(new Point(x, y));
                if (distance < extent) {
                    all.add(new Point(distance, image.at(x - 1, y - 1) - sky));
                }
            }
        }
        all.sort(Comparator.comparingDouble(Point::x));
        int stride = Math.max(1, all.size() / CORE_PIXELS);
        List<Point> shown = IntStream.range(0, all.size())
                .filter(i -> i < CORE_PIXELS || i % stride == 0)
                .mapToObj(all::get)
                .toList();
        return new Trace(
                stride == 1
                        ? "Pixels"
                        : "Pixels, thinned beyond "
                                + PageText.fixed(all.get(CORE_PIXELS).x(), 0) + " px",
                Look.SPECKS,
                Ink.GREY,
                Series.values(shown, Point::x),
                Series.values(shown, Point::y));
    }
}
