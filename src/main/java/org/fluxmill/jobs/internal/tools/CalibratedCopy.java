package org.fluxmill.jobs.internal.tools;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.fluxmill.calibration.CalibratedFrame;
import org.fluxmill.fits.Card;
import org.fluxmill.fits.FitsException;
import org.fluxmill.fits.FitsWriter;
import org.fluxmill.fits.PixelFormat;
import org.fluxmill.fits.frames.FrameReader;
import org.fluxmill.image.Image;
import org.fluxmill.jobs.internal.frames.FrameLoader;
import org.fluxmill.jobs.internal.frames.LightFrame;
import org.fluxmill.lake.Storage;
import org.fluxmill.sky.Equatorial;

/** One calibrated frame for an executor to write. */
public record CalibratedCopy(
        LightFrame light, FrameLoader loader, Equatorial direction, PixelFormat format, String destination)
        implements Serializable {

    /** Added to 16-bit pixels, so that sky noise below zero is kept. Camera programs use the same card and value. */
    private static final int PEDESTAL_ADU = 100;

    /** What the format stores for a pixel value of 0, which is kept for pixels without one. */
    private static final int STORED_ZERO = Short.MIN_VALUE;

    private static final float LARGEST_16_BIT = 65_535;

    /** Writes the file, and returns null or the reason why the frame cannot be read. */
    public String write() throws IOException {
        Image image;
        List<Card> cards;
        try {
            FrameReader reader = FrameLoader.reader(loader.lake(), light.info());
            CalibratedFrame frame = loader.calibrate(light.info(), reader.read(), light.choice());
            image = frame.trimmed();
            cards = CalibratedCards.of(reader.cardsForCopy(), light, frame, loader, direction);
        } catch (FitsException e) {
            return e.getMessage();
        }
        List<Card> header =
                format == PixelFormat.FLOAT || format == PixelFormat.FLOAT_RICE ? cards : toWholeNumbers(image, cards);
        loader.lake()
                .storage()
                .writeWhole(Storage.path(destination), out -> FitsWriter.write(out, image, format, header));
        return null;
    }

    private static List<Card> toWholeNumbers(Image image, List<Card> cards) {
        float[] pixels = image.pixels();
        boolean anyBlank = false;
        for (int i = 0; i < pixels.length; i++) {
            anyBlank |= Float.isNaN(pixels[i]);
            pixels[i] = Math.max(1, pixels[i] + PEDESTAL_ADU);
        }
        List<Card> header = new ArrayList<>();
        for (Card card : cards) {
            boolean level = card.keyword().matches("SATURATE|MAXLIN");
            header.add(
                    level
                            ? Card.number(
                                    card.keyword(),
                                    Math.min(LARGEST_16_BIT, card.asNumber() + PEDESTAL_ADU),
                                    card.comment())
                            : card);
        }
        header.add(Card.integer("PEDESTAL", -PEDESTAL_ADU, "add this to every pixel"));
        if (anyBlank) {
            header.add(Card.integer("BLANK", STORED_ZERO, "masked pixels"));
        }
        return header;
    }
}
