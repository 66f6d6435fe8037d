package org.fluxmill.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fluxmill.exchange.internal.PriorWords;
import org.fluxmill.report.FitTable.Figure;
import org.fluxmill.report.internal.text.HtmlTable;
import org.fluxmill.report.internal.text.PageText;
import org.fluxmill.transit.Estimate;
import org.fluxmill.transit.FitContext;
import org.fluxmill.transit.Prior;
import org.fluxmill.transit.Quantity;
import org.fluxmill.transit.TimeSystem;

/** What a fit began from, and how its result stands beside the published values. */
final class PriorPanels {
    /** Less is printed as 0.0 %. */
    private static final double LEAST_SHOWN_SHARE = 0.0005;

    private PriorPanels() {}

    /** No panel for a fit of a release that kept no priors. */
    static List<Panel.Group> of(Fit fit) {
        return Stream.concat(comparison(fit).stream(), priors(fit).stream())
                .map(panel -> new Panel.Group(null, panel))
                .toList();
    }

    private static Optional<Panel> comparison(Fit fit) {
        FitContext context = fit.context();
        Fit.Value k = fit.get(Quantity.K);
        Fit.Value depth = fit.get(Quantity.DEPTH);
        List<Figure> figures = new ArrayList<>();
        String caption = "";
        if (!fit.hasTransit() || (context.planet() == null && Double.isNaN(context.contamination()))) {
            return Optional.empty();
        }
        if (fit.timeSystem().equals(TimeSystem.BJD_TDB.name()) && Double.isFinite(fit.predictedTc())) {
            Fit.Value tc = fit.get(Quantity.TC);
            figures.add(figure(
                    "O−C",
                    tc.best() - fit.predictedTc(),
                    context.offsetError(tc.error()),
                    CurveSamples.MINUTES_PER_DAY,
                    "min"));
            caption += "O−C is the mid-transit less the predicted one, with the errors of both. ";
        }
        if (Double.isFinite(context.publishedK())) {
            figures.add(figure("Rp/R*, fitted", k.best(), k.error(), 1, ""));
            figures.add(figure("Rp/R*, published", context.publishedK(), context.publishedKErr(), 1, ""));
            double factor = depth.best() / (k.best() * k.best());
            figures.add(figure("Depth, fitted", depth.best(), depth.error(), 100, "%"));
            figures.add(figure(
                    "Depth, published",
                    factor * context.publishedK() * context.publishedK(),
                    2 * factor * context.publishedK() * context.publishedKErr(),
                    100,
                    "%"));
            caption += "The published depth is that of the published Rp/R*, with this fit's path and limb darkening. ";
        }
        if (Double.isFinite(context.contamination())) {
            figures.add(new Figure(
                    "Neighbours' light", PageText.fixed(100 * context.contamination(), 1), "% of the aperture's"));
            caption += "Only neighbours that the star catalogue lists are counted.";
        }
        if (context.contamination() >= LEAST_SHOWN_SHARE) {
            Estimate size = context.correctedK(k.best(), k.error());
            Estimate deeper = context.correctedDepth(depth.best(), depth.error());
            figures.add(figure("Rp/R* without it", size.value(), size.error(), 1, ""));
            figures.add(figure("Depth without it", deeper.value(), deeper.error(), 100, "%"));
        }
        return Optional.of(FitTable.panel("Against the catalogues", figures, caption.strip()));
    }

    private static Figure figure(String label, double value, double error, double scale, String unit) {
        int decimals = PageText.decimalsFor(scale * error, scale == 1 ? 4 : 2);
        return new Figure(
                label,
                PageText.fixed(scale * value, decimals),
                ((error > 0 ? "± " + PageText.fixed(scale * error, decimals) + " " : "") + unit).strip());
    }

    private static Optional<Panel> priors(Fit fit) {
        List<Prior> priors = fit.context().priors();
        HtmlTable table = new HtmlTable.Columns<Prior>()
                .text("Prior", PriorWords::label)
                .text("Value", PriorWords::value)
                .text("Source", Prior::source)
                .table(priors.stream());
        return Optional.of(
                        Panel.of(
                                "Priors",
                                table,
                                "A predicted time and a star's density only guide the fit, and yield to clear data. Mid-transit and Rp/R* are free unless the settings hold them."))
                .filter(panel -> !priors.isEmpty());
    }
}
