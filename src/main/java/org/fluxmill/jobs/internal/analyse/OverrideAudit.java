package org.fluxmill.jobs.internal.analyse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.fluxmill.config.AnalysisSettings;
import org.fluxmill.config.AnalysisSettings.Subject;
import org.fluxmill.config.Settings;
import org.fluxmill.fits.frames.FieldKey;
import org.fluxmill.jobs.StoredNight;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.Partition;
import org.fluxmill.lake.Tables;

/** Finds the blocks of {@code analysis.overrides} that apply to nothing in the lake, as a mistyped one does. */
public final class OverrideAudit {

    private OverrideAudit() {}

    /** A line for each. The nights of {@code scope} are looked at first, which mostly spares reading the others. */
    public static List<String> unmatched(Lake lake, Settings settings, List<Partition> scope) throws IOException {
        List<Subject> subjects = AnalysisSettings.overrideSubjects(settings);
        if (subjects.isEmpty()) {
            return List.of();
        }
        Set<Partition> near = Set.copyOf(scope);
        List<Partition> nights = lake.partitions(Tables.FRAMES).stream()
                .filter(night -> !night.isCalibration())
                .sorted(Comparator.comparing(night -> !near.contains(night)))
                .toList();
        List<String> lines = new ArrayList<>();
        for (int i = 0; i < subjects.size(); i++) {
            Optional<String> absent = absent(lake, subjects.get(i), nights);
            if (absent.isPresent()) {
                lines.add(
                        "block " + (i + 1) + " of analysis.overrides applies to nothing: there is no " + absent.get());
            }
        }
        return lines;
    }

    private static Optional<String> absent(Lake lake, Subject subject, List<Partition> all) throws IOException {
        List<Partition> nights = all.stream()
                .filter(night -> subject.night() == null || subject.night().equals(night.night()))
                .filter(night -> subject.field() == null
                        || Objects.equals(FieldKey.of(subject.field()), FieldKey.of(night.field())))
                .toList();
        String where = (subject.field() == null ? "" : " in field '" + subject.field() + "'")
                + (subject.night() == null ? "" : " on " + subject.night());
        if (nights.isEmpty()) {
            return Optional.of("frame" + where);
        }
        boolean starSeen = false;
        for (Partition night : nights) {
            if (subject.star() == null || hasStar(lake, night, subject.star())) {
                starSeen = true;
                if (subject.filter() == null || hasFilter(lake, night, subject.filter())) {
                    return Optional.empty();
                }
            }
        }
        return Optional.of((starSeen ? "filter '" + subject.filter() : "star '" + subject.star()) + "'" + where);
    }

    private static boolean hasStar(Lake lake, Partition night, String text) throws IOException {
        return new StoredNight(lake, night)
                .stars().stream().anyMatch(row -> MeasuredNight.star(row).isCalled(text));
    }

    private static boolean hasFilter(Lake lake, Partition night, String filter) throws IOException {
        return lake.read(Tables.FRAMES, night).stream()
                .anyMatch(row -> filter.equals(row.info().filter()));
    }
}
