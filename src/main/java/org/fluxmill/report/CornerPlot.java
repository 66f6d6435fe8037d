package org.fluxmill.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fluxmill.numerics.Robust;
import org.fluxmill.numerics.Vectors;
import org.fluxmill.report.Series.Style;
import org.fluxmill.report.Series.Tone;
import org.fluxmill.report.internal.text.PageText;
import org.fluxmill.transit.Quantity;

/** The posterior of the transit's shape: a histogram of each quantity, and the draws of each pair. */
final class CornerPlot {

    private static final List<Quantity> SHOWN = List.of(Quantity.TC, Quantity.K, Quantity.A_OVER_R, Quantity.B);
    private static final int CELL_HEIGHT = 90;
    private static final int X_AXIS_HEIGHT = 46;
    private static final int BARS = 18;

    /** A few stray draws would otherwise squeeze the rest into a corner. */
    private static final double TAIL = 0.002;

    record Row(List<ChartSpec> cells) {}

    private record Draws(Axis axis, double[] values) {}

    private CornerPlot() {}

    static Optional<Panel> panel(Fit fit) {
        List<Draws> draws = SHOWN.stream()
                .filter(quantity -> fit.get(quantity).draws().length > 0)
                .map(quantity -> draws(fit, quantity))
                .toList();
        if (draws.size() < 2) {
            return Optional.empty();
        }
        List<Row> rows = IntStream.range(0, draws.size())
                .mapToObj(row -> row(draws, row))
                .toList();
        String caption =
                PageText.count(draws.get(0).values().length, "draw") + " from the Markov chain. A slanted cloud"
                        + " means that the data fix a combination of two values better than either one.";
        return Optional.of(Panel.ofCorner("Posterior", rows, caption));
    }

    private static Draws draws(Fit fit, Quantity quantity) {
        double[] values = fit.get(quantity).draws();
        if (quantity == Quantity.TC) {
            values = Arrays.stream(values)
                    .map(tc -> (tc - fit.get(Quantity.TC).best()) * CurveSamples.MINUTES_PER_DAY)
                    .toArray();
        }
        String label = quantity == Quantity.TC ? "Δ mid-time (min)" : FitTable.symbol(quantity);
        return new Draws(Axis.around(label, Robust.quantile(values, TAIL), Robust.quantile(values, 1 - TAIL)), values);
    }

    private static Row row(List<Draws> draws, int row) {
        boolean bottom = row == draws.size() - 1;
        int height = CELL_HEIGHT + (bottom ? X_AXIS_HEIGHT : 0);
        Draws y = draws.get(row);
        List<ChartSpec> cells = new ArrayList<>();
        for (int column = 0; column <= row; column++) {
            Draws x = draws.get(column);
            Axis xAxis = bottom ? x.axis() : x.axis().withLabel(null);
            if (column == row) {
                cells.add(ChartSpec.of(height, xAxis, row == 0 ? "Draws" : null, List.of(histogram(x))));
            } else {
                Series cloud = new Series(null, Style.SPECKS, Tone.HAZE, x.values(), y.values());
                cells.add(new ChartSpec(
                        height, xAxis, column == 0 ? y.axis() : y.axis().withLabel(null), List.of(cloud)));
            }
        }
        return new Row(cells);
    }

    private static Series histogram(Draws draws) {
        double width = (draws.axis().max() - draws.axis().min()) / BARS;
        double[] counts = new double[BARS + 1];
        for (double value : draws.values()) {
            int bar = (int) Math.floor((value - draws.axis().min()) / width);
            if (bar >= 0 && bar < BARS) {
                counts[bar]++;
            }
        }
        double[] edges = Vectors.of(BARS + 1, bar -> draws.axis().min() + bar * width);
        return new Series(null, Style.STEPS, Tone.DATA, edges, counts);
    }
}
