package org.fluxmill.exchange;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fluxmill.exchange.internal.Aavso;
import org.fluxmill.exchange.internal.AavsoFilters;
import org.fluxmill.exchange.internal.Cells;
import org.fluxmill.exchange.internal.PlanetName;
import org.fluxmill.exchange.internal.Standing;
import org.fluxmill.lightcurve.CurvePoints;
import org.fluxmill.transit.Regressor;
import org.fluxmill.transit.Verdict;

/** The AAVSO Exoplanet Report File Format: one time series to a file, normalised and not detrended. */
final class AavsoExoplanet {

    private static final String UNKNOWN = "n/a";
    private static final int NAME_LIMIT = 100;
    private static final int NOTES_LIMIT = 100;
    private static final int DECIMALS = 7;
    private static final int MOST_TERMS = 4;
    private static final double LARGEST_TERM = 1e6;

    private AavsoExoplanet() {}

    static String write(TargetSeries series, ExportFormat.Context context) {
        series.warnOfExposure("the AAVSO", context.warnings());
        List<Regressor> terms = series.detrend().stream().limit(MOST_TERMS).toList();
        Optional<String> planet = planet(series, context);
        String star = isNameless(series) ? planet.map(PlanetName::hostOf).orElse("") : PlanetName.hostOf(series.name());
        StringBuilder text = Aavso.opening("EXOPLANET", context)
                .append(Aavso.parameter("DATE_TYPE", series.timeSystem().name()))
                .append(Aavso.parameter("OBSTYPE", context.aavso().camera()))
                .append(Aavso.parameter("STAR_NAME", Aavso.field(star, NAME_LIMIT)))
                .append(Aavso.parameter("EXOPLANET_NAME", Aavso.field(planet.orElse(""), NAME_LIMIT)))
                .append(Aavso.parameter("BINNING", series.binning()))
                .append(Aavso.parameter("EXPOSURE_TIME", Cells.plain(series.exposureSeconds())))
                .append(Aavso.parameter(
                        "FILTER",
                        AavsoFilters.ofExoplanet(series.filter(), context)
                                .of(series.filter())
                                .name()))
                .append("#DETREND_PARAMETERS=" + names(terms) + "\n")
                .append(Aavso.parameter("MEASUREMENT_TYPE", "Rnflux"))
                .append(AavsoFit.lines(series.fit()))
                .append(Aavso.parameter("NOTES", Aavso.field(notes(series), NOTES_LIMIT)))
                .append(series.doubtComment());
        if (series.detrend().size() > MOST_TERMS) {
            String rest =
                    names(series.detrend().subList(MOST_TERMS, series.detrend().size()));
            context.warnings()
                    .accept("the format holds " + MOST_TERMS + " detrending terms, so " + rest + " has no column");
            text.append("# Also detrended against " + rest.replace(',', ' ') + "\n");
        }
        text.append("#DATE,DIFF,ERR");
        IntStream.rangeClosed(1, terms.size()).forEach(n -> text.append(",DETREND_" + n));
        text.append('\n');
        CurvePoints points = series.points();
        for (int i : series.usedPoints()) {
            text.append(DoubleStream.concat(
                            DoubleStream.of(points.time()[i], points.normFlux()[i], points.normFluxErr()[i]),
                            terms.stream().mapToDouble(term -> term.values()[i] / unit(term)))
                    .mapToObj(value -> Cells.fixed(value, DECIMALS, UNKNOWN))
                    .collect(Collectors.joining(",", "", "\n")));
        }
        return text.toString();
    }

    /** A named star with no planet on record is taken for the host of its first. */
    private static Optional<String> planet(TargetSeries series, ExportFormat.Context context) {
        Optional<String> planet = context.aavso()
                .planet()
                .or(series::planet)
                .or(() -> isNameless(series) ? Optional.empty() : Optional.of(series.name() + " b"));
        if (planet.isEmpty()) {
            context.warnings()
                    .accept(series.name() + " has no name that the AAVSO would know, so the star's and the"
                            + " planet's are left empty: --set export.aavso.planet=NAME");
        }
        return planet;
    }

    private static boolean isNameless(TargetSeries series) {
        return series.name().matches("star \\d+|[TC]\\d+");
    }

    private static String names(List<Regressor> terms) {
        return terms.stream()
                .map(term -> Cells.unquoted(term.name(), ',').toUpperCase(Locale.ROOT))
                .collect(Collectors.joining(","));
    }

    /** Summed counts overflow the AAVSO's six digits before the point, and a linear term's unit does not matter. */
    private static double unit(Regressor term) {
        double largest = Arrays.stream(term.values())
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(0);
        return largest < LARGEST_TERM ? 1 : Math.pow(10, Math.floor(Math.log10(largest)));
    }

    /** The filter, and whatever keeps the fit from being a plain detection. Doubts too long in words go by their keys. */
    private static String notes(TargetSeries series) {
        String start = Aavso.filterNote(series.filter())
                + series.standing()
                        .filter(standing -> standing.verdict() != Verdict.DETECTED)
                        .map(standing -> "; verdict " + standing.key())
                        .orElse("");
        if (series.doubts().isEmpty()) {
            return start;
        }
        String inWords = start + "; doubts: " + Standing.words(series.doubts());
        return inWords.length() <= NOTES_LIMIT ? inWords : start + "; doubts: " + String.join(" ", series.doubts());
    }
}
