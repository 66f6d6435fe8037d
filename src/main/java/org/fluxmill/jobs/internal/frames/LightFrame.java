package org.fluxmill.jobs.internal.frames;

import java.io.Serializable;
import org.fluxmill.calibration.MasterChoice;
import org.fluxmill.fits.frames.Detector;
import org.fluxmill.fits.frames.FrameInfo;
import org.fluxmill.lake.FrameRow;
import org.fluxmill.photometry.Sensor;

/** A light frame with the masters chosen for it. */
public record LightFrame(FrameRow row, MasterChoice choice) implements Serializable {

    public FrameInfo info() {
        return row.info();
    }

    public Sensor sensor() {
        Detector stated = info().detector();
        double dark = Double.isNaN(stated.darkCurrent())
                ? choice.thermalAdu() * stated.gain()
                : stated.darkCurrent() * info().exposure();
        return new Sensor(
                stated.gain(), stated.readNoise(), dark, FrameSetups.saturationAdu(info()), stated.linearity());
    }
}
