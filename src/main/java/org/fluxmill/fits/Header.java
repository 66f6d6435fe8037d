package org.fluxmill.fits;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** The cards of a header, in order. Of two cards with one keyword, the first that has a value counts. */
@SuppressWarnings("serial") // The JDK's collections are serializable.
public final class Header implements Serializable {

    private static final long serialVersionUID = 1L;

    private static final Pattern STRUCTURAL = Pattern.compile(
            "SIMPLE|XTENSION|EXTEND|Z?(BITPIX|NAXIS\\d*|PCOUNT|GCOUNT|BLANK|DATASUM)|BSCALE|BZERO|CHECKSUM|LONGSTRN"
                    + "|EXTNAME|EXTVER|INHERIT|BLOCKED|TFIELDS|THEAP|T(TYPE|FORM|UNIT)\\d+|Z(TILE|NAME|VAL)\\d+"
                    + "|Z(IMAGE|CMPTYPE|SIMPLE|TENSION|EXTEND|BLOCKED|HECKSUM|QUANTIZ|DITHER0|SCALE|ZERO|MASKCMP)");

    private final List<Card> cards;
    private final Map<String, Card> byKeyword = new HashMap<>();

    private Header(List<Card> cards) {
        this.cards = List.copyOf(cards);
        for (Card card : cards) {
            if (card.type() != Card.Type.COMMENTARY
                    && card.value() != null
                    && !card.value().isBlank()) {
                byKeyword.putIfAbsent(card.keyword(), card);
            }
        }
    }

    public static Header of(List<Card> cards) {
        return new Header(cards);
    }

    /** A header written as text, one card to a line. */
    public static Header parse(String text) {
        List<Card> cards = new ArrayList<>();
        text.lines().takeWhile(line -> !line.strip().equals("END")).forEach(line -> CardParser.append(line, cards));
        return new Header(cards);
    }

    public List<Card> cards() {
        return cards;
    }

    /** The cards that describe the observation and not how it is stored: those that a copy of the image keeps. */
    public List<Card> descriptiveCards() {
        return cards.stream().filter(card -> !isStructural(card.keyword())).toList();
    }

    static boolean isStructural(String keyword) {
        return STRUCTURAL.matcher(keyword).matches();
    }

    /** The card with this upper-case keyword, unless its value is undefined or blank. */
    public Optional<Card> card(String keyword) {
        return Optional.ofNullable(byKeyword.get(keyword));
    }

    public boolean has(String keyword) {
        return byKeyword.containsKey(keyword);
    }

    public Optional<String> text(String keyword) {
        return card(keyword).map(card -> card.value().strip());
    }

    /** The card's number, or NaN. */
    public double number(String keyword) {
        return number(keyword, Double.NaN);
    }

    public double number(String keyword, double otherwise) {
        Card card = byKeyword.get(keyword);
        double value = card == null ? Double.NaN : card.asNumber();
        return Double.isNaN(value) ? otherwise : value;
    }

    boolean isTrue(String keyword) {
        return text(keyword).orElse("").equals("T");
    }

    /** A count that the file's layout depends on. */
    long count(String keyword) throws FitsException {
        double value = number(keyword);
        if (value >= 0 && value == Math.rint(value)) {
            return (long) value;
        }
        throw damaged(keyword);
    }

    FitsException damaged(String keyword) {
        return new FitsException(
                "damaged header: " + keyword + " is " + text(keyword).orElse("missing"));
    }

    long count(String keyword, long otherwise) throws FitsException {
        return has(keyword) ? count(keyword) : otherwise;
    }
}
