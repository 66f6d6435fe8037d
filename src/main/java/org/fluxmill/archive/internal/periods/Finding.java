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
        Optional<Finding> dips = new DipSearch(curve, options).best();
        Optional<Finding> wave = new WaveSearch(curve, options.sine(), options.maxTrials()).best(dips);
        return Stream.concat(
                        dips.stream().map(own -> own.beside(wave)),
                        wave.stream().map(own -> own.beside(dips)))
                .toList();
    }

    /** The other method's period is an alias if it fits about as well or better. */
    private Finding beside(Optional<Finding> other) {
        return other.map(Finding::signal)
                .filter(rival -> rival.snr() >= Periodogram.CLEAR_SNR
                        && rival.snr() * rival.snr() + Alias.RULED_OUT > signal.snr() * signal.snr()
                        && isApart(rival.period(), signal.period()))
                .map(rival -> Stream.concat(
                        Stream.of(new Alias(rival.period(), harmonics > 0 ? "as dips" : "as a wave", true)),
                        aliases.stream().filter(alias -> isApart(alias.period(), rival.period()))))
                .map(all -> new Finding(signal, periodError, harmonics, all.toList(), template))
                .orElse(this);
    }

    private boolean isApart(double period, double other) {
        return Math.abs(1 / period - 1 / other) * span() > Alias.RESOLUTION;
    }

    boolean isClear() {
        return signal.snr() >= Periodogram.CLEAR_SNR;
    }

    /** The minima and maxima under the stronger of a star's findings, if its period is clear and has no likely rival. */
    public static Optional<Extrema> extrema(List<Finding> findings) {
        return findings.stream()
                .max(Comparator.comparingDouble(finding -> finding.signal.snr()))
                .filter(best -> best.isClear()
                        && best.signal.period() < best.span() / 2
                        && !Alias.isNightly(best.signal.period(), best.span())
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
        if (!isClear()) {
            return List.of("no clearer than noise");
        }
        if (signal.period() > span()) {
            notes.add("less than one cycle was seen");
            return notes;
        }
        if (Alias.isNightly(signal.period(), span())) {
            notes.add("a whole number of cycles a day, as a nightly trend gives");
        }
        if (signal.events() == 2) {
            notes.add("only two dips were seen, so any whole fraction of the period may do");
        }
        if (template.features(0).stream().anyMatch(feature -> feature.kind() == Template.Kind.SECONDARY)) {
            notes.add("two unequal minima a cycle");
        }
        String likely =
                aliases.stream().filter(Alias::likely).map(Finding::text).collect(Collectors.joining(", "));
        if (!likely.isEmpty()) {
            notes.add("or " + likely
                    + (aliases.size() == MOST_ALIASES
                                    && aliases.get(MOST_ALIASES - 1).likely()
                            ? ", and maybe others"
                            : ""));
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
