package org.fluxmill.archive.internal.history;

import java.io.Serializable;
import java.util.List;

/**
 * A star's rows of {@code history}.
 *
 * @param name null if it has none
 * @param visits by night, in all filters
 */
public record StarHistory(int starId, String name, List<Visit> visits) implements Serializable {}
