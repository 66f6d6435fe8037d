package org.fluxmill.fits;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A header as its lines stand in a file, so that cards that are not edited keep every character. What breaks the
 * standard is mended: a malformed card is spelt anew, and a repeated or empty one becomes a comment.
 */
final class HeaderLines {

    private static final int LINE = CardParser.LINE_LENGTH;
    private static final String NUMBER = "[-+]?(\\d+\\.?\\d*|\\.\\d+)([ED][-+]?\\d+)?";
    private static final Pattern STANDARD =
            Pattern.compile("(?=[ -~]*$)(HIERARCH .*|(?=.{8}= )[A-Z0-9_-]+ *= +('([^']|'')*+'|[TF]|" + NUMBER
                    + "|\\(.*\\)) *(/.*)?|(?!.{8}= )(?=[A-Z0-9_ -]{8}).*|(COMMENT|HISTORY| {7}) .*)");

    /** Any change to a header spoils these. */
    private static final Set<String> CHECKSUMS = Set.of("CHECKSUM", "ZHECKSUM");

    private final List<Entry> entries = new ArrayList<>();

    /** A card with its line, and the CONTINUE lines after that. */
    private record Entry(Card card, String lines) {

        static Entry spelt(Card card) {
            return new Entry(card, CardWriter.lines(card));
        }

        boolean isValued(String keyword) {
            return card.type() != Card.Type.COMMENTARY && card.keyword().equals(keyword);
        }
    }

    HeaderLines(byte[] blocks) {
        List<Card> cards = new ArrayList<>();
        for (int at = 0; at + LINE <= blocks.length; at += LINE) {
            String decoded = CardParser.decode(blocks, at);
            String line = new String(blocks, at, LINE, StandardCharsets.ISO_8859_1);
            if (line.startsWith("END     ")) {
                break;
            }
            int before = cards.size();
            CardParser.append(decoded, cards);
            if (!line.isBlank()) {
                String start = cards.size() == before
                        ? entries.remove(entries.size() - 1).lines()
                        : "";
                entries.add(new Entry(cards.get(cards.size() - 1), start + line));
            }
        }
    }

    void delete(Predicate<String> keyword) {
        entries.removeIf(entry -> keyword.test(entry.card().keyword()));
    }

    /** Replaces the card where it stands, keeping its comment if the new one has none, or else adds it at the end. */
    void set(Card card) {
        for (int i = 0; i < entries.size(); i++) {
            if (entries.get(i).isValued(card.keyword())) {
                String comment =
                        card.comment().isEmpty() ? entries.get(i).card().comment() : card.comment();
                entries.removeIf(entry -> entry.isValued(card.keyword()));
                entries.add(i, Entry.spelt(new Card(card.keyword(), card.type(), card.value(), comment)));
                return;
            }
        }
        entries.add(Entry.spelt(card));
    }

    /** The whole header, with END and padding. */
    byte[] encode() {
        List<String> spelt = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        for (Entry entry : entries) {
            if (!CHECKSUMS.contains(entry.card().keyword())) {
                spelt.add(mended(entry, seen));
            }
        }
        return CardWriter.header(spelt, seen.contains(CardWriter.LONG_TEXT.keyword()));
    }

    private static String mended(Entry entry, Set<String> seen) {
        Card card = entry.card();
        boolean standard = IntStream.range(0, entry.lines().length() / LINE)
                .allMatch(i -> STANDARD.matcher(entry.lines().substring(i * LINE, (i + 1) * LINE))
                        .matches());
        if (card.type() == Card.Type.COMMENTARY) {
            return standard
                    ? entry.lines()
                    : CardWriter.lines(card.keyword().matches("COMMENT|HISTORY") ? card : asComment(entry));
        }
        if (card.value() == null || !seen.add(card.keyword())) {
            return CardWriter.lines(asComment(entry));
        }
        return standard
                        && KeywordTypes.conforming(card).equals(card)
                        && entry.lines().indexOf('=') >= CardParser.KEYWORD_LENGTH
                ? entry.lines()
                : CardWriter.lines(card);
    }

    private static Card asComment(Entry entry) {
        return Card.comment(entry.lines().stripTrailing());
    }
}
