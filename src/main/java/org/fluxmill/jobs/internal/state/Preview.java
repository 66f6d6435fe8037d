package org.fluxmill.jobs.internal.state;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.fluxmill.fits.Card;
import org.fluxmill.fits.FitsImage;
import org.fluxmill.fits.FitsReader;
import org.fluxmill.fits.FitsWriter;
import org.fluxmill.fits.PixelFormat;
import org.fluxmill.image.Image;
import org.fluxmill.lake.Change;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.Partition;

/**
 * A night's calibrated reference frame, small enough to keep, so that a report needs no raw frame.
 *
 * @param binning each pixel is the mean of a square this many on a side, counted from the frame's first pixel
 */
public record Preview(Image image, int binning) {

    private static final int LONGEST_SIDE = 1100;
    private static final String BINNING = "BINNING";

    public static String path(Partition partition) {
        return StatePaths.folder(partition) + "/preview.fits.fz";
    }

    public static Preview of(Image frame) {
        int binning = (Math.max(frame.width(), frame.height()) + LONGEST_SIDE - 1) / LONGEST_SIDE;
        Image binned = Image.blank((frame.width() + binning - 1) / binning, (frame.height() + binning - 1) / binning);
        for (int row = 0; row < binned.height(); row++) {
            for (int column = 0; column < binned.width(); column++) {
                binned.pixels()[row * binned.width() + column] = mean(frame, column * binning, row * binning, binning);
            }
        }
        return new Preview(binned, binning);
    }

    public static Optional<Preview> read(Lake lake, Partition partition) throws IOException {
        if (!lake.storage().exists(lake.path(path(partition)))) {
            return Optional.empty();
        }
        FitsImage stored = FitsReader.firstImage(lake.storage().source(lake.path(path(partition))));
        return Optional.of(new Preview(stored.read(), (int) stored.header().number(BINNING)));
    }

    public void stage(Change change, Partition partition) throws IOException {
        List<Card> cards = List.of(Card.integer(BINNING, binning, "frame pixels to a side of one here"));
        change.putFile(path(partition), out -> FitsWriter.write(out, image, PixelFormat.FLOAT_RICE, cards));
    }

    private static float mean(Image frame, int firstColumn, int firstRow, int side) {
        float sum = 0;
        int count = 0;
        for (int row = firstRow; row < Math.min(frame.height(), firstRow + side); row++) {
            for (int column = firstColumn; column < Math.min(frame.width(), firstColumn + side); column++) {
                if (!Float.isNaN(frame.at(column, row))) {
                    sum += frame.at(column, row);
                    count++;
                }
            }
        }
        return sum / count;
    }
}
