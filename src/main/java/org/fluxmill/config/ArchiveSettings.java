package org.fluxmill.config;

import java.util.Arrays;
import org.fluxmill.archive.NeighbourOptions;
import org.fluxmill.archive.SearchOptions;

/** The settings of work across nights and stars, and on imported tables. */
public final class ArchiveSettings {

    private static final double SHORTEST_DAYS = 0.001;
    private static final double LONGEST_DAYS = 10_000;

    /** Whose choice of comparison stars an imported night starts from. */
    public enum ImportedEnsemble {
        TABLE,
        AUTO
    }

    private ArchiveSettings() {}

    /** Throws a {@link UsageException} for any wrong value. */
    public static void check(Settings settings) {
        importedEnsemble(settings);
        neighbours(settings);
        search(settings);
        AavsoSettings.from(settings);
    }

    public static ImportedEnsemble importedEnsemble(Settings settings) {
        return settings.section("import").choice("ensemble", ImportedEnsemble.class);
    }

    public static NeighbourOptions neighbours(Settings settings) {
        Section section = settings.section("neighbours");
        return new NeighbourOptions(
                section.number("arcmin", 0, 600),
                section.number("pixels", 0, 100_000),
                section.number("sigma", 1, 100));
    }

    public static SearchOptions search(Settings settings) {
        Section section = settings.section("search");
        double[] hours = section.isAuto("box.hours") ? new double[0] : section.numbers("box.hours", 0.05, 2400);
        if (hours.length == 0 && !section.isAuto("box.hours")) {
            throw section.invalid("box.hours", "auto, or at least one duration");
        }
        return new SearchOptions(
                periods(section, "box", section.number("box.min-period", SHORTEST_DAYS, LONGEST_DAYS)),
                Arrays.stream(hours)
                        .sorted()
                        .mapToObj(duration -> duration / 24)
                        .toList(),
                periods(section, "sine", section.numberOrAuto("sine.min-period", SHORTEST_DAYS, LONGEST_DAYS)),
                section.number("bin-minutes", 0.01, 1440) / 1440,
                section.integer("max-trials", 100, 100_000_000));
    }

    private static SearchOptions.Periods periods(Section section, String method, double shortest) {
        return new SearchOptions.Periods(
                shortest,
                section.numberOrAuto(method + ".max-period", shortest > 0 ? shortest : SHORTEST_DAYS, LONGEST_DAYS));
    }
}
