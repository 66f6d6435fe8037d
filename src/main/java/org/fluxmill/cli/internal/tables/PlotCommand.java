package org.fluxmill.cli.internal.tables;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.fluxmill.cli.internal.options.SelectionOptions;
import org.fluxmill.cli.internal.options.SettingsOptions;
import org.fluxmill.cli.internal.options.UserFiles;
import org.fluxmill.cli.internal.text.Subcommand;
import org.fluxmill.config.UsageException;
import org.fluxmill.jobs.Selection;
import org.fluxmill.jobs.TargetFigures;
import org.fluxmill.jobs.internal.pages.FieldCharts;
import org.fluxmill.jobs.internal.results.TargetLookup;
import org.fluxmill.jobs.internal.state.FieldStars;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.Partition;
import org.fluxmill.lake.SeriesRow;
import org.fluxmill.lake.Storage;
import org.fluxmill.report.FigureStyle;
import org.fluxmill.report.Figures;
import org.fluxmill.report.internal.variables.StarCharts;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Draws one figure of one star. */
@Command(
        name = "plot",
        description =
                "Draw a star's light curve, its history, or another figure of it, for a paper: as PDF, PNG or SVG.",
        footer = {"", "Example:  fluxmill plot --lake lake --target \"HAT-P-32 b\" --size column --out transit.pdf"})
public final class PlotCommand extends Subcommand {

    @Option(names = "--lake", required = true, paramLabel = "DIR", description = "The lake.")
    private String lake;

    @Option(
            names = "--target",
            required = true,
            paramLabel = "NAME",
            description = "A planet's name, or a star's name or star_id.")
    private String target;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "FILE",
            description = "The file, ending in .pdf, .png or .svg.")
    private String out;

    @Option(
            names = "--figure",
            paramLabel = "KIND",
            description = "lightcurve, history, periodogram, fold, o-c, field, field-zoom, comparisons, seeing-profile"
                    + " or neighbours. The default is lightcurve; or history for a star with several nights and no"
                    + " transit fit; or fold with --period.")
    private String figure;

    @Option(
            names = "--period",
            paramLabel = "DAYS",
            description = "Fold at this period, and not at the one that was given or found.")
    private Double period;

    @Mixin
    private SelectionOptions scope;

    @Option(names = "--filter", paramLabel = "NAME", description = "Only this filter.")
    private String filter;

    @Option(
            names = "--size",
            paramLabel = "SIZE",
            description = "page (180 mm wide, the default), column (88 mm), or such as 120mm, 7x4.5in or 1600x900px.")
    private String size = "page";

    @Option(names = "--dpi", paramLabel = "N", description = "A PNG's pixels to the inch (default: 300).")
    private int dpi = FigureStyle.PAGE.dpi();

    @Option(
            names = "--title",
            paramLabel = "TEXT",
            description = "In place of the name, night and filter; \"\" for none.")
    private String title;

    @Mixin
    private SettingsOptions settings;

    @Override
    protected void run() throws IOException {
        Figures.Format format = Figures.Format.ofFile(out);
        Figures.Kind kind = askedKind();
        FigureStyle style = FigureStyle.of(size, dpi, title);
        Lake opened = Lake.open(new Storage(), lake);
        Optional<TargetLookup.Star> star = kind == null || kind == Figures.Kind.O_MINUS_C || StarCharts.draws(kind)
                ? star(opened, kind)
                : Optional.empty();
        if (star.isPresent()) {
            drawHistory(opened, star.get(), Objects.requireNonNullElse(kind, Figures.Kind.HISTORY), format, style);
        } else {
            drawNight(opened, Objects.requireNonNullElse(kind, Figures.Kind.LIGHTCURVE), format, style);
        }
    }

    /** Null if that is left to the star. */
    private Figures.Kind askedKind() {
        Figures.Kind kind = figure != null ? Figures.Kind.named(figure) : period != null ? Figures.Kind.FOLD : null;
        if (period != null && kind != Figures.Kind.FOLD) {
            throw new UsageException("--period goes only with --figure fold");
        }
        if (period != null && !(period >= StarCharts.SHORTEST_DAYS && period <= StarCharts.LONGEST_DAYS)) {
            throw new UsageException("--period must be from 0.0001 to 100000 days, not " + period);
        }
        return kind;
    }

    /** The star, if the figure is to be one of all its nights. */
    private Optional<TargetLookup.Star> star(Lake opened, Figures.Kind kind) throws IOException {
        List<TargetLookup.Star> stars = TargetLookup.stars(opened, target, scope.selection());
        if (stars.isEmpty() && StarCharts.draws(kind)) {
            // A planet's star may have a name of another kind.
            List<TargetLookup.Curve> curves = TargetLookup.find(opened, target, scope.selection(), filter);
            TargetLookup.Curve last = curves.get(curves.size() - 1);
            stars = List.of(new TargetLookup.Star(
                    last.partition().field(),
                    last.series().starId(),
                    last.series().name()));
        }
        if (stars.isEmpty()) {
            return Optional.empty();
        }
        TargetLookup.Star star = stars.get(stars.size() - 1);
        if (!StarCharts.draws(kind)) {
            TargetLookup.Nights nights = TargetLookup.nights(opened, star, scope.selection(), filter);
            if (nights.fitted() || (kind == null && nights.measured() <= 1 && nights.withCurve())) {
                return Optional.empty();
            }
        }
        if (stars.size() > 1) {
            monitor()
                    .warn(stars.size() + " stars answer to " + target + ", and this is star " + star.starId() + " of "
                            + star.field() + "; choose another with --field, or by its star_id");
        }
        return Optional.of(star);
    }

    private void drawHistory(
            Lake opened, TargetLookup.Star star, Figures.Kind kind, Figures.Format format, FigureStyle style)
            throws IOException {
        Selection selection = scope.selection();
        String name = FieldStars.label(star.name(), star.starId());
        StarCharts charts = new FieldCharts(opened, star.field(), settings.load(lake))
                .star(
                        star.starId(),
                        (night, its) -> selection.includes(new Partition(night, star.field()))
                                && (filter == null || filter.equals(its)));
        String heading = (star.name() == null ? name + " of " + star.field() : name)
                + (filter == null ? "" : ", filter " + filter);
        try {
            UserFiles.write(
                    "--out", out, charts.draw(kind, period == null ? Double.NaN : period, heading, format, style));
            stdout().println("Wrote " + out + ": " + kind.key() + " of " + name);
        } catch (Figures.NothingToDraw lack) {
            fail(lack.getMessage());
        }
    }

    private void drawNight(Lake opened, Figures.Kind kind, Figures.Format format, FigureStyle style)
            throws IOException {
        List<TargetLookup.Curve> curves = TargetLookup.find(opened, target, scope.selection(), filter);
        TargetLookup.Curve curve = curves.get(curves.size() - 1);
        SeriesRow series = curve.series();
        String name = FieldStars.label(series.name(), series.starId());
        String others = name + " has " + curves.size()
                + " light curves, and this is the last; choose another with --night, --field or --filter";
        TargetFigures figures =
                TargetFigures.read(opened, curve.partition(), series.starId(), series.filter(), settings.load(lake));
        try {
            UserFiles.write("--out", out, figures.draw(kind, format, style));
        } catch (Figures.NothingToDraw lack) {
            fail(lack.getMessage() + (curves.size() > 1 ? ". " + others : ""));
            return;
        }
        // O−C shows all of a field's nights and filters.
        boolean wholeField = kind == Figures.Kind.O_MINUS_C;
        if (curves.stream()
                .anyMatch(other -> wholeField
                        ? !other.partition().field().equals(curve.partition().field())
                        : !other.equals(curve))) {
            monitor().warn(others);
        }
        String which = wholeField
                ? ""
                : ", " + curve.partition().night() + (series.filter() == null ? "" : ", " + series.filter());
        stdout().println("Wrote " + out + ": " + kind.key() + " of " + name + which);
    }
}
