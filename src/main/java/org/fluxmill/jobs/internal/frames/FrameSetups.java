package org.fluxmill.jobs.internal.frames;

import java.util.Locale;
import java.util.Optional;
import org.fluxmill.calibration.Applied;
import org.fluxmill.calibration.MasterChoice;
import org.fluxmill.calibration.MasterKind;
import org.fluxmill.calibration.MasterLibrary;
import org.fluxmill.calibration.Readout;
import org.fluxmill.calibration.Setup;
import org.fluxmill.catalog.internal.known.Band;
import org.fluxmill.fits.frames.Camera;
import org.fluxmill.fits.frames.FrameInfo;
import org.fluxmill.fits.frames.FrameOptions;

/** What a header says, in the terms that calibration uses. */
public final class FrameSetups {

    private FrameSetups() {}

    public static Setup setup(FrameInfo frame) {
        Camera camera = frame.camera();
        FrameOptions.Colour colour = frame.address().colour();
        return new Setup(
                camera.name(),
                frame.width(),
                frame.height(),
                camera.binX(),
                camera.binY(),
                camera.originX(),
                camera.originY(),
                camera.gainSetting(),
                camera.offsetSetting(),
                camera.readoutMode(),
                camera.temperatureC(),
                colour == null ? frame.filter() : Band.inFront(frame.filter()),
                frame.exposure(),
                frame.detector().pixelUnit(),
                camera.telescope(),
                colour == null ? null : colour.name().toLowerCase(Locale.ROOT));
    }

    static Optional<MasterKind> masterKind(FrameInfo frame) {
        return switch (frame.kind()) {
            case BIAS -> Optional.of(MasterKind.BIAS);
            case DARK -> Optional.of(MasterKind.DARK);
            case FLAT_DARK -> Optional.of(MasterKind.FLAT_DARK);
            case FLAT -> Optional.of(MasterKind.FLAT);
            case LIGHT, UNKNOWN -> Optional.empty();
        };
    }

    /** The masters for a light frame of a night, which may be null. */
    public static MasterChoice choose(MasterLibrary library, FrameInfo light, String night) {
        return library.forLight(setup(light), night, applied(light));
    }

    public static Applied applied(FrameInfo frame) {
        return new Applied(
                frame.processing().bias(),
                frame.processing().dark(),
                frame.processing().flat());
    }

    public static Readout readout(FrameInfo frame) {
        // A frame that has lost its bias has lost its overscan level with it.
        return new Readout(
                frame.processing().pedestal(),
                applied(frame).biasGone() ? null : frame.detector().overscan(),
                frame.detector().trim());
    }

    /** The raw level that the header, a setting or the file's format gives as the limit; NaN if none does. */
    public static double saturationAdu(FrameInfo frame) {
        double stated = frame.detector().saturation();
        return Double.isNaN(stated) ? frame.detector().ceiling() : stated;
    }
}
