package org.fluxmill.fits;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads header lines, forgiving the ways in which camera programs break the standard. */
final class CardParser {

    static final int LINE_LENGTH = 80;
    static final int KEYWORD_LENGTH = 8;

    private static final Set<String> COMMENTARY = Set.of("COMMENT", "HISTORY", "");
    private static final Pattern SLASHED_DATE = Pattern.compile("\\d{1,4}/\\d{1,2}/\\d{1,4}");

    private CardParser() {}

    /** The line at {@code at}. Some programs pad with zeros, which are blanked in place, and some write UTF-8 or Latin-1. */
    static String decode(byte[] block, int at) {
        for (int i = at; i < at + LINE_LENGTH; i++) {
            if ((block[i] & 0xff) < ' ') {
                block[i] = ' ';
            }
        }
        String line = new String(block, at, LINE_LENGTH, StandardCharsets.UTF_8);
        return line.indexOf('\uFFFD') < 0 ? line : new String(block, at, LINE_LENGTH, StandardCharsets.ISO_8859_1);
    }

    /** Adds the line's card to the list, or joins it to the long text that it continues. */
    static void append(String line, List<Card> cards) {
        if (line.isBlank()) {
            return;
        }
        Card last = cards.isEmpty() ? null : cards.get(cards.size() - 1);
        if (line.startsWith("CONTINUE") && isUnfinished(last)) {
            Card rest = valued(last.keyword(), line.substring(KEYWORD_LENGTH));
            String start = last.value().substring(0, last.value().length() - 1);
            String whole = start + Objects.requireNonNullElse(rest.value(), "");
            cards.set(cards.size() - 1, Card.text(last.keyword(), whole, last.comment() + rest.comment()));
        } else {
            cards.add(parse(line));
        }
    }

    private static boolean isUnfinished(Card card) {
        return card != null && card.type() == Card.Type.QUOTED && card.value().endsWith("&");
    }

    private static Card parse(String line) {
        int keywordEnd = Math.min(KEYWORD_LENGTH, line.length());
        String keyword = line.substring(0, keywordEnd).strip();
        int equals = line.indexOf('=');
        if (keyword.equals("HIERARCH") && equals > KEYWORD_LENGTH) {
            String words = line.substring(KEYWORD_LENGTH, equals).strip().replaceAll(" +", " ");
            return valued(words, line.substring(equals + 1));
        }
        if (COMMENTARY.contains(keyword) || equals < 1 || equals > KEYWORD_LENGTH + 1) {
            return new Card(
                    keyword, Card.Type.COMMENTARY, line.substring(keywordEnd).stripTrailing(), "");
        }
        return valued(line.substring(0, equals).strip(), line.substring(equals + 1));
    }

    private static Card valued(String keyword, String field) {
        String text = field.strip();
        if (text.startsWith("'")) {
            return quoted(keyword, text);
        }
        Matcher date = SLASHED_DATE.matcher(text);
        int slash = text.indexOf('/', text.indexOf('/') > 0 && date.lookingAt() ? date.end() : 0);
        String value = (slash < 0 ? text : text.substring(0, slash)).strip();
        String comment = slash < 0 ? "" : text.substring(slash + 1).strip();
        return new Card(keyword, Card.Type.BARE, value.isEmpty() ? null : value, comment);
    }

    /** The closing quote is the first that only a comment follows, which also saves an undoubled apostrophe. */
    private static Card quoted(String keyword, String text) {
        StringBuilder value = new StringBuilder();
        for (int i = 1; i < text.length(); i++) {
            if (text.startsWith("''", i)) {
                i++;
            } else if (text.charAt(i) == '\'') {
                String rest = text.substring(i + 1).strip();
                if (rest.startsWith("/") || rest.indexOf('\'') < 0) {
                    String comment = rest.substring(rest.indexOf('/') + 1).strip();
                    return Card.text(keyword, value.toString().stripTrailing(), comment);
                }
            }
            value.append(text.charAt(i));
        }
        return Card.text(keyword, value.toString().stripTrailing(), "");
    }
}
