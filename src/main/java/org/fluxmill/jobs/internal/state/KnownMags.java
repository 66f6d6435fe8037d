package org.fluxmill.jobs.internal.state;

import java.io.Serializable;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.fluxmill.catalog.internal.known.Band;
import org.fluxmill.catalog.internal.known.Measured;
import org.fluxmill.catalog.internal.known.Sequence;
import org.fluxmill.config.TargetRow;
import org.fluxmill.lake.StarRow;

/**
 * The magnitudes that one source gives for one filter.
 *
 * @param band null for a lone {@code mag} that is taken to be in the frames' own band
 * @param source a column of the targets file, or a catalogue
 * @param chart what the AAVSO calls a catalogue's sequence; null for the targets file
 * @param stars by star id
 */
@SuppressWarnings("serial") // The JDK's maps are serializable.
public record KnownMags(String band, String source, String chart, Map<Integer, Star> stars) implements Serializable {

    /** The source of a magnitude that names no band. */
    public static final String LONE = "mag";

    /** A star's name in that source, and its magnitude. */
    public record Star(String name, Measured mag) implements Serializable {}

    /**
     * From the targets file's comparisons. A lone {@code mag} serves the field's only band. Where there is a sign of
     * other bands, in the frames or in the file, it is V, and serves one of them at most.
     *
     * @param filters all of the field's
     */
    public static Optional<KnownMags> ofTargets(
            Collection<StarRow> stars, Map<Integer, TargetRow> rows, String filter, List<String> filters) {
        Map<String, Map<Integer, Star>> byBand = new HashMap<>();
        Map<Integer, Star> lone = new TreeMap<>();
        for (StarRow star : stars) {
            TargetRow row = rows.get(star.starId());
            if (star.role() == TargetRow.Role.COMPARISON) {
                for (TargetRow.BandMag mag : row == null ? List.<TargetRow.BandMag>of() : row.mags()) {
                    byBand.computeIfAbsent(mag.band(), band -> new TreeMap<>())
                            .put(star.starId(), new Star(star.name(), new Measured(mag.mag(), mag.err())));
                }
                if (Double.isFinite(star.mag())) {
                    lone.put(star.starId(), new Star(star.name(), new Measured(star.mag(), Double.NaN)));
                }
            }
        }
        boolean unmixed =
                byBand.keySet().stream().allMatch(key -> Band.ofCode(key).isEmpty());
        boolean sole = unmixed && filters.stream().map(Band::key).distinct().count() == 1;
        return Band.serving(filter).stream()
                .filter(byBand::containsKey)
                .findFirst()
                .map(band -> new KnownMags(band, "mag_" + band, null, byBand.get(band)))
                .or(() -> Optional.of(new KnownMags(sole ? null : "V", LONE, null, lone))
                        .filter(any -> !lone.isEmpty() && loneServes(filter, filters, unmixed)));
    }

    static boolean loneServes(String filter, List<String> filters, boolean fileNamesNoBand) {
        Set<String> bands = filters.stream().map(Band::key).collect(Collectors.toSet());
        return (fileNamesNoBand && bands.size() == 1) || Band.key(filter).equals(bands.contains("V") ? "V" : "TG");
    }

    /** From a catalogue. A star at which it lists two is a blend, and has neither's magnitude. */
    public static Optional<KnownMags> ofSequence(List<StarRow> stars, Sequence sequence, String filter) {
        Map<Integer, List<Sequence.Star>> listed = SkyPairs.of(stars, sequence.stars(), Sequence.Star::position);
        for (String band : Band.serving(filter)) {
            Map<Integer, Star> found = new TreeMap<>();
            listed.forEach((id, here) -> {
                if (here.size() == 1 && here.get(0).mags().containsKey(band)) {
                    found.put(
                            id, new Star(here.get(0).name(), here.get(0).mags().get(band)));
                }
            });
            if (!found.isEmpty()) {
                return Optional.of(new KnownMags(band, sequence.source().words(), sequence.chart(), found));
            }
        }
        return Optional.empty();
    }

    /** NaN for a star that has none. */
    public double mag(int starId) {
        return stars.containsKey(starId) ? stars.get(starId).mag().value() : Double.NaN;
    }
}
