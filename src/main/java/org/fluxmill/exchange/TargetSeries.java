package org.fluxmill.exchange;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.fluxmill.config.UsageException;
import org.fluxmill.exchange.internal.Cells;
import org.fluxmill.exchange.internal.MagnitudeSeries;
import org.fluxmill.exchange.internal.PlanetName;
import org.fluxmill.exchange.internal.Standing;
import org.fluxmill.lightcurve.CurvePoints;
import org.fluxmill.numerics.Robust;
import org.fluxmill.numerics.Vectors;
import org.fluxmill.transit.Prior;
import org.fluxmill.transit.Quantity;
import org.fluxmill.transit.Regressor;
import org.fluxmill.transit.TimeSystem;
import org.fluxmill.transit.Verdict;

/**
 * One star's results for one night and filter, as every export format takes them. Lists and arrays hold a value for
 * each frame of {@code photometry}.
 *
 * @param filter null if unknown
 * @param photometry the star first and then its comparisons, at the radius of the light curve
 * @param points with times on {@code timeSystem}
 * @param fit null if there is none
 * @param binning such as 2x2
 * @param knownPlanet the name of the planet that was fitted or asked for; or null
 * @param detrend the terms that were fitted
 * @param neighbours the stars near it that are not comparisons, nearest first, at the same radius
 */
public record TargetSeries(
        String name,
        String field,
        String night,
        String filter,
        ApertureTable photometry,
        TimeSystem timeSystem,
        CurvePoints points,
        Fit fit,
        List<Standard> standards,
        Check check,
        String binning,
        String knownPlanet,
        List<Regressor> detrend,
        List<ApertureTable.Aperture> neighbours) {

    /** Some cameras record the time that the shutter took. */
    private static final double EXPOSURE_JITTER = 0.02;

    private static final double NOTABLE_SIGMAS = 5;

    /** With no planet or neighbours, and airmass as the one term if it is known. */
    public TargetSeries(
            String name,
            String field,
            String night,
            String filter,
            ApertureTable photometry,
            TimeSystem timeSystem,
            CurvePoints points,
            Fit fit,
            List<Standard> standards,
            Check check,
            String binning) {
        this(
                name,
                field,
                night,
                filter,
                photometry,
                timeSystem,
                points,
                fit,
                standards,
                check,
                binning,
                null,
                airmass(photometry),
                List.of());
    }

    /**
     * A transit's period and mid-time in days, and its radius ratio.
     *
     * @param verdict null if unknown
     * @param doubts the keys of {@link org.fluxmill.transit.Doubt}
     * @param shape further fitted values
     */
    public record Fit(
            double periodDays,
            double tc,
            double tcError,
            double k,
            double kError,
            Verdict verdict,
            List<String> doubts,
            List<String> notes,
            List<Value> shape,
            List<Prior> priors) {

        /** With no further values or priors. */
        public Fit(
                double periodDays,
                double tc,
                double tcError,
                double k,
                double kError,
                Verdict verdict,
                List<String> doubts,
                List<String> notes) {
            this(periodDays, tc, tcError, k, kError, verdict, doubts, notes, List.of(), List.of());
        }

        /** With no verdict. */
        public Fit(double periodDays, double tc, double tcError, double k, double kError) {
            this(periodDays, tc, tcError, k, kError, null, List.of(), List.of());
        }
    }

    /** A fitted value; NaN where it or its error is unknown. */
    public record Value(Quantity quantity, double value, double error) {}

    /** A star of known magnitude from which the others' follow, with its flux in ADU. */
    public record Standard(String name, double magnitude, double[] flux) {}

    /** A steady star, measured like the target, that shows whether the standards can be trusted. */
    public record Check(String name, double[] magnitude, double[] flux) {}

    /** The planet's name: the known one, or the star's own if that is a planet's. */
    public Optional<String> planet() {
        return Optional.ofNullable(knownPlanet).or(() -> PlanetName.parse(name).map(parts -> name));
    }

    /** The median of the used points; NaN if unknown. */
    public double exposureSeconds() {
        return Robust.median(exposures());
    }

    /** For a service that takes one exposure time. */
    void warnOfExposure(String service, Consumer<String> warnings) {
        DoubleSummaryStatistics all = Arrays.stream(exposures()).summaryStatistics();
        if (all.getCount() == 0) {
            warnings.accept("the exposure time is unknown, and " + service + " needs it: fill it in");
        } else if (all.getMax() - all.getMin() > EXPOSURE_JITTER * all.getMax()) {
            warnings.accept("the exposures run from " + Cells.plain(all.getMin()) + " to " + Cells.plain(all.getMax())
                    + " s, and " + service + " takes one: it is given their median");
        }
    }

    /** A line of comment on the doubts of the fit, if it has any. */
    String doubtComment() {
        return standing().map(standing -> standing.comment(toString())).orElse("");
    }

    /** For a format that holds only the used points, and would otherwise lose a flare or an eclipse without a word. */
    Optional<String> omission() {
        double[] change = Vectors.of(points.used().length, i -> {
            double residual = points.normFlux()[i] - (Double.isNaN(points.model()[i]) ? 1 : points.model()[i]);
            return !points.used()[i] && Math.abs(residual) > NOTABLE_SIGMAS * points.normFluxErr()[i] ? residual : 0;
        });
        int count = Vectors.where(change.length, i -> change[i] != 0).length;
        double largest = change[Vectors.indexOfLowest(Vectors.of(change.length, i -> -Math.abs(change[i])))];
        return Optional.of(String.format(
                        Locale.ROOT,
                        "%s: this format holds only the used points; %d of the others stand out, by up to %+.1f %%. If"
                                + " that is a flare or an eclipse, --format csv and history keep it",
                        this,
                        count,
                        100 * largest))
                .filter(any -> count > 0);
    }

    /** The used points' magnitudes, from this night alone. */
    MagnitudeSeries magnitudes() {
        DoubleUnaryOperator instrumental = flux -> -2.5 * Math.log10(flux);
        int[] rows = Arrays.stream(usedPoints())
                .filter(i -> Double.isFinite(points.magnitude()[i] + frame(i).jdUtc()))
                .toArray();
        if (rows.length == 0 || standards.isEmpty()) {
            throw new UsageException(this + ": " + name + " has no magnitudes; give a comparison star's"
                    + " mag in the targets file and run analyse, or leave that night out with --night");
        }
        IntToDoubleFunction checkMag = i -> check == null
                ? Double.NaN
                : standards.size() > 1 ? check.magnitude()[i] : instrumental.applyAsDouble(check.flux()[i]);
        return new MagnitudeSeries(
                name,
                toString(),
                filter,
                null,
                false,
                false,
                standards.stream().map(Standard::name).toList(),
                check == null ? null : check.name(),
                "",
                doubtComment(),
                Arrays.stream(rows)
                        .mapToObj(i -> new MagnitudeSeries.Point(
                                frame(i).jdUtc(),
                                points.magnitude()[i],
                                points.magnitudeErr()[i],
                                false,
                                frame(i).airmass(),
                                instrumental.applyAsDouble(standards.get(0).flux()[i]),
                                checkMag.applyAsDouble(i),
                                ""))
                        .toList());
    }

    private double[] exposures() {
        return Arrays.stream(usedPoints())
                .mapToDouble(i -> frame(i).exposureSeconds())
                .filter(Double::isFinite)
                .toArray();
    }

    private static List<Regressor> airmass(ApertureTable table) {
        double[] values = table.frames().stream()
                .mapToDouble(ApertureTable.Frame::airmass)
                .toArray();
        return Cells.anyKnown(values) ? List.of(new Regressor("airmass", values, true)) : List.of();
    }

    Optional<Standing> standing() {
        return Optional.ofNullable(fit).map(Fit::verdict).map(verdict -> new Standing(verdict, fit.doubts()));
    }

    /** The keys of the fit's doubts, the serious ones first. */
    List<String> doubts() {
        return standing().map(Standing::doubts).orElse(List.of());
    }

    int[] usedPoints() {
        return Vectors.where(points.used().length, i -> points.used()[i]);
    }

    ApertureTable.Frame frame(int index) {
        return photometry.frames().get(index);
    }

    @Override
    public String toString() {
        return field + " on " + night + (filter == null ? "" : " in " + filter);
    }
}
