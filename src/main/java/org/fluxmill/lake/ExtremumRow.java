package org.fluxmill.lake;

/** A row of {@code extrema}: one timed minimum or maximum of a periodic star. */
public record ExtremumRow(int starId, String name, String filter, double time, double timeErr) {}
