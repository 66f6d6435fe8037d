package org.fluxmill.lake;

/** A row of {@code standards}: one star of known magnitude in one filter. */
public record StandardRow(int starId, String name, String filter, double mag) {}
