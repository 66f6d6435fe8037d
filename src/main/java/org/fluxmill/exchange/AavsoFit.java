package org.fluxmill.exchange;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.fluxmill.exchange.internal.Cells;
import org.fluxmill.transit.Prior;

/** The lines {@code #PRIORS} and {@code #RESULTS} of an exoplanet report, under the names that EXOTIC's reports use. */
final class AavsoFit {

    private static final int LIMIT = 250;
    private static final Map<String, String> NAMES = Map.of(
            Prior.PERIOD,
            "Period",
            "tc",
            "Tc",
            "k",
            "Rp/R*",
            "a_over_r",
            "a/R*",
            "inclination",
            "inc",
            "rho_star",
            "rho*",
            "eccentricity",
            "ecc");

    private AavsoFit() {}

    static String lines(TargetSeries.Fit fit) {
        if (fit == null) {
            return "";
        }
        List<String> priors = new ArrayList<>();
        if (fit.priors().stream().noneMatch(prior -> prior.quantity().equals(Prior.PERIOD))) {
            priors.add("Period=" + Cells.plain(fit.periodDays()));
        }
        fit.priors().forEach(prior -> priors.add(prior(prior)));
        List<String> results = new ArrayList<>();
        if (!Double.isNaN(fit.tc())) {
            results.add("Tc=" + measured(fit.tc(), fit.tcError(), 5));
            results.add("Rp/R*=" + measured(fit.k(), fit.kError(), 5));
            fit.shape().stream()
                    .filter(value -> Double.isFinite(value.value()))
                    .forEach(value -> results.add(
                            name(value.quantity().key()) + "=" + measured(value.value(), value.error(), 3)));
        }
        return line("PRIORS", priors) + line("RESULTS", results);
    }

    /** What passes the format's limit follows in a comment, which the AAVSO keeps with the file. */
    private static String line(String parameter, List<String> items) {
        int fitting = items.size();
        while (String.join(",", items.subList(0, fitting)).length() > LIMIT) {
            fitting--;
        }
        List<String> rest = items.subList(fitting, items.size());
        return (fitting == 0 ? "" : "#" + parameter + "=" + String.join(",", items.subList(0, fitting)) + "\n")
                + (rest.isEmpty() ? "" : "# " + parameter + " continued: " + String.join("; ", rest) + "\n");
    }

    private static String prior(Prior prior) {
        String centre = Double.isNaN(prior.value())
                ? ""
                : rounded(prior.value(), prior.error()) + (prior.error() > 0 ? " +/- " + digits(prior.error(), 2) : "");
        String range = Double.isFinite(prior.min()) || Double.isFinite(prior.max())
                ? Cells.plain(prior.min()) + " .. " + Cells.plain(prior.max())
                : "";
        // An ephemeris only tells the search where to start, and must not pass for a constraint on the time.
        boolean predicted = prior.quantity().equals("tc")
                && range.isEmpty()
                && !(prior.source().equals(Prior.GIVEN) && prior.error() >= 0);
        return (predicted ? "predicted Tc" : name(prior.quantity())) + "=" + centre
                + (centre.isEmpty() || range.isEmpty() ? "" : " in ") + range;
    }

    /** To a hundredth of the error or better; a locked value keeps 13 digits, enough for a Julian date. */
    private static String rounded(double value, double error) {
        return digits(value, error > 0 ? (int) Math.max(3, Math.ceil(Math.log10(Math.abs(value) / error)) + 3) : 13);
    }

    private static String digits(double value, int count) {
        return BigDecimal.valueOf(value)
                .round(new MathContext(count))
                .stripTrailingZeros()
                .toPlainString();
    }

    private static String name(String key) {
        return NAMES.getOrDefault(key, key);
    }

    private static String measured(double value, double error, int decimals) {
        return Cells.fixed(value, decimals, "n/a") + " +/- " + Cells.fixed(error, decimals, "n/a");
    }
}
