package org.fluxmill.transit;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction;
import org.fluxmill.numerics.Vectors;

/** Rough radii of dwarf stars, good to about 20 %. They say nothing of a giant or a subgiant. */
public final class MainSequence {

    private static final String CLASSES = "OBAFGKM";
    private static final Pattern DWARF_TYPE = Pattern.compile("([OBAFGKM])\\s*(\\d(?:\\.\\d)?)\\s*V?");

    // B0, B5, A0, A5, F0, F5, G0, G2, G5, K0, K5, M0, M2, M3, M4, M5 and M8, counted in subtypes from O0.
    private static final double[] TYPES = {10, 15, 20, 25, 30, 35, 40, 42, 45, 50, 55, 60, 62, 63, 64, 65, 68};
    private static final double[] KELVIN = {
        31_000, 15_700, 9700, 8100, 7200, 6550, 5930, 5770, 5660, 5270, 4440, 3850, 3560, 3430, 3210, 3060, 2570
    };
    private static final double[] SOLAR_RADII = {
        7.2, 3.4, 2.2, 1.8, 1.7, 1.45, 1.1, 1, 0.97, 0.81, 0.70, 0.59, 0.45, 0.36, 0.27, 0.20, 0.11
    };

    private MainSequence() {}

    /** In solar radii; NaN outside 2,570 to 31,000 K. */
    public static double radiusOfTemperature(double kelvin) {
        return radius(Vectors.of(KELVIN.length, i -> -KELVIN[i]), -kelvin);
    }

    /** In solar radii, for a type such as {@code G2} or {@code M1.5V}; NaN unless it is a dwarf from B0 to M8. */
    public static double radiusOfSpectralType(String type) {
        Matcher parts = DWARF_TYPE.matcher(type.strip().toUpperCase(Locale.ROOT));
        return parts.matches()
                ? radius(TYPES, 10 * CLASSES.indexOf(parts.group(1)) + Double.parseDouble(parts.group(2)))
                : Double.NaN;
    }

    private static double radius(double[] rising, double at) {
        PolynomialSplineFunction table = new LinearInterpolator().interpolate(rising, SOLAR_RADII);
        return at >= rising[0] && at <= rising[rising.length - 1] ? table.value(at) : Double.NaN;
    }
}
