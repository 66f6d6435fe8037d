package org.fluxmill.exchange;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fluxmill.config.TargetRow;
import org.fluxmill.config.TextFile;
import org.fluxmill.config.TextTable;
import org.fluxmill.config.UsageException;
import org.fluxmill.exchange.ApertureTable.Aperture;
import org.fluxmill.exchange.ApertureTable.Frame;
import org.fluxmill.exchange.ApertureTable.Reading;
import org.fluxmill.exchange.internal.Cells;
import org.fluxmill.numerics.Decimals;
import org.fluxmill.numerics.Robust;
import org.fluxmill.numerics.Vectors;
import org.fluxmill.sky.Equatorial;
import org.fluxmill.transit.TimeSystem;

/** Reads AstroImageJ's measurements table. Any column may be switched off, and a cell never filled holds 0. */
final class AijReader {

    private static final Pattern COUNTS = Pattern.compile("(?i)source-sky(_[tc]\\d+)");
    private static final Pattern RATIO = Pattern.compile("(?i)rel_flux(_[tc]\\d+)");

    /** A header card's name, unless it is a time, a position or something that has a column of its own. */
    private static final Pattern KEYWORD = Pattern.compile(
            "(?!.*JD|RA(OBJ.*|_.*)?$|DEC(OBJ.*|_.*)?$|AIRMASS$|EXPTIME$|EXPOSURE$|.*_[TC]\\d+$)[A-Z][A-Z0-9_-]{0,7}");

    private static final String TIME_REMEDY = "name the column for what it holds, such as MJD or BJD_TDB-2450000";
    private static final double DEGREES_PER_HOUR = 15;

    private final String fileName;
    private final TextTable table;
    private final int count;
    private final List<String> warnings = new ArrayList<>();

    AijReader(String fileName, byte[] bytes) {
        this.fileName = fileName;
        table = TextTable.find(fileName, TextFile.decode(fileName, bytes), AijReader::isHeader)
                .orElseThrow(() -> new UsageException(fileName + ": no line names a time column, such as JD_UTC or"
                        + " BJD_TDB, and a flux column, such as Source-Sky_T1 or rel_flux_T1"));
        count = table.rows().size();
    }

    private static boolean isHeader(List<String> names) {
        return names.stream().anyMatch(name -> TimeColumn.named(name).isPresent())
                && names.stream()
                        .anyMatch(name -> FluxColumn.isBrightness(name)
                                || COUNTS.matcher(name).matches());
    }

    /** Whether the text names an aperture's column. */
    static boolean hasApertures(String text) {
        return COUNTS.matcher(text).find() || RATIO.matcher(text).find();
    }

    ApertureTable read() {
        if (count == 0) {
            throw table.error("there are no rows below the header");
        }
        List<String> counted = suffixes(COUNTS);
        List<String> compared = suffixes(RATIO);
        // A subset may keep the counts of only some comparisons, and its ratios are then the better record.
        boolean relative = compared.isEmpty()
                ? counted.isEmpty()
                : counted.size() < 2 || !counted.containsAll(compared) || !hasWholeEnsemble(counted);
        List<Aperture> apertures =
                relative ? ratios(compared) : counted.stream().map(this::counts).toList();
        List<Frame> frames = frames(apertures);
        List<Integer> dated = IntStream.range(0, count)
                .filter(i -> Double.isFinite(frames.get(i).roughTime()))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> frames.get(i).roughTime()))
                .toList();
        if (dated.size() < count) {
            warnings.add((count - dated.size()) + " of " + count + " rows have no time, and are left out");
        }
        if (relative) {
            warnings.add("it lacks the comparisons' counts, so its relative fluxes are taken as they are");
        }
        return new ApertureTable(frames, apertures, relative, warnings).rows(dated);
    }

    private boolean hasWholeEnsemble(List<String> counted) {
        List<String> comparisons =
                counted.stream().filter(suffix -> suffix.startsWith("_C")).toList();
        double[] sum = new double[count];
        comparisons.forEach(suffix -> Vectors.addScaled(sum, 1, Cells.numbers(table, "Source-Sky" + suffix)));
        double[] stated = Cells.positive(table, "tot_C_cnts");
        double rounding = 1e-4;
        return !comparisons.isEmpty()
                && !(Math.abs(Robust.median(Vectors.of(count, i -> sum[i] / stated[i])) - 1) > rounding);
    }

    private List<String> suffixes(Pattern column) {
        return table.columns().stream()
                .map(column::matcher)
                .filter(Matcher::matches)
                .map(name -> name.group(1).toUpperCase(Locale.ROOT))
                .toList();
    }

    private Aperture counts(String suffix) {
        return aperture(suffix, new FluxColumn("Source-Sky" + suffix, "Source_Error" + suffix, FluxColumn.Unit.FLUX));
    }

    private List<Aperture> ratios(List<String> suffixes) {
        if (suffixes.isEmpty()) {
            return List.of(aperture("_T1", FluxColumn.of(table, ColumnChoice.AUTOMATIC, FluxColumn.Unit.FLUX)));
        }
        return suffixes.stream()
                .map(suffix -> aperture(
                        suffix, new FluxColumn("rel_flux" + suffix, "rel_flux_err" + suffix, FluxColumn.Unit.FLUX)))
                .toList();
    }

    private Aperture aperture(String suffix, FluxColumn brightness) {
        double[] flux = brightness.flux(table);
        double[] error = brightness.error(table, flux);
        double[] x = Cells.positive(table, "X(FITS)" + suffix);
        double[] y = Cells.positive(table, "Y(FITS)" + suffix);
        double[] sky = Cells.numbers(table, "Sky/Pixel" + suffix);
        double[] pixels = Cells.positive(table, "N_Src_Pixels" + suffix);
        double[] skyPixels = Cells.positive(table, "N_Sky_Pixels" + suffix);
        double[] peak = Cells.positive(table, "Peak" + suffix);
        double[] fwhm = Cells.positive(table, "FWHM" + suffix);
        double[] xWidth = Cells.positive(table, "X-Width" + suffix);
        double[] yWidth = Cells.positive(table, "Y-Width" + suffix);
        double[] angle = Cells.numbers(table, "Angle" + suffix);
        double[] roundness = Cells.positive(table, "Roundness" + suffix);
        double[] saturated = Cells.positive(table, "Saturated");
        List<Reading> readings = IntStream.range(0, count)
                .mapToObj(i -> new Reading(
                        x[i],
                        y[i],
                        flux[i],
                        error[i],
                        sky[i],
                        pixels[i],
                        skyPixels[i],
                        peak[i],
                        fwhm[i],
                        xWidth[i],
                        yWidth[i],
                        AijWriter.mirrored(angle[i]),
                        roundness[i],
                        Math.abs(peak[i] - saturated[i]) < 1))
                .toList();
        boolean comparison = suffix.startsWith("_C");
        return new Aperture(
                suffix.substring(1),
                comparison ? TargetRow.Role.COMPARISON : TargetRow.Role.TARGET,
                position(suffix),
                comparison ? givenMagnitude(suffix) : Double.NaN,
                readings);
    }

    /** A magnitude that the observer typed is the same on every frame; one that was worked out is not. */
    private double givenMagnitude(String suffix) {
        double[] values = Arrays.stream(Cells.positive(table, "Source_AMag" + suffix))
                .filter(value -> value < FluxColumn.NO_MAGNITUDE)
                .distinct()
                .toArray();
        return values.length == 1 && count > 1 ? values[0] : Double.NaN;
    }

    private Equatorial position(String suffix) {
        double[] hours = Cells.positive(table, "RA" + suffix);
        double[] degrees = Cells.numbers(table, "DEC" + suffix);
        int[] solved = Vectors.where(count, i -> hours[i] < 24 && Math.abs(degrees[i]) <= 90);
        if (solved.length == 0) {
            return null;
        }
        // A value that occurs, since a mean of two across 0 h would lie on the far side of the sky.
        double[] sorted = Arrays.stream(Vectors.select(hours, solved)).sorted().toArray();
        return new Equatorial(
                DEGREES_PER_HOUR * sorted[sorted.length / 2], Robust.median(Vectors.select(degrees, solved)));
    }

    private List<Frame> frames(List<Aperture> apertures) {
        double[] jdUtc = times(TimeSystem.JD_UTC);
        double[] bjdTdb = times(TimeSystem.BJD_TDB);
        if (!Cells.anyKnown(jdUtc) && !Cells.anyKnown(bjdTdb)) {
            throw table.error("no JD_UTC, J.D.-2400000, MJD or BJD_TDB column holds a time");
        }
        double[] exposure = Cells.positive(table, Cells.first(table, "EXPOSURE").orElse("EXPTIME"));
        double[] airmass = Cells.positive(table, "AIRMASS");
        String first = "_" + apertures.get(0).label();
        double[] fwhm = Cells.positive(
                table, Cells.first(table, "FWHM_Mean", "FWHM" + first).orElse("Width" + first));
        double[] radius = Cells.positive(table, "Source_Radius");
        double[] inner = Cells.positive(table, "Sky_Rad(min)");
        double[] outer = Cells.positive(table, "Sky_Rad(max)");
        double[] fromTop = Cells.positive(table, "Y(IJ)" + first);
        List<Reading> readings = apertures.get(0).readings();
        String unlabelled = fileName.replaceFirst(".*[/\\\\]", "") + " row ";
        return IntStream.range(0, count)
                .mapToObj(i -> new Frame(
                        table.rows().get(i).text("Label").orElse(unlabelled + (i + 1)),
                        jdUtc[i],
                        bjdTdb[i],
                        exposure[i],
                        airmass[i],
                        fwhm[i],
                        radius[i],
                        inner[i],
                        outer[i],
                        (int) Math.round(readings.get(i).y() + fromTop[i] - 0.5),
                        keywords(table.rows().get(i))))
                .toList();
    }

    private double[] times(TimeSystem system) {
        Optional<TimeColumn> column = TimeColumn.of(table).stream()
                .filter(found -> found.system() == system && found.scale() != TimeColumn.Scale.UNSTATED)
                .findFirst();
        column.flatMap(TimeColumn::caveat).ifPresent(warnings::add);
        return column.map(found -> found.read(table, TIME_REMEDY)).orElseGet(() -> Vectors.filled(count, Double.NaN));
    }

    private Map<String, Double> keywords(TextTable.Row row) {
        Map<String, Double> keywords = new TreeMap<>();
        for (String column : table.columns()) {
            if (KEYWORD.matcher(column).matches() && !FluxColumn.isBrightness(column) && table.has("Label")) {
                row.text(column)
                        .map(Decimals::parse)
                        .filter(Double::isFinite)
                        .ifPresent(value -> keywords.put(column, value));
            }
        }
        return keywords;
    }
}
