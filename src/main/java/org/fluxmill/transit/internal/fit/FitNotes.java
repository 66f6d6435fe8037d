package org.fluxmill.transit.internal.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.fluxmill.transit.Estimate;
import org.fluxmill.transit.Posterior;
import org.fluxmill.transit.Quantity;
import org.fluxmill.transit.Verdict;
import org.fluxmill.transit.internal.model.Days;
import org.fluxmill.transit.internal.noise.FitPoints;

/** Says in plain words what a reader of a fit's numbers should know. */
public final class FitNotes {

    /** Above this, binned residuals are noisier than chance explains in a typical night. */
    private static final double NOTABLE_BETA = 1.3;

    /** An offset from the prediction is worth a remark when it exceeds both of these. */
    private static final double NOTABLE_OFFSET_MINUTES = 15;

    private static final double NOTABLE_OFFSET_SIGMAS = 3;

    private FitNotes() {}

    public static List<String> noTransit(FitPoints points, double predictedTc, TransitEvidence evidence) {
        List<String> notes = new ArrayList<>();
        notes.add(
                Double.isNaN(evidence.deltaBic())
                        ? "No transit that the constraints allow falls within the data."
                        : "No transit explains the data better than trends and noise alone.");
        if (evidence.brief()) {
            notes.add("The best dip rests on three points or fewer, which may be outliers.");
        }
        if (predictedTc < points.first() || predictedTc > points.last()) {
            double days = Math.max(points.first() - predictedTc, predictedTc - points.last());
            notes.add(String.format(
                    Locale.ROOT,
                    "The nearest predicted mid-transit is %.1f h %s the data.",
                    days * Days.HOURS,
                    predictedTc < points.first() ? "before" : "after"));
        }
        return List.copyOf(notes);
    }

    public static List<String> of(
            TransitEvidence evidence,
            Map<Quantity, Estimate> estimates,
            double predictedTc,
            double beta,
            Posterior posterior) {
        List<String> notes = new ArrayList<>();
        if (evidence.verdict() == Verdict.MARGINAL) {
            notes.add("Noise or a trend might also explain this dip; the values hold only if it is a transit.");
        }
        if (!evidence.seenBefore() || !evidence.seenAfter()) {
            notes.add("The data do not show the star " + (evidence.seenBefore() ? "after" : "before")
                    + " the transit, so mid-time, duration and depth rest partly on the priors"
                    + (Double.isNaN(predictedTc) ? "." : " and on the predicted time."));
        }
        addParameterNotes(estimates, notes);
        Estimate tc = estimates.get(Quantity.TC);
        double offset = tc.value() - predictedTc;
        if (Math.abs(offset) * Days.MINUTES > NOTABLE_OFFSET_MINUTES
                && !(Math.abs(offset) < NOTABLE_OFFSET_SIGMAS * tc.error())) {
            notes.add(String.format(
                    Locale.ROOT,
                    "Mid-transit is %.0f min %s than the ephemeris predicts.",
                    Math.abs(offset) * Days.MINUTES,
                    offset > 0 ? "later" : "earlier"));
        }
        if (beta > NOTABLE_BETA) {
            notes.add(String.format(
                    Locale.ROOT,
                    "The noise is correlated: binned residuals scatter %.1f times more than white noise.",
                    beta));
        }
        if (posterior.steps() > 0 && !posterior.converged()) {
            notes.add(String.format(
                    Locale.ROOT,
                    "The sampler did not converge in %d steps (R-hat %.2f, %.0f independent draws); the errors are rough.",
                    posterior.steps(),
                    posterior.rHat(),
                    posterior.effectiveSamples()));
        }
        return List.copyOf(notes);
    }

    private static void addParameterNotes(Map<Quantity, Estimate> estimates, List<String> notes) {
        estimates.forEach((quantity, estimate) -> {
            if (estimate.status() == Estimate.Status.AT_BOUND) {
                notes.add(quantity.key() + " ended on a bound: its value is a limit, not a measurement.");
            }
        });
        Estimate b = estimates.get(Quantity.B);
        if (b.status() == Estimate.Status.FITTED && b.lower() < b.upper() / 4) {
            notes.add(String.format(
                    Locale.ROOT, "b is consistent with 0; read it as below %.2f (84 %% credible).", b.upper()));
        }
        double highB = Double.isNaN(b.upper()) ? b.value() : b.upper();
        if (highB > 1 - estimates.get(Quantity.K).value()) {
            notes.add("The transit may be grazing, which leaves the planet's size poorly known.");
        }
    }
}
