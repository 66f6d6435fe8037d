package org.fluxmill.cli.internal.tables;

import java.util.ArrayList;
import java.util.List;

/**
 * SQL text cut at the semicolons that lie outside quotes and comments.
 *
 * @param complete the statements that a semicolon ends
 * @param rest what follows the last of them; empty if that is only space and comments
 */
record SqlStatements(List<String> complete, String rest) {

    static SqlStatements split(String text) {
        List<String> complete = new ArrayList<>();
        int start = 0;
        boolean substance = false;
        int at = 0;
        while (at < text.length()) {
            char c = text.charAt(at);
            if (text.startsWith("--", at)) {
                at = after(text, "\n", at);
            } else if (text.startsWith("/*", at)) {
                substance |= text.indexOf("*/", at + 2) < 0;
                at = after(text, "*/", at + 2);
            } else if (c == ';') {
                if (substance) {
                    complete.add(text.substring(start, at).strip());
                }
                start = ++at;
                substance = false;
            } else {
                substance |= !Character.isWhitespace(c);
                at = "'\"`".indexOf(c) >= 0 ? afterQuoted(text, at) : at + 1;
            }
        }
        return new SqlStatements(complete, substance ? text.substring(start) : "");
    }

    /** Every statement, taking the end of the text for a semicolon. */
    List<String> all() {
        List<String> statements = new ArrayList<>(complete);
        if (!rest.isEmpty()) {
            statements.add(rest.strip());
        }
        return statements;
    }

    private static int after(String text, String closer, int from) {
        int found = text.indexOf(closer, from);
        return found < 0 ? text.length() : found + closer.length();
    }

    private static int afterQuoted(String text, int opening) {
        char quote = text.charAt(opening);
        int at = opening + 1;
        while (at < text.length() && text.charAt(at) != quote) {
            at += text.charAt(at) == '\\' && quote != '`' ? 2 : 1;
        }
        return Math.min(text.length(), at + 1);
    }
}
