package org.fluxmill.jobs.internal.measure;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.fluxmill.fits.FitsException;
import org.fluxmill.fits.frames.FrameInfo;
import org.fluxmill.fits.frames.FrameReader;
import org.fluxmill.image.Filters;
import org.fluxmill.image.Point;
import org.fluxmill.jobs.internal.frames.FrameLoader;
import org.fluxmill.jobs.internal.frames.LightFrame;
import org.fluxmill.jobs.internal.run.Batches;
import org.fluxmill.jobs.internal.state.FieldSolution;
import org.fluxmill.jobs.internal.state.FieldState;
import org.fluxmill.photometry.Survey;
import org.fluxmill.registration.Spot;
import org.fluxmill.remote.PlateSolver;
import org.fluxmill.sky.Equatorial;
import org.fluxmill.sky.Wcs;

/**
 * A sample frame's stars, from which a night is planned. The survey's key is the frame's id.
 *
 * @param survey null if the frame's pixels cannot be read
 * @param wcs null if it has no plate solution
 */
public record Sighting(FrameInfo frame, Survey survey, Wcs wcs) implements Serializable {

    /** Solved frames to include besides, enough to outvote one that is wrong. */
    private static final int SOLVED_SAMPLES = 3;

    /** A frame to be surveyed on an executor. */
    record Order(FrameLoader loader, LightFrame light, FieldSolution solution) implements Serializable {
        Sighting run() throws IOException {
            FrameInfo info = light.info();
            try {
                FrameReader reader = FrameLoader.reader(loader.lake(), info);
                Survey survey = Survey.of(
                        light.row().frameId(), loader.calibrate(info, reader.read(), light.choice()), info.jdUtc());
                // A solver was asked only because the headers' solutions were missing or would not do.
                Optional<Wcs> wcs = solution.cards().isEmpty() ? reader.wcs() : solution.wcsOf(info);
                return new Sighting(info, survey, wcs.orElse(null));
            } catch (FitsException unreadable) {
                return new Sighting(info, null, null); // Measuring meets it again, and records why.
            }
        }
    }

    /** Frames spread over the night, with those that the targets file points into and some that are solved. */
    static List<LightFrame> sample(List<LightFrame> lights, int count, FieldState field, FieldSolution solution) {
        Set<String> ids = new LinkedHashSet<>();
        Batches.spread(lights, count).forEach(light -> ids.add(light.row().frameId()));
        field.offered().stream()
                .filter(naming -> naming.frameId() != null)
                .forEach(naming -> ids.add(naming.frameId()));
        List<LightFrame> solved = lights.stream()
                .filter(light ->
                        light.info().hasWcs() || solution.wcsOf(light.info()).isPresent())
                .toList();
        if (solved.size() < lights.size()) {
            Batches.spread(solved, SOLVED_SAMPLES)
                    .forEach(light -> ids.add(light.row().frameId()));
        }
        return new ArrayList<>(lights.stream()
                .filter(light -> ids.contains(light.row().frameId()))
                .toList());
    }

    boolean shows(Point point) {
        return point.x() >= 1 && point.y() >= 1 && point.x() <= frame.width() && point.y() <= frame.height();
    }

    /** This frame, with the stars that these others bear out. */
    Sighting checkedAgainst(List<Sighting> others) {
        return new Sighting(
                frame,
                survey.checkedAgainst(others.stream().map(Sighting::survey).toList()),
                wcs);
    }

    /** What a plate solver is sent. */
    public PlateSolver.Field toSolve(Equatorial near) {
        int cell = frame.address().superpixel();
        List<Spot> stars = survey.spots().stream()
                .map(spot -> new Spot(Filters.unbinned(spot.position(), cell), spot.flux()))
                .toList();
        return new PlateSolver.Field(stars, frame.width() * cell, frame.height() * cell, near);
    }
}
