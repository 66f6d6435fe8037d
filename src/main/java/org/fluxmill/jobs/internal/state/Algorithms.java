package org.fluxmill.jobs.internal.state;

/** Each stage's number is raised whenever it would give other results from the same input, so that lakes redo it. */
public final class Algorithms {

    static final int INDEX = 2;
    public static final int MASTERS = 2;
    public static final int MEASURE = 3;
    public static final int ANALYSE = 3;
    public static final int REPORT = 3;

    private Algorithms() {}
}
