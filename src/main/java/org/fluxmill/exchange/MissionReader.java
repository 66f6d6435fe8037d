package org.fluxmill.exchange;

import java.io.IOException;
import java.util.AbstractList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fluxmill.config.TextTable;
import org.fluxmill.config.UsageException;
import org.fluxmill.exchange.internal.Cells;
import org.fluxmill.fits.ByteSource;
import org.fluxmill.fits.FitsTable;
import org.fluxmill.fits.Header;
import org.fluxmill.sky.JulianDate;

/** Reads a light curve in a FITS table, as TESS, Kepler and K2 publish them. */
final class MissionReader {

    /** A cosmic ray that was removed from the aperture, or from the collateral pixels. */
    private static final long HARMLESS_TO_TESS = 64 | 1024;

    /** Those two, a wheel's zero crossing, rolling bands, and an outlier that may as well be an ingress. */
    private static final long HARMLESS_TO_KEPLER = 128 | 8192 | 16 | 131_072 | 262_144 | 2048;

    private static final double UNCROWDED = 0.99;

    private MissionReader() {}

    static Report read(String fileName, ByteSource source, ColumnChoice choice) {
        FitsTable fits;
        try {
            fits = FitsTable.read(source);
        } catch (IOException e) {
            throw new UsageException(fileName + ": " + e.getMessage(), e);
        }
        List<FitsTable.Column> columns = fits.columns();
        List<String> names = columns.stream().map(FitsTable.Column::name).toList();
        if (choice.columns().isEmpty() && names.stream().noneMatch(FluxColumn::isBrightness)) {
            throw new UsageException(fileName + ": its table has no column of single fluxes. Give a light-curve file,"
                    + " not one of pixels, or choose with --columns among " + String.join(", ", names));
        }
        int count = columns.isEmpty() ? 0 : columns.get(0).values().length;
        TextTable table = TextTable.of(
                fileName,
                names,
                IntStream.range(0, count).mapToObj(row -> cells(columns, row)).toList());
        Header header = fits.header();
        String mission = header.text("TELESCOP").orElse("").toUpperCase(Locale.ROOT);
        Optional<FitsTable.Column> time = columns.stream()
                .filter(column -> column.name().matches("(?i)time|t"))
                .findFirst();
        Optional<String> system = time.flatMap(column -> timeSystem(fileName, header, column));
        double exposure = header.number("TIMEDEL") * JulianDate.SECONDS_PER_DAY;
        Statements stated = new Statements(
                system,
                header.number("TIMEPIXR", Statements.MID_EXPOSURE),
                FluxColumn.Unit.UNSTATED,
                exposure > 0 ? exposure : Double.NaN,
                header.text("FILTER").or(() -> header.text("TELESCOP").filter(any -> mission.matches("TESS|KEPLER"))));
        return new Report(
                table,
                system.isPresent()
                        ? Map.of(ColumnChoice.TIME, time.orElseThrow().name())
                        : Map.of(),
                stated,
                mission.equals("TESS") ? HARMLESS_TO_TESS : mission.equals("KEPLER") ? HARMLESS_TO_KEPLER : 0,
                crowding(header, FluxColumn.of(table, choice, stated.unit()).name()));
    }

    /** Only the cells that are asked for become text. */
    private static List<String> cells(List<FitsTable.Column> columns, int row) {
        return new AbstractList<>() {
            @Override
            public String get(int column) {
                return Double.toString(columns.get(column).values()[row]);
            }

            @Override
            public int size() {
                return columns.size();
            }
        };
    }

    /** From the header's reference date and time scale, or else from a unit such as {@code BJD - 2457000, days}. */
    private static Optional<String> timeSystem(String fileName, Header header, FitsTable.Column time) {
        String unit = header.text("TIMEUNIT").orElse(time.unit());
        if (unit.matches("(?i)s|sec(onds?)?|min|h|a|yr")) {
            throw new UsageException(fileName + ": its times are in " + unit + ", and only days are read");
        }
        String place = header.text("TIMEREF").or(() -> header.text("TREFPOS")).orElse("");
        double barycentric = reference(header, "BJDREF");
        double plain = reference(header, "JDREF");
        double zero = Double.isFinite(barycentric)
                ? barycentric
                : Double.isFinite(plain) ? plain : reference(header, "MJDREF") + JulianDate.MJD_ZERO;
        if (Double.isNaN(zero)) {
            return Optional.of(time.unit().replaceFirst("(?i),\\s*days?$", ""))
                    .filter(words -> TimeColumn.named(words).isPresent());
        }
        String kind = Double.isFinite(barycentric) || place.matches("(?i)SOLARSYS.*|BARYCENT.*")
                ? "BJD"
                : place.matches("(?i)HELIOCENT.*") ? "HJD" : "JD";
        double offset = zero + header.number("TIMEZERO", 0);
        return Optional.of(kind
                + header.text("TIMESYS").map(clock -> "_" + clock).orElse("")
                + (offset == 0 ? "" : "-" + Cells.plain(offset)));
    }

    /** A date given whole, or as its integer and its fraction. */
    private static double reference(Header header, String keyword) {
        return header.has(keyword + "I")
                ? header.number(keyword + "I") + header.number(keyword + "F", 0)
                : header.number(keyword);
    }

    /** The missions take the neighbours' light out of PDCSAP_FLUX alone. */
    private static List<String> crowding(Header header, String flux) {
        double share = header.number("CROWDSAP");
        return flux.equalsIgnoreCase("SAP_FLUX") && share < UNCROWDED
                ? List.of("only " + Cells.fixed(100 * share, 0, "") + " % of SAP_FLUX is the star's own (CROWDSAP),"
                        + " so the transit comes out too shallow")
                : List.of();
    }
}
