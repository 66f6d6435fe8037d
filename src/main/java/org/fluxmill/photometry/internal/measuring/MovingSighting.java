package org.fluxmill.photometry.internal.measuring;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.fluxmill.image.Image;
import org.fluxmill.image.Point;
import org.fluxmill.numerics.Robust;
import org.fluxmill.photometry.ApertureFlux;
import org.fluxmill.photometry.Apertures;
import org.fluxmill.photometry.CentroidMethod;
import org.fluxmill.photometry.Outcome;
import org.fluxmill.photometry.Photometer;
import org.fluxmill.photometry.Sensor;
import org.fluxmill.photometry.SingleStar;
import org.fluxmill.photometry.SkyMethod;
import org.fluxmill.registration.Track;
import org.fluxmill.registration.Transform;
import org.fluxmill.sky.Equatorial;
import org.fluxmill.sky.Wcs;
import org.fluxmill.sky.internal.KnownStar;

/**
 * A moving target to be measured in one frame, against the stars around it in that same frame.
 *
 * @param expected where its track puts it, on the field's chart
 * @param references stars with coordinates
 */
@SuppressWarnings("serial") // The JDK's immutable lists are serializable.
public record MovingSighting(
        Transform chartToFrame,
        double fwhm,
        SkyMethod sky,
        Sensor sensor,
        Point expected,
        List<KnownStar> references,
        List<Standard> standards)
        implements Serializable {

    /** Below this, a centroid settles as readily on noise. */
    private static final double LEAST_SIGNAL_TO_NOISE = 5;

    private static final double RADIUS_IN_FWHM = 1.5;
    private static final double LEAST_RADIUS_PIXELS = 4;

    /** A comparison star of known magnitude, on the chart. */
    public record Standard(Point place, double magnitude) implements Serializable {}

    /** The target's place on the chart, its direction, and its magnitude or NaN. */
    public record Found(Track.Fix fix, Equatorial direction, double magnitude) implements Serializable {}

    private record Source(Point centre, ApertureFlux light) {}

    /** Measures a calibrated frame, in which pixels from {@code saturationAdu} up are not to be trusted. */
    public Outcome<Found> in(Image image, double saturationAdu, double jdUtc) {
        Optional<Source> seen = source(image, expected);
        if (seen.isEmpty()) {
            return new Outcome.Rejected<>("nothing is seen where its track leads");
        }
        Source target = seen.get();
        Optional<Wcs> plate =
                KnownStar.plate(references.stream()
                        .flatMap(star -> soleStarAt(image, star.place(), target)
                                .map(found -> new KnownStar(found.centre(), star.direction()))
                                .stream())
                        .toList());
        if (plate.isEmpty()) {
            return new Outcome.Rejected<>("too few stars with coordinates are seen");
        }
        Track.Fix fix = new Track.Fix(jdUtc, chartToFrame.inverse().apply(target.centre()));
        return new Outcome.Done<>(
                new Found(fix, plate.get().toSky(target.centre()), magnitude(image, saturationAdu, target)));
    }

    /** The median of what each standard star gives. */
    private double magnitude(Image image, double saturationAdu, Source target) {
        Predicate<Source> saturated = source -> source.light().peak() >= saturationAdu
                || SingleStar.isClipped(image, source.light().peak());
        if (saturated.test(target)) {
            return Double.NaN;
        }
        return Robust.median(standards.stream()
                .flatMap(star -> soleStarAt(image, star.place(), target)
                        .filter(saturated.negate())
                        .map(found -> star.magnitude()
                                - 2.5
                                        * Math.log10(target.light().flux()
                                                / found.light().flux()))
                        .stream())
                .mapToDouble(Double::doubleValue)
                .toArray());
    }

    private Optional<Source> soleStarAt(Image image, Point onChart, Source target) {
        return source(image, onChart)
                .filter(found -> found.centre().distanceTo(chartToFrame.apply(onChart)) < radius() / 2
                        && found.centre().distanceTo(target.centre()) > 2 * radius());
    }

    private Optional<Source> source(Image image, Point onChart) {
        Apertures apertures = Apertures.of(radius(), 2 * radius(), 4 * radius());
        return Optional.of(chartToFrame.apply(onChart))
                .filter(start -> image.contains(start, radius()))
                .flatMap(start -> CentroidMethod.HOWELL.centre(image, start, apertures))
                .map(centre -> new Source(
                        centre,
                        new Photometer(apertures, sky)
                                .measure(image, centre, sensor)
                                .get(0)))
                .filter(found -> found.light().isWhole()
                        && found.light().flux()
                                >= LEAST_SIGNAL_TO_NOISE * found.light().fluxError());
    }

    private double radius() {
        return fwhm > 0 ? Math.max(LEAST_RADIUS_PIXELS, RADIUS_IN_FWHM * fwhm) : LEAST_RADIUS_PIXELS;
    }
}
