package org.fluxmill.jobs.internal.state;

import java.io.Serializable;
import java.util.Base64;
import java.util.BitSet;
import java.util.stream.IntStream;

/** A set of a field's star ids, as one bit each, so that a night's state stays small. */
public record StarIds(String base64) implements Serializable {

    public static StarIds of(IntStream ids) {
        BitSet bits = new BitSet();
        ids.forEach(bits::set);
        return new StarIds(Base64.getEncoder().encodeToString(bits.toByteArray()));
    }

    public boolean contains(int id) {
        return BitSet.valueOf(Base64.getDecoder().decode(base64)).get(id);
    }
}
