package org.fluxmill.jobs.internal.state;

import java.io.IOException;
import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.Partition;
import org.fluxmill.registration.Track;

/** The tracks that a field's moving targets were measured on. They also keep each name's star id. */
public record FieldTracks(List<Passage> passages) implements Serializable {

    public static final FieldTracks NONE = new FieldTracks(List.of());

    /** One night of one target, in the pixels of that night's chart. */
    public record Passage(String name, int starId, String night, int chart, Track track) implements Serializable {}

    public static String path(String field) {
        return StatePaths.ROOT + "/" + Partition.fieldFolder(field) + ".tracks.json";
    }

    public static FieldTracks read(Lake lake, String field) throws IOException {
        return lake.readJson(path(field), FieldTracks.class).orElse(NONE);
    }

    public Optional<Integer> idOf(String name) {
        return passages.stream()
                .filter(passage -> passage.name.equals(name))
                .map(Passage::starId)
                .findFirst();
    }

    public boolean follows(int starId) {
        return passages.stream().anyMatch(passage -> passage.starId == starId);
    }

    public Optional<Track> on(String night, int starId) {
        return passages.stream()
                .filter(passage -> passage.starId == starId && passage.night.equals(night))
                .map(Passage::track)
                .findFirst();
    }

    /** By chart, a target's track that is nearest to a time. */
    public Map<Integer, Track> nearest(int starId, double jd) {
        Map<Integer, Track> tracks = new HashMap<>();
        passages.stream()
                .filter(passage -> passage.starId == starId)
                .sorted(Comparator.comparingDouble(
                        passage -> Math.abs(passage.track.fixes().get(0).jd() - jd)))
                .forEach(passage -> tracks.putIfAbsent(passage.chart, passage.track));
        return tracks;
    }

    /** With this in place of any that its target had on its night. */
    public FieldTracks with(Passage passage) {
        return new FieldTracks(Stream.concat(
                        passages.stream()
                                .filter(old -> old.starId != passage.starId || !old.night.equals(passage.night)),
                        Stream.of(passage))
                .toList());
    }
}
