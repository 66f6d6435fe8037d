package org.fluxmill.exchange;

import java.util.Arrays;
import java.util.Optional;
import org.fluxmill.config.TextTable;
import org.fluxmill.exchange.internal.Cells;
import org.fluxmill.lightcurve.internal.tables.Cadence;
import org.fluxmill.numerics.Robust;
import org.fluxmill.numerics.Vectors;

/**
 * How long each row was exposed. A model that is not averaged over a long exposure gives a wrong shape.
 *
 * @param stated by the user or the file; NaN where neither says
 * @param seconds those, or else the cadence
 */
record Exposures(double[] stated, double[] seconds) {

    /** A quarter of a usual ingress. */
    private static final double LONG_SECONDS = 300;

    static Exposures of(TextTable table, ColumnChoice choice, Statements statements, double[] time) {
        double[] stated = choice.exposureSeconds() >= 0
                ? Vectors.filled(time.length, choice.exposureSeconds())
                : choice.of(ColumnChoice.EXPOSURE, table)
                        .or(() -> Cells.first(table, "exptime", "exposure", "exp_time"))
                        .map(column -> Cells.positive(table, column))
                        .filter(Cells::anyKnown)
                        .orElseGet(() -> Vectors.filled(time.length, statements.exposureSeconds()));
        return new Exposures(stated, Cells.anyKnown(stated) ? stated : Cadence.seconds(time));
    }

    /** A lake stores no guessed exposure, so its fits take rows at these times as instants. */
    static Optional<String> caveatForLake(double[] time) {
        double cadence = Robust.median(Cadence.seconds(time));
        return cadence > LONG_SECONDS
                ? Optional.of("it states no exposure, and at a cadence of " + Cells.fixed(cadence, 0, "") + " s that"
                        + " distorts a transit's shape; add a column EXPTIME, or use 'fluxmill fit'")
                : Optional.empty();
    }

    /** What had to be assumed. */
    Optional<String> caveat() {
        if (Cells.anyKnown(stated)) {
            return Optional.empty();
        }
        if (!Cells.anyKnown(seconds)) {
            return Optional.of(
                    "it states no exposure and keeps no steady cadence, so each point is taken as an instant");
        }
        String cadence = Arrays.stream(new double[] {0.05, 0.95})
                .mapToObj(share -> Cells.fixed(Robust.quantile(seconds, share), 0, ""))
                .distinct()
                .reduce((shortest, longest) -> shortest + " to " + longest)
                .orElseThrow();
        return Optional.of("it states no exposure, so that is taken as its cadence, " + cadence + " s");
    }
}
