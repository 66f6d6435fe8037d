package org.fluxmill.report;

import java.util.List;
import org.fluxmill.archive.LinearEphemeris;
import org.fluxmill.archive.Stretch;
import org.fluxmill.report.internal.text.PageText;

/**
 * What the report says about one target over all its nights. Times are days of BJD_TDB; unknown numbers are NaN.
 *
 * @param folds one for each filter with a joint fit
 */
public record TargetHistory(
        String name, LinearEphemeris ephemeris, List<Timing> timings, List<Fold> folds, List<String> notes) {

    /** One mid-transit with its fit's doubts; {@code reason} says why it was not used, and is null if it was. */
    public record Timing(
            String night,
            String filter,
            String timeSystem,
            double tc,
            double error,
            double oMinusC,
            String reason,
            List<String> doubts) {

        /** With no doubts. */
        public Timing(
                String night,
                String filter,
                String timeSystem,
                double tc,
                double error,
                double oMinusC,
                String reason) {
            this(night, filter, timeSystem, tc, error, oMinusC, reason, List.of());
        }
    }

    /** A joint fit, and its folded curve against days from mid-transit. */
    public record Fold(String filter, int nights, Fit fit, Stretch points, double[] model) {}

    /** Its line in the index, as it is printed; {@code link} is the address of its field's page from there. */
    public record Summary(String field, String link, String name, int transits, String t0, String period) {}

    public Summary summary(String field, String link) {
        return new Summary(field, link, name, used(), t0(), period());
    }

    int used() {
        return (int) timings.stream().filter(timing -> timing.reason() == null).count();
    }

    String t0() {
        return PageText.measured(ephemeris.t0(), ephemeris.t0Error());
    }

    String period() {
        return PageText.measured(ephemeris.period(), ephemeris.periodError());
    }
}
