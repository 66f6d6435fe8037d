package org.fluxmill.workbench;

import java.util.Optional;
import org.fluxmill.image.Image;
import org.fluxmill.image.Point;
import org.fluxmill.jobs.WholeFrame;
import org.fluxmill.photometry.ApertureFlux;
import org.fluxmill.photometry.Apertures;
import org.fluxmill.photometry.CentroidMethod;
import org.fluxmill.photometry.Photometer;
import org.fluxmill.photometry.RadialProfile;
import org.fluxmill.photometry.SkyMethod;
import org.fluxmill.sky.Equatorial;
import org.fluxmill.sky.Sexagesimal;
import org.fluxmill.sky.Wcs;

/**
 * The pointer photometer (Collins et al. 2017, section 2.2).
 *
 * @param at the pointer, or the centre of the star that was clicked
 * @param position null without a plate solution
 * @param seeing null unless a star was asked for and found
 */
record PointerReading(
        Point at, double value, Equatorial position, String ra, String dec, ApertureFlux aperture, Seeing seeing) {

    private static final double LEAST_RADIUS = 0.5;
    private static final double MOST_RADIUS = 500;

    /** A bump in the noise can be centred on too, and is not a star. */
    private static final double LEAST_SIGNAL_TO_NOISE = 4;

    /** A star's radial profile, its width, and the apertures that it suggests, or null. */
    record Seeing(RadialProfile profile, double fwhm, Apertures suggested) {}

    static PointerReading of(WholeFrame frame, Wcs wcs, SkyMethod sky, Call call) {
        Image image = frame.image();
        double radius = call.number("radius", LEAST_RADIUS, MOST_RADIUS);
        double inner = call.number("inner", radius, MOST_RADIUS);
        Apertures apertures = Apertures.of(radius, inner, call.number("outer", inner + LEAST_RADIUS, MOST_RADIUS));
        Point pointer =
                new Point(call.number("x", 0.5, image.width() + 0.5), call.number("y", 0.5, image.height() + 0.5));
        Photometer photometer = new Photometer(apertures, sky);
        Optional<Point> star = call.flag("star")
                ? CentroidMethod.HOWELL
                        .centre(image, pointer, apertures)
                        .filter(centre -> image.contains(centre, 0)
                                && isStar(photometer
                                        .measure(image, centre, frame.sensor())
                                        .get(0)))
                : Optional.empty();
        Point at = star.orElse(pointer);
        Optional<Equatorial> position = Optional.ofNullable(wcs).map(solution -> solution.toSky(at));
        return new PointerReading(
                at,
                image.at(index(at.x(), image.width()), index(at.y(), image.height())),
                position.orElse(null),
                position.map(known -> Sexagesimal.formatRa(known.raDeg())).orElse(null),
                position.map(known -> Sexagesimal.formatDec(known.decDeg())).orElse(null),
                photometer.measure(image, at, frame.sensor()).get(0),
                star.map(centre -> seeing(RadialProfile.of(image, centre, apertures)))
                        .orElse(null));
    }

    private static boolean isStar(ApertureFlux measured) {
        return measured.flux() > LEAST_SIGNAL_TO_NOISE * measured.fluxError();
    }

    private static Seeing seeing(RadialProfile profile) {
        return new Seeing(
                profile,
                profile.fwhm(),
                profile.suggestedApertures(RadialProfile.DEFAULT_CUTOFF).orElse(null));
    }

    private static int index(double position, int size) {
        return Math.min(size - 1, (int) (position - 0.5));
    }
}
