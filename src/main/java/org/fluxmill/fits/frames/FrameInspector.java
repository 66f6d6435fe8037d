package org.fluxmill.fits.frames;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.fluxmill.fits.ByteSource;
import org.fluxmill.fits.FitsException;
import org.fluxmill.fits.FitsImage;
import org.fluxmill.fits.FitsReader;
import org.fluxmill.fits.Header;

/** Understands files. It never throws: a file that cannot be used gives one frame, with the reason. */
public final class FrameInspector implements Serializable {

    private static final long serialVersionUID = 1L;

    private static final String UNREACHED = "cannot be read: ";

    private final Profiles profiles;

    public FrameInspector(Profiles profiles) {
        this.profiles = profiles;
    }

    /** One record for each exposure in the file; at least one. */
    public List<FrameInfo> describe(ByteSource source) {
        return explain(source).frames();
    }

    /**
     * Whether a file was set aside for a cause that may pass, going by the words of its reason.
     *
     * @deprecated use {@link Explanation#unreached}
     */
    @Deprecated
    public static boolean isUnreached(FrameInfo frame) {
        return !frame.usable() && frame.reason().startsWith(UNREACHED);
    }

    /** A file that the user names as a master of some kind. It is rejected only if it cannot be read. */
    public FrameInfo describeAs(ByteSource source, FrameKind kind) {
        return describe(source).get(0).asMaster(kind);
    }

    /** As {@link #describe}, with the cards that gave each quantity. */
    public Explanation explain(ByteSource source) {
        try {
            List<FitsImage> images = FitsReader.images(source);
            FrameOptions first = profiles.optionsFor(images.get(0).header());
            FitsImage image = Addressing.choose(images, first.layout().extension());
            FrameOptions options = image.hdu() == images.get(0).hdu() ? first : profiles.optionsFor(image.header());
            return new Description(source.name(), image, new Reading(amended(image.header(), options), options))
                    .explanation();
        } catch (IOException | RuntimeException e) {
            // Remote file systems fail with unchecked exceptions too, and no one file may stop a run.
            return new Explanation(
                    List.of(FrameInfo.unreadable(source.name(), reasonFor(e))),
                    Map.of(),
                    !(e instanceof FitsException));
        }
    }

    private static Header amended(Header header, FrameOptions options) {
        return Header.of(Stream.of(options.overrideCards(), header.cards(), options.defaultCards())
                .flatMap(List::stream)
                .toList());
    }

    private static String reasonFor(Exception failure) {
        if (failure instanceof FitsException) {
            return failure.getMessage();
        }
        if (failure instanceof NoSuchFileException) {
            return UNREACHED + "there is no such file";
        }
        if (failure instanceof AccessDeniedException) {
            return UNREACHED + "permission denied";
        }
        String message = Objects.requireNonNullElse(failure.getMessage(), "");
        return UNREACHED + message.lines().findFirst().orElse(failure.getClass().getSimpleName());
    }
}
