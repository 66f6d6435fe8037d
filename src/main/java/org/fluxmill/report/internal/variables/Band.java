package org.fluxmill.report.internal.variables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fluxmill.archive.internal.history.Mags;
import org.fluxmill.archive.internal.history.Visit;
import org.fluxmill.report.internal.variables.Chart.Series;
import org.fluxmill.report.internal.variables.Chart.Style;
import org.fluxmill.report.internal.variables.Chart.Tone;

/**
 * A star's points in one filter, as they are drawn.
 *
 * @param filter null if unknown
 * @param offset the mean step from {@code diff_mag} to its magnitudes; NaN unless every night has a standard one
 */
record Band(String filter, double offset, Tone tone, Style style, List<Point> points) {

    /** The colours that readers expect of a filter, by the letter of its band. */
    private static final Map<String, Tone> USUAL = Map.of(
            "U",
            Tone.VIOLET,
            "B",
            Tone.DATA,
            "V",
            Tone.TARGET,
            "G",
            Tone.TARGET,
            "R",
            Tone.COMPARISON,
            "I",
            Tone.CAUTION);

    private static final List<Style> SHAPES = List.of(Style.DOTS, Style.SQUARES, Style.RINGS, Style.CROSSES);

    /** At a time or a phase {@code x}. Its night's points share the error {@code floor}, in magnitudes. */
    record Point(String night, double x, double flux, double error, double floor) {

        Point at(double other) {
            return new Point(night, other, flux, error, floor);
        }

        boolean isLimit() {
            return Mags.isLimit(flux, error);
        }

        /** Of fluxes, so that limits count as what was measured. */
        static Point mean(List<Point> points) {
            double weight = sum(points, point -> 1);
            long nights = points.stream().map(Point::night).distinct().count();
            return new Point(
                    points.get(0).night,
                    sum(points, Point::x) / weight,
                    sum(points, Point::flux) / weight,
                    1 / Math.sqrt(weight),
                    sum(points, Point::floor) / weight / Math.sqrt((double) nights));
        }

        private static double sum(List<Point> points, ToDoubleFunction<Point> value) {
            return points.stream()
                    .mapToDouble(point -> value.applyAsDouble(point) / (point.error * point.error))
                    .sum();
        }
    }

    /** One for each filter, with times in BJD_TDB or else JD_UTC; a night that lacks those has the others. */
    static List<Band> of(List<Visit> visits, boolean barycentric) {
        Map<String, List<Visit>> byFilter = new TreeMap<>(Comparator.nullsLast(Comparator.naturalOrder()));
        visits.forEach(visit -> byFilter.computeIfAbsent(visit.filter(), any -> new ArrayList<>())
                .add(visit));
        List<Tone> tones = tones(byFilter.keySet());
        List<Band> bands = new ArrayList<>();
        byFilter.forEach((filter, own) -> {
            double offset =
                    own.stream().mapToDouble(Visit::standardOffset).average().orElseThrow();
            List<Point> points = own.stream()
                    .flatMap(visit -> points(visit, Double.isNaN(offset) ? 0 : visit.standardOffset(), barycentric))
                    .toList();
            bands.add(new Band(
                    filter, offset, tones.get(bands.size()), SHAPES.get(bands.size() % SHAPES.size()), points));
        });
        return bands;
    }

    /** A colour for each filter: its usual one where that is free, and else another. */
    static List<Tone> tones(Collection<String> filters) {
        List<Tone> tones = new ArrayList<>();
        for (String filter : filters) {
            String letter = Objects.toString(filter, "").replaceFirst("^[TSC]?([UBVGRIubvgri])[cp'’]?$", "$1");
            Tone usual = filters.size() == 1 ? Tone.DATA : USUAL.get(letter.toUpperCase(Locale.ROOT));
            tones.add(tones.contains(usual) ? null : usual);
        }
        for (int i = 0; i < tones.size(); i++) {
            if (tones.get(i) == null) {
                tones.set(
                        i,
                        Stream.of(Tone.values())
                                .filter(tone -> !tones.contains(tone))
                                .findFirst()
                                .orElse(Tone.INK));
            }
        }
        return tones;
    }

    private static Stream<Point> points(Visit visit, double offset, boolean barycentric) {
        double[] times =
                (barycentric ? isWhole(visit.bjdTdb()) : !isWhole(visit.jdUtc())) ? visit.bjdTdb() : visit.jdUtc();
        double ratio = Mags.ratio(offset);
        return IntStream.range(0, visit.count())
                .mapToObj(i -> new Point(
                        visit.night(), times[i], ratio * visit.flux()[i], ratio * visit.fluxErr()[i], visit.floor()))
                .filter(point -> Double.isFinite(point.x) && point.error > 0);
    }

    /** The title of an axis of magnitudes that are all standard, or only some. */
    static String axis(boolean standard, boolean mixed) {
        return standard ? "Standard magnitude" : mixed ? "Magnitude" : "Differential magnitude";
    }

    /** A filter in a key. It is {@code marked} as differential where others on its axis are standard. */
    static String label(String filter, boolean marked) {
        return (filter == null || filter.isEmpty() ? "No filter" : "Filter " + filter)
                + (marked ? " (differential)" : "");
    }

    static boolean isWhole(double[] times) {
        return Arrays.stream(times).allMatch(Double::isFinite);
    }

    boolean isStandard() {
        return !Double.isNaN(offset);
    }

    Band map(UnaryOperator<Point> step) {
        return with(points.stream().map(step).toList());
    }

    /** Means over stretches of each night, from its first point on. */
    Band averagedOver(double days) {
        Map<String, Double> starts = points.stream().collect(Collectors.toMap(Point::night, Point::x, Math::min));
        record Bin(String night, long number) {}
        return averaged(point -> new Bin(point.night, (long) ((point.x - starts.get(point.night)) / days)));
    }

    Band averagedIn(int phaseBins) {
        return averaged(point -> (int) (point.x * phaseBins));
    }

    private <K> Band averaged(Function<Point, K> bin) {
        return with(
                points.stream()
                        .collect(Collectors.groupingBy(bin, LinkedHashMap::new, Collectors.toList()))
                        .values()
                        .stream()
                        .map(Point::mean)
                        .toList());
    }

    Band with(List<Point> others) {
        return new Band(filter, offset, tone, style, others);
    }

    /** Its limits, and its detections. */
    Stream<Series> series(String label) {
        return Stream.of(series(label + ", fainter than", true), series(label, false));
    }

    private Series series(String label, boolean limits) {
        List<Point> own =
                points.stream().filter(point -> point.isLimit() == limits).toList();
        return new Series(
                label,
                limits ? Style.LIMITS : style,
                tone,
                own.stream().mapToDouble(Point::x).toArray(),
                own.stream()
                        .mapToDouble(point -> Mags.orLimit(point.flux, point.error))
                        .toArray(),
                own.stream()
                        .filter(point -> !limits)
                        .mapToDouble(point -> Mags.error(point.flux, point.error, point.floor))
                        .toArray(),
                List.of());
    }
}
