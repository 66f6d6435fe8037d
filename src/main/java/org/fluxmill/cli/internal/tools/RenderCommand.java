package org.fluxmill.cli.internal.tools;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fluxmill.cli.internal.options.Typed;
import org.fluxmill.cli.internal.text.Subcommand;
import org.fluxmill.config.UsageException;
import org.fluxmill.exchange.Pictures;
import org.fluxmill.fits.FitsNames;
import org.fluxmill.image.Formula;
import org.fluxmill.image.Image;
import org.fluxmill.image.Stretch;
import org.fluxmill.jobs.Destinations;
import org.fluxmill.jobs.FileTools;
import org.fluxmill.jobs.ImageFile;
import org.fluxmill.lake.Storage;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Turns FITS files into pictures, and pictures into FITS files. */
@Command(
        name = "render",
        description = "Make a PNG, JPEG or TIFF of a frame, or a colour one of three; or make FITS of a picture.",
        footer = {
            "",
            "Examples:  fluxmill render frame.fits --out frame.png",
            "           fluxmill render r.fits v.fits b.fits --stretch log --out colour.jpg"
        })
public final class RenderCommand extends Subcommand {

    @Parameters(
            paramLabel = "FILE",
            arity = "1..3",
            description = "One FITS file or picture; or three aligned ones, for red, green and blue.")
    private List<String> inputs;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "FILE",
            description = "Its ending picks the format: .png, .jpg, .tif, or .fits for unstretched values.")
    private String out;

    @Option(
            names = "--stretch",
            paramLabel = "CURVE",
            description = "asinh (the default), linear, sqrt, square, log or histogram.")
    private String stretch = "asinh";

    @Option(
            names = "--limits",
            arity = "2",
            paramLabel = "BLACK WHITE",
            hideParamSyntax = true,
            description = "Pixel values. By default, from the sky to the bright stars.")
    private double[] limits;

    @Option(
            names = "--percent",
            paramLabel = "P",
            description = "Limits that hold this share of the pixels; 100 for all.")
    private Double percent;

    @Option(names = "--invert", description = "Dark stars on a white sky.")
    private boolean invert;

    @Option(names = "--depth", paramLabel = "BITS", description = "8 (the default), or 16 for PNG and TIFF.")
    private int depth = Byte.SIZE;

    @Option(names = "--force", description = "Replace a result that exists. Inputs are never replaced.")
    private boolean force;

    @Override
    protected void run() throws IOException {
        Optional<String> format = Pictures.format(out);
        Stretch.Curve curve = Typed.choice("--stretch", stretch, Stretch.Curve.class);
        validate(format);
        List<ImageFile> files = new ArrayList<>();
        for (String input : inputs) {
            files.add(ImageFile.named(input));
        }
        Destinations places = new Destinations(files, force);
        if (format.isPresent()) {
            ImageFile result = places.file(out);
            List<Image> levels =
                    channels(files).stream().map(image -> levels(image, curve)).toList();
            result.storage()
                    .writeWhole(
                            Storage.path(result.path()), stream -> Pictures.write(levels, format.get(), depth, stream));
        } else {
            ImageFile.Content content = files.get(0).readGrey();
            places.fits(out).write(content.channels().get(0), content.cards());
        }
        stdout().println("Wrote " + out);
    }

    private void validate(Optional<String> format) {
        if (format.isEmpty() && !FitsNames.looksLikeFits(out)) {
            throw new UsageException("--out " + out + " must end in .png, .jpg, .tif or .fits");
        }
        if (inputs.size() != 1 && (inputs.size() != 3 || format.isEmpty())) {
            throw new UsageException("give one file, or three for a colour picture");
        }
        if (depth != Byte.SIZE && (depth != Short.SIZE || format.equals(Optional.of("jpeg")))) {
            throw new UsageException("--depth must be 8, or 16 for PNG and TIFF");
        }
        validateLimits();
    }

    private void validateLimits() {
        if (limits != null && (percent != null || !(limits[0] < limits[1]))) {
            throw new UsageException("--limits needs black below white, and no --percent");
        }
        if (percent != null && !(percent > 0 && percent <= 100)) {
            throw new UsageException("--percent must be above 0 and at most 100");
        }
    }

    private static List<Image> channels(List<ImageFile> files) throws IOException {
        if (files.size() == 1) {
            return files.get(0).read().channels();
        }
        List<Image> channels = new ArrayList<>();
        for (ImageFile file : files) {
            Image image = file.readGrey().channels().get(0);
            channels.add(image);
            FileTools.Size.of(channels.get(0)).require(FileTools.Size.of(image), file);
        }
        return channels;
    }

    /** Each colour gets limits of its own, which leaves the sky neutral. */
    private Image levels(Image image, Stretch.Curve curve) {
        Stretch.Limits range;
        if (limits != null) {
            range = new Stretch.Limits(limits[0], limits[1]);
        } else {
            range = percent != null ? Stretch.Limits.percent(image, percent) : Stretch.Limits.automatic(image);
        }
        Image levels = Stretch.of(image, curve, range).levels(image);
        return invert ? Formula.parse("1 - level").apply(List.of(levels)) : levels;
    }
}
