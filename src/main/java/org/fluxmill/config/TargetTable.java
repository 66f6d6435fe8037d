package org.fluxmill.config;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.fluxmill.fits.frames.FieldKey;
import org.fluxmill.sky.Equatorial;
import org.fluxmill.sky.Sexagesimal;

/** Reads the targets table. */
final class TargetTable {

    private static final List<String> COLUMNS = List.of(
            "name",
            "field",
            "role",
            "ra",
            "dec",
            "x",
            "y",
            "frame",
            "period",
            "t0",
            "u1",
            "u2",
            "r_star",
            "mag",
            "centroid",
            "pm_ra",
            "pm_dec");

    /** Other names for the columns, which would otherwise be passed over as the user's own notes. */
    private static final Map<String, String> ALIASES = Map.of(
            "target",
            "name",
            "star",
            "name",
            "p",
            "period",
            "epoch",
            "t0",
            "tc",
            "t0",
            "rs",
            "r_star",
            "declination",
            "dec",
            "rightascension",
            "ra",
            "magnitude",
            "mag");

    private static final Pattern UNIT = Pattern.compile("\\s*[(\\[](.*)[)\\]]$");

    /** Shorter names are a letter away from too many others to be called misspelt. */
    private static final int MIN_CHECKED_LENGTH = 5;

    private static final double EARLIEST_JD = 2_400_000;
    private static final double LATEST_JD = 2_500_000;
    /** Barnard's star, the fastest, has 10,400. */
    private static final double FASTEST_MAS_PER_YEAR = 11_000;

    private static final double MAX_PIXEL = 100_000;

    private final TextTable table;
    private final MagColumns mags;

    /** The table's own name for each column that it has. */
    private final Map<String, String> written = new HashMap<>();

    private TargetTable(TextTable table) {
        this.table = table;
        mags = new MagColumns(table);
        Map<String, String> aliased = new HashMap<>();
        for (String column : table.columns()) {
            Optional<String> known = known(column);
            if (known.isPresent() && written.put(known.get(), column) != null) {
                throw table.error("there are two columns for " + known.get());
            }
            // Beside coordinates, "Epoch" may as well be their equinox; that is no full Julian date and gets an error.
            Optional.ofNullable(ALIASES.get(bare(column))).ifPresent(name -> aliased.putIfAbsent(name, column));
        }
        aliased.forEach(written::putIfAbsent);
        table.columns().stream()
                .filter(column -> !written.containsValue(column))
                .forEach(this::refuseMisspelling);
    }

    static List<TargetRow> read(String fileName, String text) {
        TextTable table = TextTable.find(fileName, text, TargetTable::isHeader)
                .orElseThrow(() -> new UsageException(fileName + ": no header line with a column called 'name'"));
        TargetTable reader = new TargetTable(table);
        Map<List<String>, List<TargetRow>> namesakes = new HashMap<>();
        List<TargetRow> rows = new ArrayList<>();
        for (TextTable.Row row : table.rows()) {
            TargetRow target = reader.target(row);
            List<TargetRow> earlier = namesakes.computeIfAbsent(Targets.identity(target), key -> new ArrayList<>());
            for (TargetRow other : earlier) {
                if (!isOnFrame(target) || !isOnFrame(other) || target.frame().equalsIgnoreCase(other.frame())) {
                    throw row.error("'" + target.name() + "' is already listed on line " + other.line());
                }
            }
            earlier.add(target);
            rows.add(target);
        }
        return rows;
    }

    /** Such rows may share a name, and then trace a moving target. */
    private static boolean isOnFrame(TargetRow row) {
        return row.role() == TargetRow.Role.TARGET && row.pixel() != null && row.frame() != null;
    }

    private static boolean isHeader(List<String> cells) {
        Set<String> names = cells.stream().flatMap(cell -> known(cell).stream()).collect(Collectors.toSet());
        boolean aliasedName = cells.stream().anyMatch(cell -> "name".equals(ALIASES.get(bare(cell))));
        return names.contains("name") || (aliasedName && names.size() >= 2);
    }

    private static Optional<String> known(String column) {
        String bare = bare(column);
        return COLUMNS.stream()
                .filter(name -> name.replace("_", "").equals(bare))
                .findFirst();
    }

    /** "R_star (Rsun)" becomes "rstar"; "mag (V)" is not "mag", and becomes nothing. */
    private static String bare(String column) {
        if (MagColumns.bandOf(column).isPresent()) {
            return "";
        }
        return Objects.requireNonNullElse(FieldKey.of(UNIT.matcher(column).replaceFirst("")), "");
    }

    /** Other columns are the user's notes, but a misspelt "period" must not silently cancel the fit. */
    private void refuseMisspelling(String column) {
        String typed = bare(column);
        for (String name : COLUMNS) {
            boolean near = name.length() >= MIN_CHECKED_LENGTH
                    && typed.startsWith(name.substring(0, 1))
                    && LevenshteinDistance.getDefaultInstance().apply(typed, name) <= (name.equals("period") ? 2 : 1);
            boolean withUnit = typed.matches(name + "(deg|days?|d|px|pix|bjd|bjdtdb|j2000|hours?|h)");
            if ((near || withUnit) && !written.containsKey(name)) {
                throw table.error("unknown column '" + column + "'; did you mean '" + name + "'?");
            }
        }
    }

    private TargetRow target(TextTable.Row row) {
        double period = number(row, "period", "a positive number of days", days -> days > 0);
        if (!Double.isNaN(period) && unitOf("period").matches("h.*|min.*|s|sec.*")) {
            throw table.error("period must be in days");
        }
        double u1 = number(row, "u1", "from -1 to 2", u -> u >= -1 && u <= 2);
        double u2 = number(row, "u2", "from -1 to 1", u -> u >= -1 && u <= 1);
        requireTogether(row, "u1", "u2");
        return new TargetRow(
                row.line(),
                text(row, "name").orElseThrow(() -> row.error("the name is missing")),
                text(row, "field").orElse(null),
                role(row),
                position(row),
                pixel(row),
                text(row, "frame").orElse(null),
                period,
                number(row, "t0", "a full Julian date, such as 2458107.71", jd -> jd > EARLIEST_JD && jd < LATEST_JD),
                u1,
                u2,
                number(row, "r_star", "a positive number of solar radii", radius -> radius > 0),
                number(row, "mag", "a magnitude from -30 to 40", mag -> mag >= -30 && mag <= 40),
                centroid(row),
                mags.of(row, role(row) == TargetRow.Role.COMPARISON),
                motion(row));
    }

    private TargetRow.ProperMotion motion(TextTable.Row row) {
        requireTogether(row, "pm_ra", "pm_dec");
        DoublePredicate possible = speed -> Math.abs(speed) <= FASTEST_MAS_PER_YEAR;
        double ra = number(row, "pm_ra", "a star's proper motion in mas a year", possible);
        double dec = number(row, "pm_dec", "a star's proper motion in mas a year", possible);
        if (!Double.isNaN(ra) && !(unitOf("pm_ra") + " " + unitOf("pm_dec")).matches("(mas.*)? (mas.*)?")) {
            throw table.error("pm_ra and pm_dec must be in mas a year");
        }
        return Double.isNaN(ra) ? null : new TargetRow.ProperMotion(ra, dec);
    }

    private TargetRow.Role role(TextTable.Row row) {
        String role = text(row, "role").orElse("target");
        return switch (role.toLowerCase(Locale.ROOT)) {
            case "target" -> TargetRow.Role.TARGET;
            case "comparison", "comp" -> TargetRow.Role.COMPARISON;
            case "exclude", "excluded" -> TargetRow.Role.EXCLUDE;
            default -> throw row.error("role is '" + role + "'; it must be target, comparison or exclude");
        };
    }

    private boolean centroid(TextTable.Row row) {
        String word = text(row, "centroid").orElse("true");
        if (!word.matches("(?i)true|yes|on|1|false|no|off|0")) {
            throw row.error("centroid is '" + word + "'; it must be true or false");
        }
        return word.matches("(?i)true|yes|on|1");
    }

    private Equatorial position(TextTable.Row row) {
        requireTogether(row, "ra", "dec");
        Optional<String> raText = text(row, "ra");
        if (raText.isEmpty()) {
            return null;
        }
        boolean decimalHours =
                Sexagesimal.isDecimal(raText.get()) && unitOf("ra").matches("h|hrs?|hours?");
        double ra = Sexagesimal.parseRaDeg(raText.get() + (decimalHours ? "h" : ""));
        if (Double.isNaN(ra)) {
            throw row.error("ra is '" + raText.get() + "'; it must be degrees from 0 to 360, or hours as HH:MM:SS");
        }
        String decText = text(row, "dec").orElseThrow();
        double dec = Sexagesimal.parse(decText);
        if (!(Math.abs(dec) <= 90)) {
            throw row.error("dec is '" + decText + "'; it must be degrees from -90 to 90, or DD:MM:SS");
        }
        return new Equatorial(ra, dec);
    }

    private TargetRow.Pixel pixel(TextTable.Row row) {
        requireTogether(row, "x", "y");
        double x = number(row, "x", "a pixel position", value -> value >= 0 && value <= MAX_PIXEL);
        double y = number(row, "y", "a pixel position", value -> value >= 0 && value <= MAX_PIXEL);
        return Double.isNaN(x) ? null : new TargetRow.Pixel(x, y, false);
    }

    private void requireTogether(TextTable.Row row, String first, String second) {
        boolean hasFirst = text(row, first).isPresent();
        if (hasFirst != text(row, second).isPresent()) {
            throw row.error((hasFirst ? first : second) + " is given without " + (hasFirst ? second : first));
        }
    }

    private String unitOf(String column) {
        Matcher unit = UNIT.matcher(written.getOrDefault(column, ""));
        return unit.find() ? unit.group(1).strip().toLowerCase(Locale.ROOT) : "";
    }

    private Optional<String> text(TextTable.Row row, String column) {
        return Optional.ofNullable(written.get(column)).flatMap(row::text);
    }

    private double number(TextTable.Row row, String column, String expected, DoublePredicate valid) {
        double value = written.containsKey(column) ? row.number(written.get(column)) : Double.NaN;
        if (!Double.isNaN(value) && !valid.test(value)) {
            throw row.error(column + " is '" + text(row, column).orElseThrow() + "'; it must be " + expected);
        }
        return value;
    }
}
