package org.fluxmill.fits.frames;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.fluxmill.fits.Card;
import org.fluxmill.sky.Site;

/**
 * How one instrument's files are read. {@code conf/defaults/frames.conf} describes each option.
 *
 * @param profile the instrument profile's name; null without one
 * @param fixed values, as text, that replace whatever the header says
 * @param homeSite for headers that give no site; or null
 */
public record FrameOptions(
        String profile,
        Map<Quantity, List<String>> cards,
        Map<Quantity, String> fixed,
        List<Card> overrideCards,
        List<Card> defaultCards,
        Selection selection,
        Layout layout,
        Clock clock,
        LongitudeSign longitudePositive,
        RaUnit raUnit,
        Map<Clue, Pattern> patterns,
        double assumedGain,
        List<String> keywords,
        String notice,
        Site homeSite)
        implements Serializable {

    /** With no home site. */
    public FrameOptions(
            String profile,
            Map<Quantity, List<String>> cards,
            Map<Quantity, String> fixed,
            List<Card> overrideCards,
            List<Card> defaultCards,
            Selection selection,
            Layout layout,
            Clock clock,
            LongitudeSign longitudePositive,
            RaUnit raUnit,
            Map<Clue, Pattern> patterns,
            double assumedGain,
            List<String> keywords,
            String notice) {
        this(
                profile,
                cards,
                fixed,
                overrideCards,
                defaultCards,
                selection,
                layout,
                clock,
                longitudePositive,
                raUnit,
                patterns,
                assumedGain,
                keywords,
                notice,
                null);
    }

    /** Which image of a file is used, and how colour becomes one plane. {@code extension} is null for automatic. */
    public record Layout(String extension, Colour colour, Bayer bayer) implements Serializable {}

    /** How to read the header's times. */
    public record Clock(double offsetSeconds, Marks marks, Scale scale, ExposureUnit exposureUnit)
            implements Serializable {}

    /** The part of a colour frame that is measured. {@code AUTO} goes by the filter's name, and else sums. */
    public enum Colour {
        SUM,
        RED,
        GREEN,
        BLUE,
        AUTO
    }

    /** When 2 x 2 cells are summed. */
    public enum Bayer {
        AUTO,
        SUPERPIXEL,
        NONE
    }

    /** The moment of the exposure that a time stamp marks. */
    public enum Marks {
        AUTO,
        START,
        MIDDLE,
        END
    }

    /** A clock's time scale. */
    public enum Scale {
        AUTO,
        UTC,
        TAI,
        GPS,
        TT,
        TDB,
        BARYCENTRIC
    }

    /** The unit of an exposure card. */
    public enum ExposureUnit {
        AUTO,
        SECONDS,
        MILLISECONDS,
        DAYS
    }

    /** The direction in which a header counts longitude. */
    public enum LongitudeSign {
        AUTO,
        EAST,
        WEST
    }

    /** The unit of a decimal right ascension. */
    public enum RaUnit {
        AUTO,
        DEGREES,
        HOURS
    }

    /** What a regular expression in {@code frames.patterns} recognises. */
    public enum Clue {
        FLAT_DARK,
        BIAS,
        DARK,
        FLAT,
        OTHER,
        LIGHT,
        BIAS_DONE,
        DARK_DONE,
        FLAT_DONE,
        COLOUR_CAMERA,
        SHIFTING_CAMERA
    }

    boolean shows(Clue clue, String text) {
        return text != null && patterns.get(clue).matcher(text).find();
    }
}
