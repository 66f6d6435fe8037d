package org.fluxmill.fits;

import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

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

    private CardWriter() {}

    /** A whole header, with END and padding. Cards without a value are left out, and a repeated keyword's last wins. */
    static byte[] encode(List<Card> cards) {
        Map<String, Card> latest = new HashMap<>();
        cards.forEach(card -> latest.put(card.keyword(), card));
        List<String> spelt = new ArrayList<>();
        for (Card card : cards) {
            Card chosen = card.type() == Card.Type.COMMENTARY ? card : latest.remove(card.keyword());
            if (chosen != null && chosen.value() != null) {
                spelt.add(lines(chosen));
            }
        }
        return header(spelt, false);
    }

    /** Each card's lines, then {@link #LONG_TEXT} if they need it and have none, END and padding. */
    static byte[] header(List<String> cards, boolean hasLongText) {
        boolean continued = cards.stream().anyMatch(lines -> lines.startsWith("CONTINUE", LINE));
        String text = String.join("", cards) + (continued && !hasLongText ? lines(LONG_TEXT) : "") + line("END");
        return (text + " ".repeat(Hdu.padding(text.length()))).getBytes(StandardCharsets.US_ASCII);
    }

    /** The lines of one card that has a value. */
    static String lines(Card given) {
        Card card = KeywordTypes.conforming(given);
        String value = ascii(card.value());
        if (card.type() == Card.Type.COMMENTARY) {
            return commentary(card.keyword().equals("HISTORY") ? "HISTORY " : "COMMENT ", value);
        }
        String start = start(card.keyword());
        String comment = card.comment().isEmpty() ? "" : " / " + ascii(card.comment());
        boolean bare = card.type() == Card.Type.BARE
                && (value.equals("T") || value.equals("F") || !Double.isNaN(card.asNumber()));
        if (bare) {
            String spelled = value.toUpperCase(Locale.ROOT).replace(',', '.');
            return line(start + StringUtils.leftPad(spelled, VALUE_WIDTH) + comment);
        }
        return quoted(start, value, comment);
    }

    private static String start(String keyword) {
        if (SHORT_KEYWORD.matcher(keyword).matches()) {
            return StringUtils.rightPad(keyword, CardParser.KEYWORD_LENGTH) + "= ";
        }
        return "HIERARCH " + StringUtils.left(ascii(keyword).replace('=', '_'), LONGEST_KEYWORD) + " = ";
    }

    private static String commentary(String start, String text) {
        StringBuilder lines = new StringBuilder();
        for (int from = 0; from < text.length(); from += COMMENTARY_WIDTH) {
            lines.append(line(start + StringUtils.mid(text, from, COMMENTARY_WIDTH)));
        }
        return lines.toString();
    }

    private static String quoted(String start, String text, String comment) {
        StringBuilder lines = new StringBuilder();
        StringBuilder current = new StringBuilder(start).append('\'');
        String padded = StringUtils.rightPad(text, CardParser.KEYWORD_LENGTH);
        boolean fits = current.length() + padded.replace("'", "''").length() < LINE;
        for (int i = 0; i < padded.length(); i++) {
            String piece = padded.charAt(i) == '\'' ? "''" : padded.substring(i, i + 1);
            if (!fits && current.length() + piece.length() + "&'".length() > LINE) {
                lines.append(line(current + "&'"));
                current = new StringBuilder(CONTINUE).append('\'');
            }
            current.append(piece);
        }
        return lines + line(current + "'" + comment);
    }

    private static String line(String text) {
        return StringUtils.rightPad(text, LINE).substring(0, LINE);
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
