package org.fluxmill.report.internal.variables;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fluxmill.archive.SearchOptions;
import org.fluxmill.archive.internal.history.Visit;
import org.fluxmill.archive.internal.periods.Alias;
import org.fluxmill.archive.internal.periods.Fold;
import org.fluxmill.archive.internal.periods.Periodogram;
import org.fluxmill.report.FigureStyle;
import org.fluxmill.report.Figures;
import org.fluxmill.report.internal.text.PageText;
import org.fluxmill.report.internal.variables.Chart.Axis;
import org.fluxmill.report.internal.variables.Chart.Series;
import org.fluxmill.report.internal.variables.Chart.Spacing;
import org.fluxmill.report.internal.variables.Chart.Style;
import org.fluxmill.report.internal.variables.Chart.Tone;

/** One star's history, periodogram, fold and O−C. Periods are days. Thread-safe. */
public final class StarCharts {

    /** What a screen or a sheet of paper can tell apart. */
    public static final int MOST_POINTS = 6000;

    /** The range of periods that can be typed. */
    public static final double SHORTEST_DAYS = 1e-4;

    public static final double LONGEST_DAYS = 1e5;

    private static final int PERIODOGRAM_POINTS = 2000;

    /** Anything fits a wave that is seen only once. */
    private static final int FEWEST_CYCLES = 2;

    private static final List<Tone> ALIAS_TONES = List.of(Tone.CAUTION, Tone.VIOLET, Tone.TARGET);

    private final List<Visit> visits;
    private final StarCurve curve;
    private final Period stated;
    private final Timings timings;
    private final SearchOptions options;
    private List<Periodogram> scanned;

    /** Where a period comes from. */
    public enum Source {
        CHOSEN("your choice"),
        GIVEN("as given"),
        /** Dips, which a Fourier series does not follow. */
        BOX_SEARCH("from search, as dips"),
        SEARCH("from search"),
        PERIODOGRAM("the periodogram's best");

        private final String words;

        Source(String words) {
            this.words = words;
        }
    }

    /**
     * The error is NaN if it is unknown, and {@code t0} if phase 0 is to be the minimum.
     *
     * @param rivals the other periods that the data do not rule out
     * @param notes what {@code search} says of it
     */
    public record Period(Source source, double days, double error, double t0, List<Double> rivals, List<String> notes) {

        /** One that somebody typed. */
        public Period(Source source, double days, double t0) {
            this(source, days, Double.NaN, t0, List.of(), List.of());
        }

        private Stream<String> doubt() {
            String list = rivals.stream().map(StarCharts::rough).collect(Collectors.joining(", "));
            return Stream.of("The data do not rule out " + list + ".").filter(any -> !rivals.isEmpty());
        }

        private String text() {
            return error > 0 ? PageText.measured(days, error) + " d" : StarCharts.days(days);
        }

        private boolean isFound() {
            return source != Source.CHOSEN && source != Source.GIVEN;
        }
    }

    /** A fold, whose period is NaN if there is none. Its epoch is on the history's time axis. */
    public record Folded(Chart chart, double period, double epoch) {}

    /** What {@code plot/history.js} draws. */
    public record View(Chart history, Chart periodogram, Folded fold, Chart timings) {}

    /**
     * The periodogram is worked out when it is first needed.
     *
     * @param nightly whether the visits hold only their means
     * @param stated the period that was given, or else that {@code search} found; null for neither
     */
    public StarCharts(List<Visit> visits, boolean nightly, Period stated, Timings timings, SearchOptions options) {
        this.visits = visits;
        this.curve = new StarCurve(visits, nightly);
        this.stated = stated;
        this.timings = timings;
        this.options = options;
    }

    public View view(int mostPoints) {
        return new View(history(mostPoints), periodogram(), fold(Double.NaN, mostPoints), timings());
    }

    /** One of the four as a figure's file, or {@link Figures.NothingToDraw}. The period is as {@link #fold} takes it. */
    public byte[] draw(Figures.Kind kind, double period, String title, Figures.Format format, FigureStyle style)
            throws IOException {
        Chart chart = switch (kind) {
            case HISTORY -> history(MOST_POINTS);
            case PERIODOGRAM -> periodogram();
            case FOLD -> fold(period, MOST_POINTS).chart();
            case O_MINUS_C -> timings();
            default -> throw new IllegalArgumentException(kind + " is a figure of one night");
        };
        return ChartFile.of(chart, title, format, style);
    }

    /** Whether such a figure always shows all of a star's nights. */
    public static boolean draws(Figures.Kind kind) {
        return kind == Figures.Kind.HISTORY || kind == Figures.Kind.PERIODOGRAM || kind == Figures.Kind.FOLD;
    }

    public Chart history(int mostPoints) {
        return curve.history(mostPoints);
    }

    public Chart timings() {
        return timings.chart();
    }

    public Chart periodogram() {
        if (scan().isEmpty()) {
            return Chart.none(visits.isEmpty() ? StarCurve.NO_POINTS : "It has too few points for a periodogram.");
        }
        Periodogram scan = scan().get();
        List<Series> series =
                new ArrayList<>(List.of(new Series(null, Style.LINE, Tone.DATA, scan.periods(), scan.power())));
        if (stated != null && stated.source == Source.GIVEN) {
            series.add(marks("Given", Style.SQUARES, Tone.INK, scan, List.of(stated.days)));
        }
        best().ifPresent(best -> series.addAll(marks(scan)));
        List<String> doubts = new ArrayList<>(curve.doubts());
        best().stream().flatMap(Period::doubt).forEach(doubts::add);
        return new Chart(
                new Axis("Period (days)", Spacing.LOGARITHMIC),
                new Axis("Power", Spacing.LINEAR),
                series,
                best().map(best -> List.of("Best period " + best.text(), "snr " + PageText.fixed(scan.snr(), 1)))
                        .orElseGet(() -> List.of(whyNoPeriod())),
                doubts,
                "Power is the share of χ² that a sine removes, with times in " + curve.timeSystem() + "."
                        + (best().isPresent()
                                ? " The best period allows harmonics, so it need not be the highest peak."
                                : ""));
    }

    /** At a period; or, for NaN, at the star's own if it has one. */
    public Folded fold(double days, int mostPoints) {
        Optional<Period> chosen =
                Double.isNaN(days) ? period() : Optional.of(new Period(Source.CHOSEN, days, Double.NaN));
        if (chosen.isEmpty() || visits.isEmpty()) {
            String why =
                    visits.isEmpty() ? StarCurve.NO_POINTS : whyNoPeriod() + " Give a period to fold it all the same.";
            return new Folded(Chart.none(why), Double.NaN, 0);
        }
        return fold(chosen.get(), mostPoints);
    }

    private Folded fold(Period period, int mostPoints) {
        // A wave through noise would only make it look periodic.
        Optional<Fold> fit = period.source == Source.BOX_SEARCH ? Optional.empty() : Fold.of(visits, period.days);
        Optional<Fold> model = fit.filter(fold -> period.isFound() || fold.snr() >= Periodogram.CLEAR_SNR);
        double t0 = period.source == Source.CHOSEN && stated != null ? stated.t0 : period.t0;
        double epoch = Double.isNaN(t0) ? model.map(Fold::epoch).orElse(curve.origin()) : t0;
        List<String> facts = new ArrayList<>(List.of(
                "P = " + period.text() + ", " + period.source.words,
                "phase 0 at " + PageText.fixed(epoch, 4) + " " + curve.timeSystem()));
        // The note that lists the rivals is among the doubts.
        period.notes.stream().filter(note -> !note.startsWith("or ")).forEach(facts::add);
        List<String> doubts = new ArrayList<>();
        if (fit.isPresent() && model.isEmpty()) {
            doubts.add("No wave of this period stands above the noise, so no model is drawn.");
        }
        period.doubt().forEach(doubts::add);
        return new Folded(
                curve.folded(period.days, epoch, model, facts, doubts, mostPoints),
                period.days,
                epoch - curve.origin());
    }

    /** The period of its fold and where that comes from, in a few words; empty if it has none. */
    public String periodInBrief() {
        return period().map(period -> period.text()
                        + (period.isFound() ? "" : ", given")
                        + (period.rivals.isEmpty()
                                ? ""
                                : ", or " + rough(period.rivals.get(0)) + (period.rivals.size() > 1 ? ", …" : "")))
                .orElse("");
    }

    private Optional<Period> period() {
        return Optional.ofNullable(stated)
                .filter(period -> !period.isFound() || repeats(period.days))
                .or(this::best);
    }

    private synchronized Optional<Periodogram> scan() {
        if (scanned == null) {
            scanned =
                    Periodogram.of(visits, options, PERIODOGRAM_POINTS).stream().toList();
        }
        return scanned.stream().findFirst();
    }

    private Optional<Period> best() {
        return scan().filter(scan -> scan.snr() >= Periodogram.CLEAR_SNR && repeats(scan.period()))
                .map(scan -> new Period(
                        Source.PERIODOGRAM,
                        scan.period(),
                        scan.periodErr(),
                        Double.NaN,
                        scan.aliases().stream()
                                .filter(Alias::likely)
                                .map(Alias::period)
                                .toList(),
                        List.of()));
    }

    private boolean repeats(double period) {
        return curve.span() >= FEWEST_CYCLES * period;
    }

    private String whyNoPeriod() {
        return scan().map(scan -> scan.snr() >= Periodogram.CLEAR_SNR
                        ? "No period: it varies, but too slowly to repeat in these " + rough(curve.span()) + "."
                        : "No period: the best has an snr of " + PageText.fixed(scan.snr(), 1)
                                + ", and a real one needs " + PageText.brief(Periodogram.CLEAR_SNR) + ".")
                .orElse("It has too few points to find a period.");
    }

    /** The best period, the aliases that the rhythm of observing makes of it, and any other that the data leave open. */
    private static List<Series> marks(Periodogram scan) {
        List<Series> marks = new ArrayList<>();
        Map<String, List<Double>> byCause = scan.aliases().stream()
                .filter(alias -> alias.likely() || alias.cause().endsWith("ly"))
                .collect(Collectors.groupingBy(
                        Alias::cause, LinkedHashMap::new, Collectors.mapping(Alias::period, Collectors.toList())));
        byCause.forEach((cause, periods) -> marks.add(marks(
                "Alias (" + cause + ")",
                marks.size() % 2 == 0 ? Style.RINGS : Style.CROSSES,
                ALIAS_TONES.get(marks.size() % ALIAS_TONES.size()),
                scan,
                periods)));
        marks.add(marks("Best", Style.DOTS, Tone.COMPARISON, scan, List.of(scan.period())));
        return marks;
    }

    /** Each on the highest of the drawn points around it. */
    private static Series marks(String label, Style style, Tone tone, Periodogram scan, List<Double> periods) {
        double[] drawn = scan.periods();
        double[] within = periods.stream()
                .mapToDouble(period -> period)
                .filter(period -> period >= drawn[0] && period <= drawn[drawn.length - 1])
                .toArray();
        double[] power = Arrays.stream(within)
                .mapToInt(period -> Math.abs(Arrays.binarySearch(drawn, period) + 1))
                .mapToDouble(
                        next -> Arrays.stream(scan.power(), Math.max(0, next - 2), Math.min(drawn.length, next + 2))
                                .max()
                                .orElseThrow())
                .toArray();
        String text = Arrays.stream(within).mapToObj(StarCharts::rough).collect(Collectors.joining(", "));
        return new Series(label + ": " + text, style, tone, within, power);
    }

    static String days(double days) {
        return days(days, 9);
    }

    private static String rough(double days) {
        return days(days, 4);
    }

    private static String days(double days, int digits) {
        return new BigDecimal(days, new MathContext(digits))
                        .stripTrailingZeros()
                        .toPlainString() + " d";
    }
}
