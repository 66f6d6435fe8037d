package org.fluxmill.registration;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fluxmill.image.Point;

/**
 * Matches two patterns of stars, in bounded time. No match is given where chance could explain it, or where two
 * alignments fit equally well. A tolerance is how far, in the frame's pixels, a star may lie from where it belongs.
 */
public final class Matcher {

    /** Within one night the frame is known to show the field, so odds of about 50 to 1 are enough. */
    private static final double SAME_CAMERA_LOG_ODDS = 4;

    /** Between nights a wrong match would give stars wrong names for good. */
    private static final double OTHER_NIGHT_LOG_ODDS = 8;

    private static final double OTHER_CAMERA_LOG_ODDS = 12;
    private static final double MIN_LEAD = 1;

    /** At these odds, with most stars matched, no wider search can change the answer. */
    private static final double DECISIVE_LOG_ODDS = 30;

    private static final double DECISIVE_SHARE = 0.7;
    private static final double MIN_SHARE = 0.3;
    private static final int STARS_TO_FIT_SCALE = 6;
    private static final int REFINEMENTS = 3;

    private final StarPattern reference;
    private final StarPattern frame;
    private final double tolerance;
    private final AlignmentOdds evidence;

    private Matcher(StarPattern reference, StarPattern frame, double tolerance) {
        this.reference = reference;
        this.frame = frame;
        this.tolerance = tolerance;
        this.evidence = new AlignmentOdds(reference, frame, tolerance);
    }

    /** Matches frames of one camera: any shift and rotation. A lone reference star is taken to be the brightest. */
    public static Optional<Match> sameCamera(StarPattern reference, StarPattern frame, double tolerance) {
        if (reference.size() == 0 || frame.size() == 0) {
            return Optional.empty();
        }
        if (reference.size() == 1) {
            Point from = reference.position(0);
            Point to = frame.position(0);
            return Optional.of(new Match(Transform.about(from, to, 1, 0, false), List.of(from), List.of(to), 0));
        }
        return new Matcher(reference, frame, tolerance).rigid(SAME_CAMERA_LOG_ODDS);
    }

    /** Matches at any shift, rotation and parity, and at scales up to ten times apart, on stronger evidence. */
    public static Optional<Match> anyCamera(StarPattern reference, StarPattern frame, double tolerance) {
        if (reference.size() < 2 || frame.size() < 2) {
            return Optional.empty();
        }
        Matcher forwards = new Matcher(reference, frame, tolerance);
        Optional<Match> rigid = forwards.rigid(OTHER_NIGHT_LOG_ODDS);
        if (rigid.isPresent() && forwards.isDecisive(rigid.get())) {
            return rigid;
        }
        // The smaller field's bright stars must be the ones tested, and either field may be the smaller.
        return forwards.similar()
                .or(() -> rigid)
                .or(() -> new Matcher(frame, reference, tolerance).similar().map(Match::reversed));
    }

    private Optional<Match> rigid(double minLogOdds) {
        RigidGuesses guesses = new RigidGuesses(reference, frame, tolerance);
        guesses.shifts(evidence::weigh);
        return accepted(minLogOdds).filter(this::isDecisive).or(() -> {
            guesses.turns(evidence::weigh);
            return accepted(minLogOdds);
        });
    }

    private Optional<Match> similar() {
        new TriangleGuesses(reference, frame, tolerance).all(evidence::weigh);
        return accepted(OTHER_CAMERA_LOG_ODDS);
    }

    private boolean isDecisive(Match match) {
        return match.logOdds() >= DECISIVE_LOG_ODDS && share(match) >= DECISIVE_SHARE;
    }

    private Optional<Match> accepted(double minLogOdds) {
        if (evidence.logOdds() < minLogOdds || evidence.lead() < MIN_LEAD) {
            return Optional.empty();
        }
        Match match = paired(evidence.best());
        for (int pass = 0; pass < REFINEMENTS && match.count() > 1; pass++) {
            Transform guess = evidence.best();
            boolean freeScale = match.count() >= STARS_TO_FIT_SCALE || Math.abs(guess.scale() - 1) > 1e-9;
            match = paired(Transform.fit(match.inFrame(), match.inReference(), guess.mirrored(), freeScale));
        }
        // Among many detections, two or three line up by chance more easily than the odds allow for.
        double clutter = Math.log(Math.max(1, (double) frame.size() / Math.max(1, match.count())));
        double minShare = match.logOdds() >= DECISIVE_LOG_ODDS ? MIN_SHARE / 2 : MIN_SHARE;
        return Optional.of(match).filter(found -> found.logOdds() >= minLogOdds + clutter && share(found) >= minShare);
    }

    private Match paired(Transform toReference) {
        List<Point> inReference = new ArrayList<>();
        List<Point> inFrame = new ArrayList<>();
        BitSet taken = new BitSet();
        for (int star = 0; star < frame.size(); star++) {
            int partner = reference.nearest(toReference.apply(frame.position(star)), evidence.reach(toReference));
            if (partner >= 0 && !taken.get(partner)) {
                taken.set(partner);
                inReference.add(reference.position(partner));
                inFrame.add(frame.position(star));
            }
        }
        return new Match(toReference.inverse(), inReference, inFrame, evidence.logOdds());
    }

    /** The matched fraction of the stars that could have matched: the shorter list's, where the two overlap. */
    private double share(Match match) {
        long possible = Math.min(
                overlap(reference, match.transform(), frame),
                overlap(frame, match.transform().inverse(), reference));
        return (double) match.count() / Math.max(1, possible);
    }

    private static long overlap(StarPattern stars, Transform transform, StarPattern other) {
        return IntStream.range(0, stars.size())
                .filter(star -> other.bounds().contains(transform.apply(stars.position(star))))
                .count();
    }
}
