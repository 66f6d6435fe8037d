package org.fluxmill.report.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.fluxmill.sky.JulianDate;

/** Numbers and messages as they are printed. An unknown number is a dash. */
public final class PageText {

    public static final String UNKNOWN = "–";

    private static final MathContext ERROR_DIGITS = new MathContext(2);
    private static final MathContext BRIEF_DIGITS = new MathContext(3);
    private static final int MOST_DECIMALS = 8;
    private static final DateTimeFormatter CLOCK =
            DateTimeFormatter.ofPattern("HH:mm", Locale.ROOT).withZone(ZoneOffset.UTC);

    private PageText() {}

    public static String fixed(double value, int decimals) {
        return Double.isFinite(value) ? String.format(Locale.ROOT, "%." + decimals + "f", value) : UNKNOWN;
    }

    /** Three digits at most, with no trailing zeros. */
    public static String brief(double value) {
        return new BigDecimal(value, BRIEF_DIGITS).stripTrailingZeros().toPlainString();
    }

    public static String percent(double fraction) {
        return Double.isFinite(fraction) ? fixed(100 * fraction, Math.abs(fraction) < 0.01 ? 3 : 2) + " %" : UNKNOWN;
    }

    /** The decimals that show two digits of an error, or {@code otherwise} where there is no error. */
    public static int decimalsFor(double error, int otherwise) {
        if (!(error > 0 && Double.isFinite(error))) {
            return otherwise;
        }
        BigDecimal rounded = new BigDecimal(error, ERROR_DIGITS);
        return Math.max(
                0, Math.min(MOST_DECIMALS, ERROR_DIGITS.getPrecision() - rounded.precision() + rounded.scale()));
    }

    /** A value with its error, if that is known. */
    public static String measured(double value, double error) {
        int decimals = decimalsFor(error, 6);
        return fixed(value, decimals) + (Double.isNaN(error) ? "" : " ± " + fixed(error, decimals));
    }

    public static String count(long count, String singular) {
        return String.format(Locale.ROOT, "%,d %s%s", count, singular, count == 1 ? "" : "s");
    }

    /** The time of day, to the nearest minute. */
    public static String clock(double jdUtc) {
        return Double.isFinite(jdUtc) ? CLOCK.format(JulianDate.toInstant(jdUtc).plusSeconds(30)) : UNKNOWN;
    }

    /** The UTC date that goes with {@link #clock}. */
    public static String date(double jdUtc) {
        return LocalDate.ofInstant(JulianDate.toInstant(jdUtc).plusSeconds(30), ZoneOffset.UTC)
                .toString();
    }

    /** From one time to another, with their dates in UTC, which need not be that of the local evening. */
    public static String span(double firstJdUtc, double lastJdUtc) {
        String between = date(firstJdUtc).equals(date(lastJdUtc)) ? "–" : " to " + date(lastJdUtc) + " ";
        return date(firstJdUtc) + " " + clock(firstJdUtc) + between + clock(lastJdUtc) + " UTC";
    }

    /** A message with a full stop, and a capital if it starts with a plain word and not with a name or a key. */
    public static String sentence(String message) {
        String text = message.matches("(?s)(a|[a-z]{2,}) .*")
                ? Character.toUpperCase(message.charAt(0)) + message.substring(1)
                : message;
        return text.matches("(?s).*[.?!]") ? text : text + ".";
    }
}
