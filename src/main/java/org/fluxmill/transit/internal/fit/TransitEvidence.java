package org.fluxmill.transit.internal.fit;

import java.util.Arrays;
import org.fluxmill.numerics.Vectors;
import org.fluxmill.transit.Ephemeris;
import org.fluxmill.transit.Orbit;
import org.fluxmill.transit.Verdict;
import org.fluxmill.transit.internal.model.Days;
import org.fluxmill.transit.internal.noise.Baseline;
import org.fluxmill.transit.internal.noise.FitPoints;

/**
 * What speaks for a fitted transit.
 *
 * @param deltaBic the BIC of the best fit without a transit, less that with it
 * @param snr the depth over its error, with the shape held
 * @param seenBefore whether there are points before first contact
 * @param seenAfter whether there are points after last contact
 * @param dueWhole whether the ephemeris puts a transit of ordinary length well inside the data
 * @param onTime whether it came when the ephemeris said
 * @param brief whether so few points show it that they may be outliers
 */
public record TransitEvidence(
        double deltaBic,
        double snr,
        boolean seenBefore,
        boolean seenAfter,
        boolean dueWhole,
        boolean onTime,
        boolean brief) {

    public static final TransitEvidence NONE =
            new TransitEvidence(Double.NaN, Double.NaN, false, false, false, false, false);

    /** The middle of "strong" on the scale of Kass &amp; Raftery (1995). Red noise seldom reaches it. */
    private static final double STRONG_DELTA_BIC = 8;

    /** Few chance dips fall this near to the prediction, and most transits do, which is worth about 4 in the BIC. */
    private static final double ON_TIME_DAYS = 15 / Days.MINUTES;

    private static final double ON_TIME_DELTA_BIC = 4;

    /** Enough for a plain dip, and for half a transit, whose one edge gives less evidence. */
    private static final double POSITIVE_DELTA_BIC = 2;

    /** The BIC is harsh on the four parameters of a transit, so one that about breaks even deserves a look. */
    private static final double WEAK_DELTA_BIC = -2;

    /** A dip this plain is reported unless trends and red noise are very strongly preferred. */
    private static final double PLAIN_SNR = 10;

    private static final double HOPELESS_DELTA_BIC = -10;

    private static final double STRONG_SNR = 5;
    private static final double WEAK_SNR = 3;
    private static final int FEWEST_POINTS_OUTSIDE = 3;

    /** Up to three bad points in a row look like a dip. */
    private static final int FEWEST_POINTS_INSIDE = 4;

    /** Points count as outside the transit from this share of its duration beyond a contact, which is uncertain. */
    private static final double CONTACT_MARGIN = 0.03;

    public static TransitEvidence of(
            FitPoints points, Solution best, Baseline without, double snr, Ephemeris ephemeris) {
        Orbit orbit = best.shape().orbit();
        double half = best.shape().t14() * (0.5 + CONTACT_MARGIN);
        double[] offset =
                Vectors.of(points.count(), i -> orbit.turnsFromTransit(points.time()[i]) * orbit.periodDays());
        int before = Vectors.where(offset.length, i -> offset[i] < -half).length;
        int after = Vectors.where(offset.length, i -> offset[i] > half).length;
        return new TransitEvidence(
                without.bic() - best.bic(),
                snr,
                before >= FEWEST_POINTS_OUTSIDE,
                after >= FEWEST_POINTS_OUTSIDE,
                isDueWhole(points, ephemeris),
                Math.abs(ephemeris.transitNearest(orbit.tc()) - orbit.tc()) < ON_TIME_DAYS,
                isBrief(points, best));
    }

    public static boolean isBrief(FitPoints points, Solution solution) {
        double[] model = solution.shape().flux(points.time(), points.exposureSeconds());
        double[] dip = Vectors.of(model.length, i -> 1 - model[i]);
        double deepest = Arrays.stream(dip).max().orElseThrow();
        return Vectors.where(dip.length, i -> dip[i] > deepest / 2).length < FEWEST_POINTS_INSIDE;
    }

    /** A central transit of the Sun lasts P / (π a/R*); the data must reach that far to each side of the prediction. */
    private static boolean isDueWhole(FitPoints points, Ephemeris ephemeris) {
        double due = ephemeris.transitNearest((points.first() + points.last()) / 2);
        double days =
                ephemeris.periodDays() / (Math.PI * TransitShape.aOverR(Priors.SOLAR_DENSITY, ephemeris.periodDays()));
        return due - days > points.first() && due + days < points.last();
    }

    public Verdict verdict() {
        boolean plain = snr > PLAIN_SNR;
        if (!(deltaBic > (plain ? HOPELESS_DELTA_BIC : WEAK_DELTA_BIC) && snr > WEAK_SNR)) {
            return Verdict.NONE;
        }
        if (brief) {
            return onTime ? Verdict.MARGINAL : Verdict.NONE;
        }
        if (!seenBefore || !seenAfter) {
            return verdictOnHalf(plain);
        }
        double needed = (plain ? POSITIVE_DELTA_BIC : STRONG_DELTA_BIC) - (onTime ? ON_TIME_DELTA_BIC : 0);
        return deltaBic > needed && snr > STRONG_SNR ? Verdict.DETECTED : Verdict.MARGINAL;
    }

    /** Any trend at one end of a night is a plain half transit, so one that was not due needs strong evidence. */
    private Verdict verdictOnHalf(boolean plain) {
        if (dueWhole && deltaBic < 0) {
            return Verdict.NONE;
        }
        double needed = dueWhole ? STRONG_DELTA_BIC : plain ? HOPELESS_DELTA_BIC : POSITIVE_DELTA_BIC;
        return deltaBic > needed && snr > STRONG_SNR ? Verdict.PARTIAL : Verdict.MARGINAL;
    }
}
