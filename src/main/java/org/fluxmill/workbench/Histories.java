package org.fluxmill.workbench;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.fluxmill.jobs.internal.pages.FieldCharts;
import org.fluxmill.lake.Lake;
import org.fluxmill.report.internal.variables.Census;
import org.fluxmill.report.internal.variables.Chart;
import org.fluxmill.report.internal.variables.StarCharts;

/** Any star's history, periodogram and folds. The last star is kept, so that trying periods reads nothing again. */
final class Histories {

    private final Lake lake;
    private final LakeShelf shelf;
    private final Latest<Key, StarCharts> latest = new Latest<>();

    /** A field's stars, the most variable first. */
    record Stars(List<Census.Star> stars, List<String> filters, Chart variability) {}

    private record Key(String field, int star, String filter, String inputs) {}

    Histories(Lake lake, LakeShelf shelf) {
        this.lake = lake;
        this.shelf = shelf;
    }

    Shelf.Revision revision(Call call) throws IOException {
        return new Shelf.Revision(field(call).inputs());
    }

    Stars stars(Call call) throws IOException {
        Census census = field(call).census();
        List<String> filters = census.all().stream()
                .map(Census.Star::filter)
                .filter(Objects::nonNull)
                .distinct()
                .sorted()
                .toList();
        return new Stars(census.ranked(), filters, census.chart());
    }

    StarCharts.View view(Call call) throws IOException {
        return star(call).view(StarCharts.MOST_POINTS);
    }

    StarCharts.Folded fold(Call call) throws IOException {
        double period = call.number("period", StarCharts.SHORTEST_DAYS, StarCharts.LONGEST_DAYS);
        return star(call).fold(period, StarCharts.MOST_POINTS);
    }

    private FieldCharts field(Call call) throws IOException {
        return new FieldCharts(lake, call.text("field"), shelf.settings());
    }

    private StarCharts star(Call call) throws IOException {
        FieldCharts field = field(call);
        int star = (int) call.number("star", 0, Integer.MAX_VALUE);
        String filter = call.has("filter") ? call.text("filter") : null;
        return latest.get(
                new Key(field.field(), star, filter, field.inputs()),
                () -> field.star(star, (night, its) -> filter == null || filter.equals(its)));
    }
}
