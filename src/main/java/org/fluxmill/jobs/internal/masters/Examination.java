package org.fluxmill.jobs.internal.masters;

import java.io.IOException;
import java.io.Serializable;
import org.fluxmill.calibration.CalibrationOptions;
import org.fluxmill.calibration.MasterChoice;
import org.fluxmill.calibration.MasterKind;
import org.fluxmill.calibration.StackMember;
import org.fluxmill.fits.FitsException;
import org.fluxmill.fits.frames.FrameInfo;
import org.fluxmill.image.Image;
import org.fluxmill.jobs.internal.frames.FrameLoader;
import org.fluxmill.jobs.internal.frames.FrameSetups;
import org.fluxmill.jobs.internal.frames.MasterImages;
import org.fluxmill.lake.Lake;

/** A calibration frame to be read whole, once, before its stack is screened and combined. */
record Examination(MasterKind kind, FrameInfo frame, MasterChoice choice, CalibrationOptions options)
        implements Serializable {

    /**
     * What was found: a member of the stack, or why the file cannot be one.
     *
     * @param choice the masters to take off it, which the pixels may have shown to differ from those planned
     */
    record Finding(FrameInfo frame, MasterChoice choice, StackMember member, boolean biasGone, String fault)
            implements Serializable {}

    Finding run(Lake lake) throws IOException {
        Image image;
        try {
            image = FrameLoader.reader(lake, frame).read();
        } catch (FitsException e) {
            return new Finding(frame, choice, null, false, e.getMessage());
        }
        // Ready-made darks seldom say whether their bias is off, but one that holds it cannot lie far below it.
        boolean belowBias = frame.master()
                && choice.bias() != null
                && examine(lake, image.copy(), MasterChoice.NONE).levelAdu()
                        < choice.bias().levelAdu() / 2;
        MasterChoice used = belowBias ? MasterChoice.NONE : choice;
        boolean biasGone =
                belowBias || used.zero() != null || FrameSetups.applied(frame).biasGone();
        return new Finding(frame, used, examine(lake, image, used), biasGone, null);
    }

    private StackMember examine(Lake lake, Image image, MasterChoice masters) throws IOException {
        return new StackMember(
                kind,
                image,
                FrameSetups.readout(frame),
                MasterImages.corrections(lake, masters, null),
                options,
                FrameSetups.saturationAdu(frame));
    }
}
