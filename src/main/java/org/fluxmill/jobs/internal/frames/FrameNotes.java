package org.fluxmill.jobs.internal.frames;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fluxmill.lake.FrameRow;

/** What many frames have to say, as a few lines. The {@code frames} table has it all. */
public final class FrameNotes {

    private static final int MOST_LINES = 6;

    private FrameNotes() {}

    public static List<String> ofHeaders(List<FrameRow> rows) {
        List<String> lines = new ArrayList<>(rejections(rows, FrameRow.Step.HEADER));
        lines.addAll(rejections(rows, FrameRow.Step.DUPLICATES));
        lines.addAll(ofUsableHeaders(rows));
        return lines;
    }

    public static List<String> ofUsableHeaders(List<FrameRow> rows) {
        return distinct(rows.stream()
                .filter(FrameRow::isUsableLight)
                .flatMap(row -> row.info().warnings().stream())
                .toList());
    }

    public static List<String> ofCalibration(List<FrameRow> rows) {
        return distinct(rows.stream()
                .flatMap(row -> row.calibration().calibrationNotes().stream())
                .toList());
    }

    /** The frames that one step set aside, a line for each kind of reason. */
    public static List<String> rejections(List<FrameRow> rows, FrameRow.Step step) {
        Map<String, List<FrameRow>> byReason = new LinkedHashMap<>();
        rows.stream()
                .filter(row -> row.rejectedBy() == step)
                .forEach(row -> byReason.computeIfAbsent(kindOf(row.info().reason()), kind -> new ArrayList<>())
                        .add(row));
        return capped(byReason.values().stream()
                .map(alike -> alike.get(0).info().fileName()
                        + (alike.size() == 1 ? " is" : " and " + (alike.size() - 1) + " more are")
                        + " set aside: " + alike.get(0).info().reason())
                .toList());
    }

    private static List<String> distinct(List<String> notes) {
        Map<String, String> firstOfKind = new LinkedHashMap<>();
        notes.forEach(note -> firstOfKind.putIfAbsent(kindOf(note), note));
        return capped(List.copyOf(firstOfKind.values()));
    }

    /** Messages that differ only in their numbers are of one kind. */
    private static String kindOf(String message) {
        return message.replaceAll("-?[0-9][0-9.]*", "#");
    }

    private static List<String> capped(List<String> lines) {
        if (lines.size() <= MOST_LINES) {
            return lines;
        }
        List<String> first = new ArrayList<>(lines.subList(0, MOST_LINES));
        first.add("and " + (lines.size() - MOST_LINES) + " more like these, in the frames table");
        return first;
    }
}
