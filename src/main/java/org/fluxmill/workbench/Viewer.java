package org.fluxmill.workbench;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Objects;
import org.apache.hadoop.fs.Path;
import org.fluxmill.config.PhotometrySettings;
import org.fluxmill.config.UsageException;
import org.fluxmill.fits.Annotation;
import org.fluxmill.fits.Card;
import org.fluxmill.fits.FitsException;
import org.fluxmill.fits.Header;
import org.fluxmill.fits.frames.FrameInfo;
import org.fluxmill.fits.frames.FrameReader;
import org.fluxmill.fits.frames.ImageAddress;
import org.fluxmill.image.Filters;
import org.fluxmill.image.Image;
import org.fluxmill.image.Point;
import org.fluxmill.jobs.WholeFrame;
import org.fluxmill.lake.FrameConditions;
import org.fluxmill.lake.FrameRow;
import org.fluxmill.lake.Partition;
import org.fluxmill.lake.StarRow;
import org.fluxmill.lake.Storage;
import org.fluxmill.sky.PlateFit;
import org.fluxmill.sky.Wcs;

/** Answers about one frame at a time: the one on the screen, whose pixels are kept. */
final class Viewer {

    private static final int MOST_BINNING = 64;

    private final Shelf shelf;
    private final Latest<Key, Open> open = new Latest<>();

    private record Key(Partition partition, String frameId, boolean calibrated, String revision, long modified) {}

    private record Open(WholeFrame frame, Header header, Wcs wcs) {}

    /**
     * What the page shows beside the pixels.
     *
     * @param compass null without a plate solution
     */
    record Facts(List<Card> header, List<Annotation> annotations, List<String> masters, Compass compass) {}

    Viewer(Shelf shelf) {
        this.shelf = shelf;
    }

    Facts facts(Call call) throws IOException {
        Open frame = open(call);
        Image image = frame.frame().image();
        Point middle = new Point(image.width() / 2.0, image.height() / 2.0);
        ImageAddress address = row(call).info().address();
        List<Annotation> annotations = Annotation.read(frame.header()).stream()
                .map(note -> new Annotation(address.fromFile(note.position()), note.label()))
                .toList();
        return new Facts(
                frame.header().cards(),
                annotations,
                frame.frame().masters(),
                frame.wcs() == null ? null : Compass.at(frame.wcs(), middle).orElse(null));
    }

    /** Width and height as 32-bit integers, then the pixels as 32-bit floats, all little-endian. */
    Reply pixels(Call call) throws IOException {
        Image whole = open(call).frame().image();
        int binning = (int) call.number("binning", 1, MOST_BINNING);
        Image image = Filters.binned(whole, Math.min(binning, Math.min(whole.width(), whole.height())));
        ByteBuffer bytes = ByteBuffer.allocate(Math.multiplyExact(Float.BYTES, 2 + image.pixels().length))
                .order(ByteOrder.LITTLE_ENDIAN);
        bytes.putInt(image.width()).putInt(image.height()).asFloatBuffer().put(image.pixels());
        return Reply.of("application/octet-stream", bytes.array());
    }

    PointerReading probe(Call call) throws IOException {
        Open frame = open(call);
        return PointerReading.of(
                frame.frame(),
                frame.wcs(),
                PhotometrySettings.from(shelf.measuredWith(call.partition())).sky(),
                call);
    }

    synchronized Facts rewrite(Call call) throws IOException {
        call.body(HeaderChange.class).apply(row(call).info(), open(call).header());
        open.forget(); // Some file systems keep times to the second only.
        return facts(call);
    }

    private FrameRow row(Call call) throws IOException {
        String id = call.text("frame");
        Partition partition = call.partition();
        return shelf.frames(partition).stream()
                .filter(row -> row.frameId().equals(id))
                .findFirst()
                .orElseThrow(() -> new UsageException(partition + " has no such frame"));
    }

    private Open open(Call call) throws IOException {
        Partition partition = call.partition();
        FrameRow row = row(call);
        FrameInfo info = row.info();
        Path path = Storage.path(info.path());
        if (info.width() == 0) {
            throw new UsageException(info.fileName() + " has no image: "
                    + Objects.requireNonNullElse(info.reason(), "this night was imported from a table"));
        }
        if (!shelf.storage().exists(path)) {
            throw new UsageException(info.path() + " is no longer there; put it back, or index its new folder");
        }
        long modified = shelf.storage().fileSystem(path).getFileStatus(path).getModificationTime();
        Key key = new Key(
                partition,
                row.frameId(),
                call.flag("calibrated"),
                shelf.revision(List.of(partition)).revision(),
                modified);
        try {
            return open.get(key, () -> {
                FrameReader reader = FrameReader.open(info, shelf.storage().source(path));
                Wcs wcs = reader.wcs().isPresent()
                        ? reader.wcs().get()
                        : fromStars(shelf.stars(partition), row.conditions());
                return new Open(shelf.read(partition, row, key.calibrated()), reader.header(), wcs);
            });
        } catch (FitsException e) {
            throw new UsageException(info.fileName() + ": " + e.getMessage(), e);
        }
    }

    /** A field that was solved on any night gives coordinates to every frame that matches it. Otherwise null. */
    private static Wcs fromStars(List<StarRow> stars, FrameConditions frame) {
        List<StarRow> solved = stars.stream()
                .filter(star ->
                        star.solved() && frame.transform() != null && Objects.equals(star.chart(), frame.chart()))
                .toList();
        return PlateFit.linear(
                        solved.stream()
                                .map(star -> frame.transform().apply(star.point()))
                                .toList(),
                        solved.stream()
                                .map(star -> star.position().orElseThrow())
                                .toList())
                .orElse(null);
    }
}
