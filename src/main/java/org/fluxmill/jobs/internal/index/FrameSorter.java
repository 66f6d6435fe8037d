package org.fluxmill.jobs.internal.index;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fluxmill.fits.frames.FieldKey;
import org.fluxmill.fits.frames.FrameInfo;
import org.fluxmill.fits.frames.FrameKind;
import org.fluxmill.fits.frames.Mending;
import org.fluxmill.fits.frames.Nights;
import org.fluxmill.jobs.internal.state.FieldNames;
import org.fluxmill.jobs.internal.state.IndexState;
import org.fluxmill.lake.Partition;

/** Gives frames their night and field. What a file cannot tell, it takes from its neighbours in its folder. */
public final class FrameSorter {

    private static final double NEAR_DAYS = 0.75;

    private final FieldNames fieldNames;
    private final Namer namer;

    /** Finds the fields of light frames that name no object. */
    @FunctionalInterface
    public interface Namer {
        /** For each night's frames, their fields in the same order. */
        Map<String, List<String>> name(Map<String, List<FrameInfo>> framesByNight) throws IOException;
    }

    public FrameSorter(FieldNames fieldNames, Namer namer) {
        this.fieldNames = fieldNames;
        this.namer = namer;
    }

    /** The partition of each frame. Frames come folder by folder, in the order of their names. */
    public List<Partition> sort(List<FrameInfo> frames) throws IOException {
        String[] nights = nights(Mending.spread(frames));
        fillFromNeighbours(frames, nights);
        String[] fields = fields(frames, nights);
        fillFromNeighbours(frames, fields);
        return IntStream.range(0, frames.size())
                .mapToObj(i -> new Partition(
                        Objects.requireNonNullElse(nights[i], Partition.UNKNOWN),
                        Objects.requireNonNullElse(fields[i], Partition.UNKNOWN)))
                .toList();
    }

    static boolean isUnnamed(FrameInfo frame) {
        return frame.usable() && frame.kind() == FrameKind.LIGHT && !hasName(frame);
    }

    private static boolean hasName(FrameInfo frame) {
        return frame.object() != null && FieldKey.of(frame.object()) != null;
    }

    private static String[] nights(List<FrameInfo> frames) {
        // Calibration frames often lack the site that the same camera's lights give.
        Map<String, Double> longitudes = new HashMap<>();
        frames.stream()
                .filter(frame -> frame.site() != null)
                .forEach(frame -> longitudes.putIfAbsent(
                        frame.camera().name(), frame.site().longitudeDeg()));
        Map<String, Nights> byGaps = new HashMap<>();
        Function<String, Nights> fromGaps = camera -> Nights.fromGaps(gapTimes(frames, camera));
        String[] nights = new String[frames.size()];
        for (int i = 0; i < nights.length; i++) {
            FrameInfo frame = frames.get(i);
            if (Double.isNaN(frame.jdUtc())) {
                continue;
            }
            Double longitude = frame.site() != null
                    ? Double.valueOf(frame.site().longitudeDeg())
                    : longitudes.get(frame.camera().name());
            nights[i] = (longitude != null
                            ? Nights.atLongitude(frame.jdUtc(), longitude)
                            : byGaps.computeIfAbsent(frame.camera().name(), fromGaps)
                                    .nightOf(frame.jdUtc()))
                    .toString();
        }
        return nights;
    }

    /** Darks taken through the day would join two nights, so they count only where no lights are near. */
    private static double[] gapTimes(List<FrameInfo> frames, String camera) {
        List<FrameInfo> dated = frames.stream()
                .filter(frame -> Objects.equals(frame.camera().name(), camera) && !Double.isNaN(frame.jdUtc()))
                .toList();
        NavigableSet<Double> lights = new TreeSet<>();
        dated.stream().filter(frame -> frame.kind() == FrameKind.LIGHT).forEach(frame -> lights.add(frame.jdUtc()));
        return dated.stream()
                .filter(frame -> frame.kind() == FrameKind.LIGHT
                        || lights.subSet(frame.jdUtc() - NEAR_DAYS, frame.jdUtc() + NEAR_DAYS)
                                .isEmpty())
                .mapToDouble(FrameInfo::jdUtc)
                .toArray();
    }

    private String[] fields(List<FrameInfo> frames, String[] nights) throws IOException {
        String[] fields = new String[frames.size()];
        Map<String, List<FrameInfo>> unnamed = new TreeMap<>();
        for (int i = 0; i < fields.length; i++) {
            FrameInfo frame = frames.get(i);
            if (frame.kind() != FrameKind.LIGHT && frame.kind() != FrameKind.UNKNOWN) {
                fields[i] = Partition.CALIBRATION;
            } else if (hasName(frame)) {
                fields[i] = fieldNames.of(frame.object());
            } else if (isUnnamed(frame)) {
                unnamed.computeIfAbsent(nights[i], night -> new ArrayList<>()).add(frame);
            }
        }
        Map<String, List<String>> found = unnamed.isEmpty() ? Map.of() : namer.name(unnamed);
        Map<String, Integer> taken = new HashMap<>();
        for (int i = 0; i < fields.length; i++) {
            if (isUnnamed(frames.get(i))) {
                fields[i] = fieldNames.of(found.get(nights[i]).get(taken.merge(nights[i], 1, Integer::sum) - 1));
            }
        }
        return fields;
    }

    /** A missing value becomes that of the file before it in the same folder, or else of the one after. */
    private static void fillFromNeighbours(List<FrameInfo> frames, String[] values) {
        for (int i = 1; i < values.length; i++) {
            if (values[i] == null && sameFolder(frames.get(i), frames.get(i - 1))) {
                values[i] = values[i - 1];
            }
        }
        for (int i = values.length - 2; i >= 0; i--) {
            if (values[i] == null && sameFolder(frames.get(i), frames.get(i + 1))) {
                values[i] = values[i + 1];
            }
        }
    }

    private static boolean sameFolder(FrameInfo a, FrameInfo b) {
        return IndexState.folderOf(a.path()).equals(IndexState.folderOf(b.path()));
    }
}
