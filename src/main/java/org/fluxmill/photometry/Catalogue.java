package org.fluxmill.photometry;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;

/** The stars of one field over all its nights, in order of id. It only grows. */
public record Catalogue(List<CatalogueStar> stars) implements Serializable {

    public static final Catalogue EMPTY = new Catalogue(List.of());

    public Catalogue {
        stars = stars.stream()
                .sorted(Comparator.comparingInt(CatalogueStar::id))
                .toList();
    }
}
