package org.fluxmill.lightcurve.internal.standards;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StandardFitTest {

    private static StandardFit plain(double... offsets) {
        return StandardFit.plain(Arrays.stream(offsets)
                .mapToObj(offset -> new StandardFit.Standard(offset, 0.002, Double.NaN))
                .toList());
    }

    @Test
    void twoStandardsOutvoteAThird() {
        StandardFit fit = plain(1.00, 1.30, 1.01);

        assertThat(fit.odd()).containsExactly(1);
        assertThat(fit.zero()).isCloseTo(1.005, within(1e-9));
        assertThat(fit.discordant()).isFalse();
        assertThat(plain(1, 1.01, 0.99, 1.5, 1.52).odd()).containsExactlyInAnyOrder(3, 4);
    }

    @Test
    void withNoMajorityTheErrorCoversEitherSide() {
        for (StandardFit fit : List.of(plain(1.0, 1.4), plain(1.0, 1.0, 1.4, 1.4))) {
            assertThat(fit.odd()).isEmpty();
            assertThat(fit.discordant()).isTrue();
            assertThat(fit.zeroErr()).isBetween(0.2, 0.3);
        }
    }

    @Test
    void oneStarDoesNotMakeAColourTerm() {
        assertThat(StandardFit.withColour(DoubleStream.of(0.6, 0.62, 0.65, 0.7, 1.6)
                        .mapToObj(colour -> new StandardFit.Standard(0, 0.01, colour))
                        .toList()))
                .isEmpty();
    }

    /** Each field has a colour term of 0.1, catalogue errors of 0.02, and one standard that is 0.4 out. */
    @Test
    void theWrongStandardIsFoundAndTheErrorsAreHonest() {
        Random random = new Random(3);
        int fields = 500;
        int right = 0;
        double chi2 = 0;
        for (int field = 0; field < fields; field++) {
            int wrong = field % 8;
            StandardFit fit = StandardFit.withColour(IntStream.range(0, 8)
                            .mapToObj(i -> new StandardFit.Standard(
                                    2 + 0.1 * (0.15 * i) + 0.02 * random.nextGaussian() + (i == wrong ? 0.4 : 0),
                                    0.02,
                                    0.15 * i))
                            .toList())
                    .orElseThrow();
            right += fit.odd().equals(Set.of(wrong)) ? 1 : 0;
            chi2 += Math.pow((fit.at(1.5) - 2.15) / fit.errorAt(1.5), 2);
        }

        assertThat(right).isGreaterThan(495);
        assertThat(Math.sqrt(chi2 / fields)).isBetween(0.8, 1.15);
    }
}
