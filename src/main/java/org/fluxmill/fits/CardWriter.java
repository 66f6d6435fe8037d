package org.fluxmill.fits;

import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Writes cards as standard header lines. nom.tam.fits would change them: it indents HISTORY and COMMENT, cuts a full
 * line of either in two, and turns the dots of a long keyword into spaces.
 */
final class CardWriter {

    /** Fixed-format values fill columns 11 to 30. */
    static final int VALUE_WIDTH = 20;

    /** Must stand in any header that has CONTINUE lines. */
    static final Card LONG_TEXT = Card.text("LONGSTRN", "OGIP 1.0", "Long text runs on in CONTINUE cards");

    private static final int LINE = CardParser.LINE_LENGTH;
    private static final int COMMENTARY_WIDTH = LINE - CardParser.KEYWORD_LENGTH;
    private static final int LONGEST_KEYWORD = 44;
    private static final String CONTINUE = "CONTINUE  ";
    private static final Pattern SHORT_KEYWORD = Pattern.compile("[A-Z0-9_-]{1,8}");

    private final StringBuilder lines = new StringBuilder();
    private boolean continued;

    private CardWriter() {}

    /** A whole header, with END and padding. Cards without a value are left out, and a repeated keyword's last wins. */
    static byte[] encode(List<Card> cards) {
        Map<String, Card> latest = new HashMap<>();
        cards.forEach(card -> latest.put(card.keyword(), card));
        CardWriter writer = new CardWriter();
        for (Card card : cards) {
            Card chosen = card.type() == Card.Type.COMMENTARY ? card : latest.remove(card.keyword());
            if (chosen != null && chosen.value() != null) {
                writer.add(chosen);
            }
        }
        if (writer.continued) {
            writer.add(LONG_TEXT);
        }
        writer.line("END");
        writer.lines.append(" ".repeat(Hdu.padding(writer.lines.length())));
        return writer.lines.toString().getBytes(StandardCharsets.US_ASCII);
    }

    /** The lines of one card that has a value. */
    static String lines(Card card) {
        CardWriter writer = new CardWriter();
        writer.add(card);
        return writer.lines.toString();
    }

    private void add(Card given) {
        Card card = KeywordTypes.conforming(given);
        String value = ascii(card.value());
        if (card.type() == Card.Type.COMMENTARY) {
            commentary(card.keyword().equals("HISTORY") ? "HISTORY " : "COMMENT ", value);
            return;
        }
        String start = start(card.keyword());
        String comment = card.comment().isEmpty() ? "" : " / " + ascii(card.comment());
        boolean bare = card.type() == Card.Type.BARE
                && (value.equals("T") || value.equals("F") || !Double.isNaN(card.asNumber()));
        if (bare) {
            String spelled = value.toUpperCase(Locale.ROOT).replace(',', '.');
            line(start + " ".repeat(Math.max(0, VALUE_WIDTH - spelled.length())) + spelled + comment);
        } else {
            quoted(start, value, comment);
        }
    }

    private static String start(String keyword) {
        if (SHORT_KEYWORD.matcher(keyword).matches()) {
            return padded(keyword, CardParser.KEYWORD_LENGTH) + "= ";
        }
        String words = ascii(keyword).replace('=', '_');
        return "HIERARCH " + words.substring(0, Math.min(words.length(), LONGEST_KEYWORD)) + " = ";
    }

    private void commentary(String start, String text) {
        for (int from = 0; from < text.length(); from += COMMENTARY_WIDTH) {
            line(start + text.substring(from, Math.min(text.length(), from + COMMENTARY_WIDTH)));
        }
    }

    private void quoted(String start, String text, String comment) {
        StringBuilder current = new StringBuilder(start).append('\'');
        String padded = padded(text, CardParser.KEYWORD_LENGTH);
        boolean fits = current.length() + padded.replace("'", "''").length() < LINE;
        for (int i = 0; i < padded.length(); i++) {
            String piece = padded.charAt(i) == '\'' ? "''" : padded.substring(i, i + 1);
            if (!fits && current.length() + piece.length() + "&'".length() > LINE) {
                line(current + "&'");
                current = new StringBuilder(CONTINUE).append('\'');
                continued = true;
            }
            current.append(piece);
        }
        line(current + "'" + comment);
    }

    private void line(String text) {
        lines.append(padded(text, LINE), 0, LINE);
    }

    private static String padded(String text, int length) {
        return text + " ".repeat(Math.max(0, length - text.length()));
    }

    /** Headers hold printable ASCII only, so accents are dropped and other characters become question marks. */
    private static String ascii(String text) {
        if (text.chars().allMatch(c -> c >= ' ' && c <= '~')) {
            return text;
        }
        return Normalizer.normalize(text, Normalizer.Form.NFD)
                .replaceAll("\\p{M}", "")
                .replaceAll("[^ -~]", "?");
    }
}
