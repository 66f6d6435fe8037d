package org.fluxmill.lake;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.fluxmill.lake.internal.files.StateJson;

/** A 64-bit digest of everything that a result depends on. The result is redone when its digest changes. */
public final class Fingerprint {

    private final MessageDigest digest;

    public Fingerprint() {
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }

    /** Adds texts, of which any may be null. */
    public Fingerprint add(String... texts) {
        for (String text : texts) {
            add(text == null ? -1 : text.length());
            digest.update(String.valueOf(text).getBytes(StandardCharsets.UTF_8));
        }
        return this;
    }

    public Fingerprint add(long number) {
        for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
            digest.update((byte) (number >>> shift));
        }
        return this;
    }

    public Fingerprint addExactly(double number) {
        return add(Double.doubleToLongBits(number));
    }

    /** Adds every component. */
    public Fingerprint add(Record value) {
        digest.update(StateJson.bytes(value));
        return this;
    }

    public Fingerprint addAll(Iterable<? extends Record> values) {
        values.forEach(this::add);
        return add(-1);
    }

    /** Sixteen hexadecimal digits. This ends the fingerprint. */
    public String hex() {
        return HexFormat.of().formatHex(digest.digest(), 0, Long.BYTES);
    }
}
