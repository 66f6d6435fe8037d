package org.fluxmill.archive.internal.periods;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.fluxmill.archive.SearchOptions;
import org.fluxmill.archive.internal.history.Visit;
import org.fluxmill.archive.internal.periods.Template.Feature;
import org.fluxmill.archive.internal.periods.Template.Kind;
import org.fluxmill.transit.TimeSystem;

/**
 * A star's timed minima and maxima, against the ephemeris t0 + period × epoch. Times are days.
 *
 * @param times in order
 */
public record Extrema(double t0, double period, TimeSystem timeSystem, List<Extremum> times) {

    /** A given period may be wrong by this share. */
    private static final double LEEWAY = 0.005;

    private static final double ALIKE_MAG = 0.05;

    /** A t0 within this many cycles of an eclipse marks it even if it seems the shallower, as one seen in part does. */
    private static final double ON_TIME = 0.05;

    /**
     * One time.
     *
     * @param epoch whole for the kind that t0 marks
     * @param nights that it rests on, in order
     */
    public record Extremum(
            String filter,
            String kind,
            double epoch,
            double time,
            double error,
            double oMinusC,
            List<String> nights,
            int points) {}

    /**
     * Times a star whose period is given. Empty if it has too few points, and without times if it does not clearly vary.
     *
     * @param t0 of any primary eclipse or maximum; NaN to take one from the data
     */
    public static Optional<Extrema> of(List<Visit> visits, double period, double t0) {
        return Fold.curve(visits, period).map(curve -> {
            Template template = template(curve, period);
            return template.model().snr() >= Periodogram.CLEAR_SNR
                    ? of(template, period, t0)
                    : new Extrema(t0, period, curve.timeSystem(), List.of());
        });
    }

    /** The better of a wave and of dips. Over years a rounded period would smear them, so the nearest good one serves. */
    private static Template template(Curve curve, double period) {
        SearchOptions.Periods near = new SearchOptions.Periods(period * (1 - LEEWAY), period * (1 + LEEWAY));
        SearchOptions defaults = SearchOptions.defaults();
        SearchOptions options = new SearchOptions(near, List.of(), near, defaults.binDays(), defaults.maxTrials());
        boolean free = curve.span > period;
        Stream<Template> dips = new DipSearch(curve, options)
                .rivals().stream()
                        .limit(1)
                        .map(best -> (best.dips().size() > 1 ? best : best.withSecondary(free)).rescaled());
        List<Template> templates = Stream.concat(Stream.of(WaveSearch.near(curve, near, options.maxTrials())), dips)
                .toList();
        double redness = templates.stream()
                .mapToDouble(template -> template.model().redness())
                .min()
                .orElseThrow();
        return templates.stream()
                .min(Comparator.comparingDouble(template -> template.model().costUnder(redness)))
                .orElseThrow();
    }

    static Extrema of(Template template, double period, double givenT0) {
        Curve curve = template.model().curve();
        double zero = zero(template, givenT0 - curve.origin, period);
        double t0 = Double.isNaN(givenT0) ? curve.origin + zero : givenT0;
        double cyclesToZero = Math.rint((curve.origin + zero - t0) / period);
        List<Extremum> times = new ArrayList<>();
        for (int band = 0; band < curve.bands.size(); band++) {
            for (Feature feature : template.features(band)) {
                double phase = phase(template, feature, zero);
                Kind kind = !feature.kind().isEclipse() ? feature.kind() : phase == 0 ? Kind.PRIMARY : Kind.SECONDARY;
                for (Timer.Timed timed : new Timer(template, band, feature).times()) {
                    double epoch = (100 * (cyclesToZero + Math.rint((timed.time() - zero) / template.period() - phase))
                                    + Math.rint(100 * phase))
                            / 100;
                    double time = curve.origin + timed.time();
                    times.add(new Extremum(
                            timed.points().filter(),
                            kind.name().toLowerCase(Locale.ROOT),
                            epoch,
                            time,
                            timed.error(),
                            time - t0 - period * epoch,
                            timed.points().nights(),
                            timed.points().count()));
                }
            }
        }
        times.sort(Comparator.comparingDouble(Extremum::time));
        return new Extrema(t0, period, curve.timeSystem(), times);
    }

    /** Whole epochs are maxima or primary eclipses, unless a given t0 marks a minimum or an eclipse that is as deep. */
    private static double zero(Template template, double t0, double period) {
        List<Feature> features = template.features(0);
        double first = features.get(0).time();
        double other = features.size() > 1 ? features.get(1).time() : first + template.period() / 2;
        double[] light = template.at(0, new double[] {first, other});
        boolean plain = features.get(features.size() - 1).kind() == Kind.SECONDARY && light[0] - light[1] > ALIKE_MAG;
        return apart(other - t0, period) < (plain ? ON_TIME : apart(first - t0, period)) ? other : first;
    }

    /** Eclipses are counted in half cycles, so that an eccentric orbit shows in O−C; other phases go to a hundredth. */
    private static double phase(Template template, Feature feature, double zero) {
        if (feature.kind().isEclipse()) {
            return apart(feature.time() - zero, template.period()) < 0.1 ? 0 : 0.5;
        }
        Feature same = template.features(0).get(feature.kind() == Kind.MAXIMUM ? 0 : 1);
        return Math.floorMod(Math.round(100 * (same.time() - zero) / template.period()), 100) / 100.0;
    }

    /** In cycles, from the nearest whole number of them. */
    private static double apart(double days, double period) {
        return Math.abs(Math.IEEEremainder(days / period, 1));
    }
}
