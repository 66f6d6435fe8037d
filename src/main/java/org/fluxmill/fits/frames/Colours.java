package org.fluxmill.fits.frames;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.fluxmill.catalog.internal.known.Band;
import org.fluxmill.fits.FitsImage;
import org.fluxmill.fits.frames.FrameOptions.Colour;
import org.fluxmill.numerics.Robust;
import org.fluxmill.numerics.Vectors;

/** Which of a colour camera's pixels are read, and what filter that amounts to. */
final class Colours {

    private static final Pattern BAYER = Pattern.compile("(?i)RGGB|BGGR|GRBG|GBRG");
    private static final Pattern NO_FILTER = Pattern.compile("(?i)open|empty|none|air|free|clear");
    private static final Map<Colour, Band> BANDS =
            Map.of(Colour.RED, Band.TR, Colour.GREEN, Band.TG, Colour.BLUE, Band.TB);

    /** Two greens differ by less than this many errors of the mean, even with a sensor's small imbalance. */
    private static final double UNLIKE_SIGMAS = 10;

    private Colours() {}

    /** Of two wheels, the one that holds a filter names it. */
    static String headerFilter(Reading reading) {
        return reading.text(Quantity.FILTER, NO_FILTER.asMatchPredicate().negate())
                .orElseGet(() -> reading.text(Quantity.FILTER));
    }

    /** The one colour that the setting, or else the filter's name, asks for. */
    static Optional<Colour> wanted(Reading reading) {
        Colour set = reading.options().layout().colour();
        Band named = Band.certainOf(headerFilter(reading)).orElse(Band.O);
        return BANDS.keySet().stream()
                .filter(colour -> set == Colour.AUTO ? BANDS.get(colour) == named : set == colour)
                .findFirst();
    }

    /** The filter as the lake names it: TG for green pixels, and never for a sum of colours. */
    static String filter(Reading reading, ImageAddress address) {
        String stated = headerFilter(reading);
        boolean tricolour = Band.ofFilter(stated).filter(Band::isTricolour).isPresent();
        if (address.colour() == null) {
            return address.sumsColours() && tricolour ? "RGB" : stated;
        }
        boolean none = stated == null
                || tricolour
                || NO_FILTER.matcher(stated).matches()
                || BAYER.matcher(stated).matches();
        return BANDS.get(address.colour()).behind(none ? null : stated);
    }

    /**
     * The bits of {@link ImageAddress#cellMask}; 0 if the header gives no pattern. A pattern starts at the first pixel
     * stored, or in the last row where rows are said to run upwards.
     */
    static int cellMask(FitsImage image, Reading reading, Colour colour) {
        Optional<String> pattern = reading.text(Quantity.BAYER, BAYER.asMatchPredicate())
                .or(() -> reading.header().text("FILTER").filter(BAYER.asMatchPredicate()));
        boolean upwards = reading.header().text("ROWORDER").orElse("").equalsIgnoreCase("BOTTOM-UP");
        int mask = 0;
        for (int bit = 0; bit < 4 && pattern.isPresent(); bit++) {
            int column = bit % 2 + offset(reading, "XBAYROFF");
            int row = (upwards ? image.height() - 1 - bit / 2 : bit / 2) + offset(reading, "YBAYROFF");
            char letter = Character.toUpperCase(pattern.get().charAt(2 * (row & 1) + (column & 1)));
            mask |= letter == colour.name().charAt(0) ? 1 << bit : 0;
        }
        return mask;
    }

    /** What must be said of a light. Programs disagree about the rows' order, so the pixels are asked too. */
    static Optional<String> doubt(FitsImage image, Reading reading, ImageAddress address) throws IOException {
        if (address.cellMask() != 0) {
            boolean greenFirst = (cellMask(image, reading, Colour.GREEN) & 1) == 1;
            double greens = unlikeness(image, greenFirst);
            double others = unlikeness(image, !greenFirst);
            return Optional.of(
                            "the pixels that the Bayer pattern calls green are not alike, and the other two are;"
                                    + " it may be a row out, so that frames.colour picks the wrong ones: set frames.override-cards.BAYERPAT")
                    .filter(any -> greens > UNLIKE_SIGMAS && greens > 3 * others);
        }
        if (address.colour() != null || wanted(reading).isEmpty()) {
            return Optional.empty();
        }
        if (address.sumsColours()) {
            return Optional.of("no Bayer pattern is given, so frames.colour cannot pick a colour, and all are summed;"
                    + " set frames.override-cards.BAYERPAT");
        }
        // A calibrated copy has had its colour picked, and names it.
        return Optional.of("frames.colour changes nothing, since the frame is not read as a colour one")
                .filter(any -> reading.options().layout().colour() != Colour.AUTO
                        && Band.ofFilter(headerFilter(reading))
                                .filter(Band::isTricolour)
                                .isEmpty());
    }

    /** The median difference along one diagonal of a row of cells, in units of its error. */
    private static double unlikeness(FitsImage image, boolean falling) throws IOException {
        int width = image.width();
        float[] rows = new float[2 * width];
        image.readRows(0, Math.min(SampledRow.ROW, image.height() / 4 * 2), 2, rows);
        int first = falling ? 0 : 1;
        double[] differences =
                Vectors.of(width / 2, cell -> rows[2 * cell + first] - rows[width + 2 * cell + 1 - first]);
        return Math.abs(Robust.median(differences)) * Math.sqrt(differences.length) / Robust.sigma(differences);
    }

    private static int offset(Reading reading, String keyword) {
        return reading.header().card(keyword).map(card -> (int) card.asNumber()).orElse(0);
    }
}
