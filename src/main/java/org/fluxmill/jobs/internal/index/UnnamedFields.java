package org.fluxmill.jobs.internal.index;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.fluxmill.config.TargetRow;
import org.fluxmill.fits.frames.FrameInfo;
import org.fluxmill.jobs.internal.run.Session;
import org.fluxmill.jobs.internal.state.Naming;
import org.fluxmill.jobs.internal.state.StatePaths;
import org.fluxmill.photometry.internal.detection.Readings;

/**
 * Names the fields of frames whose headers name no object. In order of trust: a targets row that names one of the
 * frames, an earlier field with the same stars, a targets file about a single field, and the night.
 */
final class UnnamedFields {

    private static final String STATE = StatePaths.ROOT + "/unnamed-fields.json";
    private static final String PREFIX = "field-";

    /** How many of the most recently seen fields a new one is compared with. */
    private static final int REMEMBERED = 100;

    private final Session session;
    private final List<Known> known = new ArrayList<>();
    private final List<Readings> stars = new ArrayList<>();
    private boolean loaded;

    record Known(String field, FrameInfo example) {}

    record State(List<Known> fields) {}

    UnnamedFields(Session session) {
        this.session = session;
    }

    Map<String, List<String>> name(Map<String, List<FrameInfo>> framesByNight) throws IOException {
        FieldSearch search = new FieldSearch(session);
        load(search);
        List<String> nights = List.copyOf(framesByNight.keySet());
        List<FieldSearch.Fields> groups =
                search.of(nights.stream().map(framesByNight::get).toList());
        Map<String, List<String>> fields = new TreeMap<>();
        for (int i = 0; i < nights.size(); i++) {
            List<String> names = names(nights.get(i), framesByNight.get(nights.get(i)), groups.get(i));
            fields.put(
                    nights.get(i),
                    Arrays.stream(groups.get(i).fieldOfFrame())
                            .mapToObj(names::get)
                            .toList());
        }
        session.store(STATE, new State(known));
        return fields;
    }

    private void load(FieldSearch search) throws IOException {
        if (!loaded) {
            session.lake().readJson(STATE, State.class).ifPresent(state -> known.addAll(state.fields()));
            List<FrameInfo> examples = known.stream().map(Known::example).toList();
            // An example whose file has gone has no stars, and matches nothing.
            stars.addAll(search.starsOf(examples));
            loaded = true;
        }
    }

    private List<String> names(String night, List<FrameInfo> frames, FieldSearch.Fields group) {
        List<String> names = new ArrayList<>();
        for (FieldSearch.Example example : group.examples()) {
            int field = names.size();
            List<FrameInfo> members = IntStream.range(0, frames.size())
                    .filter(i -> group.fieldOfFrame()[i] == field)
                    .mapToObj(frames::get)
                    .toList();
            Optional<String> earlier = recall(example.stars());
            Optional<String> sole = group.examples().size() == 1 ? soleTargetField() : Optional.empty();
            String name = namedByFrame(members)
                    .or(() -> earlier.filter(found -> !found.startsWith(PREFIX) || sole.isEmpty()))
                    .or(() -> sole.filter(candidate -> !isTaken(candidate)))
                    .or(() -> earlier)
                    .orElseGet(() -> freeName(night, names));
            remember(name, example);
            names.add(name);
        }
        return names;
    }

    private Optional<String> namedByFrame(List<FrameInfo> members) {
        return session.request().targets().all().stream()
                .filter(row -> row.frame() != null && (row.field() != null || row.role() == TargetRow.Role.TARGET))
                .filter(row -> members.stream().anyMatch(frame -> Naming.namesFrame(row, frame)))
                .map(UnnamedFields::fieldOf)
                .findFirst();
    }

    private Optional<String> soleTargetField() {
        List<TargetRow> rows = session.request().targets().all();
        if (rows.stream().anyMatch(row -> row.frame() != null)) {
            return Optional.empty(); // That row's frame is elsewhere, or it would have named this field.
        }
        List<String> stated = rows.stream()
                .map(TargetRow::field)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        List<String> candidates = !stated.isEmpty()
                ? stated
                : rows.stream()
                        .filter(row -> row.role() == TargetRow.Role.TARGET)
                        .map(TargetRow::name)
                        .toList();
        return candidates.size() == 1 ? Optional.of(candidates.get(0)) : Optional.empty();
    }

    private static String fieldOf(TargetRow row) {
        return row.field() != null ? row.field() : row.name();
    }

    private Optional<String> recall(Readings seen) {
        return IntStream.range(0, known.size())
                .filter(i -> seen != null && stars.get(i) != null && seen.showsSameFieldAs(stars.get(i)))
                .mapToObj(i -> known.get(i).field())
                .findFirst();
    }

    /** Whether the name belongs to a field that is known to show other stars. */
    private boolean isTaken(String name) {
        return IntStream.range(0, known.size())
                .anyMatch(i -> known.get(i).field().equals(name) && stars.get(i) != null);
    }

    private String freeName(String night, List<String> tonight) {
        return IntStream.iterate(1, number -> number + 1)
                .mapToObj(number -> PREFIX + night + (number == 1 ? "" : "-" + number))
                .filter(name -> !tonight.contains(name) && !isTaken(name))
                .findFirst()
                .orElseThrow();
    }

    private void remember(String name, FieldSearch.Example example) {
        if (example.stars() == null) {
            return;
        }
        for (int i = known.size() - 1; i >= 0; i--) {
            if (known.get(i).field().equals(name) || i >= REMEMBERED - 1) {
                known.remove(i);
                stars.remove(i);
            }
        }
        known.add(0, new Known(name, example.frame()));
        stars.add(0, example.stars());
    }
}
