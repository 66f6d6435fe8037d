package org.fluxmill.report;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.fluxmill.numerics.Binning;
import org.fluxmill.numerics.Binning.Bin;
import org.fluxmill.report.Observation.Sample;
import org.fluxmill.report.Series.Style;
import org.fluxmill.report.Series.Tone;
import org.fluxmill.report.internal.text.PageText;

/** One curve's samples in time order, as chart series against days since {@code originJd}. */
record CurveSamples(List<Sample> samples, boolean barycentric, double originJd) {

    static final int MINUTES_PER_DAY = 1440;

    private static final List<Integer> BIN_MINUTES = List.of(1, 2, 3, 5, 10, 15, 20, 30, 60);
    private static final int MOST_BINS = 40;
    private static final int FEWEST_POINTS_PER_BIN = 3;

    CurveSamples used() {
        return new CurveSamples(samples.stream().filter(Sample::used).toList(), barycentric, originJd);
    }

    CurveSamples unused() {
        return new CurveSamples(
                samples.stream().filter(sample -> !sample.used()).toList(), barycentric, originJd);
    }

    double[] days() {
        return values(sample -> (barycentric ? sample.bjdTdb() : sample.jdUtc()) - originJd);
    }

    double[] values(ToDoubleFunction<Sample> value) {
        return Series.values(samples, value);
    }

    Axis timeAxis() {
        return Axis.around(timeLabel(barycentric, originJd), days());
    }

    static String timeLabel(boolean barycentric, double originJd) {
        return (barycentric ? "BJD_TDB" : "JD_UTC") + " − " + PageText.fixed(originJd, 0);
    }

    Series series(String label, Style style, Tone tone, ToDoubleFunction<Sample> value) {
        return new Series(label, style, tone, days(), values(value));
    }

    /** Means over a round number of minutes, with standard errors from their own scatter or else {@code rms}, whichever is larger. */
    Series binned(ToDoubleFunction<Sample> value, double rms) {
        int minutes = binMinutes();
        List<Bin> bins =
                Binning.byTime(days(), values(value), values(sample -> Double.NaN), (double) minutes / MINUTES_PER_DAY);
        return new Series(
                minutes + " min means",
                Style.BINS,
                Tone.DATA,
                Series.values(bins, Bin::time),
                Series.values(bins, Bin::value),
                Series.values(bins, bin -> Math.max(rms / Math.sqrt(bin.count()), bin.count() > 1 ? bin.error() : 0)),
                List.of());
    }

    private int binMinutes() {
        double span = samples.isEmpty()
                ? 0
                : samples.get(samples.size() - 1).roughTime() - samples.get(0).roughTime();
        double least =
                span * MINUTES_PER_DAY / Math.max(1, Math.min(MOST_BINS, samples.size() / FEWEST_POINTS_PER_BIN));
        return BIN_MINUTES.stream()
                .filter(minutes -> minutes >= least)
                .findFirst()
                .orElse((int) Math.ceil(least));
    }
}
