package org.fluxmill.archive.internal.periods;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fluxmill.archive.SearchOptions;
import org.fluxmill.archive.Signal;

/** A star's best signal by one method, with the doubts about its period. */
public final class Finding {

    private static final int MOST_ALIASES = 4;

    private final Signal signal;
    private final double periodError;
    private final int harmonics;
    private final List<Alias> aliases;
    private final Template template;

    Finding(Signal signal, double periodError, int harmonics, List<Alias> aliases, Template template) {
        this.signal = signal;
        this.periodError = periodError;
        this.harmonics = harmonics;
        this.aliases = aliases.stream().limit(MOST_ALIASES).toList();
        this.template = template;
    }

    /** The best dip and the best wave, where there is one. */
    public static List<Finding> search(Curve curve, SearchOptions options) {
        return Stream.of(
                        new DipSearch(curve, options).best(),
                        new WaveSearch(curve, options.sine(), options.maxTrials()).best())
                .flatMap(Optional::stream)
                .toList();
    }

    /** The minima and maxima under the stronger of a star's findings, if its period is clear and has no likely rival. */
    public static Optional<Extrema> extrema(List<Finding> findings) {
        return findings.stream()
                .max(Comparator.comparingDouble(finding -> finding.signal.snr()))
                .filter(best -> best.signal.snr() >= Periodogram.CLEAR_SNR
                        && best.signal.period() < best.span() / 2
                        && !Alias.isDaily(1 / best.signal.period(), best.span())
                        && best.aliases.stream()
                                .noneMatch(alias ->
                                        alias.likely() && !alias.cause().equals(Alias.BINARY)))
                .map(best -> Extrema.of(best.template, best.signal.period(), Double.NaN));
    }

    public Signal signal() {
        return signal;
    }

    /** That of this peak alone: an alias may lie far outside it. */
    public double periodError() {
        return periodError;
    }

    /** 0 for a dip. */
    public int harmonics() {
        return harmonics;
    }

    /** Strongest first. */
    public List<Alias> aliases() {
        return aliases;
    }

    /** What a reader of the period should know. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (signal.period() > span()) {
            notes.add("less than one cycle was seen");
            return notes;
        }
        if (Alias.isDaily(1 / signal.period(), span())) {
            notes.add("a whole number of cycles a day, as a nightly trend gives");
        }
        if (template.features(0).stream().anyMatch(feature -> feature.kind() == Template.Kind.SECONDARY)) {
            notes.add("two unequal minima a cycle");
        }
        String likely =
                aliases.stream().filter(Alias::likely).map(Finding::text).collect(Collectors.joining(", "));
        if (!likely.isEmpty()) {
            notes.add("or " + likely);
        } else if (!aliases.isEmpty()) {
            notes.add("the next best, " + text(aliases.get(0)) + ", is ruled out");
        }
        return notes;
    }

    private double span() {
        return template.model().curve().span;
    }

    private static String text(Alias alias) {
        return String.format(Locale.ROOT, "%.6g d (%s)", alias.period(), alias.cause());
    }
}
