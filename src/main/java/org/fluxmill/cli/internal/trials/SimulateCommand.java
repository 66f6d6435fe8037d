package org.fluxmill.cli.internal.trials;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fluxmill.cli.internal.text.ConsoleMonitor;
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
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Writes simulated nights. It needs no Spark. */
@Command(
        name = "simulate",
        description = "Write raw nights with known truth, a targets file and truth.json.",
        footer = {"", "Example:  fluxmill simulate night --preset defocused --set frames=200 --set k=0.08"})
public final class SimulateCommand implements Callable<Integer> {

    @Spec
    private CommandSpec spec;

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
    public Integer call() throws IOException {
        PrintWriter out = spec.commandLine().getOut();
        Scenario scenario =
                named("preset", preset, Preset.values(), Preset::key).scenario();
        for (String assignment : assignments) {
            scenario = assigned(scenario, assignment);
        }
        if (list) {
            printList(scenario, out);
            return ExitCode.OK;
        }
        Path target = emptyFolder();
        long frames = NightWriter.frameCount(scenario);
        try (Monitor.Progress progress =
                new ConsoleMonitor(spec.commandLine().getErr()).start("simulate", frames, "frames")) {
            new NightWriter(target, compress, () -> step(progress)).write(scenario);
        }
        out.println("Wrote " + frames + " frames, " + NightWriter.TARGETS_FILE + " and " + NightWriter.TRUTH_FILE
                + " to " + target);
        return ExitCode.OK;
    }

    private synchronized void step(Monitor.Progress progress) {
        progress.step(1);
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

    private static void printList(Scenario scenario, PrintWriter out) {
        TextColumns.print(
                List.of("preset", "night"),
                Arrays.stream(Preset.values())
                        .map(one -> List.of(one.key(), one.meaning()))
                        .iterator(),
                out);
        out.println();
        TextColumns.print(
                List.of("parameter", "value", "meaning"),
                Arrays.stream(Parameter.values())
                        .map(one -> List.of(one.key(), one.format(scenario.get(one)), one.meaning()))
                        .iterator(),
                out);
    }
}
