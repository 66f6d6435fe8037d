package org.fluxmill.cli.internal.convert;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.fluxmill.cli.internal.options.Typed;
import org.fluxmill.cli.internal.options.UserFiles;
import org.fluxmill.cli.internal.text.RecordText;
import org.fluxmill.config.Spelling;
import org.fluxmill.config.TextTable;
import org.fluxmill.config.UsageException;
import org.fluxmill.sky.Equatorial;
import org.fluxmill.sky.JulianDate;
import org.fluxmill.sky.SkyFrame;
import org.fluxmill.sky.Vantage;
import picocli.CommandLine.Option;

/** The options with which {@code convert} adds columns to a table. */
final class ConvertTable {

    @Option(names = "--table", paramLabel = "FILE", description = "Add columns to this table, and print it as CSV.")
    private String file;

    @Option(names = "--time-column", paramLabel = "NAME", description = "The table's column of times.")
    private String timeColumn;

    @Option(
            names = "--time-kind",
            paramLabel = "KIND",
            description = "What that holds: utc, local, jd, mjd, rjd (JD - 2400000), hjd or bjd.")
    private String timeKind;

    @Option(
            names = "--position-columns",
            arity = "2",
            paramLabel = "RA DEC",
            hideParamSyntax = true,
            description = "Columns of J2000 coordinates, in place of one position.")
    private String[] positionColumns;

    @Option(names = "--add", split = ",", paramLabel = "KEY", description = "The values to add. By default, bjd_tdb.")
    private List<String> keys = List.of("bjd_tdb");

    boolean isAsked() {
        if (file == null && (timeColumn != null || timeKind != null || positionColumns != null)) {
            throw new UsageException("the column options need --table");
        }
        return file != null;
    }

    /** The whole table, so that a bad row prints nothing. */
    String csv(Converter converter, Converter.Aim aim) throws IOException {
        if (timeColumn == null || timeKind == null) {
            throw new UsageException("--table needs --time-column and --time-kind");
        }
        TimeKind kind = Typed.choice("--time-kind", timeKind, TimeKind.class);
        TextTable table = TextTable.parse(
                file,
                UserFiles.read("--table", file),
                names -> names.stream().map(TextTable::key).anyMatch(TextTable.key(timeColumn)::equals));
        requireColumns(table, converter, aim);
        StringBuilder text = new StringBuilder();
        try (CSVPrinter printer =
                CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get().print(text)) {
            printer.printRecord(Stream.concat(table.columns().stream(), keys.stream()));
            for (TextTable.Row row : table.rows()) {
                Map<String, String> values = values(row, kind, converter, aim);
                printer.printRecord(
                        Stream.concat(row.cells().stream(), keys.stream().map(key -> values.getOrDefault(key, ""))));
            }
        }
        return text.toString();
    }

    private void requireColumns(TextTable table, Converter converter, Converter.Aim aim) {
        if (positionColumns != null
                && (aim != null || !Arrays.stream(positionColumns).allMatch(table::has))) {
            throw new UsageException(
                    "--position-columns must name two columns of " + file + ", with no other position");
        }
        // Any instant shows which values can be had; this one, at the zenith, has an airmass too.
        Vantage vantage = Vantage.at(JulianDate.MJD_ZERO + 60_000, converter.site());
        Equatorial direction = converter.site() == null ? new Equatorial(0, 0) : vantage.fromHorizontal(90, 0);
        Map<String, String> possible = RecordText.cells(
                Conversion.of(converter, vantage, aim == null && positionColumns == null ? null : direction));
        for (String key : keys) {
            if (!possible.containsKey(key)) {
                throw new UsageException("--add: unknown value '" + key + "'; did you mean '"
                        + Spelling.nearest(key, possible.keySet()) + "'?");
            }
            if (possible.get(key).isEmpty()) {
                throw new UsageException("--add " + key + " needs a position, site or zone that is not given");
            }
            if (table.has(key)) {
                throw table.error("there is a column " + key + " already");
            }
        }
    }

    /** Nothing for a row that lacks its time or position. */
    private Map<String, String> values(TextTable.Row row, TimeKind kind, Converter converter, Converter.Aim common) {
        Optional<String> time = row.text(timeColumn);
        List<String> position = positionColumns == null
                ? List.of()
                : Arrays.stream(positionColumns)
                        .flatMap(column -> row.text(column).stream())
                        .toList();
        if (time.isEmpty() || (positionColumns != null && position.size() < 2)) {
            return Map.of();
        }
        try {
            Converter.Aim aim = position.isEmpty()
                    ? common
                    : Converter.Aim.at(SkyFrame.J2000, Typed.position(position.get(0), position.get(1)));
            Vantage vantage = converter.vantage(kind, time.get(), aim);
            return RecordText.cells(Conversion.of(converter, vantage, aim == null ? null : aim.direction(vantage)));
        } catch (UsageException wrong) {
            throw row.error(wrong.getMessage());
        }
    }
}
