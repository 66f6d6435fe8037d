package org.fluxmill.fits.simulated;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.fluxmill.exchange.Json;
import org.fluxmill.fits.Card;
import org.fluxmill.fits.FitsWriter;
import org.fluxmill.fits.PixelFormat;
import org.fluxmill.image.Image;
import org.fluxmill.image.Point;
import org.fluxmill.simulation.InjectedTransit;
import org.fluxmill.simulation.Parameter;
import org.fluxmill.simulation.Scenario;
import org.fluxmill.simulation.SimulatedNight;

/** Writes every night and field of a scenario to a local folder, using all cores. */
public final class NightWriter {

    public static final String TARGETS_FILE = "targets.csv";
    public static final String TRUTH_FILE = "truth.json";

    /** The listed epoch is this many orbits old and this many days off, as a published ephemeris would be. */
    private static final int EPHEMERIS_AGE_ORBITS = 200;

    private static final double EPHEMERIS_ERROR_DAYS = 0.003;
    private static final int CALIBRATION_READOUT_MILLIS = 1000;

    private final Path folder;
    private final FileNames names;
    private final Runnable onFrameWritten;

    /** A writer of plain or Rice-compressed frames; {@code onFrameWritten} is called from several threads. */
    public NightWriter(Path folder, boolean compressed, Runnable onFrameWritten) {
        this.folder = folder;
        this.names = new FileNames(compressed);
        this.onFrameWritten = onFrameWritten;
    }

    /** How many FITS files a scenario makes. */
    public static long frameCount(Scenario scenario) {
        return scenario.count(Parameter.NIGHTS)
                * ((long) scenario.count(Parameter.FIELDS) * scenario.count(Parameter.FRAMES)
                        + scenario.count(Parameter.BIAS_FRAMES)
                        + scenario.count(Parameter.DARK_FRAMES)
                        + scenario.count(Parameter.FLAT_FRAMES));
    }

    /** Writes the frames, the targets file and the truth, and returns the first field's first night. */
    public SimulatedNight write(Scenario scenario) throws IOException {
        SimulatedNight first = SimulatedNight.of(scenario);
        try {
            for (int index = 0; index < scenario.count(Parameter.NIGHTS); index++) {
                writeNight(first, index);
            }
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        writeTargets(first);
        return first;
    }

    private void writeNight(SimulatedNight first, int index) throws IOException {
        List<SimulatedNight> fields = IntStream.range(0, first.scenario().count(Parameter.FIELDS))
                .parallel()
                .mapToObj(field -> first.another(index, field))
                .toList();
        SimulatedNight night = fields.get(0);
        Path nightFolder = Files.createDirectories(folder.resolve(names.folder(night)));
        writeCalibration(night, "Bias", Parameter.BIAS_FRAMES, 0, night::bias);
        writeCalibration(night, "Dark", Parameter.DARK_FRAMES, night.darkSeconds(), night::dark);
        writeCalibration(night, "Flat", Parameter.FLAT_FRAMES, SimulatedNight.FLAT_SECONDS, night::flat);
        for (SimulatedNight field : fields) {
            IntStream.range(0, field.frameCount())
                    .parallel()
                    .forEach(frame -> writeFrame(
                            nightFolder.resolve(names.light(field, frame)),
                            field.light(frame),
                            Headers.ofLight(field, frame)));
        }
        List<Truth> truths =
                fields.parallelStream().map(field -> Truth.of(field, names)).toList();
        Files.writeString(
                nightFolder.resolve(TRUTH_FILE),
                Json.indented(new TruthFile(changes(first.scenario()), truths)) + "\n");
    }

    private void writeCalibration(
            SimulatedNight night, String kind, Parameter count, double seconds, IntFunction<Image> draw) {
        Path nightFolder = folder.resolve(names.folder(night));
        IntStream.range(0, night.scenario().count(count)).parallel().forEach(frame -> {
            Instant start = night.dusk().plusMillis(frame * (Math.round(1000 * seconds) + CALIBRATION_READOUT_MILLIS));
            writeFrame(
                    nightFolder.resolve(names.of(kind.toLowerCase(Locale.ROOT), night, frame)),
                    draw.apply(frame),
                    Headers.of(night.scenario(), kind + " Frame", start, seconds));
        });
    }

    private void writeFrame(Path file, Image image, List<Card> cards) {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
            FitsWriter.write(
                    out, image, names.compressed() ? PixelFormat.UNSIGNED_16_RICE : PixelFormat.UNSIGNED_16, cards);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        onFrameWritten.run();
    }

    private void writeTargets(SimulatedNight first) throws IOException {
        CSVFormat format = CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();
        try (CSVPrinter csv = format.print(folder.resolve(TARGETS_FILE), StandardCharsets.UTF_8)) {
            csv.printRecord("name", "field", "ra", "dec", "x", "y", "frame", "period", "t0", "u1", "u2");
            for (int field = 0; field < first.scenario().count(Parameter.FIELDS); field++) {
                csv.printRecord(targetRow(first.another(0, field)));
            }
        }
    }

    private List<String> targetRow(SimulatedNight night) {
        int frame = IntStream.range(0, night.frameCount())
                .filter(index -> night.conditions(index).transparency() > 0)
                .findFirst()
                .orElse(0);
        Point at = night.position(0, frame);
        InjectedTransit transit = night.transit();
        return List.of(
                night.field().name(),
                night.scenario().has(Parameter.BARE_HEADERS)
                        ? ""
                        : night.field().name(),
                decimals(night.field().target().raDegrees(), 6),
                decimals(night.field().target().decDegrees(), 6),
                decimals(at.x(), 0),
                decimals(at.y(), 0),
                names.light(night, frame),
                Double.toString(transit.periodDays()),
                decimals(transit.tcBjdTdb() - EPHEMERIS_AGE_ORBITS * transit.periodDays() + EPHEMERIS_ERROR_DAYS, 5),
                Double.toString(transit.u1()),
                Double.toString(transit.u2()));
    }

    private static String decimals(double value, int places) {
        return String.format(Locale.ROOT, "%." + places + "f", value);
    }

    private static List<String> changes(Scenario scenario) {
        return Arrays.stream(Parameter.values())
                .filter(parameter ->
                        scenario.get(parameter) != Scenario.defaults().get(parameter))
                .map(parameter -> parameter.key() + "=" + parameter.format(scenario.get(parameter)))
                .toList();
    }

    /** One night's truth; {@code set} lists the parameters that differ from their defaults. */
    private record TruthFile(List<String> set, List<Truth> fields) {}
}
