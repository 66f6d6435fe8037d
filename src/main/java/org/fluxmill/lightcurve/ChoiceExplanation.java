package org.fluxmill.lightcurve;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.fluxmill.photometry.StarFlag;
import org.fluxmill.transit.FittedCurve;
import org.fluxmill.transit.TimeSystem;

/** Puts the choices for a star into words. */
final class ChoiceExplanation {

    private static final String DROPPED = "the star's scatter is clearly lower without it";

    /** Smaller differences between the radius asked for and the one used are only rounding. */
    private static final double NOTABLE_RADIUS_SHARE = 0.05;

    /** Light from a neighbour at this level shifts Rp/R* by about its usual error. */
    private static final double NOTABLE_EXTRA_LIGHT = 0.04;

    /** An estimated share is told from half of that, since it may be too low. */
    private static final double NOTABLE_DILUTION = NOTABLE_EXTRA_LIGHT / 2;

    private final Subject subject;
    private final Subject.Reduction reduction;
    private final EnsembleChoice choice;
    private final Ensemble ensemble;

    ChoiceExplanation(Subject subject, Subject.Reduction reduction) {
        this.subject = subject;
        this.reduction = reduction;
        choice = reduction.choice();
        ensemble = reduction.ensemble();
    }

    /** The comparisons in use, without their scatters, which cost a fit each. */
    List<Comparison> members() {
        double[] shares = ensemble.shares();
        List<Comparison> rows = new ArrayList<>();
        for (Candidate member : ensemble.members()) {
            double share = shares[rows.size()];
            rows.add(new Comparison(member.star().id(), true, share, choice.reason(member), Double.NaN, Double.NaN));
        }
        return List.copyOf(rows);
    }

    /** Every candidate, those in use first. */
    List<Comparison> candidates(FittedCurve fit) {
        Yardstick yardstick = new Yardstick(subject, fit);
        double[] shares = ensemble.shares();
        List<Comparison> rows = new ArrayList<>();
        for (Candidate member : ensemble.members()) {
            double without = rms(yardstick, ensemble.without(member));
            double share = shares[rows.size()];
            rows.add(new Comparison(
                    member.star().id(), true, share, choice.reason(member), without, rmsAlone(yardstick, member)));
        }
        double withAll = rms(yardstick, ensemble);
        for (Candidate other : choice.candidates()) {
            if (!ensemble.contains(other)) {
                String reason = choice.ensemble().contains(other) ? DROPPED : choice.reason(other);
                rows.add(new Comparison(other.star().id(), false, 0, reason, withAll, rmsAlone(yardstick, other)));
            }
        }
        return List.copyOf(rows);
    }

    List<String> notes(CurveFitter fitter, FittedCurve fit, double dilution) {
        List<String> notes = new ArrayList<>(fitter.notes());
        if (fitter.table().timeSystem() == TimeSystem.JD_UTC) {
            notes.add("Times are JD_UTC, not BJD_TDB, because the star's position is unknown.");
        }
        addEnsembleNotes(notes);
        notes.addAll(choice.standards().notes());
        addApertureNotes(notes, dilution);
        int saturated = subject.series().framesWith(StarFlag.SATURATED);
        if (saturated > 0) {
            notes.add("The star is saturated in " + Words.count(saturated, "frame") + ", left out of the fit.");
        }
        int passing = subject.series().framesWith(StarFlag.PASSING);
        if (passing > 0) {
            notes.add("Left out, as a moving target and a star are too near to be told apart: "
                    + Words.count(passing, "frame") + ".");
        }
        int nonlinear = subject.series().framesWith(StarFlag.NONLINEAR);
        if (nonlinear > saturated) {
            notes.add("The star is above the linear range in " + Words.count(nonlinear, "frame") + ".");
        }
        outlierNote(fitter, fit).ifPresent(notes::add);
        return notes;
    }

    static Optional<String> outlierNote(CurveFitter fitter, FittedCurve fit) {
        int marked = fitter.usableCount() - fit.usedPoints().length;
        return marked == 0
                ? Optional.empty()
                : Optional.of(
                        "Left out as outliers, or as far noisier than the rest: " + Words.count(marked, "point") + ".");
    }

    private void addEnsembleNotes(List<String> notes) {
        for (String name : subject.options().ensemble().comparisons()) {
            if (!subject.series().star().isCalled(name)
                    && choice.candidates().stream()
                            .noneMatch(candidate -> candidate.star().isCalled(name))) {
                notes.add("The comparison " + name + " of the settings is not among the measured stars.");
            }
        }
        for (Candidate candidate : choice.candidates()) {
            Star star = candidate.star();
            if (ensemble.contains(candidate)) {
                choice.flaw(candidate)
                        .ifPresent(flaw -> notes.add("Comparison " + star.label() + " is used, though: " + flaw + "."));
            } else if (star.role() == Role.COMPARISON
                    && subject.options().ensemble().comparisons().isEmpty()) {
                notes.add("The listed comparison " + star.label() + " is not used: " + choice.reason(candidate) + ".");
            }
        }
        if (ensemble.lostFrames() > 0) {
            notes.add("A comparison is unusable in " + Words.count(ensemble.lostFrames(), "frame")
                    + ", so there is no relative flux there.");
        }
        if (ensemble.members().size() == 1) {
            notes.add("There is only one comparison star, so any change of its own shows as this star's.");
        }
    }

    private void addApertureNotes(List<String> notes, double dilution) {
        double radius = subject.pool().frames().radii()[reduction.aperture()];
        double asked = subject.options().radius();
        if (Math.abs(radius - asked) > NOTABLE_RADIUS_SHARE * asked) {
            notes.add("No radius of " + Words.pixels(asked) + " was measured; the nearest is " + Words.pixels(radius)
                    + ".");
        }
        if (dilution >= NOTABLE_DILUTION) {
            notes.add(String.format(
                    Locale.ROOT,
                    "About %.0f %% of the light in the aperture seems to be a neighbour's. If so, any dip of this star"
                            + " is %.2f times as deep as it looks; its relative fluxes are not corrected.",
                    100 * dilution,
                    1 / (1 - dilution)));
        } else if (Double.isNaN(dilution) && looksCrowded()) {
            notes.add("A neighbour may add light to the aperture, which makes any dip look shallower than it is.");
        }
    }

    /** The cheap signs, for a star whose neighbours' share is not estimated. */
    private boolean looksCrowded() {
        return subject.series().framesWith(StarFlag.CROWDED)
                        > subject.pool().frames().count() / 2
                || subject.extraLight(reduction.aperture()) > NOTABLE_EXTRA_LIGHT;
    }

    private double rmsAlone(Yardstick yardstick, Candidate candidate) {
        return rms(yardstick, new Ensemble(List.of(candidate), false));
    }

    private double rms(Yardstick yardstick, Ensemble other) {
        return yardstick
                .withSameTerms(subject.with(reduction, other))
                .map(FittedCurve::rms)
                .orElse(Double.NaN);
    }
}
