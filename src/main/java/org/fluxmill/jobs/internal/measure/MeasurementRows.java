package org.fluxmill.jobs.internal.measure;

import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fluxmill.jobs.internal.frames.FrameClock;
import org.fluxmill.jobs.internal.state.FieldStars;
import org.fluxmill.lake.Change;
import org.fluxmill.lake.FrameConditions;
import org.fluxmill.lake.FrameRow;
import org.fluxmill.lake.MeasurementRow;
import org.fluxmill.photometry.FrameMeasurement;
import org.fluxmill.photometry.Plan;
import org.fluxmill.photometry.StarMeasurements;
import org.fluxmill.registration.Transform;
import org.fluxmill.sky.Equatorial;

/**
 * Turns a night's measured frames into rows.
 *
 * @param positions for each of the plan's stars, its coordinates or null
 * @param direction the field's, or null
 * @param headline the aperture that the plain {@code flux} column repeats
 */
public record MeasurementRows(Plan plan, Equatorial[] positions, Equatorial direction, int headline)
        implements Serializable {

    /** The radius that Collins et al. 2017, appendix A.4, suggest. */
    private static final double HEADLINE_RADIUS_IN_FWHM = 1.7;

    static MeasurementRows of(Plan plan, FieldStars field) {
        Map<Integer, Equatorial> known = new HashMap<>();
        field.stars().forEach(star -> star.position().ifPresent(position -> known.put(star.starId(), position)));
        // A moving target is timed as the star nearest to it.
        plan.movers()
                .forEach(mover -> plan.stars().stream()
                        .filter(star -> known.containsKey(star.id()))
                        .min(Comparator.comparingDouble(star -> star.position()
                                .distanceTo(mover.track().fixes().get(0).place())))
                        .ifPresent(star -> known.put(mover.id(), known.get(star.id()))));
        Equatorial[] positions =
                plan.stars().stream().map(star -> known.get(star.id())).toArray(Equatorial[]::new);
        double[] radii = plan.apertures().radii();
        int headline = IntStream.range(0, radii.length)
                .boxed()
                .min(Comparator.comparingDouble(k -> Math.abs(radii[k] - HEADLINE_RADIUS_IN_FWHM * plan.fwhm())))
                .orElseThrow();
        return new MeasurementRows(plan, positions, field.direction().orElse(null), headline);
    }

    /** Writes a frame's stars, and returns its own row with what measuring found. */
    FrameRow write(FrameRow frame, FrameMeasurement measured, Change.RowSink<MeasurementRow> sink) throws IOException {
        FrameClock clock = new FrameClock(frame.info(), direction);
        for (int i = 0; i < positions.length; i++) {
            sink.add(row(frame, measured, i, clock.read(positions[i])));
        }
        return frame.with(conditions(frame, measured, clock.read(null)));
    }

    private MeasurementRow row(FrameRow frame, FrameMeasurement measured, int i, FrameClock.Reading time) {
        StarMeasurements stars = measured.stars();
        MeasurementRow.Aperture[] apertures = new MeasurementRow.Aperture[measured.radii().length];
        for (int k = 0; k < apertures.length; k++) {
            apertures[k] = new MeasurementRow.Aperture(
                    measured.radii()[k], stars.flux(i, k), stars.fluxError(i, k), stars.pixels(i, k));
        }
        MeasurementRow.Aperture main = apertures[headline];
        return new MeasurementRow(
                frame.frameId(),
                plan.stars().get(i).id(),
                frame.info().filter(),
                frame.info().jdUtc(),
                time.hjdUtc(),
                time.bjdTdb(),
                time.airmass(),
                stars.x(i),
                stars.y(i),
                main.radius(),
                main.flux(),
                main.fluxErr(),
                stars.sky(i),
                main.nPix(),
                stars.skyPixels(i),
                stars.peak(i),
                stars.fwhm(i),
                stars.xWidth(i),
                stars.yWidth(i),
                stars.angle(i),
                stars.roundness(i),
                stars.flags(i),
                Arrays.asList(apertures));
    }

    private FrameConditions conditions(FrameRow frame, FrameMeasurement measured, FrameClock.Reading time) {
        Transform chartToReference = plan.chartToFrame(plan.referenceFrame()).orElseThrow();
        List<Double> radii = Arrays.stream(measured.radii()).boxed().toList();
        return new FrameConditions(
                time.hjdUtc(),
                time.bjdTdb(),
                time.airmass(),
                measured.fwhm(),
                measured.sky(),
                measured.shiftX(),
                measured.shiftY(),
                measured.transform().rotationDegrees(),
                measured.flipped(),
                frame.frameId().equals(plan.referenceFrame()),
                measured.matchedStars(),
                measured.matchRms(),
                radii,
                plan.apertures().skyInner(),
                plan.apertures().skyOuter(),
                plan.chart(),
                chartToReference.then(measured.transform()));
    }
}
