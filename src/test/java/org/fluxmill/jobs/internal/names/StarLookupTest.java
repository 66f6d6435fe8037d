package org.fluxmill.jobs.internal.names;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.fluxmill.config.TargetRow;
import org.fluxmill.jobs.internal.state.FieldState;
import org.fluxmill.jobs.internal.state.FieldTracks;
import org.fluxmill.jobs.internal.state.Naming;
import org.fluxmill.lake.StarRow;
import org.fluxmill.sky.Equatorial;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StarLookupTest {

    private static final double NONE = Double.NaN;

    private static StarRow star(int id, double arcsec) {
        return new StarRow(id, null, null, 0, arcsec, 100, arcsec / 3600, true, NONE, 0, 1e4);
    }

    /** Stars 1 and 2 are 6″ apart, and the lake has the name on star 2. */
    @ParameterizedTest
    @CsvSource({"0.5, 1", "5.5, 2", "10, 2"})
    void aKeptNameMovesOnlyToAStarAtItsVeryCoordinates(double arcsec, int expected) throws IOException {
        TargetRow row = new TargetRow(
                1,
                "Nova",
                null,
                TargetRow.Role.TARGET,
                new Equatorial(100, arcsec / 3600),
                null,
                null,
                NONE,
                NONE,
                NONE,
                NONE,
                NONE,
                NONE,
                true);
        StarLookup lookup = new StarLookup(
                null, List.of(star(1, 0), star(2, 6)), FieldState.NONE, FieldTracks.NONE, List.of(), List.of());

        assertThat(lookup.place(Naming.of(row).at(2)).starId()).isEqualTo(expected);
    }
}
