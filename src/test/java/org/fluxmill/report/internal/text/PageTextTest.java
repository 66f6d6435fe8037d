package org.fluxmill.report.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Scale;
import org.junit.jupiter.api.Test;

class PageTextTest {

    @Property(tries = 300, seed = "11")
    void anErrorIsPrintedWithTwoDigits(@ForAll @DoubleRange(min = 1e-6, max = 99) @Scale(9) double error) {
        String printed = PageText.fixed(error, PageText.decimalsFor(error, 0));
        assertThat(printed.replace(".", "").replaceFirst("^0+", "")).hasSize(2);
    }

    @Test
    void unknownNumbersAreDashes() {
        assertThat(PageText.percent(Double.NaN)).isEqualTo("–");
        assertThat(PageText.clock(Double.NaN)).isEqualTo("–");
        assertThat(PageText.decimalsFor(Double.NaN, 3)).isEqualTo(3);
    }

    @Test
    void aJulianDayStartsAtNoon() {
        assertThat(PageText.clock(2460000.0)).isEqualTo("12:00");
        assertThat(PageText.clock(2460000.4999)).isEqualTo("00:00");
    }

    @Test
    void sentencesKeepTheCaseOfNamesAndKeys() {
        assertThat(PageText.sentence("no flat was found")).isEqualTo("No flat was found.");
        assertThat(PageText.sentence("a_over_r ended on a bound.")).isEqualTo("a_over_r ended on a bound.");
        assertThat(PageText.sentence("b is consistent with 0.")).isEqualTo("b is consistent with 0.");
        assertThat(PageText.sentence("mb.fits was left out")).isEqualTo("mb.fits was left out.");
    }
}
