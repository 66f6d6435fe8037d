package org.fluxmill.report.internal.drawing;

/** Italics and subscripts within a string. The marks are private-use characters, so no name needs escaping. */
public final class Markup {

    static final char ITALIC = '\uE000';
    static final char SUBSCRIPT = '\uE001';
    static final char END = '\uE002';

    private Markup() {}

    public static String italic(String text) {
        return ITALIC + text + END;
    }

    public static String subscript(String text) {
        return SUBSCRIPT + text + END;
    }

    /** With subscripts in the names of time systems, and true minus signs. */
    public static String typeset(String text) {
        return text.replaceAll("JD_(TDB|UTC)", "JD" + subscript("$1")).replaceAll("(?<= )-(?=\\d)", "−");
    }

    /** For a file's description, where a subscript follows an underscore. */
    static String plain(String text) {
        return text.replace(SUBSCRIPT, '_')
                .replaceAll("[" + ITALIC + END + "]", "")
                .replaceAll("\\p{Cntrl}", " ");
    }
}
