package org.fluxmill.jobs.internal.imports;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import org.fluxmill.exchange.ApertureTable;
import org.fluxmill.fits.frames.FrameInfo;
import org.fluxmill.fits.frames.FrameKind;
import org.fluxmill.fits.frames.Keyword;
import org.fluxmill.jobs.TableImport;
import org.fluxmill.jobs.internal.frames.FrameClock;
import org.fluxmill.lake.Fingerprint;
import org.fluxmill.lake.FrameConditions;
import org.fluxmill.lake.FrameRow;
import org.fluxmill.lake.MeasurementRow;
import org.fluxmill.lake.StarRow;
import org.fluxmill.numerics.internal.ByKey;
import org.fluxmill.photometry.StarFlag;
import org.fluxmill.sky.Equatorial;
import org.fluxmill.sky.JulianDate;
import org.fluxmill.sky.Vantage;

/** One night of an imported table as rows of {@code frames} and {@code measurements}. */
final class ImportedRows {

    /** Well above any program's rounding, and below the minute by which a wrong time scale is out. */
    private static final double BJD_TOLERANCE_SECONDS = 20;

    private static final double UNKNOWN = Double.NaN;

    private final TableImport source;
    private final ApertureTable table;
    private final Equatorial direction;
    private final List<FrameRow> frames;

    /** Whether the table's own BJD_TDB is used. With only some, a night gets all of them from its JD_UTC. */
    private final boolean barycentric;

    ImportedRows(TableImport source, ApertureTable table) {
        this.source = source;
        this.table = table;
        direction = table.apertures().stream()
                .map(ApertureTable.Aperture::position)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        barycentric = table.frames().stream().allMatch(row -> Double.isFinite(row.bjdTdb()));
        frames = IntStream.range(0, table.frames().size()).mapToObj(this::frame).toList();
    }

    List<FrameRow> frames() {
        return frames;
    }

    /** The apertures as stars that have no ids yet. */
    List<StarRow> stars() {
        return table.apertures().stream()
                .map(star -> new StarRow(
                        0,
                        star.label(),
                        star.role(),
                        ByKey.median(star.readings(), ApertureTable.Reading::x),
                        ByKey.median(star.readings(), ApertureTable.Reading::y),
                        star.position() == null ? UNKNOWN : star.position().raDeg(),
                        star.position() == null ? UNKNOWN : star.position().decDeg(),
                        star.position() != null,
                        star.magnitude(),
                        StarRow.IMPORTED_CHART,
                        table.relative() ? UNKNOWN : ByKey.median(star.readings(), ApertureTable.Reading::flux)))
                .toList();
    }

    List<MeasurementRow> measurements(List<StarRow> stars) {
        List<MeasurementRow> rows = new ArrayList<>();
        for (int i = 0; i < frames.size(); i++) {
            FrameClock clock = new FrameClock(frames.get(i).info(), direction);
            for (int star = 0; star < stars.size(); star++) {
                ApertureTable.Aperture aperture = table.apertures().get(star);
                rows.add(measurement(
                        i, stars.get(star).starId(), aperture.readings().get(i), clock.read(aperture.position())));
            }
        }
        return rows;
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>(table.warnings());
        ApertureTable.Frame first = table.frames().get(0);
        if (direction != null && Double.isFinite(first.jdUtc() + first.bjdTdb())) {
            double seconds = JulianDate.SECONDS_PER_DAY
                    * (first.bjdTdb() - Vantage.at(first.jdUtc(), null).bjdTdb(direction));
            if (Math.abs(seconds) > BJD_TOLERANCE_SECONDS) {
                warnings.add(String.format(
                        Locale.ROOT,
                        "its BJD_TDB, which is used, lies %+.0f s from what its JD_UTC and coordinates give",
                        seconds));
            }
        }
        List<String> overexposed = table.apertures().stream()
                .filter(star -> star.readings().stream().anyMatch(ApertureTable.Reading::overexposed))
                .map(ApertureTable.Aperture::label)
                .toList();
        if (!overexposed.isEmpty()) {
            warnings.add("on some frames its saturation warning is for " + String.join(", ", overexposed));
        }
        return warnings.stream()
                .map(warning -> "imported from " + source.fileName() + ": " + warning)
                .toList();
    }

    private FrameInfo info(ApertureTable.Frame frame) {

        FrameInfo blank = FrameInfo.unreadable(frame.label(), null);
        return new FrameInfo(
                frame.label(),
                blank.address(),
                FrameKind.LIGHT,
                false,
                null,
                source.field(),
                source.filter(),
                frame.exposureSeconds(),
                frame.jdUtc(),
                barycentric || Double.isNaN(frame.jdUtc()) ? frame.bjdTdb() : UNKNOWN,
                0,
                frame.height(),
                blank.camera(),
                blank.detector(),
                blank.processing(),
                null,
                null,
                frame.airmass(),
                null,
                false,
                0,
                frame.keywords().entrySet().stream()
                        .map(card -> new Keyword(
                                card.getKey(), card.getValue(), card.getValue().toString()))
                        .toList(),
                null,
                List.of());
    }

    private FrameRow frame(int index) {
        ApertureTable.Frame frame = table.frames().get(index);
        FrameInfo info = info(frame);
        FrameClock.Reading time = new FrameClock(info, direction).read(null);
        double sky = ByKey.median(
                table.apertures(), star -> star.readings().get(index).sky());
        List<ApertureTable.Reading> lead = table.apertures().get(0).readings();
        FrameConditions conditions = new FrameConditions(
                time.hjdUtc(),
                time.bjdTdb(),
                time.airmass(),
                frame.fwhm(),
                sky,
                lead.get(index).x() - lead.get(0).x(),
                lead.get(index).y() - lead.get(0).y(),
                UNKNOWN,
                flipped(index),
                null,
                null,
                UNKNOWN,
                List.of(frame.radius()),
                frame.skyInner(),
                frame.skyOuter(),
                StarRow.IMPORTED_CHART,
                null);
        String id = new Fingerprint()
                .add(frame.label())
                .addExactly(frame.roughTime())
                .add(index)
                .hex();
        return FrameRow.of(info, 0, 0).withId(id).with(conditions);
    }

    /** Whether the line from the first star to the last points the other way than on the first frame. */
    private Boolean flipped(int index) {
        List<ApertureTable.Reading> from = table.apertures().get(0).readings();
        List<ApertureTable.Reading> to =
                table.apertures().get(table.apertures().size() - 1).readings();
        double along = (to.get(index).x() - from.get(index).x())
                        * (to.get(0).x() - from.get(0).x())
                + (to.get(index).y() - from.get(index).y())
                        * (to.get(0).y() - from.get(0).y());
        return Math.abs(along) > 0 ? along < 0 : null;
    }

    /** The {@code flux} column is in ADU, so a relative flux is kept in {@code apertures} alone. */
    private MeasurementRow measurement(int index, int starId, ApertureTable.Reading star, FrameClock.Reading time) {
        FrameRow frame = frames.get(index);
        double radius = table.frames().get(index).radius();
        return new MeasurementRow(
                frame.frameId(),
                starId,
                source.filter(),
                frame.info().jdUtc(),
                time.hjdUtc(),
                time.bjdTdb(),
                time.airmass(),
                star.x(),
                star.y(),
                radius,
                table.relative() ? UNKNOWN : star.flux(),
                table.relative() ? UNKNOWN : star.error(),
                star.sky(),
                star.pixels(),
                star.skyPixels(),
                star.peak(),
                star.fwhm(),
                star.xWidth(),
                star.yWidth(),
                star.angle(),
                star.roundness(),
                star.overexposed() ? StarFlag.NONLINEAR.bit() : 0,
                List.of(new MeasurementRow.Aperture(radius, star.flux(), star.error(), star.pixels())));
    }
}
