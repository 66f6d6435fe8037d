package org.fluxmill.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.fluxmill.report.Observation.Frame;
import org.fluxmill.report.internal.text.PageText;

/** The report of one observation, in the order of {@code article.mustache}. */
record Article(
        String field,
        String night,
        String facts,
        List<Result> results,
        String lead,
        List<String> notes,
        List<Panel.Group> groups) {

    static Article of(Observation observation, Downloads downloads) {
        Cast cast = new Cast(observation);
        List<Result> results = new ArrayList<>();
        cast.shownTargetCurves().forEach(curve -> results.add(Result.of(curve, cast, downloads.of(curve))));
        cast.targetsWithoutCurve().forEach(star -> results.add(Result.withoutCurve(cast.name(star.id()))));
        List<String> warnings = new ArrayList<>(observation.warnings());
        int unshown = cast.targetCurves().size() - cast.shownTargetCurves().size();
        if (unshown > 0) {
            warnings.add("This page leaves out " + PageText.count(unshown, "further target curve")
                    + "; the tables hold all");
        }
        // The stages repeat a target's own notes among the night's warnings, after its name.
        List<String> said =
                results.stream().flatMap(result -> result.notes().stream()).toList();
        List<String> notes = warnings.stream()
                .distinct()
                .map(PageText::sentence)
                .filter(note -> said.stream().noneMatch(note::endsWith))
                .toList();
        if (!results.isEmpty()) {
            // The night's warnings go just under the first light curve, so as not to push it off the screen.
            results.set(0, results.get(0).withNotes(notes));
        }
        return new Article(
                observation.field(),
                observation.night(),
                facts(observation),
                results,
                results.isEmpty() ? lead(observation) : null,
                results.isEmpty() ? notes : List.of(),
                groups(observation, cast));
    }

    boolean hasNotes() {
        return !notes.isEmpty();
    }

    private static List<Panel.Group> groups(Observation observation, Cast cast) {
        NightPanels panels = new NightPanels(observation, cast);
        if (observation.usedFrames().isEmpty()) {
            return List.of(new Panel.Group(null, NightPanels.setAside("Set aside", observation.framesSetAside())));
        }
        List<Panel.Group> groups = new ArrayList<>(List.of(NeighbourPanel.group(observation, cast)));
        if (cast.targetCurves().isEmpty()) {
            groups.add(panels.mostVariable("The most variable stars"));
            groups.addAll(panels.stars());
        } else {
            groups.addAll(panels.stars());
            groups.add(panels.mostVariable("Other stars that vary"));
        }
        groups.addAll(List.of(panels.conditions(), panels.frames()));
        return groups.stream().filter(group -> !group.panels().isEmpty()).toList();
    }

    private static String lead(Observation observation) {
        if (observation.usedFrames().isEmpty()) {
            return "No frame of this field could be used.";
        }
        return observation.curves().isEmpty()
                ? "No star has a light curve."
                : "No target was named or found in this field, so the most variable stars come first."
                        + " To have a transit fitted, give --planet, or click the star in 'fluxmill view' and name it.";
    }

    private static String facts(Observation observation) {
        List<Frame> used = observation.usedFrames();
        List<String> facts = new ArrayList<>(List.of(PageText.count(used.size(), "frame")));
        double[] seconds = known(used, Frame::exposureSeconds);
        if (seconds.length > 0) {
            String shortest = PageText.brief(seconds[0]);
            String longest = PageText.brief(seconds[seconds.length - 1]);
            facts.add((shortest.equals(longest) ? shortest : shortest + "–" + longest) + " s");
        }
        List<String> filters = used.stream()
                .map(Frame::filter)
                .filter(Objects::nonNull)
                .distinct()
                .sorted()
                .toList();
        if (!filters.isEmpty()) {
            facts.add((filters.size() == 1 ? "filter " : "filters ") + String.join(", ", filters));
        }
        double[] times = known(used, Frame::jdUtc);
        if (times.length > 0) {
            facts.add(PageText.span(times[0], times[times.length - 1]));
        }
        facts.add(PageText.count(observation.starsWithCurves(), "star") + " with light curves");
        if (!observation.framesSetAside().isEmpty()) {
            facts.add(PageText.count(observation.framesSetAside().size(), "file") + " set aside");
        }
        return String.join(" · ", facts);
    }

    private static double[] known(List<Frame> frames, ToDoubleFunction<Frame> value) {
        return frames.stream()
                .mapToDouble(value)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
    }
}
