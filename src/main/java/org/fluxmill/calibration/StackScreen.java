package org.fluxmill.calibration;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.fluxmill.numerics.Robust;
import org.fluxmill.numerics.Vectors;
import org.fluxmill.numerics.internal.ByKey;

/** Finds the frames of a stack that would spoil its master: saturated, lit when they should be dark, or the reverse. */
public final class StackScreen {

    /** Detectors stop being linear a little before their last count. */
    private static final double NEAR_SATURATION = 0.98;

    /** More pixels at one top level than hot pixels and stars could explain. */
    private static final double PILE_UP = 0.05;

    private static final double LEAST_FLAT_SIGNAL_TO_NOISE = 10;
    private static final double SHAPE_TOLERANCE = 0.03;

    /** How many times the stack's own scatter a frame may stray. */
    private static final double STRAY_SIGMAS = 8;

    /** A bias level drifts by a few ADU in a night, however quiet the camera. */
    private static final double LEVEL_TOLERANCE_ADU = 10;

    /** Less noise than any stack in ADU has: some programs save their masters as fractions of full scale. */
    private static final double UNIT_RANGE_NOISE = 0.002;

    private StackScreen() {}

    /** For each member in turn, why it is left out, or nothing. */
    public static List<Optional<String>> reasons(MasterKind kind, List<StackMember> stack) {
        boolean noisy = stack.stream().anyMatch(member -> member.raw().noise() > 0);
        List<StackMember> sound =
                stack.stream().filter(m -> ownFault(kind, m, noisy).isEmpty()).toList();
        Consensus consensus = kind == MasterKind.FLAT ? shapeConsensus(sound) : levelConsensus(sound);
        return stack.stream()
                .map(member -> ownFault(kind, member, noisy).or(() -> consensus.dissent(member)))
                .toList();
    }

    @FunctionalInterface
    private interface Consensus {
        Optional<String> dissent(StackMember member);
    }

    private static Optional<String> ownFault(MasterKind kind, StackMember member, boolean stackHasNoise) {
        FrameLevels raw = member.raw();
        if (Double.isNaN(raw.median())) {
            return Optional.of("no pixel has a value");
        }
        if (kind != MasterKind.FLAT && raw.median() > 0 && raw.top() < 1 && raw.noise() < UNIT_RANGE_NOISE) {
            return Optional.of("its values are scaled to lie between 0 and 1, and are not ADU");
        }
        return saturation(kind, member, stackHasNoise).or(() -> faintness(kind, member.corrected()));
    }

    private static Optional<String> saturation(MasterKind kind, StackMember member, boolean stackHasNoise) {
        FrameLevels raw = member.raw();
        boolean piled = raw.atTop() > PILE_UP;
        boolean atKnownLimit = raw.top() >= NEAR_SATURATION * member.saturationAdu()
                && (piled || raw.median() >= NEAR_SATURATION * member.saturationAdu());
        // With no card to give the limit, a flat shows it: its top is cut off level, where noise should thin it out.
        boolean cutOff = kind == MasterKind.FLAT && piled && stackHasNoise;
        if (atKnownLimit || cutOff) {
            return Optional.of(format("saturated: many of its pixels are at %.0f ADU", raw.top()));
        }
        return Optional.empty();
    }

    private static Optional<String> faintness(MasterKind kind, FrameLevels corrected) {
        if (kind == MasterKind.FLAT && !(corrected.median() > LEAST_FLAT_SIGNAL_TO_NOISE * corrected.noise())) {
            return Optional.of(format("too faint for a flat: %.0f ADU of light", corrected.median()));
        }
        return Optional.empty();
    }

    private static Consensus levelConsensus(List<StackMember> stack) {
        double[] levels =
                stack.stream().mapToDouble(StackMember::levelAdu).sorted().toArray();
        // Stray light only adds, so of two frames that disagree the darker is believed.
        double usual = levels.length == 0 ? Double.NaN : levels[(levels.length - 1) / 2];
        double scatter = levels.length < 3 ? 0 : Robust.sigma(levels);
        double noise = ByKey.median(stack, member -> member.corrected().noise());
        double tolerance = Math.max(STRAY_SIGMAS * Math.max(scatter, noise / 2), LEVEL_TOLERANCE_ADU);
        return member -> Math.abs(member.levelAdu() - usual) > tolerance
                ? Optional.of(format("its level is %.0f ADU, and the stack's is %.0f", member.levelAdu(), usual))
                : Optional.empty();
    }

    private static Consensus shapeConsensus(List<StackMember> stack) {
        if (stack.size() < 3) {
            return member -> Optional.empty();
        }
        int patches = stack.get(0).corrected().patches().length;
        double[] usual = Vectors.of(patches, patch -> ByKey.median(stack, member -> response(member, patch)));
        ToDoubleFunction<StackMember> misfit = member ->
                Robust.quantile(Vectors.of(patches, patch -> Math.abs(response(member, patch) - usual[patch])), 0.9);
        double tolerance = Math.max(SHAPE_TOLERANCE, STRAY_SIGMAS * ByKey.median(stack, misfit));
        return member -> misfit.applyAsDouble(member) > tolerance
                ? Optional.of(format("lit unlike the other flats, by %.0f %%", 100 * misfit.applyAsDouble(member)))
                : Optional.empty();
    }

    private static double response(StackMember flat, int patch) {
        return flat.corrected().patches()[patch] / flat.levelAdu();
    }

    private static String format(String pattern, Double... values) {
        return String.format(Locale.ROOT, pattern, (Object[]) values);
    }
}
