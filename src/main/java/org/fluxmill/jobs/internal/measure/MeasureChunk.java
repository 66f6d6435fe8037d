package org.fluxmill.jobs.internal.measure;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.fluxmill.calibration.CalibratedFrame;
import org.fluxmill.fits.FitsException;
import org.fluxmill.jobs.internal.frames.FrameLoader;
import org.fluxmill.jobs.internal.frames.LightFrame;
import org.fluxmill.jobs.internal.run.Attempt;
import org.fluxmill.jobs.internal.state.Preview;
import org.fluxmill.lake.Change;
import org.fluxmill.lake.FrameRow;
import org.fluxmill.lake.MeasurementRow;
import org.fluxmill.lake.Partition;
import org.fluxmill.lake.Tables;
import org.fluxmill.numerics.Kernels;
import org.fluxmill.photometry.Crest;
import org.fluxmill.photometry.FrameMeasurement;
import org.fluxmill.photometry.FrameMeasurer;
import org.fluxmill.photometry.Outcome;

/** Consecutive frames that one task reads, calibrates and measures, each on its own, into one Parquet file. */
public record MeasureChunk(
        Partition partition, int part, List<LightFrame> lights, FrameLoader loader, MeasurementRows rows, Change change)
        implements Serializable {

    /** A frame's row, measured or rejected, and any saturation level that it shows and the plan lacks, or NaN. */
    public record Result(FrameRow row, double ceilingAdu, List<Crest> crests) implements Serializable {
        static Result rejected(LightFrame light, String reason) {
            return new Result(light.row().rejected(FrameRow.Step.MEASURE, reason), Double.NaN, List.of());
        }
    }

    public List<Result> run() throws IOException {
        Kernels.expect(lights.stream()
                .mapToLong(light -> (long) light.info().width() * light.info().height())
                .sum());
        List<Result> frames = new ArrayList<>();
        FrameMeasurer measurer = new FrameMeasurer(rows.plan());
        change.streamPart(Tables.MEASUREMENTS, partition, part, sink -> {
            FrameLoader.Buffers buffers = new FrameLoader.Buffers();
            for (LightFrame light : lights) {
                try {
                    frames.add(measure(light, loader.load(light, buffers), measurer, sink));
                } catch (FitsException e) {
                    frames.add(Result.rejected(light, e.getMessage()));
                }
            }
        });
        return frames;
    }

    private Result measure(
            LightFrame light, CalibratedFrame pixels, FrameMeasurer measurer, Change.RowSink<MeasurementRow> sink)
            throws IOException {
        // Whatever these pixels do to the photometer costs this frame alone.
        Attempt<Outcome<FrameMeasurement>> attempt = Attempt.of(
                () -> measurer.measure(pixels, light.sensor(), light.info().jdUtc()));
        if (light.row().frameId().equals(rows.plan().referenceFrame())) {
            pixels.prepareAll();
            Preview.of(pixels.image()).stage(change, partition);
        }
        if (attempt.value() instanceof Outcome.Done<FrameMeasurement> done) {
            return new Result(
                    rows.write(light.row(), done.value(), sink),
                    done.value().ceilingAdu(),
                    done.value().crests());
        }
        String reason = attempt.value() instanceof Outcome.Rejected<FrameMeasurement> rejected
                ? rejected.reason()
                : "the photometer failed on it: " + attempt.failure();
        return Result.rejected(light, reason);
    }
}
