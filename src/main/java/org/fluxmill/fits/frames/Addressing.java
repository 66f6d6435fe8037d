package org.fluxmill.fits.frames;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fluxmill.fits.FitsException;
import org.fluxmill.fits.FitsImage;
import org.fluxmill.fits.frames.FrameOptions.Clue;
import org.fluxmill.fits.frames.FrameOptions.Colour;

/** Decides which pixels of a file make frames. */
final class Addressing {

    /** By the last word of its name, as in TESS's {@code CAMERA.CCD 1.1 uncert}. */
    private static final Pattern COMPANION = Pattern.compile(
            "(?i)(.*[ ._-])?(err(ors?)?|uncert.*|sigma|var(iance)?|ivar|rms|bpm|.*mask|dq|qual.*|flags?|weights?|wht|thumb.*|preview)");

    private static final Pattern MOSAIC = Pattern.compile("(?i)[RGBCMY]{4}|T|true|[1-9]\\d*");
    private static final List<Colour> PLANES = List.of(Colour.RED, Colour.GREEN, Colour.BLUE);

    private Addressing() {}

    /** The image that the setting names, or else the only one that is not an error or mask plane. */
    static FitsImage choose(List<FitsImage> images, String extension) throws FitsException {
        if (extension != null && images.size() > 1) {
            return images.stream()
                    .filter(image ->
                            extension.equals(Integer.toString(image.hdu())) || extension.equalsIgnoreCase(name(image)))
                    .findFirst()
                    .orElseThrow(() -> new FitsException(
                            "frames.extension is " + extension + ", but the file's images are " + listed(images)));
        }
        List<FitsImage> science = images.stream()
                .filter(image -> name(image).equalsIgnoreCase("SCI"))
                .toList();
        if (science.isEmpty()) {
            science = images.stream()
                    .filter(image -> !COMPANION.matcher(name(image)).matches())
                    .toList();
        }
        if (images.size() == 1 || science.size() == 1) {
            return science.isEmpty() ? images.get(0) : science.get(0);
        }
        throw new FitsException(
                "the file has several images, " + listed(images) + "; choose one with frames.extension");
    }

    /** One address for each exposure in the image. */
    static List<ImageAddress> addresses(FitsImage image, Reading reading, Camera camera) {
        Colour colour = Colours.wanted(reading).orElse(null);
        // Three planes are colours, unless the header times them.
        if (image.planes() == PLANES.size()
                && reading.candidates(Quantity.CYCLE_TIME).isEmpty()) {
            reading.warn(
                    "three planes are taken as colours; frames.colour picks one, and frames.cycle-time makes them a cube");
            return List.of(
                    colour == null
                            ? new ImageAddress(image.hdu(), 0, PLANES.size(), 1)
                            : new ImageAddress(image.hdu(), PLANES.indexOf(colour), 1, 1, colour, 0));
        }
        int superpixel = Math.min(image.width(), image.height()) >= 2 && isMosaic(reading, camera) ? 2 : 1;
        int mask = superpixel == 1 || colour == null ? 0 : Colours.cellMask(image, reading, colour);
        return IntStream.range(0, image.planes())
                .mapToObj(plane -> new ImageAddress(image.hdu(), plane, 1, superpixel, mask == 0 ? null : colour, mask))
                .toList();
    }

    private static boolean isMosaic(Reading reading, Camera camera) {
        return switch (reading.options().layout().bayer()) {
            case NONE -> false;
            case SUPERPIXEL -> true;
            case AUTO -> {
                String pattern = reading.text(Quantity.BAYER);
                yield pattern != null
                        ? MOSAIC.matcher(pattern).matches()
                        : reading.options().shows(Clue.COLOUR_CAMERA, camera.name())
                                || reading.header().text("FILTER").orElse("").matches("RGGB|BGGR|GRBG|GBRG");
            }
        };
    }

    private static String name(FitsImage image) {
        return image.header().text("EXTNAME").orElse("");
    }

    private static String listed(List<FitsImage> images) {
        return images.stream()
                .map(image -> image.hdu() + (name(image).isEmpty() ? "" : " (" + name(image) + ")"))
                .collect(Collectors.joining(", "));
    }
}
