package org.fluxmill.cli.internal.tools;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.fluxmill.cli.internal.options.PositionOptions;
import org.fluxmill.cli.internal.options.SettingsOptions;
import org.fluxmill.cli.internal.text.RecordText;
import org.fluxmill.cli.internal.text.Subcommand;
import org.fluxmill.cli.internal.text.ToolText;
import org.fluxmill.config.RemoteSettings;
import org.fluxmill.config.Settings;
import org.fluxmill.fits.Card;
import org.fluxmill.fits.Header;
import org.fluxmill.fits.HeaderEdit;
import org.fluxmill.fits.WcsCards;
import org.fluxmill.image.Point;
import org.fluxmill.jobs.FileTools;
import org.fluxmill.jobs.FrameFile;
import org.fluxmill.jobs.ImageFile;
import org.fluxmill.remote.PlateSolver;
import org.fluxmill.sky.Equatorial;
import org.fluxmill.sky.Sexagesimal;
import org.fluxmill.sky.Wcs;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Finds a frame's plate solution (Collins et al. 2017, appendix A.2). */
@Command(
        name = "solve",
        description = "Find where a frame lies on the sky with astrometry.net, and write the WCS into its header.",
        footer = {"", "Example:  fluxmill solve frame.fits --scale 5.2 --out solved.fits"})
public final class SolveCommand extends Subcommand {

    @Parameters(paramLabel = "FILE", description = "A FITS file.")
    private String input;

    @Option(
            names = "--solver",
            paramLabel = "SOLVER",
            description = "local (solve-field; the default), or web, which is sent star positions only.")
    private String solver;

    @Option(names = "--scale", paramLabel = "ARCSEC", description = "The rough size of a pixel.")
    private String scale;

    @Mixin
    private PositionOptions near;

    @Mixin
    private RewriteOptions rewrite;

    @Mixin
    private SettingsOptions settings;

    @Option(names = "--json", description = "Print the solution as JSON.")
    private boolean json;

    /** The frame's centre; its pixel in arcseconds; where +y points, in degrees east of north; whether east is to the right of north. */
    record Solved(
            double ra,
            double dec,
            String raHms,
            String decDms,
            double scale,
            double positionAngle,
            boolean mirrored,
            int starsFound,
            String output) {}

    @Override
    protected void run() throws IOException {
        Settings given = settings.load();
        given = solver == null ? given : given.with("solve.solver=" + solver);
        given = scale == null ? given : given.with("solve.scale=" + scale);
        PlateSolver plateSolver = PlateSolver.of(RemoteSettings.solve(given), System.getenv(PlateSolver.KEY_VARIABLE));
        ImageFile file = ImageFile.named(input);
        List<FileTools.Copy> copies = rewrite.copies(List.of(file));
        FrameFile frame = FrameFile.of(file, given);
        PlateSolver.Field field = frame.field(near.position());
        Header solution = ToolText.require(plateSolver.solve(field), file);
        for (FileTools.Copy copy : copies) {
            List<Card> cards = new ArrayList<>(solution.cards());
            cards.add(Card.history("Plate solution by astrometry.net, from stars found by Fluxmill"));
            List<String> old = frame.reader().header().cards().stream()
                    .map(Card::keyword)
                    .filter(WcsCards::isPartOfSolution)
                    .toList();
            file.edit(new HeaderEdit(cards, old), frame.info().address().hdu(), copy.to());
        }
        RecordText.print(
                describe(
                        WcsCards.read(solution).orElseThrow(),
                        field,
                        copies.isEmpty() ? null : copies.get(0).to()),
                json,
                stdout());
    }

    private static Solved describe(Wcs wcs, PlateSolver.Field field, String output) {
        Point middle = new Point((field.width() + 1) / 2.0, (field.height() + 1) / 2.0);
        Equatorial centre = wcs.toSky(middle);
        double up = centre.positionAngleDeg(wcs.toSky(new Point(middle.x(), middle.y() + 1)));
        double right = centre.positionAngleDeg(wcs.toSky(new Point(middle.x() + 1, middle.y())));
        return new Solved(
                centre.raDeg(),
                centre.decDeg(),
                Sexagesimal.formatRa(centre.raDeg()),
                Sexagesimal.formatDec(centre.decDeg()),
                wcs.scaleArcsec(),
                up,
                Math.sin(Math.toRadians(right - up)) > 0,
                field.stars().size(),
                output);
    }
}
