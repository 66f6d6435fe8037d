package org.fluxmill.cli.internal.trials;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fluxmill.cli.internal.text.Subcommand;
import org.fluxmill.cli.internal.text.TextColumns;
import org.fluxmill.config.Spelling;
import org.fluxmill.config.UsageException;
import org.fluxmill.fits.simulated.NightWriter;
import org.fluxmill.jobs.Monitor;
import org.fluxmill.lake.Storage;
import org.fluxmill.simulation.Parameter;
import org.fluxmill.simulation.Preset;
import org.fluxmill.simulation.Scenario;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes simulated nights. It needs no Spark. */
@Command(
        name = "simulate",
        description = "Write raw nights with known truth, a targets file and truth.json.",
        footer = {"", "Example:  fluxmill simulate night --preset defocused --set frames=200 --set k=0.08"})
public final class SimulateCommand extends Subcommand {

    @Parameters(arity = "0..1", paramLabel = "FOLDER", description = "A new or empty local folder.")
    private String folder;

    @Option(names = "--preset", paramLabel = "NAME", description = "The night to start from; clear by default.")
    private String preset = Preset.CLEAR.key();

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Change one parameter. Repeatable.")
    private List<String> assignments = new ArrayList<>();

    @Option(names = "--compress", description = "Write lossless Rice files, .fits.fz.")
    private boolean compress;

    @Option(names = "--list", description = "Show the presets and every parameter's value, and write nothing.")
    private boolean list;

    @Override
    protected void run() throws IOException {
        Scenario scenario =
                named("preset", preset, Preset.values(), Preset::key).scenario();
        for (String assignment : assignments) {
            scenario = assigned(scenario, assignment);
        }
        if (list) {
            printList(scenario);
            return;
        }
        Path target = emptyFolder();
        long frames = NightWriter.frameCount(scenario);
        try (Monitor.Progress progress = monitor().start("simulate", frames, "frames")) {
            new NightWriter(target, compress, () -> progress.step(1)).write(scenario);
        }
        stdout().println("Wrote " + frames + " frames, " + NightWriter.TARGETS_FILE + " and " + NightWriter.TRUTH_FILE
                + " to " + target);
    }

    private Path emptyFolder() throws IOException {
        if (folder == null) {
            throw new UsageException("name the folder to write, as in 'fluxmill simulate night'");
        }
        if (!Storage.isLocal(Storage.path(folder))) {
            throw new UsageException(folder + " is not a local folder; simulate locally, then copy the files");
        }
        Path path = Path.of(Storage.name(Storage.path(folder)));
        if (Files.exists(path) && !isEmptyFolder(path)) {
            throw new UsageException(folder + " exists and is not an empty folder; simulate overwrites nothing");
        }
        return path;
    }

    private static boolean isEmptyFolder(Path path) throws IOException {
        if (!Files.isDirectory(path)) {
            return false;
        }
        try (Stream<Path> entries = Files.list(path)) {
            return entries.findAny().isEmpty();
        }
    }

    private static Scenario assigned(Scenario scenario, String assignment) {
        String[] parts = assignment.split("=", 2);
        if (parts.length < 2) {
            throw new UsageException("--set " + assignment + ": write it as KEY=VALUE");
        }
        Parameter parameter = named("parameter", parts[0], Parameter.values(), Parameter::key);
        try {
            return scenario.with(parameter, parameter.parse(parts[1].strip()));
        } catch (IllegalArgumentException e) {
            throw new UsageException("--set: " + e.getMessage(), e);
        }
    }

    private static <T> T named(String what, String typed, T[] choices, Function<T, String> key) {
        String wanted = typed.strip().toLowerCase(Locale.ROOT);
        return Arrays.stream(choices)
                .filter(choice -> key.apply(choice).equals(wanted))
                .findFirst()
                .orElseThrow(() -> new UsageException("unknown " + what + " '" + typed + "'; did you mean '"
                        + Spelling.nearest(
                                wanted, Arrays.stream(choices).map(key).toList())
                        + "'? 'fluxmill simulate --list' shows all"));
    }

    private void printList(Scenario scenario) {
        TextColumns.print(
                List.of("preset", "night"),
                Arrays.stream(Preset.values()).map(one -> List.of(one.key(), one.meaning())),
                stdout());
        stdout().println();
        TextColumns.print(
                List.of("parameter", "value", "meaning"),
                Arrays.stream(Parameter.values())
                        .map(one -> List.of(one.key(), one.format(scenario.get(one)), one.meaning())),
                stdout());
    }
}
