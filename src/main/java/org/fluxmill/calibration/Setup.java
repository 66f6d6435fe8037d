package org.fluxmill.calibration;

import java.io.Serializable;

/**
 * The state of the camera for one frame, as far as it decides which masters suit. What a header does not state is
 * null or NaN, and agrees with anything.
 *
 * @param gainSetting the header's gain, whether a camera setting or electrons per ADU
 * @param exposure seconds
 * @param telescope tells two cameras of one model apart; but one camera may also move between telescopes
 * @param colour the one colour of a colour camera that is read; null, which agrees only with null, for all
 */
public record Setup(
        String camera,
        int width,
        int height,
        int binX,
        int binY,
        double originX,
        double originY,
        double gainSetting,
        double offsetSetting,
        String readoutMode,
        double temperatureC,
        String filter,
        double exposure,
        String pixelUnit,
        String telescope,
        String colour)
        implements Serializable {

    /** Shutters and drivers report slightly different times for one requested exposure. */
    private static final double EXPOSURE_TOLERANCE = 0.01;

    private static final double EXPOSURE_TOLERANCE_SECONDS = 0.02;

    /** With all the colours that the camera has. */
    public Setup(
            String camera,
            int width,
            int height,
            int binX,
            int binY,
            double originX,
            double originY,
            double gainSetting,
            double offsetSetting,
            String readoutMode,
            double temperatureC,
            String filter,
            double exposure,
            String pixelUnit,
            String telescope) {
        this(
                camera,
                width,
                height,
                binX,
                binY,
                originX,
                originY,
                gainSetting,
                offsetSetting,
                readoutMode,
                temperatureC,
                filter,
                exposure,
                pixelUnit,
                telescope,
                null);
    }

    /** A setup that states no unit and no telescope. */
    public Setup(
            String camera,
            int width,
            int height,
            int binX,
            int binY,
            double originX,
            double originY,
            double gainSetting,
            double offsetSetting,
            String readoutMode,
            double temperatureC,
            String filter,
            double exposure) {
        this(
                camera,
                width,
                height,
                binX,
                binY,
                originX,
                originY,
                gainSetting,
                offsetSetting,
                readoutMode,
                temperatureC,
                filter,
                exposure,
                null,
                null);
    }

    boolean hasOtherTelescopeThan(Setup other) {
        return telescope != null && other.telescope != null && !telescope.equalsIgnoreCase(other.telescope);
    }

    boolean hasExposureOf(Setup other) {
        return Math.abs(exposure - other.exposure) <= EXPOSURE_TOLERANCE * exposure + EXPOSURE_TOLERANCE_SECONDS;
    }
}
