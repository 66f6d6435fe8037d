package org.fluxmill.transit.internal.model;

/** The length of a day in smaller units. */
public final class Days {

    public static final double HOURS = 24;
    public static final double MINUTES = 1440;
    public static final double SECONDS = 86_400;

    private Days() {}
}
