package org.fluxmill.jobs.internal.frames;

import java.io.IOException;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.hadoop.fs.Path;
import org.fluxmill.calibration.Corrections;
import org.fluxmill.calibration.Master;
import org.fluxmill.calibration.MasterChoice;
import org.fluxmill.fits.FitsReader;
import org.fluxmill.image.Image;
import org.fluxmill.jobs.Failures;
import org.fluxmill.lake.Lake;

/** The masters that this executor has loaded. A master's name changes with its content, so none goes stale. */
public final class MasterImages {

    private static final long BUDGET_BYTES = Runtime.getRuntime().maxMemory() / 6;

    /** One frame's bias, dark, flat and mask stay whatever their size, or each frame would read them again. */
    private static final int ALWAYS_KEPT = 4;

    private static final Map<Path, Image> LOADED = new LinkedHashMap<>(16, 0.75f, true);

    private MasterImages() {}

    /** The whole images of a choice, and of a bad-pixel mask below the lake, which may be null. */
    public static Corrections corrections(Lake lake, MasterChoice choice, String badPixels) throws IOException {
        return new Corrections(
                image(lake, choice.zero()),
                image(lake, choice.thermal()),
                choice.darkScale(),
                image(lake, choice.flat()),
                badPixels == null ? null : load(lake, badPixels));
    }

    private static Image image(Lake lake, Master master) throws IOException {
        return master == null ? null : load(lake, master.file());
    }

    private static synchronized Image load(Lake lake, String file) throws IOException {
        Path path = lake.path(file);
        Image image = LOADED.get(path);
        if (image == null) {
            makeRoom();
            try {
                image = FitsReader.firstImage(lake.storage().source(path)).read();
            } catch (IOException e) {
                throw new IOException("cannot read " + file + "; run masters --force: " + Failures.describe(e), e);
            }
            LOADED.put(path, image);
        }
        return image;
    }

    private static void makeRoom() {
        long bytes = LOADED.values().stream()
                .mapToLong(image -> (long) Float.BYTES * image.pixels().length)
                .sum();
        Iterator<Image> oldestFirst = LOADED.values().iterator();
        while (bytes > BUDGET_BYTES && LOADED.size() >= ALWAYS_KEPT) {
            bytes -= (long) Float.BYTES * oldestFirst.next().pixels().length;
            oldestFirst.remove();
        }
    }
}
