package org.fluxmill.exchange;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.fluxmill.config.AavsoSettings;
import org.fluxmill.config.UsageException;
import org.fluxmill.exchange.internal.AavsoExtended;
import org.fluxmill.exchange.internal.FollowUpName;
import org.fluxmill.exchange.internal.HistoryCsv;

/** The formats in which a target's results leave the lake. A new one is a writer and a line here. */
public enum ExportFormat {
    AIJ,
    CSV,
    AAVSO,
    AAVSO_EXTENDED,
    EXOCLOCK,
    ETD;

    /**
     * What a writer needs besides the results.
     *
     * @param software this program's name and version
     */
    public record Context(String software, AavsoSettings aavso, Consumer<String> warnings) {}

    /** The format that {@code --format} names. */
    public static ExportFormat named(String word) {
        return Arrays.stream(values())
                .filter(format -> format.word().equalsIgnoreCase(word))
                .findFirst()
                .orElseThrow(() -> new UsageException("--format " + word + " is not one of "
                        + Arrays.stream(values()).map(ExportFormat::word).collect(Collectors.joining(", ")) + ", "
                        + String.join(
                                ", ", HistoryCsv.FORMAT, FollowUpName.FORMAT, MpcReport.FORMAT, AdesReport.FORMAT)));
    }

    /** The whole file. Results that the format cannot hold are a {@link UsageException}; a serious doubt is a warning. */
    public String write(List<TargetSeries> series, Context context) {
        String text = switch (this) {
            case AIJ -> new AijWriter(only(series)).write(context);
            case CSV -> CsvWriter.write(series);
            case AAVSO -> AavsoExoplanet.write(only(series), context);
            case AAVSO_EXTENDED ->
                AavsoExtended.write(
                        series.stream().map(TargetSeries::magnitudes).toList(), context);
            case EXOCLOCK -> ThreeColumns.forExoClock(only(series)).write(context.warnings());
            case ETD -> ThreeColumns.forEtd(only(series)).write(context.warnings());
        };
        series.forEach(one -> warning(one).ifPresent(context.warnings()));
        if (this != AIJ && this != CSV) {
            series.forEach(one -> one.omission().ifPresent(context.warnings()));
        }
        return text;
    }

    /** What to enter in the web form that takes the file, where there is one. */
    public Optional<String> form(List<TargetSeries> series) {
        return switch (this) {
            case EXOCLOCK -> Optional.of(ThreeColumns.forExoClock(only(series)).form());
            case ETD -> Optional.of(ThreeColumns.forEtd(only(series)).form());
            default -> Optional.empty();
        };
    }

    /** Such as {@code csv}. */
    public String fileEnding() {
        return this == AIJ ? "tbl" : this == CSV ? "csv" : "txt";
    }

    private static Optional<String> warning(TargetSeries series) {
        return series.standing()
                .flatMap(standing -> standing.warning(
                        series.toString(), series.name(), series.fit().notes()));
    }

    private String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static TargetSeries only(List<TargetSeries> all) {
        if (all.size() > 1) {
            throw new UsageException("this format holds one light curve, and "
                    + all.get(0).name() + " has " + all.size() + ", from " + all.get(0) + " to "
                    + all.get(all.size() - 1) + "; choose with --night, --field or --filter");
        }
        return all.get(0);
    }
}
