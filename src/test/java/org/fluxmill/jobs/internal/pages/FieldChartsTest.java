package org.fluxmill.jobs.internal.pages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.fluxmill.archive.internal.history.Visit;
import org.fluxmill.lake.HistoryNightRow;
import org.junit.jupiter.api.Test;

class FieldChartsTest {

    private static Visit mean(double mag, double error, boolean limit) {
        return FieldCharts.mean(new HistoryNightRow(
                "2025-01-15", 1, null, "V", 1, 0, 30, 2.46e6, 2.46e6, mag, error, limit, 1.2, 0.004, -2, 0.01, false));
    }

    @Test
    void aNightlyMeanIsDrawnAsItsRowHasIt() {
        Visit seen = mean(14.2, 0.005, false);
        Visit unseen = mean(18.5, Double.NaN, true);

        assertThat(seen.mag(0)).isCloseTo(12.2, within(1e-9));
        assertThat(seen.diffMagErr(0)).isCloseTo(0.005, within(1e-9));
        assertThat(unseen.isLimit(0)).isTrue();
        assertThat(unseen.diffMag(0)).isCloseTo(18.5, within(1e-9));
    }
}
