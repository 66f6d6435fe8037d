package org.fluxmill.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MagColumnsTest {

    private static TargetRow row(String columns, String cells) {
        return Targets.parse(
                        "t.csv",
                        ("name,role," + columns + "\nC,comparison," + cells + "\n").getBytes(StandardCharsets.UTF_8))
                .rows()
                .get(0);
    }

    @ParameterizedTest
    @CsvSource({
        "mag_V,V",
        "MAG V,V",
        "mag_v,V",
        "mag (V),V",
        "Vmag,V",
        "mag_V (mag),V",
        "mag_b,B",
        "mag_R,R",
        "mag_Rc,R",
        "mag_r,SR",
        "mag_rp,SR",
        "mag_SDSS-i,SI",
        "mag_I,I",
        "mag_g,SG",
        "mag_G,G",
        "mag_STB,STB",
        "mag_OIII,OIII"
    })
    void aColumnNamesItsBand(String column, String band) {
        TargetRow row = row(column, "12.5");

        assertThat(row.mags()).containsExactly(new TargetRow.BandMag(band, 12.5, Double.NaN));
        assertThat(row.mag()).isNaN();
    }

    @Test
    void caseTellsBandsApartAndNotesAreNoBands() {
        TargetRow row = row("mag,mag_err,mag_r,mag_R,mag_R_err,mag_source", "9,0.5,12.1,11.9,0.03,APASS");

        assertThat(row.mag()).isEqualTo(9);
        assertThat(row.mags())
                .containsExactly(new TargetRow.BandMag("R", 11.9, 0.03), new TargetRow.BandMag("SR", 12.1, Double.NaN));
    }

    @Test
    void mistakesAreNamed() {
        assertThatThrownBy(() -> row("mag_B,mag_b", "1,2"))
                .hasMessageContaining("mag_B and mag_b both mean the band B");
        assertThatThrownBy(() -> row("mag_V", "99.999")).hasMessageContaining("t.csv, line 2: mag_V is '99.999'");
        assertThatThrownBy(() -> row("mag_V", "12.5:")).hasMessageContaining("not a number");
    }
}
