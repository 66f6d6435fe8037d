package org.fluxmill.exchange;

import java.io.StringWriter;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.fluxmill.config.MpcSettings;
import org.fluxmill.exchange.AdesContext.Field;
import org.fluxmill.exchange.AdesContext.Group;
import org.fluxmill.exchange.MpcReport.Position;
import org.fluxmill.exchange.internal.Cells;
import org.fluxmill.sky.JulianDate;

/** Positions in the Astrometry Data Exchange Standard of 2022, with the field values that the MPC accepts. */
public final class AdesReport {

    /** Its name for {@code export --format}. */
    public static final String FORMAT = "ades";

    private static final String VERSION = "2022";
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern(
                    "yyyy-MM-dd'T'HH:mm:ss.SS'Z'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    /** By the letter of the 80-column format, where they differ. */
    private static final Map<String, String> BANDS = Map.ofEntries(
            Map.entry("U", "Uj"),
            Map.entry("B", "Bj"),
            Map.entry("V", "Vj"),
            Map.entry("R", "Rc"),
            Map.entry("I", "Ic"),
            Map.entry("g", "Sg"),
            Map.entry("r", "Sr"),
            Map.entry("i", "Si"),
            Map.entry("z", "Sz"),
            Map.entry("w", "Pw"),
            Map.entry("y", "Py"),
            Map.entry("o", "Ao"),
            Map.entry("c", "Ac"));

    /** Letters that the 80-column format has and ADES does not. */
    private static final List<String> NO_BAND = List.of("L", "u", "v");

    private static final List<String> CATALOGUES = List.of(
            "Gaia3", "Gaia3E", "Gaia2", "Gaia1", "PS1_DR1", "PS1_DR2", "ATLAS2", "UCAC5", "UCAC4", "UCAC3", "UCAC2",
            "URAT1", "2MASS", "NOMAD", "PPMXL", "USNOB1", "USNOA2", "Tyc2", "CMC15");

    private final MpcDesignation designation;
    private final MpcSettings settings;

    /** Throws a {@link org.fluxmill.config.UsageException} if the name is no designation. */
    public AdesReport(String name, MpcSettings settings) {
        this.designation = MpcDesignation.of(name);
        this.settings = settings;
    }

    /** Pipe-separated values, of at least one position. */
    public String psv(List<Position> positions, String software, Consumer<String> warnings) {
        MpcBatch batch = new MpcBatch(settings, positions);
        StringBuilder text = new StringBuilder("# version=" + VERSION + "\n");
        for (Group group : AdesContext.of(batch, software, warnings)) {
            text.append("# " + group.name() + "\n");
            group.fields().forEach(field -> text.append("! " + field.name() + " " + field.value() + "\n"));
        }
        List<List<Field>> rows = rows(batch, warnings);
        text.append(rows.get(0).stream().map(Field::name).collect(Collectors.joining("|", "", "\n")));
        rows.forEach(row -> text.append(row.stream().map(Field::value).collect(Collectors.joining("|", "", "\n"))));
        return text.toString();
    }

    /** The same as XML. */
    public String xml(List<Position> positions, String software, Consumer<String> warnings) {
        MpcBatch batch = new MpcBatch(settings, positions);
        StringWriter text = new StringWriter();
        try {
            XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
            xml.writeStartDocument("UTF-8", "1.0");
            open(xml, "ades", 0);
            xml.writeAttribute("version", VERSION);
            open(xml, "obsBlock", 1);
            groups(xml, "obsContext", AdesContext.of(batch, software, warnings));
            groups(
                    xml,
                    "obsData",
                    rows(batch, warnings).stream()
                            .map(row -> new Group("optical", row))
                            .toList());
            close(xml, 1);
            close(xml, 0);
            xml.close();
        } catch (XMLStreamException e) {
            throw new IllegalStateException(e);
        }
        return text + "\n";
    }

    private List<List<Field>> rows(MpcBatch batch, Consumer<String> warnings) {
        batch.warn(warnings);
        if (settings.band().filter(NO_BAND::contains).isPresent()) {
            warnings.accept("magnitudes are left out, as ADES has no band "
                    + settings.band().get());
        }
        Optional<String> catalogue = batch.heading("NET").flatMap(AdesReport::catalogue);
        if (catalogue.isEmpty()) {
            warnings.accept("astCat is UNK; set export.mpc.catalogue to the one that the plate solution was made from: "
                    + String.join(", ", CATALOGUES));
        }
        return IntStream.range(0, batch.positions().size())
                .mapToObj(i -> row(batch, batch.positions().get(i), catalogue.orElse("UNK"), i == 0))
                .toList();
    }

    /** In the schema's order. */
    private List<Field> row(MpcBatch batch, Position position, String catalogue, boolean first) {
        Optional<String> band = batch.band(position).filter(letter -> !NO_BAND.contains(letter));
        double exposure = position.exposureSeconds();
        return List.of(
                new Field(designation.field(), designation.plain()),
                new Field("mode", batch.isCmos(position) ? "CMO" : "CCD"),
                new Field("stn", settings.observatoryCode()),
                new Field(
                        "obsTime",
                        TIME.format(JulianDate.toInstant(position.jdUtc()).plusMillis(5))),
                new Field("ra", Cells.fixed(position.direction().raDeg(), 6, "").replaceFirst("^360", "0")),
                new Field("dec", Cells.fixed(position.direction().decDeg(), 6, "")),
                new Field("astCat", catalogue),
                new Field("mag", band.isPresent() ? Cells.fixed(position.magnitude(), 1, "") : ""),
                new Field(
                        "band",
                        band.map(letter -> BANDS.getOrDefault(letter, letter)).orElse("")),
                new Field("exp", exposure >= 0.01 ? Cells.fixed(exposure, exposure < 100 ? 2 : 0, "") : ""),
                new Field("disc", first && settings.discovery() ? "*" : ""));
    }

    /** Gaia DR3, Gaia-EDR3, Tycho-2 and USNO-B1.0 are how people write Gaia3, Gaia3E, Tyc2 and USNOB1. */
    private static Optional<String> catalogue(String typed) {
        return CATALOGUES.stream()
                .filter(code -> letters(code).equals(letters(typed)))
                .findFirst();
    }

    private static String letters(String catalogue) {
        return catalogue
                .toLowerCase(Locale.ROOT)
                .replaceAll("\\.0$|[^a-z0-9]", "")
                .replace("edr3", "3e")
                .replaceAll("dr|refcat|(?<=tyc)ho", "");
    }

    private static void groups(XMLStreamWriter xml, String name, List<Group> groups) throws XMLStreamException {
        open(xml, name, 2);
        for (Group group : groups) {
            open(xml, group.name(), 3);
            for (Field field : group.fields()) {
                if (!field.value().isEmpty()) {
                    open(xml, field.name(), 4);
                    xml.writeCharacters(field.value());
                    xml.writeEndElement();
                }
            }
            close(xml, 3);
        }
        close(xml, 2);
    }

    private static void open(XMLStreamWriter xml, String name, int depth) throws XMLStreamException {
        xml.writeCharacters("\n" + "  ".repeat(depth));
        xml.writeStartElement(name);
    }

    private static void close(XMLStreamWriter xml, int depth) throws XMLStreamException {
        xml.writeCharacters("\n" + "  ".repeat(depth));
        xml.writeEndElement();
    }
}
