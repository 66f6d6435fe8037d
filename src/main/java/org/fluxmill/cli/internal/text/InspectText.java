package org.fluxmill.cli.internal.text;

import java.io.PrintWriter;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fluxmill.fits.frames.FrameInfo;
import org.fluxmill.jobs.Inspection;
import org.fluxmill.jobs.Inspection.Frame;
import org.fluxmill.sky.JulianDate;

/** Prints an inspection: a table of groups of like frames, each group's first frame, and the files set aside. */
public final class InspectText {

    private static final int MOST_SET_ASIDE = 30;

    private final Inspection inspection;
    private final PrintWriter out;

    /** What the frames of a group share. */
    private record Group(String night, String field, String kind, String filter, String camera, String size) {

        static Group of(Frame frame) {
            FrameInfo info = frame.info();
            return new Group(
                    frame.night(),
                    frame.field(),
                    FrameFacts.kind(info),
                    Objects.requireNonNullElse(info.filter(), ""),
                    Objects.requireNonNullElse(info.camera().name(), ""),
                    info.width() + "x" + info.height());
        }
    }

    public InspectText(Inspection inspection, PrintWriter out) {
        this.inspection = inspection;
        this.out = out;
    }

    /** With {@code each}, every frame is described, usable or not. */
    public void print(boolean each) {
        Map<Group, List<Frame>> groups = inspection.frames().stream()
                .filter(frame -> frame.info().usable())
                .collect(Collectors.groupingBy(Group::of, LinkedHashMap::new, Collectors.toList()));
        if (each || inspection.frames().size() == 1) {
            inspection.frames().forEach(frame -> describe(List.of(frame)));
            return;
        }
        groups.values().forEach(this::describe);
        if (!groups.isEmpty()) {
            TextColumns.print(
                    List.of("night", "field", "kind", "filter", "camera", "size", "frames", "exposure/s", "UTC"),
                    groups.entrySet().stream().map(group -> summary(group.getKey(), group.getValue())),
                    out);
        }
        printSetAside();
    }

    private static List<String> summary(Group group, List<Frame> frames) {
        return List.of(
                group.night(),
                group.field(),
                group.kind(),
                group.filter(),
                group.camera(),
                group.size(),
                Integer.toString(frames.size()),
                range(frames, FrameInfo::exposure, FrameFacts::plain),
                range(
                        frames,
                        FrameInfo::jdUtc,
                        jd -> LocalTime.ofInstant(JulianDate.toInstant(jd), ZoneOffset.UTC)
                                .truncatedTo(ChronoUnit.MINUTES)
                                .toString()));
    }

    private static String range(
            List<Frame> frames, ToDoubleFunction<FrameInfo> value, Function<Double, String> format) {
        double[] known = frames.stream()
                .map(Frame::info)
                .mapToDouble(value)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        if (known.length == 0) {
            return "";
        }
        return Stream.of(known[0], known[known.length - 1])
                .map(format)
                .distinct()
                .collect(Collectors.joining("-"));
    }

    /** The first frame in full, with the calibration and the warnings of them all. */
    private void describe(List<Frame> frames) {
        Frame first = frames.get(0);
        println(first.info().path() + (frames.size() == 1 ? "" : "  (the first of " + frames.size() + ")"));
        FrameFacts.of(first).forEach(fact -> line(fact.label(), fact.value(), fact.source()));
        tally("bias", frames, frame -> masters(frame, Inspection.Calibration::bias));
        tally("dark", frames, frame -> masters(frame, Inspection.Calibration::dark));
        tally("flat", frames, frame -> masters(frame, Inspection.Calibration::flat));
        tally(
                "note",
                frames,
                frame -> frame.calibration() == null
                        ? List.of()
                        : frame.calibration().notes());
        tally("warning", frames, frame -> frame.info().warnings());
        out.println();
    }

    private List<String> masters(Frame frame, Function<Inspection.Calibration, String> chosen) {
        if (frame.calibration() == null) {
            return List.of();
        }
        String name = chosen.apply(frame.calibration());
        return List.of(inspection.masters().stream()
                .filter(stack -> stack.name().equals(name))
                .findFirst()
                .map(stack -> stack.files().get(0)
                        + (stack.files().size() == 1
                                ? ""
                                : " and " + (stack.files().size() - 1) + " more"))
                .orElse("none"));
    }

    private void tally(String label, List<Frame> frames, Function<Frame, List<String>> texts) {
        frames.stream()
                .flatMap(frame -> texts.apply(frame).stream())
                .collect(Collectors.groupingBy(text -> text, LinkedHashMap::new, Collectors.counting()))
                .forEach((text, count) ->
                        line(label, text, count == frames.size() ? "" : "(" + count + " of the frames)"));
    }

    private void printSetAside() {
        List<FrameInfo> rejected = inspection.frames().stream()
                .map(Frame::info)
                .filter(info -> !info.usable())
                .toList();
        if (rejected.isEmpty()) {
            return;
        }
        out.println();
        out.println("Set aside:");
        rejected.stream().limit(MOST_SET_ASIDE).forEach(info -> println("  " + info.path() + ": " + info.reason()));
        if (rejected.size() > MOST_SET_ASIDE) {
            out.println("  and " + (rejected.size() - MOST_SET_ASIDE) + " more, which --each shows");
        }
    }

    private void line(String label, String value, String source) {
        println(String.format(Locale.ROOT, "  %-12s %-36s  %s", label, value, source)
                .stripTrailing());
    }

    private void println(String text) {
        out.println(TextColumns.printable(text));
    }
}
