package org.fluxmill.report.internal.variables;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.fluxmill.report.internal.text.PageText;
import org.fluxmill.report.internal.variables.Chart.Axis;
import org.fluxmill.report.internal.variables.Chart.Series;
import org.fluxmill.report.internal.variables.Chart.Spacing;
import org.fluxmill.report.internal.variables.Chart.Style;
import org.fluxmill.report.internal.variables.Chart.Tone;

/** How much each of a field's stars varies from night to night. */
public record Census(List<Star> all) {

    /** Noise alone scores about 1. */
    private static final double CLEARLY_VARIABLE = 2;

    private static final int MOST_PLOTTED = 3000;

    private static final Comparator<Star> MOST_VARIABLE_FIRST =
            Comparator.comparingDouble(star -> Double.isNaN(star.variability) ? 0 : -star.variability);

    /**
     * One star in one filter.
     *
     * @param label its name, or else its number in words
     * @param mag standard if that is known, and else differential; NaN if it was never detected
     */
    public record Star(
            int starId,
            String label,
            boolean named,
            boolean target,
            String filter,
            int nights,
            int detections,
            double mag,
            boolean standard,
            double scatter,
            double variability) {

        public boolean varies() {
            return variability > CLEARLY_VARIABLE;
        }

        /** The excess of its χ² in errors of that, so that two discordant nights do not outrank a season. */
        public double evidence() {
            return nights > 1 && variability >= 0
                    ? (variability * variability - 1) * Math.sqrt((nights - 1) / 2.0)
                    : Double.NEGATIVE_INFINITY;
        }

        String magnitude() {
            return Double.isNaN(mag) ? "not detected" : PageText.fixed(mag, 2) + (standard ? "" : " (diff.)");
        }
    }

    /** Each star once, in the filter in which it varies most; the most variable first. */
    public List<Star> ranked() {
        return all.stream()
                .sorted(MOST_VARIABLE_FIRST)
                .collect(Collectors.toMap(Star::starId, star -> star, (first, next) -> first, LinkedHashMap::new))
                .values()
                .stream()
                .toList();
    }

    /** The stars as {@link #ranked} has them. Of very many, the least variable are thinned. */
    public Chart chart() {
        List<Star> stars = ranked().stream()
                .filter(star -> Double.isFinite(star.mag) && star.variability > 0)
                .toList();
        if (stars.isEmpty()) {
            return Chart.none("No star was detected and measured on two nights.");
        }
        int step = 1 + stars.size() / (MOST_PLOTTED + 1);
        Map<String, List<Star>> byFilter = new TreeMap<>();
        stars.stream()
                .filter(star -> !star.named && (star.varies() || star.starId % step == 0))
                .forEach(star -> byFilter.computeIfAbsent(Objects.toString(star.filter, ""), any -> new ArrayList<>())
                        .add(star));
        boolean standard = stars.stream().allMatch(Star::standard);
        boolean mixed = !standard && stars.stream().anyMatch(Star::standard);
        List<Series> series = new ArrayList<>();
        List<Tone> tones = Band.tones(byFilter.keySet());
        byFilter.forEach((filter, own) -> series.add(
                series(Band.label(filter, mixed && !own.get(0).standard), Style.DOTS, tones.get(series.size()), own)));
        series.add(series(
                "Named",
                Style.SQUARES,
                Tone.INK,
                stars.stream().filter(Star::named).toList()));
        return new Chart(
                new Axis(Band.axis(standard, mixed), Spacing.LINEAR),
                new Axis("Variability", Spacing.LOGARITHMIC),
                series,
                List.of(),
                List.of(),
                "Each star in the filter in which it varies most. One well above the others of its magnitude varies,"
                        + " or is blended." + (step == 1 ? "" : " One in " + step + " of the quiet stars is drawn."));
    }

    private static Series series(String label, Style style, Tone tone, List<Star> stars) {
        return new Series(
                label,
                style,
                tone,
                stars.stream().mapToDouble(Star::mag).toArray(),
                stars.stream().mapToDouble(Star::variability).toArray(),
                new double[0],
                stars.stream().map(Star::label).toList());
    }
}
