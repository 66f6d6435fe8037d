package org.fluxmill.calibration;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** One thing that a master must share with a frame. The same rules decide which frames stack together. */
record MatchRule(String name, Set<MasterKind> kinds, Function<Setup, String> shown, Agreement agreement) {

    private static final Set<MasterKind> ALL = EnumSet.allOf(MasterKind.class);
    private static final Set<MasterKind> UNLIT = EnumSet.complementOf(EnumSet.of(MasterKind.FLAT));
    private static final Set<MasterKind> THERMAL = EnumSet.of(MasterKind.DARK, MasterKind.FLAT_DARK);

    /** Programs round one camera's gain differently. */
    private static final double GAIN_TOLERANCE = 0.03;

    private static final List<MatchRule> RULES = List.of(
            text("camera", ALL, Setup::camera),
            text("binning", ALL, setup -> setup.binX() > 0 ? setup.binX() + "x" + setup.binY() : null),
            text("size", ALL, setup -> setup.width() + "x" + setup.height()),
            text("frames.colour", ALL, setup -> Objects.requireNonNullElse(setup.colour(), "sum")),
            number("window's x origin", ALL, Setup::originX),
            number("window's y origin", ALL, Setup::originY),
            new MatchRule(
                    "gain",
                    UNLIT,
                    setup -> plain(setup.gainSetting()),
                    (a, b, limits) -> sameGain(a.gainSetting(), b.gainSetting())),
            number("offset setting", UNLIT, Setup::offsetSetting),
            text("pixel unit", UNLIT, Setup::pixelUnit),
            text("readout mode", UNLIT, Setup::readoutMode),
            new MatchRule(
                    "temperature",
                    THERMAL,
                    setup -> plain(setup.temperatureC()) + " °C",
                    (a, b, limits) ->
                            !(Math.abs(a.temperatureC() - b.temperatureC()) > limits.temperatureToleranceC())),
            // Case matters here: r is Sloan's filter and R is Johnson's.
            new MatchRule(
                    "filter",
                    EnumSet.of(MasterKind.FLAT),
                    Setup::filter,
                    (a, b, limits) -> a.filter() == null || b.filter() == null || sameFilter(a.filter(), b.filter())));

    @FunctionalInterface
    interface Agreement {
        boolean holds(Setup master, Setup frame, CalibrationOptions.Matching limits);
    }

    /** The first way in which a master of this kind fails to suit the frame, in words. */
    static Optional<String> conflict(MasterKind kind, Setup master, Setup frame, CalibrationOptions.Matching limits) {
        return RULES.stream()
                .filter(rule -> rule.kinds.contains(kind) && !rule.agreement.holds(master, frame, limits))
                .findFirst()
                .map(rule ->
                        "its " + rule.name + " is " + rule.shown.apply(master) + ", not " + rule.shown.apply(frame));
    }

    /** A number to four figures, without trailing zeros. */
    static String plain(double value) {
        return Double.isFinite(value)
                ? new BigDecimal(value, new MathContext(4)).stripTrailingZeros().toPlainString()
                : "unknown";
    }

    /** Whole numbers are settings, where one step can switch a sensor to another mode. */
    private static boolean sameGain(double a, double b) {
        boolean settings = a == Math.rint(a) && b == Math.rint(b);
        return settings ? a == b : !(Math.abs(a / b - 1) > GAIN_TOLERANCE);
    }

    private static boolean sameFilter(String a, String b) {
        return a.length() > 2 ? a.equalsIgnoreCase(b) : a.equals(b);
    }

    private static MatchRule text(String name, Set<MasterKind> kinds, Function<Setup, String> value) {
        return new MatchRule(name, kinds, value, (a, b, limits) -> {
            String first = value.apply(a);
            String second = value.apply(b);
            return first == null || second == null || first.equalsIgnoreCase(second);
        });
    }

    private static MatchRule number(String name, Set<MasterKind> kinds, ToDoubleFunction<Setup> value) {
        return new MatchRule(
                name,
                kinds,
                setup -> plain(value.applyAsDouble(setup)),
                (a, b, limits) -> !(Math.abs(value.applyAsDouble(a) - value.applyAsDouble(b)) > 0));
    }
}
