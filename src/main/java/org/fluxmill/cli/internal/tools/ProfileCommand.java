package org.fluxmill.cli.internal.tools;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import org.fluxmill.cli.internal.text.RecordText;
import org.fluxmill.cli.internal.text.Subcommand;
import org.fluxmill.config.UsageException;
import org.fluxmill.jobs.Destinations;
import org.fluxmill.jobs.ImageFile;
import org.fluxmill.lake.Storage;
import org.fluxmill.photometry.Apertures;
import org.fluxmill.photometry.RadialProfile;
import org.fluxmill.report.ProfilePlot;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The seeing profile (Collins et al. 2017, appendix A.4). */
@Command(
        name = "profile",
        description = "Give a star's seeing profile, its FWHM and suggested radii.",
        footer = {"", "Example:  fluxmill profile frame.fits --at 424 287 --plot profile.svg"})
public final class ProfileCommand extends Subcommand {

    @Mixin
    private PickedStarOptions star;

    @Option(names = "--plot", paramLabel = "FILE", description = "Draw the profile, as SVG.")
    private String plot;

    @Option(names = "--force", description = "Replace a plot that exists.")
    private boolean force;

    @Option(names = "--json", description = "Print the values, and the profile itself, as JSON.")
    private boolean json;

    /** Widths and radii are pixels; the levels are fractions of the peak, which is in ADU above the sky. */
    record Seen(
            double x,
            double y,
            double fwhm,
            double hwhm,
            double fwhmArcsec,
            double peak,
            double radius,
            double skyInner,
            double skyOuter,
            double[] radii,
            double[] levels) {}

    @Override
    protected void run() throws IOException {
        if (plot != null && !plot.toLowerCase(Locale.ROOT).endsWith(".svg")) {
            throw new UsageException("--plot " + plot + " must end in .svg");
        }
        PickedStarOptions.Pointed found = star.find();
        RadialProfile profile = found.star().profile();
        Apertures apertures = found.star().apertures();
        if (!(profile.fwhm() > 0)) {
            throw found.frame().file().fault("no star stands above the sky there");
        }
        Seen seen = new Seen(
                found.inFile().x(),
                found.inFile().y(),
                profile.fwhm(),
                profile.fwhm() / 2,
                found.wcs() == null ? Double.NaN : profile.fwhm() * found.wcs().scaleArcsec(),
                profile.peakAdu(),
                apertures.largest(),
                apertures.skyInner(),
                apertures.skyOuter(),
                profile.radii(),
                profile.levels());
        if (plot != null) {
            draw(found, seen);
        }
        RecordText.print(seen, json, stdout());
    }

    private void draw(PickedStarOptions.Pointed found, Seen seen) throws IOException {
        ImageFile result = new Destinations(List.of(found.frame().file()), force).file(plot);
        Apertures apertures = found.star().apertures();
        double sky = found.measure().get(0).sky();
        String svg = ProfilePlot.svg(
                String.format(
                        Locale.ROOT, "%s at (%.1f, %.1f)", found.frame().file().name(), seen.x(), seen.y()),
                String.format(Locale.ROOT, "FWHM %.2f px", seen.fwhm())
                        + (found.wcs() == null ? "" : String.format(Locale.ROOT, " = %.2f″", seen.fwhmArcsec())),
                // Out to the annulus, to show any neighbour that lies in it.
                RadialProfile.within(found.image(), found.star().centre(), apertures.skyOuter() + 1, sky),
                apertures);
        result.storage()
                .writeWhole(Storage.path(result.path()), out -> out.write(svg.getBytes(StandardCharsets.UTF_8)));
    }
}
