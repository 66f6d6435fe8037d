package org.fluxmill.lake;

import java.io.Serializable;

/**
 * A row of {@code known_variables}: a measured star that a catalogue of variable stars lists.
 *
 * @param period in days
 * @param maxMag at its brightest, in the catalogue's own band
 * @param separation from the listed position, in arcseconds
 */
public record KnownVariableRow(
        int starId, String name, String type, double period, double maxMag, double separation, String source)
        implements Serializable {}
