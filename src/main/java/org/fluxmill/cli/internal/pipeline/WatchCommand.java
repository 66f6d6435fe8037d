package org.fluxmill.cli.internal.pipeline;

import java.io.IOException;
import java.time.Duration;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.fluxmill.cli.internal.options.LakeOptions;
import org.fluxmill.cli.internal.options.MasterOption;
import org.fluxmill.cli.internal.text.RunText;
import org.fluxmill.cli.internal.text.Subcommand;
import org.fluxmill.config.UsageException;
import org.fluxmill.jobs.Failures;
import org.fluxmill.jobs.Monitor;
import org.fluxmill.jobs.Request;
import org.fluxmill.jobs.RunResult;
import org.fluxmill.jobs.Stage;
import org.fluxmill.jobs.Watch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The real-time mode of Collins et al. 2017, section 3. */
@Command(
        name = "watch",
        description = "Follow a folder at the telescope, updating photometry, fit and report with each new frame.",
        footer = {"", "Example:  fluxmill watch tonight/ --targets targets.csv --lake lake"})
public final class WatchCommand extends Subcommand {

    private static final Duration BETWEEN_LOOKS = Duration.ofMillis(300);
    private static final Duration AFTER_FAILURE = Duration.ofSeconds(2);

    /** What keeps an update within seconds. Anything that the user sets goes before these. */
    private static final List<String> QUICK = List.of("photometry.max-stars=60", "analysis.fit.posterior=false");

    @Parameters(paramLabel = "FOLDER", description = "Where the camera writes. Subfolders are followed too.")
    private String folder;

    @Mixin
    private LakeOptions lake;

    @Mixin
    private MasterOption master;

    @Option(
            names = "--idle",
            paramLabel = "SECONDS",
            description = "Stop after this long without a new frame. By default, Ctrl-C stops.")
    private double idleSeconds = Double.POSITIVE_INFINITY;

    private Request latest;

    @Override
    protected void run() throws IOException, InterruptedException {
        Monitor once = new OnceOnly(monitor());
        latest = request();
        try (Watch watch = new Watch(latest, master.engine(), once)) {
            stderr().println("Watching " + folder + "; Ctrl-C stops.");
            long lastWork = System.nanoTime();
            while (watch.isWaiting() || (System.nanoTime() - lastWork) / 1e9 < idleSeconds) {
                try {
                    if (look(watch, once)) {
                        lastWork = System.nanoTime();
                    }
                } catch (UsageException | IOException e) {
                    // A half-edited targets file, or a network drive that blinks, must not end the night.
                    once.warn(Failures.describe(e));
                    Thread.sleep(AFTER_FAILURE.toMillis());
                }
                Thread.sleep(BETWEEN_LOOKS.toMillis());
            }
        }
    }

    private boolean look(Watch watch, Monitor once) throws IOException {
        boolean edited = reload(once);
        Optional<RunResult> result = watch.look(latest, edited);
        if (result.isPresent()) {
            stdout().println(LocalTime.now(ZoneOffset.UTC).truncatedTo(ChronoUnit.SECONDS) + " UTC");
            RunText.print(latest, result.get(), stdout());
            stdout().flush();
            result.get().doubts().forEach(once::warn);
        }
        return result.isPresent();
    }

    /** Reads the targets and settings files again, and tells whether they changed. Broken ones change nothing. */
    private boolean reload(Monitor once) throws IOException {
        try {
            Request now = request();
            boolean edited = !now.targets().all().equals(latest.targets().all())
                    || !now.settings().toJson().equals(latest.settings().toJson());
            latest = now;
            return edited;
        } catch (UsageException e) {
            once.warn(e.getMessage());
            return false;
        }
    }

    private Request request() throws IOException {
        Request given = lake.request(typed(), EnumSet.allOf(Stage.class), List.of(folder), false);
        return given.with(given.settings().withFallback(QUICK.toArray(String[]::new)));
    }

    /** Each update meets the same conditions again, and only what is new is worth a line. */
    private static final class OnceOnly implements Monitor {
        private final Monitor console;
        private final Set<String> said = new HashSet<>();

        OnceOnly(Monitor console) {
            this.console = console;
        }

        @Override
        public Progress start(String task, long total, String unit) {
            return Progress.HIDDEN;
        }

        @Override
        public void warn(String message) {
            if (said.add(message)) {
                console.warn(message);
            }
        }

        @Override
        public void inform(String message) {
            if (said.add(message)) {
                console.inform(message);
            }
        }
    }
}
