package org.fluxmill.archive.internal.periods;

import java.io.Serializable;

/**
 * A rival of the best period.
 *
 * @param cause how the two are related, in a few words
 * @param likely false if the data rule it out
 */
public record Alias(double period, String cause, boolean likely) implements Serializable {

    /** A rival is likely unless the odds against it are over 1,000 to 1: twice the logarithm of that. */
    static final double RULED_OUT = 13.8;

    /** Two periods are one unless they drift apart by this many cycles over the data. */
    static final double RESOLUTION = 0.3;

    public static final String BINARY = "twice, if it is a binary";

    private static final double YEAR_DAYS = 365.25;
    private static final double MONTH_DAYS = 29.53;

    /** Names the rhythm of the observations that turns one period into the other. */
    static Alias of(double period, double best, double span, boolean likely) {
        double tolerance = 0.5 / span;
        double apart = Math.abs(1 / period - 1 / best);
        double ratio = Math.max(period / best, best / period);
        String cause = "gaps";
        if (ratio > 1.5 && Math.abs(ratio - Math.rint(ratio)) < tolerance * Math.max(period, best) / 2) {
            cause = (period > best ? "× " : "÷ ") + Math.round(ratio);
        } else if (isDaily(apart, span) || isDaily(1 / period + 1 / best, span)) {
            cause = "daily";
        } else if (Math.abs(apart - 1 / YEAR_DAYS) < tolerance && span > YEAR_DAYS / 2) {
            cause = "yearly";
        } else if (Math.abs(apart - 1 / MONTH_DAYS) < tolerance && span > MONTH_DAYS) {
            cause = "monthly";
        }
        return new Alias(period, cause, likely);
    }

    /** Whether a trend through each night, which has few harmonics of the day, could pass for this period. */
    static boolean isNightly(double period, double span) {
        return period > 1 / 4.5 && isDaily(1 / period, span);
    }

    /** Whether a frequency is a whole number of cycles in a solar or a sidereal day. */
    private static boolean isDaily(double frequency, double span) {
        double cycles = Math.rint(frequency);
        return span > 1
                && cycles > 0
                && Math.abs(frequency - cycles * (1 + 0.5 / YEAR_DAYS))
                        < cycles * 0.5 / YEAR_DAYS + Math.min(0.1, 0.5 / span);
    }
}
