package org.fluxmill.jobs.internal.analyse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.fluxmill.jobs.internal.frames.FrameClock;
import org.fluxmill.lake.FrameRow;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.Tables;
import org.fluxmill.lightcurve.StarSeries;
import org.fluxmill.sky.Equatorial;

/** Turns a night's measurements, which are stored frame by frame, into a time series for each star and filter. */
public final class SeriesAssembly {

    private final MeasuredNight night;

    /** A frame's filter, and its place among that filter's frames. */
    private record Slot(int filter, int frame) {}

    public SeriesAssembly(MeasuredNight night) {
        this.night = night;
    }

    /** One file's rows, sorted into {@code slices} by star. */
    public List<PackedRows> read(Lake lake, String part, int slices, IntUnaryOperator sliceOfStar) throws IOException {
        Map<String, Slot> slots = new HashMap<>();
        for (int filter = 0; filter < night.filters().size(); filter++) {
            List<FrameRow> frames = night.filters().get(filter).frames();
            for (int frame = 0; frame < frames.size(); frame++) {
                slots.put(frames.get(frame).frameId(), new Slot(filter, frame));
            }
        }
        int apertures = night.filters().get(0).apertures();
        List<PackedRows> packs = IntStream.range(0, slices)
                .mapToObj(slice -> new PackedRows(apertures))
                .toList();
        lake.scanColumns(Tables.MEASUREMENTS.viewedAs(PackedRows.Reading.class), night.partition(), part, group -> {
            PackedRows.Readings readings = PackedRows.Readings.of(group, apertures);
            for (int row = 0; row < readings.starIds().length; row++) {
                Slot slot = slots.get(readings.frameIds().get(row));
                packs.get(sliceOfStar.applyAsInt(readings.starIds()[row]))
                        .add(slot.filter(), slot.frame(), readings, row);
            }
        });
        return packs.stream().map(PackedRows::trimmed).toList();
    }

    /** For each filter, the series of all the night's stars, read without Spark. */
    public List<List<StarSeries>> readAll(Lake lake) throws IOException {
        List<PackedRows> packs = new ArrayList<>();
        for (String part : lake.parts(Tables.MEASUREMENTS, night.partition())) {
            packs.addAll(read(lake, part, 1, star -> 0));
        }
        return assemble(packs);
    }

    /** For each filter, the series of the stars in these rows, by id. */
    public List<List<StarSeries>> assemble(Iterable<PackedRows> packs) {
        List<SortedMap<Integer, StarSeries>> series = new ArrayList<>();
        List<List<FrameClock>> clocks = new ArrayList<>();
        for (FilterFrames filter : night.filters()) {
            series.add(new TreeMap<>());
            clocks.add(filter.frames().stream()
                    .map(row -> new FrameClock(row.info(), night.direction()))
                    .toList());
        }
        for (PackedRows pack : packs) {
            for (int row = 0; row < pack.size(); row++) {
                int filter = (int) pack.get(row, PackedRows.FILTER);
                StarSeries star = series.get(filter)
                        .computeIfAbsent(
                                (int) pack.get(row, PackedRows.STAR), id -> blank(id, filter, clocks.get(filter)));
                fill(star, pack, row);
            }
        }
        return series.stream().map(stars -> List.copyOf(stars.values())).toList();
    }

    /** Times come from the catalogue as it is now, so that a corrected position needs no new measurement. */
    private StarSeries blank(int id, int filter, List<FrameClock> clocks) {
        int frames = clocks.size();
        Equatorial position = night.stars().get(id).position().orElse(null);
        double[] bjdTdb = new double[frames];
        double[] airmass = new double[frames];
        for (int frame = 0; frame < frames; frame++) {
            FrameClock.Reading time = clocks.get(frame).read(position);
            bjdTdb[frame] = time.bjdTdb();
            airmass[frame] = time.airmass();
        }
        int apertures = night.filters().get(filter).apertures();
        double[][] place = missing(4, frames);
        return new StarSeries(
                night.star(id, night.filters().get(filter).filter()),
                bjdTdb,
                airmass,
                place[0],
                place[1],
                place[2],
                place[3],
                new int[frames],
                missing(apertures, frames),
                missing(apertures, frames));
    }

    private static void fill(StarSeries star, PackedRows pack, int row) {
        int frame = (int) pack.get(row, PackedRows.FRAME);
        star.flags()[frame] = (int) pack.get(row, PackedRows.FLAGS);
        star.x()[frame] = pack.get(row, PackedRows.X);
        star.y()[frame] = pack.get(row, PackedRows.Y);
        star.sky()[frame] = pack.get(row, PackedRows.SKY);
        star.fwhm()[frame] = pack.get(row, PackedRows.FWHM);
        for (int k = 0; k < star.flux().length; k++) {
            star.flux()[k][frame] = pack.get(row, PackedRows.APERTURES + 2 * k);
            star.error()[k][frame] = pack.get(row, PackedRows.APERTURES + 2 * k + 1);
        }
    }

    private static double[][] missing(int columns, int frames) {
        double[][] values = new double[columns][frames];
        Arrays.stream(values).forEach(column -> Arrays.fill(column, Double.NaN));
        return values;
    }
}
