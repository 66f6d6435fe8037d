package org.fluxmill.jobs.internal.names;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.fluxmill.catalog.internal.known.Motion;
import org.fluxmill.config.TargetRow;
import org.fluxmill.image.Point;
import org.fluxmill.jobs.internal.state.FieldStars;
import org.fluxmill.lake.FrameRow;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.Partition;
import org.fluxmill.lake.StarRow;
import org.fluxmill.lake.Tables;
import org.fluxmill.photometry.Drift;
import org.fluxmill.sky.Equatorial;
import org.fluxmill.sky.Wcs;
import org.fluxmill.sky.internal.KnownStar;

/** Finds what is at a row's very coordinates, from the lake's tables: a listed star, or else a new place to measure. */
final class SkyLookup {

    private SkyLookup() {}

    /** Nothing if no night shows that place. A new star has the next free id, and no flux. */
    static Optional<StarRow> at(TargetRow row, List<StarRow> stars, Lake lake, List<Partition> nights)
            throws IOException {
        List<StarRow> solved = stars.stream().filter(StarRow::solved).toList();
        StarRow nearest = solved.stream()
                .min(Comparator.comparingDouble(star -> FieldStars.arcsec(star, row)))
                .orElseThrow();
        List<StarRow> charted =
                solved.stream().filter(star -> star.chart() == nearest.chart()).toList();
        double arcsec = FieldStars.arcsec(nearest, row);
        if (arcsec <= FieldStars.EXACT_ARCSEC) {
            return Optional.of(nearest);
        }
        Optional<Wcs> plate = plateAround(nearest, charted);
        // Most rows of an archive's file are about other parts of the sky.
        if (plate.isEmpty() || charted.stream().allMatch(star -> FieldStars.arcsec(nearest, star) < arcsec)) {
            return Optional.empty();
        }
        for (Partition night : nights) {
            Optional<FrameRow> frame = lake.read(Tables.FRAMES, night).stream()
                    .filter(seen -> Boolean.TRUE.equals(seen.conditions().isReference())
                            && Objects.equals(seen.conditions().chart(), nearest.chart()))
                    .findFirst();
            if (frame.isEmpty()) {
                continue;
            }
            double jd = frame.get().info().jdUtc();
            Equatorial position = FieldStars.positionOf(row, jd);
            Optional<Point> place = plate.get().toPixel(position).filter(point -> shows(frame.get(), point));
            if (place.isPresent()) {
                double pixels = arcsec
                        / plate.get().scaleArcsec()
                        * frame.get().conditions().transform().scale();
                return Optional.of(
                        pixels
                                        <= FieldStars.onStarPixels(
                                                frame.get().conditions().fwhm())
                                ? nearest
                                : unseen(stars, place.get(), nearest.chart(), jd)
                                        .solvedAt(position));
            }
        }
        return Optional.empty();
    }

    private static Optional<Wcs> plateAround(StarRow centre, List<StarRow> charted) {
        return KnownStar.plateAt(
                centre.point(),
                charted.stream()
                        .map(star -> new KnownStar(star.point(), star.position().orElseThrow()))
                        .toList());
    }

    private static boolean shows(FrameRow frame, Point onChart) {
        Point at = frame.conditions().transform().apply(onChart);
        return at.x() >= 1
                && at.y() >= 1
                && at.x() <= frame.info().width()
                && at.y() <= frame.info().height();
    }

    private static StarRow unseen(List<StarRow> stars, Point place, int chart, double jd) {
        int id = stars.stream().mapToInt(StarRow::starId).max().orElseThrow() + 1;
        return FieldStars.unnamed(id, place, chart).seenAs(0, false, Drift.since(Motion.yearOf(jd)));
    }
}
