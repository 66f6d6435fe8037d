package org.fluxmill.cli.internal.tools;

import java.io.IOException;
import java.util.List;
import org.fluxmill.cli.internal.options.PositionOptions;
import org.fluxmill.cli.internal.options.SettingsOptions;
import org.fluxmill.cli.internal.text.ToolText;
import org.fluxmill.config.FrameSettings;
import org.fluxmill.config.PhotometrySettings;
import org.fluxmill.config.Settings;
import org.fluxmill.config.UsageException;
import org.fluxmill.image.Filters;
import org.fluxmill.image.Image;
import org.fluxmill.image.Point;
import org.fluxmill.jobs.FrameFile;
import org.fluxmill.jobs.ImageFile;
import org.fluxmill.photometry.ApertureFlux;
import org.fluxmill.photometry.Photometer;
import org.fluxmill.photometry.PhotometryOptions;
import org.fluxmill.photometry.SingleStar;
import org.fluxmill.sky.Equatorial;
import org.fluxmill.sky.Wcs;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that point at one star of one frame. */
final class PickedStarOptions {

    @Parameters(paramLabel = "FILE", description = "A FITS file. It is measured as it is, without calibration.")
    private String input;

    @Option(
            names = "--at",
            arity = "2",
            paramLabel = "X Y",
            hideParamSyntax = true,
            description = "The star's rough place; the first pixel is 1 1. With a WCS, --ra and --dec may stand in.")
    private double[] at;

    @Mixin
    private PositionOptions sky;

    @Option(
            names = "--radius",
            paramLabel = "PIXELS",
            description = "The aperture, or several with commas. By default, from the star's profile.")
    private String radii;

    @Option(
            names = "--annulus",
            paramLabel = "INNER,OUTER",
            description = "The sky annulus. By default, 2 to 4 times the radius.")
    private String annulus;

    @Option(names = "--no-centroid", description = "Stay exactly at the given place.")
    private boolean fixed;

    @Mixin
    private SettingsOptions settings;

    /** A star with the frame that shows it. The plate solution may be null. */
    record Pointed(FrameFile frame, Image image, Wcs wcs, PhotometryOptions options, SingleStar star) {

        /** The centre in the file's own pixels. */
        Point inFile() {
            return Filters.unbinned(star.centre(), frame.info().address().superpixel());
        }

        /** The star's light in each of its apertures. */
        List<ApertureFlux> measure() {
            return new Photometer(star.apertures(), options.sky()).measure(image, star.centre(), frame.sensor());
        }
    }

    Pointed find() throws IOException {
        Equatorial position = sky.position();
        if ((at == null) == (position == null)) {
            throw new UsageException("give the star as --at X Y, or as --ra and --dec");
        }
        Settings given = settings.load();
        given = radii == null ? given : given.with("photometry.radii=" + radii);
        given = annulus == null ? given : given.with("photometry.annulus=" + annulus);
        given = fixed ? given.with("photometry.centroid=off") : given;
        FrameFile frame = FrameFile.of(ImageFile.named(input), given);
        PhotometryOptions options = PhotometrySettings.from(
                FrameSettings.withProfile(given, frame.info().profile()));
        Wcs wcs = frame.reader().wcs().orElse(null);
        if (at == null && wcs == null) {
            throw frame.file().fault("it has no plate solution, so the star needs --at X Y");
        }
        Point start = at != null
                ? frame.info().address().fromFile(new Point(at[0], at[1]))
                : wcs.toPixel(position).orElse(new Point(Double.NaN, Double.NaN));
        Image image = frame.read();
        return new Pointed(
                frame, image, wcs, options, ToolText.require(SingleStar.near(image, start, options), frame.file()));
    }
}
