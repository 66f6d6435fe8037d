package org.fluxmill.config;

import java.util.EnumMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fluxmill.lightcurve.StarOptions;
import org.fluxmill.transit.Constraint;
import org.fluxmill.transit.FitOptions;
import org.fluxmill.transit.MainSequence;
import org.fluxmill.transit.Quantity;

/** The {@code analysis.fit} settings. */
final class FitSettings {

    private static final String NUMBER = "([-+]?(?:\\d+(?:\\.\\d+)?|\\.\\d+)(?:[eE][-+]?\\d+)?)";
    private static final Pattern LOCKED = Pattern.compile(NUMBER);
    private static final String PRIOR = NUMBER + "\\s*(?:\\+-|\\+/-|±)\\s*" + NUMBER;
    private static final String BOUNDS = NUMBER + "\\s*(?:\\.\\.|to)\\s*" + NUMBER;
    private static final Pattern PRIOR_WITHIN_BOUNDS =
            Pattern.compile("(?:" + PRIOR + ")?(?:(?:^|\\s+in\\s+)" + BOUNDS + ")?");

    /** What each parameter can be at all. */
    private static final Map<Quantity, Constraint> POSSIBLE = Map.of(
            Quantity.TC, Constraint.bounded(0, 3_000_000),
            Quantity.K, Constraint.bounded(1e-4, 10),
            Quantity.A_OVER_R, Constraint.bounded(1, 100_000),
            Quantity.B, Constraint.bounded(0, 11),
            Quantity.U1, Constraint.bounded(-1, 2),
            Quantity.U2, Constraint.bounded(-1, 1),
            Quantity.BASELINE, Constraint.bounded(0, 1e12));

    private FitSettings() {}

    static FitOptions options(Section section) {
        Map<Quantity, Constraint> constraints = new EnumMap<>(Quantity.class);
        for (Quantity parameter : Quantity.PARAMETERS) {
            String key = "fit." + parameter.key().replace('_', '-');
            if (!section.isAuto(key)) {
                constraints.put(parameter, constraint(section, key, POSSIBLE.get(parameter)));
            }
        }
        return new FitOptions(
                constraints,
                section.number("fit.eccentricity", 0, 0.99),
                section.number("fit.omega", -360, 360),
                section.choice("fit.optimiser", FitOptions.Optimiser.class),
                section.flag("fit.posterior"),
                section.integer("fit.seed", 0, Integer.MAX_VALUE),
                section.integer("fit.max-steps", 20_000, 10_000_000));
    }

    static StarOptions.Planet planet(Section section) {
        return new StarOptions.Planet(
                section.values().hasPath("period") ? section.number("period", 0.001, 100_000) : Double.NaN,
                section.values().hasPath("t0") ? section.number("t0", 2_000_000, 3_000_000) : Double.NaN,
                starRadius(section),
                section.choice("fit.transit", StarOptions.Transit.class));
    }

    private static double starRadius(Section section) {
        double stated = section.numberOrAuto("fit.star-radius", 0.001, 1000);
        double byTemperature =
                MainSequence.radiusOfTemperature(section.numberOrAuto("fit.star-temperature", 2570, 31_000));
        double byType = MainSequence.radiusOfSpectralType(section.text("fit.spectral-type"));
        if (Double.isNaN(byType) && !section.isAuto("fit.spectral-type")) {
            throw section.invalid("fit.spectral-type", "that of a dwarf from B0 to M8, such as G2V");
        }
        return Double.isNaN(stated) ? (Double.isNaN(byTemperature) ? byType : byTemperature) : stated;
    }

    private static Constraint constraint(Section section, String key, Constraint possible) {
        String text = section.text(key).strip();
        if (text.equalsIgnoreCase("free")) {
            return Constraint.FREE;
        }
        if (LOCKED.matcher(text).matches()) {
            return Constraint.locked(section.number(key, possible.min(), possible.max()));
        }
        Matcher parts = PRIOR_WITHIN_BOUNDS.matcher(text);
        if (text.isEmpty() || !parts.matches()) {
            throw section.invalid(
                    key, "auto, free, a value, \"VALUE +- SIGMA\", \"MIN .. MAX\" or \"VALUE +- SIGMA in MIN .. MAX\"");
        }
        double centre = number(parts.group(1), Double.NaN);
        double sigma = number(parts.group(2), Double.POSITIVE_INFINITY);
        double min = Math.max(number(parts.group(3), possible.min()), possible.min());
        double max = Math.min(number(parts.group(4), possible.max()), possible.max());
        if (!(sigma > 0 && min < max) || centre < min || centre > max) {
            throw section.invalid(
                    key, "a width above 0 and rising bounds, all within " + possible.min() + " .. " + possible.max());
        }
        return parts.group(3) == null ? Constraint.gaussian(centre, sigma) : new Constraint(centre, sigma, min, max);
    }

    private static double number(String text, double absent) {
        return text == null ? absent : Double.parseDouble(text);
    }
}
