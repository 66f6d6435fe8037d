package org.fluxmill.config;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fluxmill.fits.frames.FieldKey;

/**
 * The stars that a user names, from a targets table or from AstroImageJ's {@code .radec} or {@code .apertures} file.
 *
 * @param moving the places of targets that are listed on two or more frames; they are not among {@code rows}
 */
public record Targets(List<TargetRow> rows, List<TargetRow> moving) implements Serializable {

    public Targets {
        rows = List.copyOf(rows);
        moving = List.copyOf(moving);
    }

    public Targets(List<TargetRow> rows) {
        this(rows, List.of());
    }

    public static Targets none() {
        return new Targets(List.of());
    }

    /** Reads a file's bytes. A mistake is a {@link UsageException} that names the file, the line and the cause. */
    public static Targets parse(String fileName, byte[] bytes) {
        String text = TextFile.decode(fileName, bytes);
        String lowerName = fileName.toLowerCase(Locale.ROOT);
        List<TargetRow> rows;
        if (lowerName.endsWith(".radec")) {
            rows = ApertureFiles.radec(fileName, text);
        } else if (lowerName.endsWith(".apertures")) {
            rows = ApertureFiles.apertures(fileName, text);
        } else {
            rows = TargetTable.read(fileName, text);
        }
        if (rows.isEmpty()) {
            throw new UsageException(fileName + ": it lists no star");
        }
        Map<List<String>, Long> counts =
                rows.stream().collect(Collectors.groupingBy(Targets::identity, Collectors.counting()));
        Map<Boolean, List<TargetRow>> byMotion = rows.stream()
                .collect(Collectors.partitioningBy(row -> row.frame() != null && counts.get(identity(row)) > 1));
        return new Targets(byMotion.get(false), byMotion.get(true));
    }

    /** Every row of the file, with those of moving targets last. */
    public List<TargetRow> all() {
        return Stream.concat(rows.stream(), moving.stream()).toList();
    }

    /** The same for rows about one object. */
    static List<String> identity(TargetRow row) {
        return Arrays.asList(row.name(), FieldKey.of(row.field()));
    }

    /** The rows that name this field, and those that name none. */
    public List<TargetRow> forField(String field) {
        String key = FieldKey.of(field);
        return rows.stream()
                .filter(row -> row.field() == null || Objects.equals(FieldKey.of(row.field()), key))
                .toList();
    }
}
