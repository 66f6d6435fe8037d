package org.fluxmill.jobs;

import java.io.IOException;
import org.fluxmill.config.Settings;
import org.fluxmill.config.UsageException;
import org.fluxmill.image.Image;
import org.fluxmill.jobs.internal.analyse.Freshness;
import org.fluxmill.jobs.internal.pages.FieldCharts;
import org.fluxmill.jobs.internal.pages.StarNights;
import org.fluxmill.jobs.internal.state.FieldStars;
import org.fluxmill.lake.FrameRow;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.Partition;
import org.fluxmill.lake.SeriesRow;
import org.fluxmill.lake.Storage;
import org.fluxmill.lake.Tables;
import org.fluxmill.report.FigureStyle;
import org.fluxmill.report.Figures;
import org.fluxmill.report.Observation.Picture;
import org.fluxmill.report.StarNight;
import org.fluxmill.report.internal.variables.StarCharts;

/** The figures of one star on one night and in one filter, from a lake. It needs no Spark, and reads the night once. */
public final class TargetFigures {

    private final StoredNight night;
    private final SeriesRow series;
    private final StarNight star;
    private final Settings settings;

    private TargetFigures(StoredNight night, SeriesRow series, Settings settings) throws IOException {
        this.night = night;
        this.series = series;
        this.settings = settings;
        star = StarNights.read(night.lake(), night.partition(), series);
    }

    /**
     * The figures of a star's light curve, or a {@link UsageException} if it has none.
     *
     * @param filter as in {@code series}, and so null for frames that name none
     * @param settings the lake's own, by which the reference frame is calibrated if its pixels are needed
     */
    public static TargetFigures read(Lake lake, Partition partition, int starId, String filter, Settings settings)
            throws IOException {
        new Freshness(lake, partition).require(settings);
        SeriesRow series = StarNights.series(lake, partition, starId, filter);
        return new TargetFigures(new StoredNight(lake, partition), series, settings);
    }

    /** A figure's file. It fails with {@link Figures.NothingToDraw} if the star has no such figure. Its
     * history, periodogram and fold are of all its nights and filters. */
    public byte[] draw(Figures.Kind kind, Figures.Format format, FigureStyle style) throws IOException {
        if (StarCharts.draws(kind) || (kind == Figures.Kind.O_MINUS_C && hasExtrema())) {
            return new FieldCharts(night.lake(), night.partition().field(), settings)
                    .star(series.starId(), (any, filter) -> true)
                    .draw(kind, Double.NaN, FieldStars.label(series.name(), series.starId()), format, style);
        }
        StarNight drawn = switch (kind) {
            case O_MINUS_C -> StarNights.acrossNights(night.lake(), night.partition(), star, series);
            case FIELD_ZOOM, SEEING_PROFILE -> unbinned();
            default -> star;
        };
        return Figures.draw(drawn, kind, format, style);
    }

    private boolean hasExtrema() throws IOException {
        return night.lake().read(Tables.EXTREMA, night.partition()).stream()
                .anyMatch(row -> row.starId() == series.starId());
    }

    /** The lake keeps a large frame only binned. If its file is gone, the figures say what they lack. */
    private StarNight unbinned() throws IOException {
        Picture kept = star.observation().picture();
        if (kept == null || star.unbinned() != null) {
            return star;
        }
        FrameRow reference = night.lake().read(Tables.FRAMES, night.partition()).stream()
                .filter(row -> Boolean.TRUE.equals(row.conditions().isReference()))
                .findFirst()
                .orElseThrow();
        if (!night.lake().storage().exists(Storage.path(reference.info().path()))) {
            return star;
        }
        Image image = WholeFrame.calibrated(night, night.measuredWith(settings), reference)
                .image();
        return star.withUnbinned(new Picture(image, 1, kept.frame(), kept.skyInner(), kept.skyOuter()));
    }
}
