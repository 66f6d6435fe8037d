package org.fluxmill.fits;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import nom.tam.fits.BinaryTable;
import nom.tam.util.FitsOutputStream;
import org.apache.commons.lang3.exception.ExceptionUtils;

/** A file that holds one binary table, laid out and encoded by nom.tam.fits. */
final class TableFile {

    /** The library's own empty header bears the time of writing, so no two files would be alike. */
    private static final List<Card> PRIMARY = List.of(
            Card.flag("SIMPLE", true, ""),
            Card.integer("BITPIX", Byte.SIZE, ""),
            Card.integer("NAXIS", 0, ""),
            Card.flag("EXTEND", true, ""));

    private TableFile() {}

    static void write(FitsOutputStream out, BinaryTable table, List<Card> cards) throws IOException {
        List<Card> header = new ArrayList<>();
        table.toHDU()
                .getHeader()
                .iterator()
                .forEachRemaining(card -> header.add(new Card(
                        card.getKey(), card.isStringValue() ? Card.Type.QUOTED : Card.Type.BARE, card.getValue(), "")));
        header.addAll(cards);
        out.write(CardWriter.encode(PRIMARY));
        out.write(CardWriter.encode(header));
        try {
            table.write(out);
        } catch (nom.tam.fits.FitsException e) {
            // The library wraps the stream's failure, such as a full disk, in unchecked exceptions.
            IOException failure = ExceptionUtils.throwableOfType(e, IOException.class);
            if (failure != null) {
                throw failure;
            }
            throw e;
        }
        out.flush();
    }
}
