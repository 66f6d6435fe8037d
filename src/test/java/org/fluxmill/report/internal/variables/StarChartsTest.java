package org.fluxmill.report.internal.variables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.fluxmill.archive.SearchOptions;
import org.fluxmill.archive.internal.history.Visit;
import org.fluxmill.image.Point;
import org.fluxmill.numerics.Vectors;
import org.fluxmill.report.FigureStyle;
import org.fluxmill.report.Figures;
import org.fluxmill.report.internal.variables.Chart.Series;
import org.fluxmill.report.internal.variables.Chart.Style;
import org.fluxmill.report.internal.variables.StarCharts.Period;
import org.fluxmill.report.internal.variables.StarCharts.Source;
import org.fluxmill.testing.Svg;
import org.junit.jupiter.api.Test;

/** Made-up stars, whose magnitudes are known formulae. */
class StarChartsTest {

    private static final double START = 2_460_100.6;
    private static final double PERIOD = 3.787;
    private static final double NONE = Double.NaN;

    /** 1 % of a star of magnitude 15. */
    private static final double NOISE = 100;

    /** Faintest at the start. */
    static final DoubleUnaryOperator WAVE = time -> 15 + 0.3 * Math.cos(2 * Math.PI * (time - START) / PERIOD);

    private static final SearchOptions OPTIONS = new SearchOptions(
            SearchOptions.defaults().box(), List.of(0.1), new SearchOptions.Periods(0.2, 200), 0.002, 20_000);

    static List<Visit> visits(String filter, double offset, int nights, int frames, DoubleUnaryOperator mag) {
        Random random = new Random(nights + filter.hashCode());
        List<Visit> visits = new ArrayList<>();
        for (int night = 0; night < nights; night++) {
            double first = START + night + 0.2 * random.nextDouble();
            double[] time = Vectors.of(frames, i -> first + i / 1440.0);
            visits.add(new Visit(
                    "night " + night,
                    filter,
                    Collections.nCopies(frames, "frame"),
                    Vectors.of(frames, i -> time[i] - 0.003),
                    time,
                    Vectors.filled(frames, 1.2),
                    Vectors.of(
                            frames,
                            i -> Math.pow(10, 0.4 * (25 - mag.applyAsDouble(time[i]))) + NOISE * random.nextGaussian()),
                    Vectors.filled(frames, NOISE),
                    new int[frames],
                    0.002,
                    offset,
                    0.02,
                    false));
        }
        return visits;
    }

    static StarCharts charts(List<Visit> visits, Period stated) {
        return new StarCharts(visits, false, stated, Timings.NONE, OPTIONS);
    }

    private static List<Series> styled(Chart chart, Style style) {
        return chart.series().stream().filter(one -> one.style() == style).toList();
    }

    private static Svg svg(StarCharts charts, Figures.Kind kind) throws IOException {
        return Svg.parse(charts.draw(kind, NONE, "Star", Figures.Format.SVG, FigureStyle.PAGE));
    }

    @Test
    void aVariableIsFoldedAtItsPeriodWithPointsAndModelOnTheStandardScale() {
        StarCharts charts = charts(visits("V", -2, 60, 1, WAVE), null);

        StarCharts.Folded fold = charts.fold(NONE, 1000);

        assertThat(fold.period()).isCloseTo(PERIOD, within(0.005));
        assertThat(fold.chart().facts().get(0)).contains("periodogram");
        assertThat(fold.chart().y().label()).isEqualTo("Standard magnitude");
        assertThat(styled(fold.chart(), Style.DOTS).get(0).x()).hasSize(120);
        assertThat(styled(fold.chart(), Style.MODEL)).isNotEmpty();
        for (Series series : fold.chart().series()) {
            for (int i = 0; i < series.x().length; i++) {
                // Four errors of the faintest point.
                assertThat(series.y()[i]).isCloseTo(13 + 0.3 * Math.cos(2 * Math.PI * series.x()[i]), within(0.06));
            }
        }
        // Nightly visits turn a frequency f into 1 − f or 1 + f.
        assertThat(charts.periodogram().series()).anySatisfy(marks -> {
            assertThat(marks.label()).contains("daily");
            assertThat(Math.abs(1 / marks.x()[0] - 1)).isCloseTo(1 / PERIOD, within(0.01));
        });
    }

    @Test
    void theFoldSaysWhereItsPeriodComesFrom() {
        List<Visit> visits = visits("V", NONE, 60, 1, WAVE);
        StarCharts given = charts(visits, new Period(Source.GIVEN, 3.8, START + 1));

        assertThat(given.fold(NONE, 1000).chart().facts())
                .containsExactly("P = 3.8 d, as given", "phase 0 at 2460101.6000 BJD_TDB");
        assertThat(given.fold(7.6, 1000).chart().facts()).contains("P = 7.6 d, your choice");
        assertThat(charts(visits, new Period(Source.SEARCH, 3.79, NONE))
                        .fold(NONE, 1000)
                        .chart()
                        .facts())
                .contains("P = 3.79 d, from search");
    }

    @Test
    void aConstantStarHasNoPeriodAndNoModel() {
        StarCharts charts = charts(visits("V", NONE, 60, 1, time -> 15), null);

        assertThat(charts.periodInBrief()).isEmpty();
        assertThat(charts.periodogram().series()).hasSize(1);
        assertThatThrownBy(() -> svg(charts, Figures.Kind.FOLD))
                .isInstanceOf(Figures.NothingToDraw.class)
                .hasMessageContaining("No period");
        Chart typed = charts.fold(PERIOD, 1000).chart();
        assertThat(typed.series()).extracting(Series::style).containsExactly(Style.DOTS);
        assertThat(typed.doubts()).isNotEmpty();
    }

    @Test
    void aSupernovaIsLimitsAndThenDetectionsWithNoPeriod() {
        StarCharts charts =
                charts(visits("V", NONE, 60, 1, time -> time < START + 20 ? 40 : 14 + (time - START) / 30), null);

        Chart history = charts.history(1000);

        Series limits = styled(history, Style.LIMITS).get(0);
        assertThat(limits.x()).hasSize(20);
        assertThat(limits.errors()).isEmpty();
        // Three errors above zero is magnitude 18.81, and three above three errors 18.05.
        assertThat(Arrays.stream(limits.y())).allSatisfy(mag -> assertThat(mag).isBetween(18.05, 18.81));
        assertThat(history.y().label()).isEqualTo("Differential magnitude");
        assertThat(history.x().label()).isEqualTo("BJD_TDB − 2460000");
        assertThat(charts.periodInBrief()).isEmpty();
    }

    @Test
    void filtersAreToldApartAndOneWithoutStandardsSaysSo() {
        List<Visit> visits = Stream.concat(visits("B", 1, 9, 1, WAVE).stream(), visits("V", NONE, 9, 1, WAVE).stream())
                .toList();

        List<Series> series = charts(visits, null).history(1000).series();

        assertThat(series).extracting(Series::label).containsExactly("Filter B", "Filter V (differential)");
        assertThat(series).extracting(Series::tone).doesNotHaveDuplicates();
        assertThat(series).extracting(Series::style).doesNotHaveDuplicates();
    }

    @Test
    void manyPointsAreAveragedAndTheFoldKeepsAPeriodShorterThanTheMeans() {
        DoubleUnaryOperator quick = time -> 15 + 0.3 * Math.cos(2 * Math.PI * (time - START) / 0.05);
        StarCharts charts = charts(visits("V", NONE, 100, 144, quick), new Period(Source.GIVEN, 0.05, START));

        Chart history = charts.history(150);
        Series fold = styled(charts.fold(NONE, 150).chart(), Style.DOTS).get(0);

        assertThat(history.series().get(0).x()).hasSize(100);
        assertThat(history.caption()).contains("means over");
        assertThat(fold.x()).hasSizeLessThanOrEqualTo(400);
        for (int i = 0; i < fold.x().length; i++) {
            assertThat(fold.y()[i]).isCloseTo(15 + 0.3 * Math.cos(2 * Math.PI * fold.x()[i]), within(0.01));
        }
    }

    @Test
    void inPrintAFadingStarSinks() throws IOException {
        Svg svg = svg(charts(visits("V", 0, 8, 1, time -> 13 + (time - START) / 4), null), Figures.Kind.HISTORY);

        // The ends of the error bars, from the first night to the last; the page's y runs downwards.
        List<Point> bars = svg.lineEnds("rgb(0,90,156)").subList(0, 16);

        assertThat(bars.get(15).x()).isGreaterThan(bars.get(0).x());
        assertThat(bars.get(15).y()).isGreaterThan(bars.get(0).y() + 1000);
        assertThat(svg.words()).contains("Standard magnitude", "BJD_TDB", "8 points on 8 nights");
    }
}
