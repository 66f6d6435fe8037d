package org.fluxmill.jobs.internal.analyse;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.fluxmill.fits.frames.Keyword;
import org.fluxmill.lake.FrameRow;
import org.fluxmill.lightcurve.AnalysisOptions;
import org.fluxmill.lightcurve.FrameTable;
import org.fluxmill.numerics.Robust;

/**
 * The measured frames of one night, field and filter, in time order: the rows of one light curve.
 *
 * @param filter null if the headers name none
 */
public record FilterFrames(String filter, List<FrameRow> frames, AnalysisOptions options) implements Serializable {

    /** The measured frames among {@code rows}, by filter in the order first used. */
    static List<List<FrameRow>> split(List<FrameRow> rows) {
        Map<String, List<FrameRow>> byFilter = new LinkedHashMap<>();
        rows.stream()
                .filter(row -> row.ok() && !row.conditions().radii().isEmpty())
                .forEach(row -> byFilter.computeIfAbsent(row.info().filter(), filter -> new ArrayList<>())
                        .add(row));
        return List.copyOf(byFilter.values());
    }

    int apertures() {
        return frames.get(0).conditions().radii().size();
    }

    public FrameTable table() {
        boolean[] flipped = new boolean[frames.size()];
        Map<String, double[]> keywords = new TreeMap<>();
        for (int i = 0; i < flipped.length; i++) {
            flipped[i] = Boolean.TRUE.equals(frames.get(i).conditions().flipped());
            for (Keyword keyword : frames.get(i).info().keywords()) {
                keywords.computeIfAbsent(keyword.name(), name -> column(row -> Double.NaN))[i] = keyword.value();
            }
        }
        double[] radii = new double[apertures()];
        Arrays.setAll(
                radii, k -> Robust.median(column(row -> row.conditions().radii().get(k))));
        return new FrameTable(
                frames.stream().map(FrameRow::frameId).toList(),
                frames.stream().map(row -> row.info().fileName()).toList(),
                column(row -> Double.isNaN(row.info().jdUtc())
                        ? row.info().clockBjdTdb()
                        : row.info().jdUtc()),
                column(row -> row.info().exposure()),
                column(row -> row.conditions().airmass()),
                column(row -> row.conditions().fwhm()),
                column(row -> row.conditions().sky()),
                flipped,
                keywords,
                radii);
    }

    private double[] column(ToDoubleFunction<FrameRow> value) {
        return frames.stream().mapToDouble(value).toArray();
    }
}
