package org.fluxmill.lake;

import java.io.Serializable;
import org.fluxmill.fits.frames.FrameInfo;
import org.fluxmill.fits.frames.FrameKind;
import org.fluxmill.lake.internal.parquet.Flattened;

/**
 * A row of {@code frames}: one input frame, or a file that gave none.
 *
 * @param rejectedBy the step that set it aside, or null
 * @param modified the file's modification time, in milliseconds since 1970
 */
public record FrameRow(
        String frameId,
        Status status,
        Step rejectedBy,
        @Flattened FrameInfo info,
        @Flattened FrameConditions conditions,
        @Flattened FrameCalibration calibration,
        long bytes,
        long modified)
        implements Serializable {

    /** Whether a frame takes part in the results. */
    public enum Status {
        OK,
        REJECTED
    }

    /** The steps that can set a frame aside, in order. */
    public enum Step {
        HEADER,
        DUPLICATES,
        MASTERS,
        MEASURE
    }

    /** A row as its header gives it, without an id. */
    public static FrameRow of(FrameInfo info, long bytes, long modified) {
        return new FrameRow(
                null,
                info.usable() ? Status.OK : Status.REJECTED,
                info.usable() ? null : Step.HEADER,
                info,
                FrameConditions.UNKNOWN,
                FrameCalibration.NONE,
                bytes,
                modified);
    }

    public boolean ok() {
        return status == Status.OK;
    }

    public boolean isUsableLight() {
        return ok() && info.kind() == FrameKind.LIGHT && !info.master();
    }

    public FrameRow withId(String id) {
        return new FrameRow(id, status, rejectedBy, info, conditions, calibration, bytes, modified);
    }

    public FrameRow with(FrameConditions measured) {
        return new FrameRow(frameId, status, rejectedBy, info, measured, calibration, bytes, modified);
    }

    public FrameRow with(FrameCalibration used) {
        return new FrameRow(frameId, status, rejectedBy, info, conditions, used, bytes, modified);
    }

    public FrameRow rejected(Step step, String reason) {
        return new FrameRow(
                frameId, Status.REJECTED, step, info.rejected(reason), conditions, calibration, bytes, modified);
    }

    /** The row as it was before {@code step}, and any later one, saw it. */
    public FrameRow before(Step step) {
        boolean stands = rejectedBy != null && rejectedBy.compareTo(step) < 0;
        FrameRow fresh =
                of(stands ? info : info.rejected(null), bytes, modified).withId(frameId);
        return stands ? fresh.rejected(rejectedBy, info.reason()) : fresh;
    }
}
