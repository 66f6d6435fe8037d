package org.fluxmill.cli.internal.tools;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.fluxmill.cli.internal.options.PositionOptions;
import org.fluxmill.cli.internal.options.SettingsOptions;
import org.fluxmill.cli.internal.options.Typed;
import org.fluxmill.cli.internal.text.RecordText;
import org.fluxmill.cli.internal.text.Subcommand;
import org.fluxmill.cli.internal.text.TextColumns;
import org.fluxmill.config.RemoteSettings;
import org.fluxmill.config.Settings;
import org.fluxmill.config.UsageException;
import org.fluxmill.fits.Annotation;
import org.fluxmill.fits.Header;
import org.fluxmill.fits.frames.FrameInfo;
import org.fluxmill.image.Filters;
import org.fluxmill.image.FramePixels;
import org.fluxmill.image.Point;
import org.fluxmill.jobs.FileTools;
import org.fluxmill.jobs.FrameFile;
import org.fluxmill.jobs.ImageFile;
import org.fluxmill.photometry.Survey;
import org.fluxmill.registration.Spot;
import org.fluxmill.remote.Simbad;
import org.fluxmill.remote.SkyObject;
import org.fluxmill.sky.Equatorial;
import org.fluxmill.sky.Wcs;
import org.fluxmill.sky.internal.CrossMatch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Asks SIMBAD about a name, a position or the stars of a solved frame. */
@Command(
        name = "identify",
        description = "Look up a name or a position in SIMBAD, or name the stars of a solved frame.",
        footer = {
            "",
            "Examples:  fluxmill identify HAT-P-32",
            "           fluxmill identify --frame solved.fits --in-place"
        })
public final class IdentifyCommand extends Subcommand {

    private static final double ARCSEC_PER_DEGREE = 3600;
    private static final double DEFAULT_RADIUS_ARCSEC = 10;
    private static final double LARGEST_RADIUS_ARCSEC = 36_000;

    @Parameters(paramLabel = "NAME", arity = "0..*", description = "An identifier that SIMBAD knows.")
    private List<String> name = List.of();

    @Mixin
    private PositionOptions position;

    @Option(
            names = "--radius",
            paramLabel = "ARCSEC",
            description = "How far from the position to look. By default, 10.")
    private double radius = DEFAULT_RADIUS_ARCSEC;

    @Option(
            names = "--frame",
            paramLabel = "FILE",
            description = "Name this frame's stars. --out or --in-place stores the names in its header.")
    private String frameName;

    @Mixin
    private RewriteOptions rewrite;

    @Mixin
    private SettingsOptions settings;

    @Option(names = "--json", description = "Print everything as JSON.")
    private boolean json;

    /** An object with its distance in arcseconds from what was asked about, and its place in a frame. */
    record Found(
            String name,
            String type,
            double ra,
            double dec,
            double distance,
            double x,
            double y,
            Map<String, Double> magnitudes,
            List<String> aliases) {

        static Found of(SkyObject object, double distanceDeg, Point pixel) {
            return new Found(
                    object.name(),
                    object.type(),
                    object.ra(),
                    object.dec(),
                    hundredths(distanceDeg * ARCSEC_PER_DEGREE),
                    pixel == null ? Double.NaN : hundredths(pixel.x()),
                    pixel == null ? Double.NaN : hundredths(pixel.y()),
                    object.magnitudes(),
                    object.aliases());
        }

        private static double hundredths(double value) {
            return Math.rint(value * 100) / 100;
        }
    }

    /** What is printed as JSON. */
    record Answer(List<Found> objects) {}

    @Override
    protected void run() throws IOException {
        Equatorial centre = position.position();
        if ((name.isEmpty() ? 0 : 1) + (centre == null ? 0 : 1) + (frameName == null ? 0 : 1) != 1) {
            throw new UsageException("give one of: a name, --ra and --dec, or --frame");
        }
        if (!(radius > 0 && radius <= LARGEST_RADIUS_ARCSEC)) {
            throw new UsageException(
                    "--radius must be above 0 and at most " + (int) LARGEST_RADIUS_ARCSEC + " arcseconds");
        }
        Settings given = settings.load();
        Simbad simbad = RemoteSettings.simbad(given);
        if (frameName != null) {
            print(inFrame(simbad, FrameFile.of(ImageFile.named(frameName), given)));
        } else if (centre != null) {
            print(around(simbad, centre, radius / ARCSEC_PER_DEGREE).stream()
                    .map(object -> Found.of(object, centre.separationDeg(object.position()), null))
                    .toList());
        } else {
            print(List.of(Found.of(Typed.object(simbad, String.join(" ", name)), Double.NaN, null)));
        }
    }

    private List<SkyObject> around(Simbad simbad, Equatorial centre, double radiusDeg) throws IOException {
        List<SkyObject> objects = simbad.around(centre, radiusDeg);
        if (objects.size() == Simbad.MOST_OBJECTS) {
            stderr().println("warning: only the " + objects.size() + " objects nearest the centre are considered");
        }
        return objects;
    }

    /** The frame's stars that SIMBAD knows, brightest first. */
    private List<Found> inFrame(Simbad simbad, FrameFile frame) throws IOException {
        List<FileTools.Copy> copies = rewrite.copies(List.of(frame.file()));
        FrameInfo info = frame.info();
        Wcs wcs = frame.reader()
                .wcs()
                .orElseThrow(() -> frame.file().fault("it has no plate solution; 'fluxmill solve' finds one"));
        Survey survey = Survey.of(info.path(), FramePixels.of(frame.read()));
        Equatorial centre = wcs.toSky(new Point((info.width() + 1) / 2.0, (info.height() + 1) / 2.0));
        // A planet is listed at its star's position, but the light is the star's.
        List<SkyObject> objects = around(simbad, centre, centre.separationDeg(wcs.toSky(new Point(0, 0)))).stream()
                .filter(object -> !object.type().startsWith("Pl"))
                .toList();
        List<Point> stars = survey.spots().stream().map(Spot::position).toList();
        List<Found> found =
                CrossMatch.of(stars, survey.fwhm(), wcs, objects, object -> object.positionAt(info.jdUtc())).stream()
                        .map(pair -> Found.of(
                                pair.object(),
                                pair.distanceDeg(),
                                Filters.unbinned(pair.star(), info.address().superpixel())))
                        .toList();
        for (FileTools.Copy copy : copies) {
            annotate(frame, found, copy.to());
        }
        return found;
    }

    /** Adds to the annotations that the header has, without repeating a label. */
    private static void annotate(FrameFile frame, List<Found> found, String destination) throws IOException {
        Header header = frame.reader().header();
        List<Annotation> annotations = new ArrayList<>(Annotation.read(header));
        annotations.removeIf(old -> found.stream().anyMatch(star -> star.name().equals(old.label())));
        found.forEach(star -> annotations.add(new Annotation(new Point(star.x(), star.y()), star.name())));
        frame.file()
                .edit(
                        Annotation.replacing(header, annotations),
                        frame.info().address().hdu(),
                        destination);
    }

    private void print(List<Found> objects) {
        if (json) {
            printJson(new Answer(objects));
        } else if (objects.isEmpty()) {
            stdout().println("SIMBAD lists nothing there.");
        } else {
            List<Map<String, String>> rows =
                    objects.stream().map(IdentifyCommand::cells).toList();
            List<String> columns = rows.get(0).keySet().stream()
                    .filter(key -> rows.stream().anyMatch(row -> !row.get(key).isEmpty()))
                    .toList();
            TextColumns.print(
                    columns,
                    rows.stream().map(row -> columns.stream().map(row::get).toList()),
                    stdout());
            if (!name.isEmpty()) {
                stdout().println("\nAlso known as: "
                        + TextColumns.printable(String.join(", ", objects.get(0).aliases())));
            }
        }
    }

    private static Map<String, String> cells(Found object) {
        Map<String, String> cells = RecordText.cells(object);
        cells.put(
                "magnitudes",
                object.magnitudes().entrySet().stream()
                        .map(band -> String.format(Locale.ROOT, "%s %.2f", band.getKey(), band.getValue()))
                        .collect(Collectors.joining("  ")));
        return cells;
    }
}
