package org.fluxmill.archive.internal;

import org.fluxmill.numerics.Robust;
import org.fluxmill.numerics.Vectors;

/** The errors by which nights are weighed against each other. */
public final class NightErrors {

    private NightErrors() {}

    /** A night's own scatter, widened by its red noise's {@code beta}, and spread over its points as stated. */
    public static double[] of(double[] stated, double rms, double beta) {
        double typical = Robust.median(stated);
        double scatter = rms * (beta > 1 ? beta : 1);
        return Vectors.of(stated.length, i -> scatter * (stated[i] > 0 ? stated[i] / typical : 1));
    }

    /** The scatter from one point to the next, in units of their errors. */
    public static double stepScatter(double[] flux, double[] error) {
        double[] steps = Vectors.of(flux.length - 1, i -> (flux[i + 1] - flux[i]) / Math.hypot(error[i], error[i + 1]));
        // A robust scatter of few steps can come out far too low by chance, and that night would outweigh all others.
        return Math.max(Robust.sigma(steps), Vectors.rms(steps) / 2);
    }
}
