package org.fluxmill.fits;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Walks through a file's headers with one stream, and checks that their data are there. */
final class HduScanner implements Closeable {

    /** About 50,000 cards; the longest real headers have a few thousand. */
    static final int MAX_HEADER_BYTES = 4 << 20;

    private static final int READ_AHEAD_BYTES = 6 * Hdu.BLOCK_BYTES;
    private static final String APPLE_DOUBLE_MAGIC = "\0\5\26\7";

    private final InputStream raw;
    private final byte[] block = new byte[Hdu.BLOCK_BYTES];
    private final FitsInput input;
    private final InputStream stream;
    private long position;
    private Hdu current;

    HduScanner(ByteSource source) throws IOException {
        raw = new BufferedInputStream(source.open(0), READ_AHEAD_BYTES);
        try {
            raw.mark(FitsInput.MAGIC_LENGTH);
            input = new FitsInput(source, FitsInput.Packing.of(raw.readNBytes(FitsInput.MAGIC_LENGTH)));
            raw.reset();
            stream = input.packing().unpack(raw);
        } catch (IOException e) {
            raw.close();
            throw e;
        }
    }

    FitsInput input() {
        return input;
    }

    /** The next header, or nothing at the end of the file or where only stray bytes follow. */
    Optional<Hdu> next() throws IOException {
        if (current != null && !advanceTo(current.dataEnd() + Hdu.padding(current.dataBytes()))) {
            return Optional.empty();
        }
        int count = readBlock();
        String start = new String(block, 0, Math.min(count, CardParser.KEYWORD_LENGTH), StandardCharsets.ISO_8859_1);
        if (current == null) {
            requireFits(start);
        } else if (!start.equals("XTENSION")) {
            return Optional.empty();
        }
        Header header = readHeader(count);
        current = Hdu.of(current == null ? 0 : current.index() + 1, header, position);
        return Optional.of(current);
    }

    /** Fails unless the file holds all of the current data. Their padding may be missing. */
    void requireData() throws IOException {
        if (input.packing() != FitsInput.Packing.NONE) {
            stream.skipNBytes(current.dataEnd() - position);
            position = current.dataEnd();
        } else if (input.source().length() < current.dataEnd()) {
            throw new FitsException("truncated: the file has " + input.source().length()
                    + " bytes, and its header promises " + current.dataEnd());
        }
    }

    private boolean advanceTo(long target) throws IOException {
        if (input.packing() == FitsInput.Packing.NONE
                && target >= input.source().length()) {
            return false;
        }
        try {
            stream.skipNBytes(target - position);
            position = target;
            return true;
        } catch (EOFException endOfFile) {
            return false;
        }
    }

    private static void requireFits(String start) throws FitsException {
        if (start.isEmpty()) {
            throw new FitsException("the file is empty");
        }
        if (start.startsWith(APPLE_DOUBLE_MAGIC)) {
            throw new FitsException("not a FITS file: macOS keeps another file's attributes in it");
        }
        if (!start.startsWith("SIMPLE")) {
            throw new FitsException("not a FITS file: it does not start with SIMPLE");
        }
    }

    private int readBlock() throws IOException {
        int count = stream.readNBytes(block, 0, block.length);
        position += count;
        return count;
    }

    private Header readHeader(int firstCount) throws IOException {
        List<Card> cards = new ArrayList<>();
        int count = firstCount;
        for (int total = count; total <= MAX_HEADER_BYTES; total += count) {
            for (int at = 0; at + CardParser.LINE_LENGTH <= count; at += CardParser.LINE_LENGTH) {
                requireText(at);
                String line = CardParser.decode(block, at);
                if (line.startsWith("END     ")) {
                    return Header.of(cards);
                }
                CardParser.append(line, cards);
            }
            if (count < block.length) {
                throw new FitsException("the header has no END card: the file ends first");
            }
            count = readBlock();
        }
        throw new FitsException("the header has no END card within the limit of " + (MAX_HEADER_BYTES >> 20) + " MB");
    }

    private void requireText(int at) throws FitsException {
        for (int i = at; i < at + CardParser.KEYWORD_LENGTH; i++) {
            if (block[i] > 0 && block[i] < ' ' && !Character.isWhitespace(block[i])) {
                throw new FitsException("the header has no END card: binary data come first");
            }
        }
    }

    @Override
    public void close() throws IOException {
        try (raw) {
            stream.close();
        }
    }
}
