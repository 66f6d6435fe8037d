package org.fluxmill.jobs.internal.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.fluxmill.archive.internal.history.Level;
import org.fluxmill.archive.internal.history.Light;
import org.fluxmill.jobs.internal.state.NightLevel;
import org.fluxmill.lake.HistoryNightRow;
import org.fluxmill.lake.StarRow;
import org.junit.jupiter.api.Test;

/** Exact levels of a target (0), its neighbour 5 px away (1), and lone stars. */
class FieldRowsTest {

    private final SortedMap<String, List<NightLevel>> levels = new TreeMap<>();

    /** A flux of NaN is a star that was not measured. */
    private void night(String filter, double air, double... fluxes) {
        List<NightLevel> night = new ArrayList<>();
        for (int id = 0; id < fluxes.length; id++) {
            Light light = new Light(air * fluxes[id], 0.002 * air * fluxes[id], 0);
            Level level = new Level(light, Collections.nCopies(Level.RUNGS.size(), light), 0, 0, Double.NaN, id > 1);
            if (!Double.isNaN(fluxes[id])) {
                night.add(new NightLevel(id, null, false, filter, 0, 3, 0, 0, 4, level));
            }
        }
        levels.put("2025-01-0" + (levels.size() + 1), night);
    }

    private FieldRows solve(double neighbour) {
        double none = Double.NaN;
        return new FieldRows(
                IntStream.range(0, 8)
                        .mapToObj(id -> new StarRow(
                                id,
                                null,
                                null,
                                id < 2 ? 5 * id : 50 * id,
                                0,
                                none,
                                none,
                                false,
                                none,
                                0,
                                id == 1 ? neighbour : 1e4))
                        .toList(),
                levels);
    }

    private static List<HistoryNightRow> target(FieldRows rows) {
        return rows.nights().stream().filter(row -> row.starId() == 0).toList();
    }

    @Test
    void spellingsOfABandShareAScale() {
        night("V", 1, 1e4, Double.NaN, 1e4, 1e4, 1e4);
        night("Johnson V", 0.4, 1e3, Double.NaN, 1e4, 1e4, 1e4);

        List<HistoryNightRow> target = target(solve(1));

        assertThat(target).map(HistoryNightRow::filter).containsExactly("V", "Johnson V");
        assertThat(target.get(1).diffMag() - target.get(0).diffMag()).isCloseTo(2.5, within(1e-9));
    }

    @Test
    void aNeighbourThatWasNotResolvedWidensThatNightsError() {
        night("V", 1, 1e4, 4e3, 1e4, 1e4, 1e4);
        night("V", 1, 1.2e4, Double.NaN, 1e4, 1e4, 1e4);

        List<HistoryNightRow> target = target(solve(4e3));

        assertThat(target.get(0).diffMagErr()).isLessThan(0.01);
        assertThat(target.get(1).diffMag() - target.get(0).diffMag())
                .isGreaterThan(-2 * target.get(1).diffMagErr());
    }

    @Test
    void aBrightTransientDidNotHideBeforeItCame() {
        night("V", 1, 1e4, Double.NaN, 1e4, 1e4, 1e4);
        night("V", 1, 1e4, 7e4, 1e4, 1e4, 1e4);

        assertThat(target(solve(7e4))).allMatch(row -> row.diffMagErr() < 0.01);
    }

    @Test
    void aNightThatOnlyTheTargetTiesIsLeftOutAndNamed() {
        double none = Double.NaN;
        night("V", 1, 1e4, none, 1e4, 1e4, 1e4);
        night("V", 0.5, 1e4, none, 1e4, 1e4, 1e4);
        night("V", 0.7, 1e4, none, none, none, none, 1e4, 1e4, 1e4);

        FieldRows rows = solve(1);

        assertThat(target(rows)).hasSize(2);
        assertThat(rows.warnings()).singleElement().asString().contains("2025-01-03 in V cannot be put on the scale");
    }

    @Test
    void twoStarsThatDisagreeAreAWarning() {
        for (int night = 0; night < 6; night++) {
            night("V", 1, 1e4, Double.NaN, 1e4, 1e4 * (1 + 0.3 * Math.sin(night)));
        }

        assertThat(solve(1).warnings()).singleElement().asString().contains("either may vary");
    }
}
