package org.fluxmill.jobs;

import java.util.Locale;

/** The stages of a run, in order. */
public enum Stage {
    INDEX,
    MASTERS,
    MEASURE,
    ANALYSE,
    REPORT;

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
